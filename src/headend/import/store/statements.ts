import { sql, type CompiledQuery } from 'kysely';
import { slices } from '../../db/insert';
import type { Db } from '../../db/open';
import type { Schema } from '../../db/schema';

export type Table = 'channels' | 'programmes' | 'series' | 'images';

/** The first picture and description of a series stay, or its showings would overwrite each other. */
const WRITTEN_ONCE: Table[] = ['series', 'images'];

/** Building a statement costs as much as running it, so each is built once and given new values. */
const upserts = new Map<string, { query: CompiledQuery; columns: string[] }>();

function compileUpsert(
  db: Db,
  table: Table,
  rows: Schema[Table][],
): { query: CompiledQuery; columns: string[] } {
  const columns = Object.keys(rows[0]!);
  const updates = columns
    .filter((column) => column !== 'id')
    .map((column) => [column, sql.ref(`excluded.${column}`)]);
  const query = db
    .insertInto(table)
    .values(rows)
    .onConflict((conflict) =>
      WRITTEN_ONCE.includes(table)
        ? conflict.doNothing()
        : conflict.column('id').doUpdateSet(Object.fromEntries(updates)),
    )
    .compile();
  return { query, columns };
}

export async function upsertRows(db: Db, table: Table, all: Schema[Table][]): Promise<void> {
  for (const rows of slices(all)) {
    const key = `${table} ${rows.length}`;
    if (!upserts.has(key)) upserts.set(key, compileUpsert(db, table, rows));
    const { query, columns } = upserts.get(key)!;
    const parameters: unknown[] = [];
    for (const row of rows) for (const column of columns) parameters.push(row[column as keyof typeof row]);
    await db.executeQuery({ ...query, parameters });
  }
}

export async function deleteRows(db: Db, table: Table, all: string[]): Promise<void> {
  for (const ids of slices(all)) await db.deleteFrom(table).where('id', 'in', ids).execute();
}

/** Each transaction touches pages all over the indexes. SQLite's defaults would write those again and again. */
export async function tuneForBulk(db: Db): Promise<void> {
  await sql`pragma wal_autocheckpoint = 30000`.execute(db);
  await sql`pragma journal_size_limit = 4000000`.execute(db);
}
