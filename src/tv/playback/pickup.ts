import { SECOND } from '../../core/time';
import type { Clock } from '../runtime/clock';
import type { Start } from './engine';
import type { Feed } from './feed';
import type { PlayWindow } from './play-window';

/** An engine that starts further than this from where it was asked to has not managed it. */
const START_TOLERANCE_S = 1.5;
/** For this long after a seek, dash.js may still put the playhead back to the seek before it. */
const INSIST_MS = 3000;
/** An element reports a position with less precision than it is given. */
const SAME_POSITION_S = 0.01;

/** Keeps one stream's playhead inside its window: at the start, through seeks, and when it falls behind. */
export class Pickup {
  feed: Feed | null = null;
  /** The element has reached its start. Until then its own position means nothing. */
  settled = false;
  /** Where the playhead is to be instead of `start`, after an early seek or an engine's reset. */
  private resumeS = NaN;
  /** Where it last was by playing or by a seek of ours, and so not by an engine's leap. */
  private lastS = NaN;
  /** The viewer's last seek, while it may yet be undone. */
  private sought: { positionS: number; at: number } | null = null;
  /** Wherever playback next gets going is the live edge. */
  private seeksEdge: boolean;

  constructor(
    private readonly video: HTMLVideoElement,
    private readonly clock: Clock,
    private readonly window: PlayWindow,
    readonly start: Start,
    private readonly onBehind: () => void,
  ) {
    this.seeksEdge = start.atS === undefined && start.epochMs === undefined;
  }

  /** The window as it is now. */
  measure(): PlayWindow {
    const { window, video, clock } = this;
    this.insist();
    this.feed?.measure(window.span);
    window.update(clock.monotonic(), clock.now());
    if (this.settled && this.seeksEdge) window.markEdge(video.currentTime);
    if (!this.settled) window.positionS = window.within(this.wantedS());
    // An element that has failed, or is being reset, may say 0.
    else window.positionS = video.readyState > 0 ? video.currentTime : this.lastS;
    return window;
  }

  /** The element has a frame. */
  settle(): void {
    if (this.settled) return;
    const window = this.measure();
    const wantedS = this.wantedS();
    this.settled = true;
    this.lastS = this.video.currentTime;
    this.resumeS = NaN;
    if (this.seeksEdge) return this.video.paused ? this.leaveEdge() : undefined;
    if (!window.known) return;
    if (Math.abs(window.within(wantedS) - this.lastS) > START_TOLERANCE_S)
      this.moveTo(window.within(wantedS));
    if (window.isBehind(wantedS)) this.onBehind();
  }

  /** The engine has emptied the element, to recover from an error. */
  unsettle(): void {
    this.resumeS = this.lastS;
    this.settled = this.seeksEdge = false;
  }

  progressed(): void {
    this.insist();
    const { seeking, currentTime, readyState } = this.video;
    if (!this.settled || seeking || readyState === 0) return;
    if (this.seeksEdge && currentTime > this.lastS + SAME_POSITION_S) this.leaveEdge();
    this.lastS = currentTime;
  }

  /** From here on the edge moves by itself. */
  leaveEdge(): void {
    this.measure();
    if (this.settled) this.seeksEdge = false;
  }

  seek(timeInWindowMs: number): void {
    const window = this.measure();
    const positionS = window.positionInWindow(timeInWindowMs);
    if (window.durationMs === 0 || isNaN(positionS)) return;
    if (window.isAtEdge(positionS)) return this.seekToEdge();
    this.moveTo(window.within(positionS));
    if (this.settled) this.sought = { positionS: this.lastS, at: this.clock.monotonic() };
    if (window.isBehind(positionS)) this.onBehind();
  }

  seekToEdge(): void {
    const window = this.measure();
    if (window.offsetMs === 0) return;
    // The engine's edge, or each return would add its own wait to the distance from the clock.
    const { endS } = window.span;
    this.moveTo(endS);
    window.markEdge(endS);
    this.seeksEdge = this.settled && !this.video.paused;
  }

  /**
   * Goes to the window's start if the playhead has dropped out of it. Left alone, hls.js would leap to the edge,
   * and dash.js to a start that is gone before it has been fetched.
   */
  catchUp(): void {
    const window = this.measure();
    if (!this.settled || !window.isBehind(this.lastS)) return;
    this.moveTo(window.within(this.lastS));
    this.onBehind();
  }

  /** It repeats a seek at most once, so that an engine which has a reason, such as a gap, has its way. */
  private insist(): void {
    const { sought, video } = this;
    if (!sought) return;
    const sinceMs = this.clock.monotonic() - sought.at;
    const offS = video.currentTime - sought.positionS;
    if (sinceMs > INSIST_MS || !this.settled) this.sought = null;
    else if (offS < -START_TOLERANCE_S || offS > sinceMs / SECOND + START_TOLERANCE_S)
      this.moveTo(sought.positionS);
  }

  private wantedS(): number {
    return isNaN(this.resumeS) ? this.window.positionOf(this.start) : this.resumeS;
  }

  private moveTo(positionS: number): void {
    this.seeksEdge = false;
    this.sought = null;
    if (this.settled) this.video.currentTime = this.lastS = positionS;
    else this.resumeS = positionS;
  }
}
