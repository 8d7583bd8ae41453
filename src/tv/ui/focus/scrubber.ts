import { clamp } from '../../../core/numbers';
import { SECOND } from '../../../core/time';

const SKIP_MS = 10 * SECOND;
/** A held key starts at this many times the speed of play, and doubles it at each `DOUBLING_MS`. */
const FIRST_SPEED = 20;
const DOUBLING_MS = 1200;
/** At its fastest it still takes this long from end to end. */
const CROSSING_MS = 5 * SECOND;
/** A slow frame between two repeats must not become a leap. */
const LONGEST_STEP_MS = 250;

/** Where the playhead is, and how far it can be taken, on one scale. */
export interface Reach {
  at: number;
  from: number;
  to: number;
}

/** The point that Left and Right are moving, ahead of the picture. */
export class Scrubber {
  /** Null while nothing is being moved. */
  target: number | null = null;
  /** Times the speed of play; 0 for a single press. */
  speed = 0;
  private pressedAt = 0;
  private steppedAt = 0;

  /** @param held it is a repeat of a key that is held down */
  step(direction: 1 | -1, { at, from, to }: Reach, held: boolean, monotonic: number): number {
    if (!held) this.pressedAt = monotonic;
    const rising = FIRST_SPEED * Math.pow(2, (monotonic - this.pressedAt) / DOUBLING_MS);
    this.speed = held ? Math.min(rising, Math.max(FIRST_SPEED, (to - from) / CROSSING_MS)) : 0;
    const by = held ? this.speed * Math.min(LONGEST_STEP_MS, monotonic - this.steppedAt) : SKIP_MS;
    this.steppedAt = monotonic;
    return (this.target = clamp(Math.round((this.target ?? at) + direction * by), from, to));
  }

  /** Ends the move, and gives where it got to. */
  finish(): number | null {
    const { target } = this;
    this.target = null;
    this.speed = 0;
    return target;
  }
}
