import type { Host } from './host';

const IDLE = -1;
/** Hosts keep a timer's delay in 32 bits, and fire at once on a longer one. */
const LONGEST_DELAY_MS = 0x7fffffff;

/** A piece of timed work. Make it once, then arm it as often as needed. */
export class Job {
  /** On the monotonic clock. */
  dueAt = IDLE;

  constructor(
    private readonly host: Host,
    private readonly rearm: () => void,
    readonly run: () => void,
  ) {}

  get pending(): boolean {
    return this.dueAt !== IDLE;
  }

  /** Runs it once, `ms` from now, in place of any run that was pending. */
  after(ms: number): void {
    this.dueAt = this.host.monotonic() + Math.max(0, Math.ceil(ms));
    this.rearm();
  }

  /** As `after`, but a run that is due sooner stays. */
  within(ms: number): void {
    if (!this.pending || this.host.monotonic() + ms < this.dueAt) this.after(ms);
  }

  cancel(): void {
    if (!this.pending) return;
    this.dueAt = IDLE;
    this.rearm();
  }
}

/** Serves every job from one host timer, which is not set while none is pending. */
export class Scheduler {
  private readonly jobs: Job[] = [];
  private timer = 0;
  private timerDueAt = IDLE;
  private ticking = false;

  constructor(
    private readonly host: Host,
    private readonly report: (error: unknown) => void = (error) => console.error(error),
  ) {}

  /** Jobs are kept for the app's life: make them in constructors of long-lived parts, not per use. */
  job(run: () => void): Job {
    const job = new Job(this.host, this.rearm, run);
    this.jobs.push(job);
    return job;
  }

  /** Waits for `work`, but no longer than `ms`. It makes a job, so it is for what happens once, at start. */
  atMost(ms: number, work: Promise<unknown>): Promise<void> {
    return new Promise((resolve) => {
      const deadline = this.job(resolve);
      const done = (): void => {
        deadline.cancel();
        resolve();
      };
      deadline.after(ms);
      work.then(done, done);
    });
  }

  private readonly tick = (): void => {
    const now = this.host.monotonic();
    this.timerDueAt = IDLE;
    this.ticking = true;
    for (let i = 0; i < this.jobs.length; i++) {
      const job = this.jobs[i]!;
      if (!job.pending || job.dueAt > now) continue;
      job.dueAt = IDLE;
      try {
        job.run();
      } catch (error) {
        this.report(error);
      }
    }
    this.ticking = false;
    this.rearm();
  };

  private readonly rearm = (): void => {
    if (this.ticking) return;
    let next = IDLE;
    for (let i = 0; i < this.jobs.length; i++) {
      const { dueAt } = this.jobs[i]!;
      if (dueAt !== IDLE && (next === IDLE || dueAt < next)) next = dueAt;
    }
    if (next === this.timerDueAt) return;
    if (this.timerDueAt !== IDLE) this.host.clearTimer(this.timer);
    this.timerDueAt = next;
    if (next === IDLE) return;
    const delay = Math.max(0, next - this.host.monotonic());
    this.timer = this.host.setTimer(this.tick, Math.min(delay, LONGEST_DELAY_MS));
  };
}
