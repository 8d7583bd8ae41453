import type { ColumnDefinitionBuilder as Column } from 'kysely';
import type { Db } from '../db/open';

export interface ContentoTables {
  /** A row outlives its subject, so that a slug is never given to another. `scope` is where it is unique. */
  contento_slugs: { scope: string; subject: string; slug: string };
  /** What the operator has put on the start page. `details` is the JSON of a type in `desk/notices.ts`. */
  contento_notices: { kind: string; id: string; start: number; stop: number; details: string };
  /** How often an event came on a UTC day, counted from 1970. `data` is its analytics as JSON, keys sorted. */
  contento_events: { day: number; type: 'impression' | 'click'; data: string; count: number };
}

const required = (column: Column): Column => column.notNull();

export async function contentoTables({ schema }: Db): Promise<void> {
  const steps = [
    schema
      .createTable('contento_slugs')
      .addColumn('scope', 'text', required)
      .addColumn('subject', 'text', required)
      .addColumn('slug', 'text', required)
      .addPrimaryKeyConstraint('contento_slugs_key', ['scope', 'subject'])
      .addUniqueConstraint('contento_slugs_once', ['scope', 'slug']),
    schema
      .createTable('contento_notices')
      .addColumn('kind', 'text', required)
      .addColumn('id', 'text', required)
      .addColumn('start', 'bigint', required)
      .addColumn('stop', 'bigint', required)
      .addColumn('details', 'text', required)
      .addPrimaryKeyConstraint('contento_notices_key', ['kind', 'id']),
    schema
      .createTable('contento_events')
      .addColumn('day', 'integer', required)
      .addColumn('type', 'text', required)
      .addColumn('data', 'text', required)
      .addColumn('count', 'bigint', required)
      .addPrimaryKeyConstraint('contento_events_key', ['day', 'type', 'data']),
  ];
  for (const step of steps) await step.execute();
}
