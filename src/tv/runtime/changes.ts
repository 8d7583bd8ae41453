import type { Job, Scheduler } from './scheduler';

/** Tells whoever draws that something they show may have changed. */
export class Changes {
  /** How often a call has got through after failing: a sign that other things are worth another try. */
  recoveries = 0;
  private readonly listeners: (() => void)[] = [];
  private readonly reminder: Job;

  constructor(scheduler: Scheduler) {
    this.reminder = scheduler.job(() => this.announce());
  }

  subscribe(listener: () => void): void {
    this.listeners.push(listener);
  }

  announce(): void {
    for (let i = 0; i < this.listeners.length; i++) this.listeners[i]!();
  }

  /** Only the soonest reminder is kept, so ask again at each draw. */
  announceWithin(ms: number): void {
    this.reminder.within(ms);
  }
}
