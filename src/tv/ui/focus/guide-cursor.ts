import type { Channel } from '../../../core/content';
import type { Key } from '../../../core/keys';
import { clamp } from '../../../core/numbers';
import { covers, floorTo, type Slot } from '../../../core/schedule';
import { DAY, HOUR, MINUTE } from '../../../core/time';
import { Place } from './place';

export const ROWS = 8;
export const SPAN_MS = 3 * HOUR;
/** The window starts on a multiple of this. */
export const STEP_MS = 30 * MINUTE;
const REACH_BACK_MS = 7 * DAY;
const REACH_AHEAD_MS = 14 * DAY;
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
    this.pinned = null;
    this.from = stepAt(this.time);
    this.settle();
  }

  channel(): Channel {
    return this.place.itemIn(this.source.channels())!;
  }

  slot(): Slot {
    return this.source.slotAt(this.channel().id, this.time);
  }

  /** Returns whether the focus moved. Up and down keep the point in time. */
  move(key: Key): boolean {
    const rows = { up: -1, down: 1, 'channel-up': -this.rows, 'channel-down': this.rows }[key as string];
    const moved = rows ? this.place.move(this.source.channels(), rows) : this.moveInTime(key);
    this.settle();
    return moved;
  }

  /** Brings the window to the focus, which the clock or a new line-up may have moved. */
  settle(): void {
    const channels = this.source.channels();
    this.row = this.place.indexIn(channels);
    // One row of look-ahead stays on screen on either side.
    const top = clamp(this.topRow, this.row - this.rows + 2, this.row - 1);
    this.topRow = clamp(top, 0, channels.length - this.rows);
    const step = stepAt(this.time);
    this.from = clamp(this.from, step - SPAN_MS + 2 * STEP_MS, step);
  }

  private moveInTime(key: Key): boolean {
    if (key !== 'left' && key !== 'right') return false;
    const { time } = this;
    const now = this.source.now();
    const { start, end } = this.slot();
    const reached = key === 'right' ? Math.min(end, time + STRIDE_MS) : Math.max(start - 1, time - STRIDE_MS);
    if (reached < now - REACH_BACK_MS || reached > now + REACH_AHEAD_MS) return false;

    const slot = this.source.slotAt(this.channel().id, reached);
    const target = key === 'left' && reached - slot.start < STRIDE_MS ? slot.start : reached;
    // Within one long programme, a stride that ends near now ends at now.
    this.pinned = covers(slot, now) && Math.abs(target - now) < STRIDE_MS - MINUTE ? null : target;
    return true;
  }
}
