import { Type } from '@sinclair/typebox';
import type { Camera } from '../model';
import { cameras, events } from '../store';
import { badRequest } from '../times';
import { channelIdOf, readSpan, timesOf } from './fields';
import {
  assertExist,
  conflict,
  ID,
  missing,
  only,
  standIn,
  TIME,
  TITLE,
  type Entry,
  type Ledger,
} from './ledger';

const VIEW = only({
  eventId: Type.Optional(ID),
  channelId: Type.Optional(ID),
  title: TITLE,
  kind: Type.Optional(Type.String({ pattern: '^(angle|360)$' })),
  feedChannelId: Type.Optional(ID),
  startTime: Type.Optional(TIME),
  endTime: Type.Optional(TIME),
});

function entryOf(camera: Camera): Entry<typeof VIEW> {
  const { id, eventId, channelId, title, kind, feed, followsEvent } = camera;
  return {
    id,
    eventId,
    channelId,
    title,
    kind,
    feedChannelId: channelIdOf(feed),
    ...(!followsEvent && timesOf(camera)),
  };
}

export const viewLedger: Ledger<typeof VIEW> = {
  path: 'views',
  noun: 'view',
  input: VIEW,
  list: async (db) => (await cameras.find(db, {})).map(entryOf),
  set: ({ db }, id, input) =>
    db.transaction().execute(async (tx) => {
      const { eventId, title, feedChannelId, startTime, endTime } = input;
      const event = eventId === undefined ? undefined : await events.get(tx, eventId);
      if (eventId !== undefined && !event) throw missing('event', eventId);
      const { channelId = event?.channelId } = input;
      if (!channelId) throw badRequest('A view belongs to an event or to a channel. Name one.');
      if (event && event.channelId !== channelId) throw conflict('That event is on another channel.');
      await assertExist(tx, 'channels', [channelId]);
      for (const table of ['channels', 'programmes'] as const) {
        if (await tx.selectFrom(table).select('id').where('id', '=', id).executeTakeFirst())
          throw conflict(`A view needs an id of its own, and ${JSON.stringify(id)} is among the ${table}.`);
      }
      const feed = feedChannelId
        ? { kind: 'channel' as const, channelId: (await standIn(tx, feedChannelId, channelId)).id }
        : (await cameras.get(tx, id))?.feed;
      if (!feed) throw badRequest('A view needs a feed: the channel that carries its picture.');
      const kind = input.kind === '360' ? '360' : 'angle';
      const followsEvent = event && !startTime && !endTime;
      const camera: Camera = {
        id,
        channelId,
        ...readSpan(input, event),
        title,
        kind,
        feed,
        eventId,
        followsEvent,
      };
      await cameras.put(tx, camera);
      return entryOf(camera);
    }),
  remove: ({ db }, id) => cameras.remove(db, id),
};
