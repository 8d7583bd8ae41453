/** Lengths of time in milliseconds. */
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export function toUnixSeconds(epochMs: number): number {
  return Math.floor(epochMs / SECOND);
}

/** The same time on the clock face, some days on. A day may have 23 or 25 hours. */
export function addDays(time: number, days: number): number {
  const date = new Date(time);
  return days === 0 ? time : date.setDate(date.getDate() + days);
}

/** By the box's own calendar. */
export function daysBetween(from: number, to: number): number {
  const midnight = (of: number): number => new Date(of).setHours(0, 0, 0, 0);
  return Math.round((midnight(to) - midnight(from)) / DAY);
}
