import type { Channel } from '../../../core/content';
import type { Key } from '../../../core/keys';
import { clamp } from '../../../core/numbers';
import { covers, floorTo, type Slot } from '../../../core/schedule';
import { addDays, daysBetween, HOUR, MINUTE } from '../../../core/time';
import { Place } from './place';

export const ROWS = 8;
export const SPAN_MS = 3 * HOUR;
/** The window starts on a multiple of this. */
export const STEP_MS = 30 * MINUTE;
export const DAYS_BACK = 7;
export const DAYS_AHEAD = 14;
/** A very long programme is crossed in strides, so that the window never leaps. */
const STRIDE_MS = SPAN_MS;

/** By the box's own clock face: some zones are a quarter of an hour out of step with UTC. */
function stepAt(time: number): number {
  const offset = new Date(time).getTimezoneOffset() * MINUTE;
  return floorTo(time - offset, STEP_MS) + offset;
}

export interface GuideSource {
  channels(): readonly Channel[];
  slotAt(channelId: string, time: number): Slot;
  now(): number;
}

/** The guide's focus, as a channel and a point in time, and the window that follows it. */
export class GuideCursor {
  row = 0;
  topRow = 0;
  /** The time at the window's left edge. */
  from = 0;
  /** Null while the focus rides on what is on now. */
  private pinned: number | null = null;
  /** The programme that had the focus at the last look, unless a key has moved it since. */
  private heldId: string | undefined;
  private readonly place = new Place<Channel>();

  constructor(
    private readonly source: GuideSource,
    readonly rows = ROWS,
  ) {}

  get time(): number {
    return this.pinned ?? this.source.now();
  }

  /** Starts afresh, at what a channel has on now. */
  open(channelId: string): void {
    this.place.goTo(channelId);
    this.toNow();
  }

  toNow(): void {
    this.pin(null);
    this.from = stepAt(this.time);
    this.settle();
  }

  /** It keeps the point in time. */
  toChannel(channelId: string): void {
    this.place.goTo(channelId);
    this.heldId = undefined;
    this.settle();
  }

  toTime(time: number): void {
    this.pin(time);
    this.settle();
  }

  /** It keeps the time on the clock face, but today (0) starts no earlier than now. */
  toDay(day: number): void {
    const now = this.source.now();
    const time = addDays(this.time, day - daysBetween(now, this.time));
    if (day === 0 && time < now) this.toNow();
    else this.leap(time);
  }

  channel(): Channel {
    return this.place.itemIn(this.source.channels())!;
  }

  slot(): Slot {
    return this.source.slotAt(this.channel().id, this.time);
  }

  /** Returns whether the focus moved. Up and down keep the point in time. */
  move(key: Key): boolean {
    const moved = this.step(key);
    if (moved) this.heldId = undefined;
    this.settle();
    return moved;
  }

  /** Brings the window to the focus, which the clock, a correction or a new line-up may have moved. */
  settle(): void {
    const channels = this.source.channels();
    this.row = this.place.indexIn(channels);
    // One row of look-ahead stays on screen on either side.
    const top = clamp(this.topRow, this.row - this.rows + 2, this.row - 1);
    this.topRow = clamp(top, 0, channels.length - this.rows);
    if (this.pinned !== null && channels.length > 0) this.holdProgramme();
    const step = stepAt(this.time);
    this.from = clamp(this.from, step - SPAN_MS + 2 * STEP_MS, step);
  }

  private step(key: Key): boolean {
    switch (key) {
      case 'up':
      case 'down':
        return this.place.move(this.source.channels(), key === 'up' ? -1 : 1);
      case 'channel-up':
      case 'channel-down':
        return this.page(key === 'channel-up' ? -this.rows : this.rows);
      case 'left':
      case 'right':
        return this.moveInTime(key);
      case 'rewind':
      case 'fast-forward':
        return this.leap(this.time + (key === 'rewind' ? -SPAN_MS : SPAN_MS));
      case 'previous':
      case 'next':
        return this.leap(addDays(this.time, key === 'previous' ? -1 : 1));
      default:
        return false;
    }
  }

  /** The rows move under the focus, which keeps its place on screen. */
  private page(rows: number): boolean {
    this.topRow += rows;
    return this.place.move(this.source.channels(), rows);
  }

  /** The window moves with the focus. A leap that lands about now rides on now. */
  private leap(time: number): boolean {
    if (!this.reaches(time)) return false;
    const intoWindow = stepAt(this.time) - this.from;
    this.pin(Math.abs(time - this.source.now()) < STEP_MS ? null : time);
    this.from = stepAt(this.time) - intoWindow;
    this.settle();
    return true;
  }

  private moveInTime(key: 'left' | 'right'): boolean {
    const { time } = this;
    const now = this.source.now();
    const { start, end } = this.slot();
    const reached = key === 'right' ? Math.min(end, time + STRIDE_MS) : Math.max(start - 1, time - STRIDE_MS);
    if (!this.reaches(reached)) return false;

    const slot = this.source.slotAt(this.channel().id, reached);
    const target = key === 'left' && reached - slot.start < STRIDE_MS ? slot.start : reached;
    // Within one long programme, a stride that ends near now ends at now.
    this.pin(covers(slot, now) && Math.abs(target - now) < STRIDE_MS - MINUTE ? null : target);
    return true;
  }

  private reaches(time: number): boolean {
    const day = daysBetween(this.source.now(), time);
    return day >= -DAYS_BACK && day <= DAYS_AHEAD;
  }

  private pin(time: number | null): void {
    this.pinned = time;
    this.heldId = undefined;
  }

  /** A programme that is rescheduled within the window takes the focus with it. */
  private holdProgramme(): void {
    const { id } = this.channel();
    if (this.heldId !== undefined && this.slot().programme?.id !== this.heldId) {
      for (let time = this.from; time < this.from + SPAN_MS;) {
        const { programme, end } = this.source.slotAt(id, time);
        if (programme?.id === this.heldId) {
          this.pinned = time;
          return;
        }
        time = end;
      }
    }
    this.heldId = this.slot().programme?.id;
  }
}
