/** Joins one channel's broadcast events to the metadata server's programmes. */
import type { Programme } from '../../../core/content';
import { DAY, HOUR } from '../../../core/time';
import type { TunerEvent } from '../../device/tuner';
import { bareDescription } from './bare';

/** How far a broadcast may have moved an event. The same id any further off is the id used again. */
export const MAX_SHIFT_MS = 2 * HOUR;

const OWN_ID = 'eit:';

export function isBroadcastOnly({ id }: Programme): boolean {
  return id.indexOf(OWN_ID) === 0;
}

/** A broadcast's titles are often cut short, or in capitals. */
function titlesAgree(event: TunerEvent, programme: Programme): boolean {
  const stem = event.title.replace(/\s*(…|\.\.\.)$/, '').toLowerCase();
  return stem !== '' && programme.title.toLowerCase().indexOf(stem) === 0;
}

function maySame(event: TunerEvent, programme: Programme): boolean {
  if (Math.abs(programme.start - event.start) > MAX_SHIFT_MS) return false;
  if (programme.eventId !== undefined) return programme.eventId === event.eventId;
  const overlap = programme.start < event.start + event.durationMs && event.start < programme.end;
  return overlap && titlesAgree(event, programme);
}

/** Pairs by event id first, and the nearest in time first, each event and each programme once. */
function pair(events: readonly TunerEvent[], programmes: readonly Programme[]): Map<TunerEvent, Programme> {
  const candidates: { event: TunerEvent; programme: Programme; cost: number }[] = [];
  for (const event of events) {
    for (const programme of programmes) {
      if (!maySame(event, programme)) continue;
      const cost = Math.abs(programme.start - event.start) + (programme.eventId === undefined ? DAY : 0);
      candidates.push({ event, programme, cost });
    }
  }
  const twins = new Map<TunerEvent, Programme>();
  const taken = new Set<Programme>();
  for (const { event, programme } of candidates.sort((a, b) => a.cost - b.cost)) {
    if (twins.has(event) || taken.has(programme)) continue;
    twins.set(event, programme);
    taken.add(programme);
  }
  return twins;
}

function asBroadcast(channelId: string, event: TunerEvent, twin: Programme | undefined): Programme {
  const { eventId, start, title, shortText } = event;
  const timing = { eventId, start, end: start + event.durationMs };
  if (twin) return { ...twin, ...timing, synopsis: twin.synopsis || shortText };
  // The day tells the uses of one event id apart, and survives a small move.
  const id = `${OWN_ID}${channelId};${eventId.toString(16)}@${Math.floor(start / DAY)}`;
  return { ...bareDescription(id, title, shortText), kind: 'programme', channelId, ...timing };
}

/** The programme cut to the longest stretch that the broadcast leaves it. With under half left, it was replaced. */
function inGap(programme: Programme, aired: readonly Programme[]): Programme | null {
  let best = { start: 0, end: 0 };
  let start = programme.start;
  const offer = (end: number): void => {
    if (end - start > best.end - best.start) best = { start, end };
  };
  for (const event of aired) {
    offer(Math.min(event.start, programme.end));
    start = Math.max(start, event.end);
  }
  offer(programme.end);
  return 2 * (best.end - best.start) >= programme.end - programme.start ? { ...programme, ...best } : null;
}

/** The broadcast says what is on and when. The server describes it, and fills whatever time is left. */
export function joinEvents(
  channelId: string,
  events: readonly TunerEvent[],
  programmes: readonly Programme[],
): Programme[] {
  const byStart = (a: Programme, b: Programme): number => a.start - b.start;
  const twins = pair(events, programmes);
  const aired = events
    .filter((event) => event.title || twins.has(event))
    .map((event) => asBroadcast(channelId, event, twins.get(event)))
    .sort(byStart);
  const airedIds = new Set(aired.map(({ id }) => id));
  const fillers = programmes.map((programme) =>
    airedIds.has(programme.id) ? null : inGap(programme, aired),
  );
  return aired.concat(fillers.filter((filler): filler is Programme => filler !== null)).sort(byStart);
}
