import { Type, type Static } from '@sinclair/typebox';
import { HOUR, MINUTE, SECOND } from '../../../core/time';
import type { Db } from '../../db/open';
import type { Headend } from '../../headend';
import { layEvents } from '../guide';
import { overlap, type LiveEvent, type Overflow } from '../model';
import { cameras, events } from '../store';
import { badRequest } from '../times';
import { channelIdOf, readSlate, readSpan, timesOf } from './fields';
import { assertExist, checked, conflict, ID, IDS, missing, only, TIME, TITLE } from './ledger';
import type { Entry, Ledger } from './ledger';

/** It is how long Quickplay's players show a post-slate. */
export const USUAL_SLATE_SECONDS = (15 * MINUTE) / SECOND;
export const LONGEST_SLATE_SECONDS = (12 * HOUR) / SECOND;

const SLATE_SECONDS = Type.Optional(Type.Integer({ minimum: 0, maximum: LONGEST_SLATE_SECONDS }));
const OVERFLOW = only({
  preSlateSeconds: SLATE_SECONDS,
  postSlateSeconds: SLATE_SECONDS,
  preSlateChannelId: Type.Optional(ID),
  postSlateChannelId: Type.Optional(ID),
});
export const MOVE = only({ startTime: Type.Optional(TIME), endTime: Type.Optional(TIME) });
const EVENT = only({
  channelId: Type.Optional(ID),
  ...MOVE.properties,
  title: Type.Optional(TITLE),
  synopsis: Type.Optional(Type.String({ maxLength: 4000 })),
  productIds: Type.Optional(IDS),
  overflow: Type.Optional(OVERFLOW),
});

function entryOf(event: LiveEvent): Entry<typeof EVENT> {
  const { id, channelId, title, synopsis, productIds, overflow } = event;
  const slates = overflow && {
    preSlateSeconds: overflow.preSlateSeconds,
    postSlateSeconds: overflow.postSlateSeconds,
    preSlateChannelId: channelIdOf(overflow.preSlate),
    postSlateChannelId: channelIdOf(overflow.postSlate),
  };
  return { id, channelId, ...timesOf(event), title, synopsis, productIds, overflow: slates };
}

async function readOverflow(headend: Headend, input: Static<typeof OVERFLOW>, on: string): Promise<Overflow> {
  return {
    preSlateSeconds: input.preSlateSeconds ?? USUAL_SLATE_SECONDS,
    postSlateSeconds: input.postSlateSeconds ?? USUAL_SLATE_SECONDS,
    preSlate: await readSlate(headend, 'preSlate', input.preSlateChannelId, on),
    postSlate: await readSlate(headend, 'postSlate', input.postSlateChannelId, on),
  };
}

const camerasOf = async (db: Db, { id, channelId }: LiveEvent): ReturnType<typeof cameras.find> =>
  (await cameras.find(db, { channelId })).filter(({ eventId }) => eventId === id);

/** Stores an event, and brings its views and the guide along. Call it in a transaction. */
async function save({ db, clock }: Headend, event: LiveEvent): Promise<Entry<typeof EVENT>> {
  const { id, channelId, start, stop } = event;
  const near = await events.find(db, { channelId, from: start, to: stop });
  const other = near.find((stored) => stored.id !== id && overlap(stored, event));
  if (other) throw conflict(`It would overlap the event ${JSON.stringify(other.id)}. Move that one first.`);
  await events.put(db, event);
  for (const camera of await camerasOf(db, event))
    if (camera.followsEvent) await cameras.put(db, { ...camera, start, stop });
  await layEvents(db, clock, channelId);
  return entryOf(event);
}

export const eventLedger: Ledger<typeof EVENT> = {
  path: 'events',
  noun: 'event',
  input: EVENT,
  list: async (db) => (await events.find(db, {})).map(entryOf),
  async set(headend, id, input) {
    const { db } = headend;
    const stored = await events.get(db, id);
    const listed = await db.selectFrom('programmes').selectAll().where('id', '=', id).executeTakeFirst();
    const knownChannelId = stored?.channelId ?? listed?.channel_id;
    const { channelId = knownChannelId, title = stored?.title, synopsis, productIds } = input;
    if (!channelId || (!knownChannelId && !title)) {
      throw badRequest(
        `The guide has no programme ${JSON.stringify(id)}, so it needs a channel and a title.`,
      );
    }
    if (knownChannelId && channelId !== knownChannelId) {
      throw conflict(`${JSON.stringify(id)} is on the channel ${JSON.stringify(knownChannelId)}.`);
    }
    const span = readSpan(input, stored ?? listed);
    await assertExist(db, 'channels', [channelId]);
    await assertExist(db, 'products', productIds);
    const overflow = input.overflow && (await readOverflow(headend, input.overflow, channelId));
    const unlisted = stored ? stored.unlisted : !listed;
    const event = { id, channelId, ...span, title, synopsis, productIds, overflow, unlisted };
    return db.transaction().execute((tx) => save({ ...headend, db: tx }, event));
  },
  remove: ({ db, clock }, id) =>
    db.transaction().execute(async (tx) => {
      const event = await events.get(tx, id);
      if (!event) return false;
      for (const camera of await camerasOf(tx, event)) await cameras.remove(tx, camera.id);
      await events.remove(tx, id);
      await layEvents(tx, clock, event.channelId);
      return true;
    }),
};

export function moveEvent(headend: Headend, id: string, input: unknown): Promise<Entry<typeof EVENT>> {
  const times = checked(MOVE, input);
  if (!times.startTime && !times.endTime) throw badRequest('Give a new start, a new end, or both.');
  return headend.db.transaction().execute(async (db) => {
    const event = await events.get(db, id);
    if (!event) throw missing('event', id);
    return save({ ...headend, db }, { ...event, ...readSpan(times, event) });
  });
}
