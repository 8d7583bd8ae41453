import { Kysely } from 'kysely';
import { messageOf, UserError } from '../errors';
import { MIGRATIONS } from './migrations';
import type { Schema } from './schema';
import { sqliteDialect } from './sqlite';

/** A database, or a transaction on one. */
export type Db = Kysely<Schema>;

/** Runs `work` in the transaction that `db` already is, else in a new one. */
export function inTransaction<Result>(db: Db, work: (tx: Db) => Promise<Result>): Promise<Result> {
  return db.isTransaction ? work(db) : db.transaction().execute(work);
}

/** Applies the migrations that are due, all or none. */
async function migrate(db: Db): Promise<void> {
  await db.transaction().execute(async (tx) => {
    await tx.schema
      .createTable('migrations')
      .ifNotExists()
      .addColumn('version', 'integer', (column) => column.primaryKey())
      .execute();
    const applied = (await tx.selectFrom('migrations').select('version').execute()).length;
    if (applied > MIGRATIONS.length) {
      throw new Error(
        `a newer Tenfoot wrote it (format ${applied}; this one reads up to ${MIGRATIONS.length})`,
      );
    }
    for (const [index, migration] of MIGRATIONS.entries()) {
      if (index < applied) continue;
      await migration(tx);
      await tx
        .insertInto('migrations')
        .values({ version: index + 1 })
        .execute();
    }
  });
}

export async function openDatabase(file: string): Promise<Db> {
  let db: Db | undefined;
  try {
    db = new Kysely<Schema>({ dialect: sqliteDialect(file) });
    await migrate(db);
    return db;
  } catch (error) {
    await db?.destroy().catch(() => undefined);
    throw new UserError(`Cannot open the database ${file}: ${messageOf(error)}`);
  }
}
