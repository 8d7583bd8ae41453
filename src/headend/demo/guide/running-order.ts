import { Random } from '../random';
import type { Show } from '../stations/station';

export const DAY_SECONDS = 86_400;
/** A broadcast day begins at 05:00 UTC, so that late shows can run through midnight. */
const DAY_STARTS_AT_HOUR = 5;
const DAY_MINUTES = 24 * 60;
const SHORTEST_SLOT_MINUTES = 15;
/** For this long before a day ends, the shows that open the next one are passed over. */
const HANDOVER_MINUTES = 240;
const OPENING_SHOWS = 4;
const WATERSHED = { age: 15, hours: [21, 4] } as const;

export interface Slot {
  show: Show;
  start: number;
  stop: number;
  /** Counts a show's showings, so that a series goes through its episodes in order. */
  turn: number;
}

export function broadcastDayAt(unixSeconds: number): number {
  return Math.floor((unixSeconds - DAY_STARTS_AT_HOUR * 3600) / DAY_SECONDS);
}

function mayStart(show: Show, hour: number): boolean {
  const hours = show.hours ?? ((show.age ?? 0) >= WATERSHED.age ? WATERSHED.hours : undefined);
  if (!hours) return true;
  const [from, to] = hours;
  return from < to ? hour >= from && hour < to : hour >= from || hour < to;
}

/**
 * The order in which shows wait as a day begins. One with hours of its own goes first, so as not to miss them.
 * Films go next, which leaves the short shows free to fill out the end of the day before.
 */
function openingQueue(shows: readonly Show[], name: string, day: number): Show[] {
  const random = new Random(`${name} ${day} opening`);
  return shows
    .map((show) => ({ show, place: show.hours ? -2 : random.next() - Number(show.form === 'feature') }))
    .sort((a, b) => a.place - b.place)
    .map(({ show }) => show);
}

/** One broadcast day, filled exactly, mostly by whichever show has waited longest. It is the same every time. */
export function runningOrder(shows: readonly Show[], name: string, day: number): Slot[] {
  const random = new Random(`${name} ${day}`);
  const dayStart = day * DAY_SECONDS + DAY_STARTS_AT_HOUR * 3600;
  const queue = openingQueue(shows, name, day);
  const tomorrow = openingQueue(shows, name, day + 1)
    .filter((show) => mayStart(show, DAY_STARTS_AT_HOUR))
    .slice(0, OPENING_SHOWS);
  const slots: Slot[] = [];
  for (let minute = 0; minute < DAY_MINUTES;) {
    const left = DAY_MINUTES - minute;
    const allowed = queue.filter(
      (show) =>
        show !== slots.at(-1)?.show &&
        mayStart(show, (DAY_STARTS_AT_HOUR + minute / 60) % 24) &&
        (left > HANDOVER_MINUTES || !tomorrow.includes(show)),
    );
    const fitting = allowed.filter(({ minutes }) => minutes <= left);
    const shortest = allowed.reduce((a, b) => (b.minutes < a.minutes ? b : a));
    const show = fitting[random.chance(0.25) ? 1 : 0] ?? fitting[0] ?? shortest;
    const minutes = left - show.minutes < SHORTEST_SLOT_MINUTES ? left : show.minutes;
    const start = dayStart + minute * 60;
    // The title's length staggers the series, so that they do not all reach episode 1 together.
    const turn = day + show.title.length + slots.filter((slot) => slot.show === show).length;
    slots.push({ show, start, stop: start + minutes * 60, turn });
    queue.push(...queue.splice(queue.indexOf(show), 1));
    minute += minutes;
  }
  return slots;
}
