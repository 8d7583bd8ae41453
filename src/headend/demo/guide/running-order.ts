import { Random } from '../random';
import type { Show } from '../stations/station';

export const DAY_SECONDS = 86_400;
/** A broadcast day begins at 05:00 UTC, so that late shows can run through midnight. */
const DAY_STARTS_AT_HOUR = 5;
const DAY_MINUTES = 24 * 60;
const SHORTEST_SLOT_MINUTES = 15;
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

/** One broadcast day, filled exactly. It depends on nothing but its arguments. */
export function runningOrder(shows: readonly Show[], name: string, day: number): Slot[] {
  const random = new Random(`${name} ${day}`);
  const dayStart = day * DAY_SECONDS + DAY_STARTS_AT_HOUR * 3600;
  // The show that has waited longest is first. One with hours of its own starts there, so as not to miss them.
  const queue = shows
    .map((show) => ({ show, turn: day, place: show.hours ? -1 : random.next() }))
    .sort((a, b) => a.place - b.place);
  const slots: Slot[] = [];
  for (let minute = 0; minute < DAY_MINUTES;) {
    const left = DAY_MINUTES - minute;
    const allowed = queue.filter(({ show }) => mayStart(show, (DAY_STARTS_AT_HOUR + minute / 60) % 24));
    const fitting = allowed.filter(({ show }) => show.minutes <= left);
    const shortest = allowed.reduce((a, b) => (b.show.minutes < a.show.minutes ? b : a));
    const next = fitting[random.chance(0.25) ? 1 : 0] ?? fitting[0] ?? shortest;
    const minutes = left - next.show.minutes < SHORTEST_SLOT_MINUTES ? left : next.show.minutes;
    const start = dayStart + minute * 60;
    slots.push({ show: next.show, start, stop: start + minutes * 60, turn: next.turn++ });
    queue.push(...queue.splice(queue.indexOf(next), 1));
    minute += minutes;
  }
  return slots;
}
