import { setImmediate as otherWork } from 'node:timers/promises';
import { toUnixSeconds } from '../../../core/time';
import { programmeRow } from '../../catalogue/rows';
import { markCatalogueChanged } from '../../catalogue/version';
import { logChanges } from '../../changes/log';
import { ChangeSet } from '../../changes/model';
import { systemClock, type Clock } from '../../clock';
import { insertRows } from '../../db/insert';
import type { Db } from '../../db/open';
import type { DemoChannel } from '../line-up';
import { stockEvents } from './pay-per-view';
import { GUIDE_EDITION, programmesBetween } from './programmes';
import { DAY_SECONDS } from './running-order';

/** The guide moves a quarter of a day at a time, and so reaches a little further than was asked. */
const STEP_SECONDS = DAY_SECONDS / 4;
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

/** A channel's `provenance` is the edition of its guide. Says whether it had another. */
async function takeEdition(db: Db, channel: DemoChannel): Promise<boolean> {
  const edition = JSON.stringify(channel.payPerView ? [GUIDE_EDITION, 'pay-per-view'] : GUIDE_EDITION);
  const { numUpdatedRows } = await db
    .updateTable('channels')
    .set({ provenance: edition })
    .where('id', '=', channel.id)
    .where('provenance', 'is distinct from', edition)
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0;
}

async function rollChannel(
  db: Db,
  channel: DemoChannel,
  { from, to }: Period,
  changes: ChangeSet,
): Promise<void> {
  const stored = db.deleteFrom('programmes').where('channel_id', '=', channel.id);
  // The past's going is no news to a box.
  const { numDeletedRows } = await stored.where('stop', '<=', from).executeTakeFirstOrThrow();
  if (numDeletedRows) await markCatalogueChanged(db);
  const unwanted = (await takeEdition(db, channel)) ? stored : stored.where('start', '>=', to);
  for (const row of await unwanted.returning(['id', 'channel_id', 'start', 'stop']).execute())
    changes.deleteProgramme(row);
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
  await insertRows(db, 'programmes', rows);
  for (const row of rows) changes.putProgramme(row);
}

/**
 * Makes each channel's guide cover a period and no more, leaving alone what is already right.
 * It commits a few channels at a time, so requests are answered meanwhile and an interrupted run loses nothing.
 */
export async function rollGuide(
  db: Db,
  channels: DemoChannel[],
  period: Period,
  options: { clock?: Clock; signal?: AbortSignal; progress?: (done: number) => void },
): Promise<void> {
  const { clock = systemClock } = options;
  const sold = channels.filter(({ payPerView }) => payPerView);
  const events = sold.flatMap((channel) => programmesBetween(channel, period.from, period.to));
  await stockEvents(db, events, toUnixSeconds(clock.now()));
  for (let done = 0; done < channels.length;) {
    if (options.signal?.aborted) return;
    const batch = channels.slice(done, done + CHANNELS_PER_TRANSACTION);
    await db.transaction().execute(async (tx) => {
      const changes = new ChangeSet();
      for (const channel of batch) await rollChannel(tx, channel, period, changes);
      await logChanges(tx, clock, changes);
    });
    done += batch.length;
    options.progress?.(done);
    await otherWork();
  }
}
