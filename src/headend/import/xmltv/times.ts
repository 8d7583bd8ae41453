import { DAY, HOUR, MINUTE, SECOND } from '../../../core/time';

/** Reads a time as Unix seconds. In the hour that a clock change repeats, it takes the first one past `after`. */
export type TimeReader = (text: string, after?: number) => number | undefined;

const TIME = /^(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:\.\d+)?\s*([a-z+-].*)?$/i;
const ISO_TIME = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d)(?::(\d\d))?(?:\.\d+)?\s*(.+)?$/;
const OFFSET = /^(?:UTC|GMT)?([+-])(\d\d?)(?::?([0-5]\d))?$/i;
// prettier-ignore
const ZONE_HOURS = new Map(Object.entries({
  Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, BST: 1, WEST: 1, CET: 1, MET: 1, CEST: 2, MEST: 2, EET: 2, EEST: 3,
  MSK: 3, HKT: 8, AWST: 8, JST: 9, KST: 9, ACST: 9.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
  EDT: -4, EST: -5, CDT: -5, CST: -6, MDT: -6, MST: -7, PDT: -7, PST: -8, AKDT: -8, AKST: -9, HST: -10,
}));
const YEARS = { first: 1900, last: 2200 };

function statedOffset(zone: string): number | undefined {
  const [, sign, hours, minutes = 0] = OFFSET.exec(zone) ?? [];
  const offset = sign
    ? (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE)
    : Number(ZONE_HOURS.get(zone.toUpperCase())) * HOUR;
  return Math.abs(offset) <= 14 * HOUR ? offset : undefined;
}

/** Why a time could not be read. It follows the time in a message. */
export function timeFault(text: string): string {
  const zone = (ISO_TIME.exec(text) ?? TIME.exec(text))?.[7];
  return zone && statedOffset(zone) === undefined ? 'has an unknown time zone' : 'is not a time';
}

/** The fields of a time as if they were UTC, or nothing where no calendar has them. */
function wallTime(fields: (string | undefined)[]): number | undefined {
  const field = (index: number, absent: number): number => Number(fields[index] ?? absent);
  const [year, month, day] = [field(1, 0), field(2, 1), field(3, 1)];
  const [hour, minute, second] = [field(4, 0), field(5, 0), field(6, 0)];
  const midnight = Date.UTC(year, month - 1, day);
  const isDate = month >= 1 && month <= 12 && day >= 1 && midnight < Date.UTC(year, month);
  const isTime = (hour < 24 && minute < 60 && second <= 60) || (hour === 24 && minute + second === 0);
  if (!isDate || !isTime || year < YEARS.first || year > YEARS.last) return undefined;
  return midnight + hour * HOUR + minute * MINUTE + second * SECOND;
}

/** Gives the instants at which a zone's clocks show a wall time: two in a repeated hour, else one. */
function instantsIn(timeZone: string): (wall: number) => number[] {
  const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  const offsetAt = (instant: number): number => statedOffset(format.format(instant).split(' ').pop()!) ?? 0;
  // Intl takes microseconds a call, too long for every time in a guide.
  const byDay = new Map<number, number>();
  const offsetOnDay = (day: number): number =>
    byDay.get(day) ?? byDay.set(day, offsetAt(day * DAY)).get(day)!;
  return (wall) => {
    const day = Math.floor(wall / DAY);
    const [before, after] = [offsetOnDay(day - 1), offsetOnDay(day + 2)];
    if (before === after) return [wall - before];
    const fitting = [before, after].filter((offset) => offsetAt(wall - offset) === offset);
    // A time in the hour that is skipped is read by the clock as it ran before.
    return (fitting.length > 0 ? fitting : [before]).map((offset) => wall - offset);
  };
}

/** `timeZone` is for times that state no offset. `shiftHours` moves all. */
export function timeReader({
  timeZone,
  shiftHours = 0,
}: {
  timeZone?: string;
  shiftHours?: number;
}): TimeReader {
  const instantsOf = timeZone ? instantsIn(timeZone) : (wall: number) => [wall];
  const shifted = (instant: number): number => Math.round((instant + shiftHours * HOUR) / SECOND);
  return (text, after = -Infinity) => {
    const fields = ISO_TIME.exec(text) ?? TIME.exec(text);
    const wall = fields ? wallTime(fields) : undefined;
    if (wall === undefined) return undefined;
    const zone = fields![7];
    if (zone === undefined) {
      const times = instantsOf(wall).map(shifted);
      return times.find((time) => time > after) ?? times[0];
    }
    const offset = statedOffset(zone);
    return offset === undefined ? undefined : shifted(wall - offset);
  };
}
