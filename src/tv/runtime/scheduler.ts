import { Dial, LAP_MS, Moment } from './dial';
import type { Host } from './host';
import { Job, type Timetable } from './job';

export type { Job };

/** Serves every job from one host timer, which is not set while none is pending. */
export class Scheduler {
  private readonly jobs: Job[] = [];
  private readonly now = new Dial();
  private readonly timetable: Timetable;
  private timer = 0;
  private timerSet = false;
  private readonly timerDue = new Moment();

  constructor(
    private readonly host: Host,
    report: (error: unknown) => void = (error) => console.error(error),
  ) {
    this.timetable = { now: () => this.read(), rearm: () => this.rearm(), report };
  }

  /**
   * Jobs are kept for the app's life: make them in constructors of long-lived parts, not per use.
   * @param work where it returns a promise, the next run waits until that has settled
   * @param slackMs how much early it may run, to share another job's wake-up; never over a quarter of its wait
   */
  job(work: () => unknown, slackMs = 0): Job {
    const job = new Job(this.timetable, work, slackMs);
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

  /**
   * After standby, which the host's timer may have slept through even where its clock did not.
   * @param missedMs for how long the clock stood still
   */
  wake(missedMs: number): void {
    this.now.skip(missedMs);
    this.clearTimer();
    this.read();
    this.rearm();
  }

  /** The time of day has leapt ahead. Periodic jobs follow it; a time limit must not run out on a guess. */
  hasten(ms: number): void {
    for (const job of this.jobs) {
      if (job.periodMs > 0) job.within(job.due.since(this.read()) - ms);
    }
  }

  /** The timer is set before any job runs, so one reading of the clock is enough however long they take. */
  private readonly tick = (): void => {
    const { jobs } = this;
    const now = this.read();
    this.timerSet = false;
    for (let i = 0; i < jobs.length; i++) jobs[i]!.claim(now);
    this.rearm();
    for (let i = 0; i < jobs.length; i++) jobs[i]!.runIfOwed();
  };

  private read(): Moment {
    this.now.turnTo(this.host.monotonic());
    return this.now;
  }

  private rearm(): void {
    const { jobs, now, timerDue } = this;
    let any = false;
    // Hosts keep a timer's delay in 32 bits, so a far deadline is reached a lap at a time.
    let delay = LAP_MS;
    for (let i = 0; i < jobs.length; i++) {
      const job = jobs[i]!;
      if (!job.armed) continue;
      any = true;
      delay = Math.min(delay, job.due.since(now));
    }
    delay = Math.max(0, delay);
    if (any && this.timerSet && Math.max(0, timerDue.since(now)) === delay) return;
    this.clearTimer();
    if (!any) return;
    timerDue.set(now, delay);
    this.timer = this.host.setTimer(this.tick, delay);
    this.timerSet = true;
  }

  private clearTimer(): void {
    if (this.timerSet) this.host.clearTimer(this.timer);
    this.timerSet = false;
  }
}
