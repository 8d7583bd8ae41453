import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { DAY, HOUR, toUnixSeconds } from '../../core/time';
import { readMeta, writeMeta } from '../db/meta';
import type { Db } from '../db/open';
import { OWNER as DEMO } from '../demo/owner';
import { messageOf } from '../errors';
import type { Headend } from '../headend';
import type { Provenance } from '../import/line-up/line-up';
import type { Period } from '../import/programmes/periods';
import { markCatalogueChanged } from './version';

export const DEFAULT_KEEP_DAYS = 30;

const CUTOFF_KEY = 'catalogue.pruned';
/** A statement's conditions can nest only so deep. */
const MAX_SPARED_PERIODS = 100;

/** The time, in Unix seconds, before which a given number of days has had every programme deleted. */
export async function prunedBefore(db: Db): Promise<number> {
  return Number((await readMeta(db, CUTOFF_KEY)) ?? -Infinity);
}

/** The periods before the cutoff that a channel's guides still list, and that their next reading would put back. */
async function stillListed(db: Db, channelId: string, cutoff: number): Promise<Period[]> {
  const row = await db
    .selectFrom('channels')
    .select('provenance')
    .where('id', '=', channelId)
    .executeTakeFirst();
  const { shares = [] }: Partial<Provenance> = JSON.parse(row?.provenance ?? '{}');
  const periods = shares.flatMap(({ runs }) => runs).filter(({ from }) => from < cutoff);
  if (periods.length <= MAX_SPARED_PERIODS) return periods;
  return [{ from: periods.reduce((first, { from }) => Math.min(first, from), cutoff), to: cutoff }];
}

/** With `liveAt`, it spares the demo, which trims itself, and any channel whose guide had ended by then. */
async function channelsToPrune(db: Db, cutoff: number, liveAt: number | undefined): Promise<string[]> {
  const rows = await db
    .selectFrom('channels')
    .select('id')
    .where(({ and, eb, exists, selectFrom }) => {
      const guide = selectFrom('programmes').select('start').whereRef('channel_id', '=', 'channels.id');
      const hasOld = exists(guide.where('start', '<', cutoff).where('stop', '<', cutoff));
      if (liveAt === undefined) return hasOld;
      return and([hasOld, eb('owner', '!=', DEMO), exists(guide.where('stop', '>', liveAt))]);
    })
    .execute();
  return rows.map(({ id }) => id);
}

async function prune({ db, clock }: Headend, keepDays: number | undefined): Promise<void> {
  const cutoff = toUnixSeconds(clock.now() - (keepDays ?? DEFAULT_KEEP_DAYS) * DAY);
  const liveAt = keepDays === undefined ? toUnixSeconds(clock.now()) : undefined;
  if (keepDays !== undefined)
    await db.transaction().execute((tx) => writeMeta(tx, CUTOFF_KEY, String(cutoff)));
  for (const channelId of await channelsToPrune(db, cutoff, liveAt)) {
    await db.transaction().execute(async (tx) => {
      const spared = keepDays === undefined ? await stillListed(tx, channelId, cutoff) : [];
      const { numDeletedRows } = await tx
        .deleteFrom('programmes')
        .where('channel_id', '=', channelId)
        .where('start', '<', cutoff)
        .where('stop', '<', cutoff)
        .where(({ and, or, eb }) =>
          and(spared.map(({ from, to }) => or([eb('start', '<', from), eb('start', '>=', to)]))),
        )
        .executeTakeFirstOrThrow();
      if (numDeletedRows) await markCatalogueChanged(tx);
    });
    await yieldToRequests();
  }
}

/**
 * Deletes programmes that ended more than `keepDays` ago, now and hourly; 0 keeps all. With no figure given it
 * only stops a rolling guide from growing for ever: it does nothing at once, and spares guides that have ended
 * and whatever a guide still lists. The past's going is no news to a box, so it is not in the change log.
 */
export async function keepPruned(
  headend: Headend,
  keepDays: number | undefined,
  warn: (message: string) => void,
): Promise<() => void> {
  if (keepDays === 0) return () => undefined;
  const job = (): Promise<void> =>
    prune(headend, keepDays).catch((error) => warn(`Cannot delete past programmes: ${messageOf(error)}`));
  if (keepDays !== undefined) await job();
  return headend.clock.every(HOUR, job);
}
