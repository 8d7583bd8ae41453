/** Which channel shows off what. Each has it at any hour. */
import type { OriginStream } from '../catalogue/model';
import type { Db } from '../db/open';
import {
  FOR_EVER,
  overlap,
  type Arrangement,
  type BlackoutRule,
  type Camera,
  type LiveEvent,
} from '../events/model';
import { blackouts, cameras, events, OPERATOR, type Store } from '../events/store';
import { launchesBetween, LAUNCH_SLATES } from './guide/launches';
import type { Period } from './guide/roll';
import type { DemoChannel } from './line-up';
import { OWNER } from './owner';
import { angleClip, panoramaClip, slateClip, type Clip } from './video/clips';

/** By channel number. */
export const SHOWCASE = {
  aes128: 7,
  clearKey: 8,
  overflow: 10,
  upgradeBlackout: 11,
  blackout: 12,
  views: 13,
};

/** The guide is rolled every six hours, and this many seconds of events are arranged from then. */
const ARRANGED_SECONDS = 24 * 3600;

export function protectionOf(number: number): OriginStream['protection'] {
  if (number === SHOWCASE.aes128) return 'aes-128';
  return number === SHOWCASE.clearKey ? 'clearkey' : undefined;
}

/** What is blacked out for good cannot be replayed. One more channel has restart alone. */
export function replayFlagsOf(number: number): { startOver?: false; catchUp?: false } {
  if (number === SHOWCASE.blackout) return { startOver: false, catchUp: false };
  return number === SHOWCASE.views ? { catchUp: false } : {};
}

const numbered = (channels: DemoChannel[], number: number): DemoChannel[] =>
  channels.slice(number - 1, number);

function viewsOf({ station }: DemoChannel): (Pick<Camera, 'kind' | 'title'> & { clip: Clip })[] {
  return [
    { kind: 'angle', title: 'Close-up', clip: angleClip(station) },
    { kind: '360', title: '360° view', clip: panoramaClip(station) },
  ];
}

export function showcaseClips(channels: DemoChannel[]): Clip[] {
  return [
    ...numbered(channels, SHOWCASE.overflow).flatMap(() => [slateClip('preSlate'), slateClip('postSlate')]),
    ...numbered(channels, SHOWCASE.upgradeBlackout).map(() => slateClip('blackout')),
    ...numbered(channels, SHOWCASE.views).flatMap((channel) => viewsOf(channel).map(({ clip }) => clip)),
  ];
}

function blackoutsOf(channels: DemoChannel[]): BlackoutRule[] {
  const on = (number: number, rule: Pick<BlackoutRule, 'action' | 'productIds'>): BlackoutRule[] =>
    numbered(channels, number).map(({ id }) => {
      return { id: `${id}-blackout`, channelId: id, start: 0, stop: FOR_EVER, regions: [], ...rule };
    });
  return [
    ...on(SHOWCASE.upgradeBlackout, { action: 'ALLOW_WITH_UPGRADE', productIds: ['demo-premium'] }),
    ...on(SHOWCASE.blackout, { action: 'DENY', productIds: [] }),
  ];
}

function camerasOf(channel: DemoChannel, { from, to }: Period): Camera[] {
  return viewsOf(channel).map(({ clip, ...view }) => ({
    ...view,
    id: `${channel.id}-${view.kind}`,
    channelId: channel.id,
    start: from,
    stop: to,
    feed: { kind: 'origin', assetId: clip.assetId, format: 'hls' },
  }));
}

function eventsOf(channel: DemoChannel, now: number): LiveEvent[] {
  return launchesBetween(channel, now - 3600, now + ARRANGED_SECONDS).map(
    ({ id, channelId, start, stop }) => {
      return { id, channelId, start, stop, overflow: LAUNCH_SLATES };
    },
  );
}

/** One that the operator has changed is theirs from then on. */
async function replace<Item extends Arrangement>(tx: Db, store: Store<Item>, items: Item[]): Promise<void> {
  await tx.deleteFrom(store.table).where('owner', '=', OWNER).execute();
  for (const item of items) if (!(await store.get(tx, item.id))) await store.put(tx, item, OWNER);
}

export function installShowcase(db: Db, channels: DemoChannel[], period: Period, now: number): Promise<void> {
  const launches = numbered(channels, SHOWCASE.overflow).flatMap((channel) => eventsOf(channel, now));
  const views = numbered(channels, SHOWCASE.views).flatMap((channel) => camerasOf(channel, period));
  return db.transaction().execute(async (tx) => {
    await replace(tx, blackouts, blackoutsOf(channels));
    const own = await events.find(tx, { owner: OPERATOR, channelId: launches[0]?.channelId });
    await replace(
      tx,
      events,
      launches.filter((launch) => !own.some((event) => overlap(event, launch))),
    );
    await replace(tx, cameras, views);
  });
}
