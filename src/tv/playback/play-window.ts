import { clamp } from '../../core/numbers';
import { SECOND } from '../../core/time';
import type { Span } from './feed';

/** A sliding window's start goes a segment at a time, and a segment must be there for long enough to be fetched. */
const MARGIN_SEGMENTS = 2;
/** An engine's edge moves in steps, and a start may be a segment or two behind it. More is a real jump. */
const DRIFT_SEGMENTS = 4;
/** Less than this behind the edge comes of small stalls, and a seek would not make it up. */
const AT_EDGE_S = 1;
/** A seek to the very end of a title would end it. */
const BEFORE_END_S = 1;

/** The arithmetic of one stream's window. Call `update` after each change to `span`. */
export class PlayWindow {
  readonly span: Span = { startS: 0, endS: NaN, growing: false, segmentS: 2, epochAtZeroMs: NaN };
  private positionS = 0;
  private edgeS = NaN;
  private nowMs = 0;
  /** The edge less the clock. With it the edge moves as evenly as the picture, so the offset holds still. */
  private leadS = NaN;

  /**
   * @param startsAt the time of day of the first frame, for a stream that keeps its start
   * @param seekingEdge wherever playback next gets going is the edge
   */
  constructor(
    private readonly startsAt: number | undefined,
    public seekingEdge: boolean,
  ) {}

  update(positionS: number, monotonicMs: number, nowMs: number): void {
    const { endS, growing, segmentS } = this.span;
    const clockS = monotonicMs / SECOND;
    this.positionS = positionS;
    this.nowMs = nowMs;
    if (this.seekingEdge) this.leadS = positionS - clockS;
    if (!(Math.abs(this.leadS + clockS - endS) <= DRIFT_SEGMENTS * segmentS)) this.leadS = endS - clockS;
    this.edgeS = growing ? this.leadS + clockS : endS;
  }

  get known(): boolean {
    return !isNaN(this.span.endS);
  }

  get durationMs(): number {
    return this.known ? Math.max(0, Math.round((this.edgeS - this.span.startS) * SECOND)) : 0;
  }

  get timeInWindowMs(): number {
    return clamp(Math.round((this.positionS - this.span.startS) * SECOND), 0, this.durationMs);
  }

  get offsetMs(): number {
    const offsetS = this.span.growing ? this.edgeS - this.positionS : 0;
    return offsetS >= AT_EDGE_S ? Math.round(offsetS * SECOND) : 0;
  }

  get epochMs(): number {
    return Math.round(this.epochAtZeroMs() + this.positionS * SECOND);
  }

  /** Its start moves on, as a channel's does and a restart's does not. */
  get slides(): boolean {
    return this.span.growing && this.startsAt === undefined;
  }

  isBehind(positionS: number): boolean {
    return this.slides && positionS < this.span.startS;
  }

  isAtEdge(positionS: number): boolean {
    return this.span.growing && this.edgeS - positionS < AT_EDGE_S;
  }

  /** The nearest position that can be played. */
  within(positionS: number): number {
    const { startS, growing, segmentS } = this.span;
    const last = Math.max(startS, growing ? this.edgeS : this.edgeS - BEFORE_END_S);
    return clamp(positionS, Math.min(last, startS + (this.slides ? MARGIN_SEGMENTS * segmentS : 0)), last);
  }

  positionInWindow(ms: number): number {
    return this.span.startS + ms / SECOND;
  }

  /** NaN in a title. */
  positionAtEpoch(epochMs: number): number {
    return (epochMs - this.epochAtZeroMs()) / SECOND;
  }

  /** A live stream that states no time of day is taken to show the present at its edge. */
  private epochAtZeroMs(): number {
    const { epochAtZeroMs, startS, growing } = this.span;
    if (!this.known) return NaN;
    if (this.startsAt !== undefined && (!growing || isNaN(epochAtZeroMs)))
      return this.startsAt - startS * SECOND;
    return isNaN(epochAtZeroMs) && growing ? this.nowMs - this.edgeS * SECOND : epochAtZeroMs;
  }
}
