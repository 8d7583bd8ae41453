import type { Db } from './open';

export async function onDemandSeries(db: Db): Promise<void> {
  await db.schema.alterTable('series').addColumn('position', 'integer').execute();
  // A large guide has tens of thousands of series, and none is on demand.
  await db.schema
    .createIndex('series_on_demand')
    .on('series')
    .column('id')
    .where('position' as 'id', 'is not', null)
    .execute();
}
