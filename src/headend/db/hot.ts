/** For the few queries that every box causes all the time, where building and committing cost more than running. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Compilable, CompiledQuery, QueryResult } from 'kysely';
import { inTransaction, type Db } from './open';

const MARK = '\0';

/**
 * A query that is built once for each database. `build` is given stand-ins for the arguments, which it may use only
 * as values. The result runs it on `db`, or on a transaction of `db`.
 */
export function prepared<Args extends object, Row>(
  build: (db: Db, args: Args) => Compilable<Row>,
): (db: Db, args: Args, tx?: Db) => Promise<QueryResult<Row>> {
  const standIns = new Proxy({} as Args, { get: (_, name) => MARK + String(name) });
  const queries = new WeakMap<Db, CompiledQuery<Row>>();
  return (db, args, tx = db) => {
    const query = queries.get(db) ?? build(db, standIns).compile();
    queries.set(db, query);
    const parameters = query.parameters.map((value) =>
      typeof value === 'string' && value.startsWith(MARK) ? args[value.slice(1) as keyof Args] : value,
    );
    return tx.executeQuery<Row>({ ...query, parameters });
  };
}

interface Group {
  writes: ((tx: Db) => Promise<unknown>)[];
  committed: Promise<unknown[]>;
}
const gathering = new WeakMap<Db, Group>();

async function commit(db: Db, writes: Group['writes']): Promise<unknown[]> {
  await nextTurn();
  gathering.delete(db);
  return inTransaction(db, async (tx) => {
    const results = [];
    for (const write of writes) results.push(await write(tx));
    return results;
  });
}

/** Runs `write` in one transaction with the others of this turn of the event loop. If one throws, all fail. */
export async function inSharedTransaction<Result>(
  db: Db,
  write: (tx: Db) => Promise<Result>,
): Promise<Result> {
  let group = gathering.get(db);
  if (!group) {
    const writes: Group['writes'] = [];
    gathering.set(db, (group = { writes, committed: commit(db, writes) }));
  }
  const place = group.writes.push(write) - 1;
  return (await group.committed)[place] as Result;
}
