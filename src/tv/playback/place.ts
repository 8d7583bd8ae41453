import type { Asset, StartOptions } from '../../core/playback';
import { HOUR, SECOND } from '../../core/time';
import type { Playhead } from './controls';

/** A live picture this close to its edge is at it. A step back of more than this is the viewer's. */
const NEAR_MS = 3 * SECOND;
/** The most that a live edge is taken to lie behind the clock. */
const EDGE_DELAY_MS = 30 * SECOND;

/** Where the viewer is, kept outside the deck so that it outlasts a broken stream and standby. */
export class Place {
  /** From the start of a title. */
  positionMs: number | undefined;
  /** The time of day in a channel. Undefined at the live edge, which moves on. */
  epochMs: number | undefined;
  /** How far behind the clock a live stream reaches, as far as is known. */
  windowMs = HOUR;
  private paused: boolean;
  private lastEpochMs = NaN;

  constructor({ mode, programme }: Asset, { startAtMs, startAtEpochMs, paused = false }: StartOptions) {
    this.paused = paused;
    this.epochMs = startAtEpochMs;
    if (mode === 'vod' || mode === 'live' || !programme) this.positionMs = startAtMs;
    else if (mode === 'catchup' || startAtMs !== undefined)
      this.epochMs ??= programme.start + (startAtMs ?? 0);
  }

  /** The viewer has paused a channel, or gone back in it. */
  get shifted(): boolean {
    return this.epochMs !== undefined;
  }

  get start(): StartOptions {
    const { epochMs, positionMs, paused } = this;
    return epochMs === undefined ? { startAtMs: positionMs, paused } : { startAtEpochMs: epochMs, paused };
  }

  /** Whether it lies past the beginning. Undefined until a bookmark has said. */
  resumes({ programme }: Asset): boolean | undefined {
    if (this.epochMs !== undefined && programme) return this.epochMs > programme.start;
    return this.positionMs === undefined ? undefined : this.positionMs > 0;
  }

  /** A start that the viewer gave comes first. */
  resumeFrom(bookmarkMs: number | undefined): void {
    this.positionMs ??= bookmarkMs;
  }

  note(playhead: Playhead, paused: boolean, live: boolean): void {
    const epochMs = playhead.currentEpochTimeMs;
    this.paused = paused;
    if (live) {
      // Falling behind through stalls is not time-shifting.
      const chosen = this.shifted || epochMs < this.lastEpochMs - NEAR_MS;
      const behind = paused || (chosen && playhead.currentOffsetFromLiveEdgeMs > NEAR_MS);
      this.epochMs = behind && !isNaN(epochMs) ? epochMs : undefined;
      this.positionMs = undefined;
      this.windowMs = playhead.currentWindowDurationMs + EDGE_DELAY_MS;
    } else {
      this.epochMs = isNaN(epochMs) ? undefined : epochMs;
      this.positionMs = playhead.currentTimeInWindowMs;
    }
    this.lastEpochMs = epochMs;
  }

  toLiveEdge(): void {
    this.epochMs = this.positionMs = undefined;
    this.lastEpochMs = NaN;
    this.paused = false;
  }

  /** Steps over what the decoder cannot get past. */
  skip(ms: number): void {
    if (this.epochMs !== undefined) this.epochMs += ms;
    if (this.positionMs !== undefined) this.positionMs += ms;
  }
}
