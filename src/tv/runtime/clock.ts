import type { Host } from './host';

/** A `Date` header drops its milliseconds, so the true time is up to this much later. */
const HEADER_STEP_MS = 1000;

/** The time of day by the server, carried forward on the monotonic clock. */
export class Clock {
  /** The server has said what time it is. */
  corrected = false;
  private offset: number;
  private readonly listeners: (() => void)[] = [];

  constructor(private readonly host: Host) {
    this.offset = host.wallClock() - host.monotonic();
  }

  /** Epoch milliseconds. */
  now(): number {
    return this.host.monotonic() + this.offset;
  }

  /** For periods and deadlines, which a correction must not move. */
  monotonic(): number {
    return this.host.monotonic();
  }

  /** Until the server says, a box whose clock is behind the last time that it knew goes on from that time. */
  atLeast(lastKnown: number): void {
    if (!this.corrected && this.now() < lastKnown) this.offset += lastKnown - this.now();
  }

  /** Takes the `Date` of an answer that has just come. The clock moves only if it cannot be right. */
  correct(serverTime: number, roundTripMs: number): void {
    const now = this.now();
    this.corrected = true;
    const latest = serverTime + HEADER_STEP_MS + roundTripMs;
    if (now >= serverTime && now <= latest) return;
    this.offset += Math.round((serverTime + latest) / 2) - now;
    this.listeners.forEach((listener) => listener());
  }

  /** For what is due at a time of day. The monotonic clock may have stood still in standby. */
  onCorrected(listener: () => void): void {
    this.listeners.push(listener);
  }
}
