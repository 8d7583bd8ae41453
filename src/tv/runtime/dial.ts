const LAP_BITS = 28;
/** About three days. */
export const LAP_MS = 1 << LAP_BITS;
/** Bit operators see 32 bits of a number, so four bits of its lap. */
const LAPS_SEEN = 15;
/** Longer than any box stays on. */
const MOST_LAPS = 1000000;

/**
 * A moment on the monotonic clock, as two small integers. Engines put a number of more than 30 bits on the heap,
 * which a count of milliseconds would be after twelve days.
 */
export class Moment {
  lap = 0;
  ms = 0;

  /** Becomes the moment `ms` after another. */
  set(from: Moment, ms: number): void {
    const span = ms > 0 ? Math.ceil(ms) : 0;
    const sum = from.ms + (span & (LAP_MS - 1));
    this.lap = from.lap + (sum >> LAP_BITS) + (span < LAP_MS ? 0 : Math.min(span / LAP_MS, MOST_LAPS) | 0);
    this.ms = sum & (LAP_MS - 1);
  }

  /** Negative where this is the earlier. Exact within a lap, and at least a lap beyond that. */
  since(other: Moment): number {
    return Math.max(-2, Math.min(2, this.lap - other.lap)) * LAP_MS + this.ms - other.ms;
  }
}

/** The present, as last read. */
export class Dial extends Moment {
  private readonly read = new Moment();
  private readonly skipped = new Moment();

  /** @param time the host's monotonic clock, which must be read at least every 46 days */
  turnTo(time: number): void {
    const { read, skipped } = this;
    read.lap += ((time >>> LAP_BITS) - read.lap) & LAPS_SEEN;
    read.ms = time & (LAP_MS - 1);
    this.set(read, skipped.ms);
    this.lap += skipped.lap;
  }

  /** Counts time that the host's clock missed, from the next reading on. */
  skip(ms: number): void {
    this.skipped.set(this.skipped, ms);
  }
}
