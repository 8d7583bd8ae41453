import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { DAY, HOUR, toUnixSeconds } from '../../core/time';
import type { Db } from '../db/open';
import { OWNER as DEMO } from '../demo/owner';
import { messageOf } from '../errors';
import type { Headend } from '../headend';
import { markCatalogueChanged } from './version';

export const DEFAULT_KEEP_DAYS = 30;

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
  for (const channelId of await channelsToPrune(db, cutoff, liveAt)) {
    await db.transaction().execute(async (tx) => {
      await tx
        .deleteFrom('programmes')
        .where('channel_id', '=', channelId)
        .where('start', '<', cutoff)
        .where('stop', '<', cutoff)
        .execute();
      await markCatalogueChanged(tx);
    });
    await yieldToRequests();
  }
}

/**
 * Deletes programmes that ended more than `keepDays` ago, now and hourly; 0 keeps all. With no figure given it
 * only stops a rolling guide from growing for ever: it does nothing at once, and spares guides that have ended.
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
