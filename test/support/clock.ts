import type { Clock } from '../../src/headend/clock';

/** A head-end clock that moves only when told to. */
export class ManualClock implements Clock {
  private jobs = new Set<{ due: number; periodMs: number; job: () => Promise<void> }>();

  constructor(private time = Date.UTC(2031, 2, 12, 19, 10)) {}

  now() {
    return this.time;
  }

  every(periodMs: number, job: () => Promise<void>) {
    const entry = { due: this.time + periodMs, periodMs, job };
    this.jobs.add(entry);
    return () => void this.jobs.delete(entry);
  }

  /** Jumps ahead, then runs each job that fell due, once. */
  async advance(ms: number) {
    this.time += ms;
    for (const entry of [...this.jobs].filter(({ due }) => due <= this.time)) {
      entry.due = this.time + entry.periodMs;
      await entry.job();
    }
  }
}
