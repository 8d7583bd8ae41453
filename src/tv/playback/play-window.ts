import { clamp } from '../../core/numbers';
import { SECOND } from '../../core/time';
import type { Start } from './engine';
import type { Span } from './feed';

/** A sliding window's start goes a segment at a time, and a segment must be there for long enough to be fetched. */
const MARGIN_SEGMENTS = 2;
/** An engine's edge moves in steps, and a start may be a segment or two behind it. More is a real jump. */
const DRIFT_SEGMENTS = 4;
/** Less than this behind the edge comes of small stalls, and a seek would not make it up. */
const AT_EDGE_S = 1;
/** A seek to the very end of a title would end it. */
const BEFORE_END_S = 1;
const AT_END_S = 0.2;

/** The arithmetic of one stream's window. Positions are seconds on the element's time line. */
export class PlayWindow {
  /** Call `update` after each change to it. */
  readonly span: Span = { startS: 0, endS: NaN, growing: false, segmentS: 2, epochAtZeroMs: NaN };
  positionS = 0;
  private edgeS = NaN;
  private nowMs = 0;
  private clockS = 0;
  /** The edge less the clock. With it the edge moves as evenly as the picture, so the offset holds still. */
  private leadS = NaN;
  private firstStartS = NaN;

  /**
   * @param live a channel or a restart
   * @param startsAt the time of day of the first frame, in a restart or a catch-up
   */
  constructor(
    private readonly live: boolean,
    private readonly startsAt?: number,
  ) {}

  update(monotonicMs: number, nowMs: number): void {
    const { startS, endS, segmentS } = this.span;
    this.clockS = monotonicMs / SECOND;
    this.nowMs = nowMs;
    if (this.known && isNaN(this.firstStartS)) this.firstStartS = startS;
    const holds = Math.abs(this.leadS + this.clockS - endS) <= DRIFT_SEGMENTS * segmentS;
    if (!holds) this.leadS = endS - this.clockS;
    this.edgeS = this.hasEdge ? this.leadS + this.clockS : endS;
  }

  /** Live playback has got going here, so this is the edge from now on. */
  markEdge(positionS: number): void {
    if (!this.hasEdge || Math.abs(positionS - this.span.endS) > DRIFT_SEGMENTS * this.span.segmentS) return;
    this.leadS = positionS - this.clockS;
    this.edgeS = positionS;
  }

  get known(): boolean {
    return !isNaN(this.span.endS);
  }

  get hasEdge(): boolean {
    return this.live && this.span.growing && this.known;
  }

  get durationMs(): number {
    return this.known ? Math.max(0, Math.round((this.edgeS - this.span.startS) * SECOND)) : 0;
  }

  get timeInWindowMs(): number {
    return this.known
      ? clamp(Math.round((this.positionS - this.span.startS) * SECOND), 0, this.durationMs)
      : 0;
  }

  /** Too little is left of a stream with an end to be worth playing. */
  get atEnd(): boolean {
    return this.known && !this.span.growing && this.span.endS - this.positionS < AT_END_S;
  }

  get offsetMs(): number {
    return this.hasEdge && !this.isAtEdge(this.positionS)
      ? Math.round((this.edgeS - this.positionS) * SECOND)
      : 0;
  }

  get epochMs(): number {
    return Math.round(this.epochAtZeroMs() + this.positionS * SECOND);
  }

  isBehind(positionS: number): boolean {
    return this.slides() && positionS < this.span.startS;
  }

  isAtEdge(positionS: number): boolean {
    return this.hasEdge && this.edgeS - positionS < AT_EDGE_S;
  }

  /** The nearest position that can be played. */
  within(positionS: number): number {
    const { startS, segmentS } = this.span;
    const last = Math.max(startS, this.hasEdge ? this.edgeS : this.edgeS - BEFORE_END_S);
    return clamp(positionS, Math.min(last, startS + (this.slides() ? MARGIN_SEGMENTS * segmentS : 0)), last);
  }

  positionInWindow(ms: number): number {
    return this.span.startS + ms / SECOND;
  }

  /** It may lie outside the window. */
  positionOf({ atS, epochMs }: Start): number {
    if (atS !== undefined) return this.firstStartS + atS;
    if (epochMs !== undefined) return (epochMs - this.epochAtZeroMs()) / SECOND;
    return this.hasEdge ? this.edgeS : this.span.startS;
  }

  /** A channel's start moves on. A restart's stays, unless its source keeps less than it was asked for. */
  private slides(): boolean {
    const { startS, segmentS } = this.span;
    return this.hasEdge && (this.startsAt === undefined || startS > this.firstStartS + segmentS);
  }

  /** A channel that states no time of day is taken to show the present at its edge. */
  private epochAtZeroMs(): number {
    const stated = this.span.epochAtZeroMs;
    if (!this.known || (!this.live && this.startsAt === undefined)) return NaN;
    if (!isNaN(stated)) return stated;
    if (this.startsAt !== undefined) return this.startsAt - this.firstStartS * SECOND;
    return this.nowMs - (this.hasEdge ? this.edgeS : this.positionS) * SECOND;
  }
}

/** Says a start in both ways where it can. A channel has no beginning to count from, and a title no time of day. */
export function startOf(
  { live, startAtMs, startAtEpochMs }: { live: boolean; startAtMs?: number; startAtEpochMs?: number },
  startsAt?: number,
): Start {
  const epochMs = isFinite(startAtEpochMs ?? NaN) ? startAtEpochMs : undefined;
  if (live && startsAt === undefined) return { epochMs };
  const ms = epochMs !== undefined && startsAt !== undefined ? epochMs - startsAt : startAtMs;
  if (live && ms === undefined) return {};
  const atMs = Math.max(0, ms || 0);
  return { atS: atMs / SECOND, epochMs: startsAt === undefined ? undefined : startsAt + atMs };
}
