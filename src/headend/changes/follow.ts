/** Keeps something in memory in step with the catalogue, whichever process changes that. */
import type { ChangeType } from '../../wire/changes';
import type { Db } from '../db/open';
import { logState } from './log';

/** The ids of the titles or channels that have changed. Undefined where all must be read anew. */
export type Changed = string[] | undefined;

interface Followed<State> {
  head: number;
  /** How many changes of the followed types there had been. */
  count: number;
  state: State;
}

async function subjectsSince(db: Db, types: ChangeType[], head: number): Promise<string[]> {
  const rows = db.selectFrom('changes').select('subject').distinct();
  const changed = await rows.where('type', 'in', types).where('stamp', '>', head).execute();
  return changed.map(({ subject }) => subject);
}

/**
 * Gives a reader of the state as it is now. `update` makes it from the last one, and must leave that as it was.
 * Readers take turns, so a change is read once however many are waiting for it.
 */
export function following<Source extends { db: Db }, State>(
  types: ChangeType[],
  update: (source: Source, changed: Changed, last: State | undefined) => Promise<State>,
): (source: Source) => Promise<State> {
  const latest = new WeakMap<Db, Promise<Followed<State> | undefined>>();

  async function catchUp(source: Source, last: Followed<State> | undefined): Promise<Followed<State>> {
    const { db } = source;
    const { head, counts } = await logState(db);
    const count = types.reduce((sum, type) => sum + counts[type], 0);
    if (last?.count === count) return { ...last, head };
    const subjects = last && (await subjectsSince(db, types, last.head));
    // Looked at last, since the log may be trimmed while it is read.
    const isWhole = last && (await logState(db)).horizon <= last.head;
    return { head, count, state: await update(source, isWhole ? subjects : undefined, last?.state) };
  }

  return async (source) => {
    const { db } = source;
    const before = latest.get(db) ?? Promise.resolve(undefined);
    const now = before.then((last) => catchUp(source, last));
    latest.set(
      db,
      now.catch(() => before),
    );
    return (await now).state;
  };
}
