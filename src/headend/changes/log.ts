/** Writing the change log. Its stamps are epoch milliseconds, one for each transaction, and always rise. */
import { DAY } from '../../core/time';
import type { ChangeType } from '../../wire/changes';
import { markCatalogueChanged } from '../catalogue/version';
import type { Clock } from '../clock';
import { readMeta, writeMeta } from '../db/meta';
import { inTransaction, type Db } from '../db/open';
import { insertRows } from '../db/insert';
import type { ChangeSet } from './model';

export const KEPT_CHANGES = 200_000;
export const KEPT_MS = 7 * DAY;

const KEY = 'changes.log';

export interface LogState {
  /** The latest stamp. Whatever commits from now on has a later one. */
  head: number;
  /** The log has all that is later than this. */
  horizon: number;
  /** How many changes there have ever been. */
  counts: Record<ChangeType | 'all', number>;
}

export async function logState(db: Db): Promise<LogState> {
  return JSON.parse((await readMeta(db, KEY))!);
}

/** A new log begins now, so a cursor from an earlier database is older than it. */
export async function ensureLog(db: Db, clock: Clock): Promise<void> {
  if (await readMeta(db, KEY)) return;
  const now = clock.now();
  const state: LogState = {
    head: now,
    horizon: now,
    counts: { all: 0, programme: 0, vod: 0, channel: 0, pages: 0 },
  };
  await inTransaction(db, (tx) =>
    tx
      .insertInto('meta')
      .values({ key: KEY, value: JSON.stringify(state) })
      .onConflict((conflict) => conflict.doNothing())
      .execute(),
  );
}

/**
 * An update holds its row's lock until the commit. So writers take their stamps in the order in which they
 * commit, even on a database that lets several write at once, and no reader's cursor can pass one.
 */
async function lockState(tx: Db): Promise<LogState> {
  const touched = tx.updateTable('meta').set({ key: KEY }).where('key', '=', KEY).returning('value');
  return JSON.parse((await touched.executeTakeFirstOrThrow()).value);
}

/** Drops whole transactions that are too old or too far back, and gives the new horizon. */
async function trim(tx: Db, { horizon, counts }: LogState, now: number): Promise<number> {
  const latest = async (column: 'stamp' | 'position', most: number): Promise<number> => {
    const rows = tx.selectFrom('changes').select('stamp').where(column, '<=', most).orderBy(column, 'desc');
    return (await rows.limit(1).executeTakeFirst())?.stamp ?? horizon;
  };
  const last = Math.max(
    await latest('stamp', now - KEPT_MS),
    await latest('position', counts.all - KEPT_CHANGES),
  );
  if (last > horizon) await tx.deleteFrom('changes').where('stamp', '<=', last).execute();
  return last;
}

/** Logs a transaction's changes, if it has any, and raises the catalogue's version. Call it last in that transaction. */
export async function logChanges(tx: Db, clock: Clock, { batches }: ChangeSet): Promise<void> {
  if (batches.length === 0) return;
  const state = await lockState(tx);
  const { counts } = state;
  const now = clock.now();
  state.head = Math.max(now, state.head + 1);
  const rows = batches.map(({ entries, ...batch }) => ({
    ...batch,
    position: (counts.all += entries.length),
    type_position: (counts[batch.type] += entries.length),
    stamp: state.head,
    size: entries.length,
    entries: JSON.stringify(entries),
  }));
  await insertRows(tx, 'changes', rows);
  state.horizon = await trim(tx, state, now);
  await writeMeta(tx, KEY, JSON.stringify(state));
  await markCatalogueChanged(tx);
}
