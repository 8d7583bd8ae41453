import { backoffMs } from '../../../core/backoff';
import { SECOND } from '../../../core/time';
import type { Release } from '../../backend/limiter';
import { ask, type Lines } from '../../runtime/lines';
import type { Runtime } from '../../runtime/runtime';
import type { Job } from '../../runtime/scheduler';

/** How long the next playback waits for a tear-down's answer. */
const PATIENCE_MS = 2 * SECOND;

interface Debt {
  release: Release;
  /** The title whose bookmark it carries; '' for none. */
  title: string;
  /** On the monotonic clock. */
  until: number;
  sending: number;
  /** The request under way will outlive the page. */
  parting: boolean;
}

export type ReleaseStep = 'start' | 'success' | 'failure';

/** The tear-downs that the platform has not acknowledged. Each is sent until it has, or the place has lapsed. */
export class Releases {
  private debts: Debt[] = [];
  private readonly waiting: (() => void)[] = [];
  private failures = 0;
  private readonly retry: Job;
  private readonly patience: Job;

  constructor(
    private readonly runtime: Runtime,
    private readonly lines: Lines,
    private readonly note: (step: ReleaseStep) => void = () => undefined,
  ) {
    this.retry = runtime.scheduler.job(() => this.sendAll(false), SECOND);
    this.patience = runtime.scheduler.job(() => this.stopWaiting());
  }

  get owing(): boolean {
    return this.debts.length > 0;
  }

  add(release: Release, leaving: boolean, title = ''): void {
    const until = this.runtime.clock.monotonic() + release.lifeMs;
    const debt = { release, title, until, sending: 0, parting: false };
    this.debts.push(debt);
    this.send(debt, leaving);
  }

  /** A later position has been kept, which an old one must not replace. */
  forgetBookmark(title: string): void {
    this.debts = this.debts.filter((debt) => debt.title !== title);
  }

  /** @param leaving an ordinary request dies with the page, so one that is under way is sent again */
  sendAll(leaving: boolean): void {
    const now = this.runtime.clock.monotonic();
    this.debts = this.debts.filter(({ until }) => until > now);
    for (const debt of this.debts) {
      if (debt.sending === 0 || (leaving && !debt.parting)) this.send(debt, leaving);
    }
  }

  /** Sends what is owed, and resolves once that has been answered or waited for long enough. */
  settle(): Promise<void> {
    this.sendAll(false);
    if (!this.owing) return Promise.resolve();
    this.patience.within(PATIENCE_MS);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private send(debt: Debt, leaving: boolean): void {
    const call = debt.release.tearDown();
    debt.sending++;
    debt.parting = leaving;
    this.note('start');
    void (leaving ? this.lines.sendParting(call) : ask(this.lines, call)).then((answer) => {
      debt.sending--;
      this.note(answer.status >= 200 && answer.status < 300 ? 'success' : 'failure');
      if (!debt.release.worthRetrying(answer)) this.debts = this.debts.filter((other) => other !== debt);
      else if (this.debts.includes(debt)) this.retry.within(backoffMs(this.failures++));
      if (!this.owing) {
        this.failures = 0;
        this.retry.cancel();
      }
      if (this.debts.every(({ sending }) => sending === 0)) this.stopWaiting();
    });
  }

  private stopWaiting(): void {
    this.patience.cancel();
    this.waiting.splice(0).forEach((resolve) => resolve());
  }
}
