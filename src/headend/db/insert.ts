import type { Insertable } from 'kysely';
import type { Db } from './open';
import type { Schema } from './schema';

/** Each count of rows makes a prepared statement of its own, so there are few. */
const STATEMENT_SIZES = [64, 8, 1];

export function* slices<Row>(rows: Row[]): Generator<Row[]> {
  let at = 0;
  for (const size of STATEMENT_SIZES) {
    for (; at + size <= rows.length; at += size) yield rows.slice(at, at + size);
  }
}

export async function insertRows<Table extends keyof Schema>(
  db: Db,
  table: Table,
  all: Insertable<Schema[Table]>[],
): Promise<void> {
  for (const rows of slices(all)) await db.insertInto(table).values(rows).execute();
}
