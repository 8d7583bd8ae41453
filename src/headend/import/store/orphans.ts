import { sql } from 'kysely';
import type { Db } from '../../db/open';
import { IMPORT_OWNER, type CatalogueWriter } from './writer';

/** Bounds the memory that this takes. Any more go at the next import. */
const MAX_ORPHANS = 200_000;

const picturesIn = (table: string): ReturnType<typeof sql> =>
  sql`select picture.value from ${sql.table(table)} as holder, json_each(holder.details, '$.pictures') as picture`;

async function deleteAll(
  table: 'series' | 'images',
  rows: { id: string }[],
  writer: CatalogueWriter,
): Promise<void> {
  for (const { id } of rows) {
    writer.delete(table, id);
    await writer.flushIfFull();
  }
  await writer.flush();
}

/** Deletes imported series and images that nothing refers to any more. The long search holds no lock. */
export async function deleteOrphans(db: Db, writer: CatalogueWriter): Promise<void> {
  const series = await db
    .selectFrom('series')
    .select('id')
    .where('owner', '=', IMPORT_OWNER)
    .where(({ not, exists, selectFrom }) =>
      not(exists(selectFrom('programmes').select('series_id').whereRef('series_id', '=', 'series.id'))),
    )
    .limit(MAX_ORPHANS)
    .execute();
  await deleteAll('series', series, writer);

  const inUse = sql.join(['channels', 'programmes', 'series'].map(picturesIn), sql` union all `);
  const images = await db
    .selectFrom('images')
    .select('id')
    .where('owner', '=', IMPORT_OWNER)
    .where(sql<boolean>`id not in (${inUse})`)
    .limit(MAX_ORPHANS)
    .execute();
  await deleteAll('images', images, writer);
}
