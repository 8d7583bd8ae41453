import { LAP_MS, Moment } from './dial';

/** What a job needs of its scheduler. */
export interface Timetable {
  /** Reads the clock. */
  now(): Moment;
  rearm(): void;
  report(error: unknown): void;
}

/** A piece of timed work. Make it once, then arm it as often as needed. */
export class Job {
  readonly due = new Moment();
  /** It has a deadline. */
  armed = false;
  /** 0 unless it repeats. */
  periodMs = 0;
  /** How early the next run may be. */
  private earlyMs = 0;
  /** Its time has come, and it has not run yet. */
  private owed = false;
  private running = false;

  constructor(
    private readonly timetable: Timetable,
    private readonly work: () => unknown,
    private readonly slackMs: number,
  ) {}

  get pending(): boolean {
    return this.armed || this.owed;
  }

  /** Runs it `ms` from now, in place of any run that was pending. */
  after(ms: number): void {
    this.owed = false;
    this.arm(this.timetable.now(), ms);
    this.timetable.rearm();
  }

  /** As `after`, but a run that is due sooner stays. */
  within(ms: number): void {
    if (this.owed) return;
    const now = this.timetable.now();
    const { lap, ms: rest } = this.due;
    if (this.armed && ms >= (lap - now.lap) * LAP_MS + rest - now.ms) return;
    this.arm(now, ms);
    this.timetable.rearm();
  }

  /** Runs it `ms` from now, and `ms` after each run, until it is cancelled. `after` and `within` move one run. */
  every(ms: number): void {
    this.periodMs = Math.max(1, Math.min(Math.floor(ms), LAP_MS)) | 0;
    this.after(this.periodMs);
  }

  cancel(): void {
    this.periodMs = 0;
    this.owed = false;
    if (!this.armed) return;
    this.armed = false;
    this.timetable.now();
    this.timetable.rearm();
  }

  /** For the scheduler. However many periods have passed, one run is owed. */
  claim(now: Moment): void {
    if (!this.armed || this.due.since(now) > this.earlyMs) return;
    this.owed = true;
    this.armed = false;
    if (this.periodMs > 0) this.arm(now, this.periodMs);
  }

  /** For the scheduler. */
  runIfOwed(): void {
    if (!this.owed || this.running) return;
    this.owed = false;
    try {
      const result = this.work() as PromiseLike<unknown> | undefined;
      if (typeof result?.then === 'function') this.follow(result);
    } catch (error) {
      this.timetable.report(error);
    }
  }

  private arm(now: Moment, ms: number): void {
    this.due.set(now, ms);
    // A short wait is a retry or a key's, and would be undone by the whole slack.
    this.earlyMs = Math.min(this.slackMs, this.due.since(now) >> 2) | 0;
    this.armed = true;
  }

  private follow(work: PromiseLike<unknown>): void {
    const finish = (): void => {
      this.running = false;
      if (this.owed) this.after(0);
    };
    this.running = true;
    work.then(finish, (error) => {
      finish();
      this.timetable.report(error);
    });
  }
}
