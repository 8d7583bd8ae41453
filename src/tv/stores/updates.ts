import { backoffMs } from '../../core/backoff';
import type { Programme } from '../../core/content';
import { toFault, type Fault } from '../../core/faults';
import { HOUR, MINUTE, SECOND } from '../../core/time';
import type { Notice, Push } from '../backend/push';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';
import type { Currency } from './currency';
import type { Follower } from './follower';

/** Whether a batch of changes may concern a programme, as it was known before them. */
export type Touches = (programme: Pick<Programme, 'id' | 'channelId' | 'start' | 'end'>) => boolean;

const POLL_MS = 30 * SECOND;
/** A connection can be dead without saying so. */
const CONNECTED_POLL_MS = 5 * MINUTE;
/** A box's own share of the spread, which also lets the notifications of one batch arrive together. */
const JITTER_MS = SECOND;
/** However many notifications come, the log is read no more often. */
const MIN_GAP_MS = SECOND;
/** The probes of an outage end up 8 to 16 seconds apart. */
const OUTAGE_STEPS = 4;
/** 200 is a page that is served for any address. */
const NO_SUCH_ROUTE = [200, 400, 403, 404, 405, 501];

export interface UpdatesParts {
  runtime: Runtime;
  currency: Currency;
  follower: Follower;
  /** False where a tuner or a gateway can still answer in an outage. */
  serverAlone: boolean;
  /** Null while there is none to use. */
  push(): Push | null;
  /** Rejects while the service cannot be reached. */
  ping(): Promise<void>;
  onActive(active: boolean): void;
}

/** Decides when to look for changes, and knows whether the service is there. */
export class Updates {
  /** Why the service cannot be reached, while it cannot. */
  outage: Fault | null = null;
  private started = false;
  private active = true;
  private checking = false;
  /** When the check after this one is due, where something asked for it meanwhile. */
  private askedAt = Infinity;
  private checkedAt = -Infinity;
  private failures = 0;
  /** This box's place in the next spread, from 0 to 1. */
  private share = Math.random();
  private push: Push | null = null;
  private readonly job: Job;

  constructor(private readonly parts: UpdatesParts) {
    this.job = parts.runtime.scheduler.job(() => void this.check());
    parts.currency.catchingUp = true;
  }

  /** For what keeps programmes of its own. It is called once for each batch of changes to programmes. */
  subscribe(listener: (touches: Touches) => void): void {
    this.parts.follower.listeners.push(listener);
  }

  onTitles(listener: () => void): void {
    this.parts.follower.onTitles = listener;
  }

  start(): void {
    this.started = true;
    if (this.active) void this.check();
  }

  /** Has all that is shown fetched again, as after a change of language. */
  startOver(): void {
    this.parts.follower.startOver();
    this.heard(null);
  }

  /** False in standby. */
  setActive(active: boolean): void {
    if (active === this.active) return;
    this.active = active;
    this.parts.currency.catchingUp = true;
    this.job.cancel();
    this.push?.stop();
    this.parts.onActive(active);
    if (!active || !this.started) return;
    this.parts.follower.woke();
    if (this.checking) this.askedAt = 0;
    else void this.check();
  }

  /** Another call to the service failed, or got through (null). Where that is news, it is checked. */
  heard(fault: Fault | null): void {
    if (!this.checking && (fault === null) !== (this.outage === null)) this.checkWithin(0);
  }

  notice(notice: Notice): void {
    this.parts.follower.noticed(notice);
    this.checkWithin(this.share * (notice.spreadMs + JITTER_MS));
  }

  connection(): void {
    this.checkWithin(this.share * JITTER_MS);
  }

  private checkWithin(ms: number): void {
    if (!this.started || !this.active) return;
    const now = this.parts.runtime.clock.monotonic();
    const dueAt = Math.max(now + ms, this.checkedAt + MIN_GAP_MS);
    if (this.checking) this.askedAt = Math.min(this.askedAt, dueAt);
    else this.job.within(dueAt - now);
  }

  private async check(): Promise<void> {
    const { runtime, currency, follower } = this.parts;
    this.checking = true;
    this.askedAt = Infinity;
    this.checkedAt = runtime.clock.monotonic();
    this.share = Math.random();
    this.job.cancel();

    // A log that cannot be read is no outage while the metadata server answers.
    let outage = this.outage && (await this.probe());
    const logFault = outage ?? (await follower.read());
    if (logFault && !outage) outage = await this.probe();
    if (logFault && !outage) follower.guess();

    this.checking = false;
    const flipped = this.outage?.code !== outage?.code;
    this.failures = logFault ? (flipped ? 1 : this.failures + 1) : 0;
    if (this.outage && !outage) runtime.changes.recoveries++;
    this.outage = outage;
    if (!this.active) return;
    // A wake during this check needs one of its own.
    const behind = (outage !== null && this.parts.serverAlone) || this.askedAt === 0;
    const caughtUp = currency.catchingUp && !behind;
    currency.catchingUp = behind;
    this.push = this.parts.push();
    if (outage) this.push?.stop();
    else this.push?.start(this);
    this.job.after(Math.min(this.pauseMs(logFault), this.askedAt - runtime.clock.monotonic()));
    if (flipped || caughtUp) runtime.changes.announce();
  }

  private probe(): Promise<Fault | null> {
    return this.parts.ping().then(() => null, toFault);
  }

  private pauseMs(logFault: Fault | null): number {
    if (this.outage) return backoffMs(Math.min(this.failures, OUTAGE_STEPS));
    const jitter = 0.8 + Math.random() * 0.4;
    if (!logFault) return (this.push?.connected ? CONNECTED_POLL_MS : POLL_MS) * jitter;
    if (this.parts.follower.hasRead) return backoffMs(this.failures);
    // The server may have no log. A browser hides the 404 where it comes without CORS headers.
    const absent = NO_SUCH_ROUTE.includes(logFault.status ?? 0);
    return Math.min(HOUR, absent ? HOUR : POLL_MS * Math.pow(4, this.failures - 1)) * jitter;
  }
}
