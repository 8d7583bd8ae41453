import { DAY, HOUR, MINUTE, toUnixSeconds } from '../../../core/time';

/** Unix seconds, up to but not including `to`. */
export interface Period {
  from: number;
  to: number;
}

/** Programmes that follow each other. */
export type Run = Period & { count: number };
export type Slot = [start: number, stop: number | null];

/** For a programme with no stop and none after it within a day. */
export const DEFAULT_LENGTH = toUnixSeconds(HOUR);
export const LONGEST_INFERRED = toUnixSeconds(DAY);
/** Guides leave out trailers and advertisements. */
const SHORT_BREAK = toUnixSeconds(15 * MINUTE);
export const LONG_BREAK = toUnixSeconds(DAY);

/** The hours that really have programmes. `slots` come by start. */
export function runsOf(slots: Iterable<Slot>, longestBreak = SHORT_BREAK): Run[] {
  const runs: Run[] = [];
  let lastStart = -Infinity;
  let reach = -Infinity;
  for (const [start, stop] of slots) {
    const hasStop = stop !== null && stop > start;
    if (start > reach) runs.push({ from: start, to: start, count: 0 });
    const run = runs.at(-1)!;
    run.to = Math.max(hasStop ? stop : start + DEFAULT_LENGTH, start === lastStart ? run.to : start);
    run.count++;
    reach = Math.max(run.to + longestBreak, hasStop ? start : start + LONGEST_INFERRED);
    lastStart = start;
  }
  return runs;
}

/** Where a channel's listings begin in earnest, past any few strays that are dated days earlier. */
export function mainStart(runs: Run[]): number {
  const most = runs.reduce((most, { count }) => Math.max(most, count), 0);
  return runs.find(({ count }) => count * 2 > most)!.from;
}

/** The parts of `periods` that lie outside `taken`. Each list is in order, without overlaps. */
export function without(periods: Period[], taken: Period[]): Period[] {
  const free: Period[] = [];
  let next = 0;
  for (const period of periods) {
    let { from } = period;
    for (; next < taken.length && taken[next]!.from < period.to; next++) {
      const other = taken[next]!;
      if (other.from > from) free.push({ from, to: other.from });
      from = Math.max(from, other.to);
      if (other.to > period.to) break;
    }
    if (from < period.to) free.push({ from, to: period.to });
  }
  return free;
}
