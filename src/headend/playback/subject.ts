/** What a request for something live is about. Times are Unix seconds. */
import { HOUR, SECOND } from '../../core/time';
import type { Channel, Programme } from '../catalogue/model';
import { programmeAt } from '../catalogue/on-air';
import { channelOf } from '../catalogue/rows';
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import { layEvents } from '../events/guide';
import type { Camera, LiveEvent } from '../events/model';
import { cameras, eventAt, events } from '../events/store';
import { badRequest } from '../events/times';
import type { Headend } from '../headend';
import { notOffered, type Timing } from './timing';

export interface Subject extends Timing {
  channel: Channel;
  /** The one meant: during an overflow event's slates, the event's. */
  programme?: Programme;
  event?: LiveEvent;
  camera?: Camera;
}

const EVENT_TYPES = ['event', 'sportsliveevent'];
/** How long after a programme's end a paused viewer may still be in it. */
const MOST_BEHIND = (2 * HOUR) / SECOND;

/** Catalogues have many words for an on-demand title, so any type that is not a live one means that. */
export function isLiveType(catalogType: string): boolean {
  return ['channel', ...EVENT_TYPES].includes(catalogType.toLowerCase());
}

async function findChannel(db: Db, id: string): Promise<Channel | undefined> {
  const row = await db.selectFrom('channels').selectAll().where('id', '=', id).executeTakeFirst();
  return row && channelOf(row);
}

async function channelOfProgramme(db: Db, id: string): Promise<string | undefined> {
  const row = await db.selectFrom('programmes').select('channel_id').where('id', '=', id).executeTakeFirst();
  return row?.channel_id ?? (await events.get(db, id))?.channelId;
}

/** An import may have written over the event's programme, which carries its products. */
async function programmeOfEvent({ db, clock }: Headend, event: LiveEvent): Promise<Programme | undefined> {
  const listed = await programmeAt(db, event.channelId, event.start);
  const isInPlace = listed?.id === event.id && listed.start === event.start && listed.stop === event.stop;
  if (isInPlace && (listed.details.arranged || !event.productIds)) return listed;
  await layEvents(db, clock, event.channelId);
  return programmeAt(db, event.channelId, event.start);
}

function checkCamera({ start, stop }: Camera, { mode, at }: Timing): void {
  if (mode !== 'live') throw notOffered('Another view is offered live only.');
  if (at < start) throw notOffered('This view has not opened yet.');
  if (at >= stop) throw notOffered('This view has closed.');
}

export async function findSubject(
  headend: Headend,
  { contentId, catalogType }: { contentId: string; catalogType: string },
  timing: Timing,
  now: number,
): Promise<Subject> {
  const { db } = headend;
  const { mode, at } = timing;
  const isEvent = EVENT_TYPES.includes(catalogType.toLowerCase());
  const namedId = isEvent ? await channelOfProgramme(db, contentId) : contentId;
  const named = namedId === undefined ? undefined : await findChannel(db, namedId);
  const camera = named ? undefined : await cameras.get(db, contentId);
  const channel = camera ? await findChannel(db, camera.channelId) : named;
  if (!channel) throw new Refusal(404, 'not-found', `There is no such ${isEvent ? 'programme' : 'channel'}.`);
  if (camera) checkCamera(camera, timing);

  const found = await eventAt(db, channel.id, at);
  // A replay of the time around an event shows what the channel showed, not a slate.
  const event = found && (mode === 'live' || (found.start <= at && at < found.stop)) ? found : undefined;
  const programme = event ? await programmeOfEvent(headend, event) : await programmeAt(db, channel.id, at);
  if (isEvent && !camera && programme?.id !== contentId) {
    if (mode !== 'live') throw badRequest('startTime is not within this programme.');
    throw new Refusal(409, 'no-stream', 'This programme is not on now.');
  }
  if (mode === 'live' && Math.max(at, programme?.stop ?? at) < now - MOST_BEHIND)
    throw badRequest('A live startTime may be at most two hours behind. Ask for catch-up instead.');
  return { ...timing, channel, programme, event, camera };
}
