import type { Fault } from '../../../core/faults';
import { SECOND } from '../../../core/time';
import type { Lease } from '../../backend/limiter';
import type { Line, Lines } from '../../runtime/lines';
import type { Job, Scheduler } from '../../runtime/scheduler';

/** A playback's guards open within about this of each other, so their beats fall together. */
export const BEAT_SLACK_MS = SECOND;

export interface KeepAliveListener {
  sent(): void;
  answered(alive: boolean): void;
  /** The session is no more: the platform says so, or its timeout has passed. With a fault, it was ended. */
  over(fault: Fault | null): void;
  /** A beat that was under way at `stop` has given the session a new token. */
  outdated(lease: Lease): void;
}

/** Keeps one session at a time alive. */
export class KeepAlive {
  lease: Lease | null = null;
  private line: Line | null = null;
  private busy = false;
  private readonly expiry: Job;
  private readonly beat: Job;

  constructor(
    scheduler: Scheduler,
    private readonly lines: Lines,
    private readonly listener: KeepAliveListener,
  ) {
    // First, so that after standby no beat is sent for a session that has lapsed.
    this.expiry = scheduler.job(() => listener.over(null));
    this.beat = scheduler.job(this.send, BEAT_SLACK_MS);
  }

  start(lease: Lease): void {
    this.lease = lease;
    if (lease.periodMs === 0) return;
    this.line = this.lines.open((status, body) => this.hear(lease, status, body));
    this.expiry.after(lease.lifeMs);
    this.beat.every(lease.periodMs);
  }

  /** Gives the session that it held. */
  stop(): Lease | null {
    const { lease } = this;
    this.lease = this.line = null;
    this.busy = false;
    this.expiry.cancel();
    this.beat.cancel();
    return lease;
  }

  private readonly send = (): void => {
    if (this.busy) return;
    this.busy = true;
    this.listener.sent();
    this.line!.send(this.lease!.keepAlive());
  };

  private hear(lease: Lease, status: number, body: string): void {
    const token = lease.licenceToken;
    const pulse = lease.hear(status, body);
    this.listener.answered(pulse === 'alive');
    if (lease !== this.lease) {
      if (lease.licenceToken !== token) this.listener.outdated(lease);
      return;
    }
    this.busy = false;
    if (pulse === 'alive') this.expiry.after(lease.lifeMs);
    else if (pulse === 'silent') this.beat.within(lease.retryMs);
    else this.listener.over(pulse === 'gone' ? null : pulse);
  }
}
