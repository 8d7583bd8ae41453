import { DAY } from '../../core/time';
import type { Host } from './host';

/** A `Date` header drops its milliseconds, so the true time is up to this much later. */
const HEADER_STEP_MS = 1000;
/** A wall clock that gains more than this in standby has been set, as from 1970. */
const LONGEST_STANDBY_MS = 365 * DAY;

/** The time of day by the server, carried forward on the monotonic clock. */
export class Clock {
  /** The server has said what time it is. */
  corrected = false;
  private offset: number;
  /** Standby that the host's monotonic clock did not count. */
  private missedMs = 0;
  /** How far the host's wall clock was ahead of its monotonic one when standby began. */
  private leadAtSleep: number | null = null;
  private readonly listeners: ((leapMs: number) => void)[] = [];

  constructor(private readonly host: Host) {
    this.offset = this.lead();
  }

  /** Epoch milliseconds. */
  now(): number {
    return this.monotonic() + this.offset;
  }

  /** For periods and deadlines, which a correction must not move. Whole milliseconds, standby included. */
  monotonic(): number {
    return Math.floor(this.host.monotonic()) + this.missedMs;
  }

  sleep(): void {
    this.leadAtSleep ??= this.lead();
  }

  /** Adds the time for which the monotonic clock stood still, as the wall clock tells it, and returns that. */
  wake(): number {
    const missedMs = this.leadAtSleep === null ? 0 : this.lead() - this.leadAtSleep;
    this.leadAtSleep = null;
    if (missedMs < HEADER_STEP_MS || missedMs > LONGEST_STANDBY_MS) return 0;
    this.missedMs += missedMs;
    return missedMs;
  }

  /** Until the server says, a box whose clock is behind the last time that it knew goes on from that time. */
  atLeast(lastKnown: number): void {
    if (!this.corrected && this.now() < lastKnown) this.offset += lastKnown - this.now();
  }

  /** Takes the `Date` of an answer that has just come. The clock moves only if it cannot be right. */
  correct(serverTime: number, roundTripMs: number): void {
    const now = this.now();
    const wasKnown = this.corrected;
    this.corrected = true;
    const latest = serverTime + HEADER_STEP_MS + roundTripMs;
    if (now >= serverTime && now <= latest) return;
    const stepMs = Math.round((serverTime + latest) / 2) - now;
    this.offset += stepMs;
    // The server has counted any standby so far.
    if (this.leadAtSleep !== null) this.leadAtSleep = this.lead();
    this.listeners.forEach((listener) => listener(wasKnown ? stepMs : 0));
  }

  /** For what is due at a time of day. The listener is told how far a time that was already known has leapt. */
  onCorrected(listener: (leapMs: number) => void): void {
    this.listeners.push(listener);
  }

  private lead(): number {
    return this.host.wallClock() - Math.floor(this.host.monotonic());
  }
}
