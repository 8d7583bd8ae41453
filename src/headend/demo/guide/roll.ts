import { setImmediate as otherWork } from 'node:timers/promises';
import { programmeRow } from '../../catalogue/rows';
import { markCatalogueChanged } from '../../catalogue/version';
import type { Db } from '../../db/open';
import type { DemoChannel } from '../line-up';
import { GUIDE_EDITION, programmesBetween } from './programmes';
import { DAY_SECONDS } from './running-order';

/** The guide moves a quarter of a day at a time, and so reaches a little further than was asked. */
const STEP_SECONDS = DAY_SECONDS / 4;
const ROWS_PER_INSERT = 50;
/** A commit rewrites much the same index pages however many channels it holds. */
const CHANNELS_PER_TRANSACTION = 25;

export interface Period {
  from: number;
  to: number;
}

/** The end has a step to spare, so that the guide is never short while it waits for the next roll. */
export function guidePeriod(unixSeconds: number, days: number): Period {
  const step = Math.floor(unixSeconds / STEP_SECONDS) * STEP_SECONDS;
  const half = (days * DAY_SECONDS) / 2;
  return { from: step - half, to: step + half + 2 * STEP_SECONDS };
}

/** A channel's `provenance` is the edition of its guide. */
async function dropOtherEdition(db: Db, channelId: string): Promise<void> {
  const { numUpdatedRows } = await db
    .updateTable('channels')
    .set({ provenance: JSON.stringify(GUIDE_EDITION) })
    .where('id', '=', channelId)
    .where('provenance', 'is distinct from', JSON.stringify(GUIDE_EDITION))
    .executeTakeFirstOrThrow();
  if (numUpdatedRows) await db.deleteFrom('programmes').where('channel_id', '=', channelId).execute();
}

/** Says whether anything changed. */
async function rollChannel(db: Db, channel: DemoChannel, { from, to }: Period): Promise<boolean> {
  await dropOtherEdition(db, channel.id);
  const { numDeletedRows } = await db
    .deleteFrom('programmes')
    .where('channel_id', '=', channel.id)
    .where((where) => where.or([where('stop', '<=', from), where('start', '>=', to)]))
    .executeTakeFirstOrThrow();
  const kept = await db
    .selectFrom('programmes')
    .select(({ fn }) => [fn.min<number | null>('start').as('from'), fn.max<number | null>('stop').as('to')])
    .where('channel_id', '=', channel.id)
    .executeTakeFirstOrThrow();
  const holes = [
    { from, to: kept.from ?? to },
    { from: kept.to ?? to, to },
  ].filter((hole) => hole.from < hole.to);
  const rows = holes.flatMap((hole) => programmesBetween(channel, hole.from, hole.to)).map(programmeRow);
  for (let index = 0; index < rows.length; index += ROWS_PER_INSERT) {
    await db
      .insertInto('programmes')
      .values(rows.slice(index, index + ROWS_PER_INSERT))
      .execute();
  }
  return numDeletedRows > 0 || rows.length > 0;
}

/**
 * Makes each channel's guide cover a period and no more, leaving alone what is already right.
 * It commits a few channels at a time, so requests are answered meanwhile and an interrupted run loses nothing.
 */
export async function rollGuide(
  db: Db,
  channels: DemoChannel[],
  period: Period,
  options: { signal?: AbortSignal; progress?: (done: number) => void },
): Promise<void> {
  for (let done = 0; done < channels.length;) {
    if (options.signal?.aborted) return;
    const batch = channels.slice(done, done + CHANNELS_PER_TRANSACTION);
    await db.transaction().execute(async (tx) => {
      let changed = false;
      for (const channel of batch) changed = (await rollChannel(tx, channel, period)) || changed;
      if (changed) await markCatalogueChanged(tx);
    });
    done += batch.length;
    options.progress?.(done);
    await otherWork();
  }
}
