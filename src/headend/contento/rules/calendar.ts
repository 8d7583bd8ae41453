/** Times as a viewer reads them, in the service's time zone. They are Unix seconds. */
import { DAY, SECOND } from '../../../core/time';
import type { Words } from './words';

const formats = new Map<string, Intl.DateTimeFormat>();

/** What a clock in the zone shows, as a date whose UTC fields are to be read. */
function wallClock(time: number, timeZone: string): Date {
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', year: 'numeric' });
  formats.set(timeZone, format);
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(time * SECOND)) ?? [];
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60 : 60);
  return new Date((time + offset) * SECOND);
}

const dayNumber = (date: Date): number => Math.floor(date.getTime() / DAY);

export class Calendar {
  private readonly today: number;

  constructor(
    private readonly words: Words,
    private readonly timeZone: string,
    now: number,
  ) {
    this.today = dayNumber(wallClock(now, timeZone));
  }

  /** `Igår 21:00` within a calendar day of today, else `Fre 13 jan 21:00`. */
  moment(time: number): string {
    const { yesterday, today, tomorrow, weekdays, months } = this.words;
    const date = wallClock(time, this.timeZone);
    const day =
      [yesterday, today, tomorrow][dayNumber(date) - this.today + 1] ??
      `${weekdays.split(' ')[date.getUTCDay()]} ${date.getUTCDate()} ${months.split(' ')[date.getUTCMonth()]}`;
    return `${day} ${date.toISOString().slice(11, 16)}`;
  }

  /** `1 tim 30 min`. */
  duration(seconds: number): string {
    const { words } = this;
    if (seconds < 60) return `${Math.round(seconds)} ${words.seconds}`;
    const minutes = Math.round(seconds / 60);
    const hours = minutes >= 60 && `${Math.floor(minutes / 60)} ${words.hours}`;
    return [hours, minutes % 60 > 0 && `${minutes % 60} ${words.minutes}`].filter(Boolean).join(' ');
  }
}
