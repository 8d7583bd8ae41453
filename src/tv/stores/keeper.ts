import { MINUTE, SECOND } from '../../core/time';
import type { OfflineCache } from '../runtime/offline-cache';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';

/** Nothing is written until the remote has been still for this long. */
const IDLE_MS = 2 * SECOND;
/** Between two copies, so that no one task is long. */
const STEP_MS = 100;
/** A box's flash wears, so a copy that keeps changing is written this seldom. */
const REWRITE_MS = MINUTE;

/** One thing that is kept for the next start. */
export interface Copy<T> {
  key: string;
  /** Cheap, and different whenever `take` would be. */
  mark(): unknown;
  /** Undefined while there is nothing to keep. */
  take(): T | undefined;
  /** It may throw on a copy of the wrong shape. */
  restore(kept: T): void;
}

/** Restores copies at start, and writes those that have changed when the viewer is idle. */
export class Keeper {
  private readonly entries: { copy: Copy<unknown>; mark: unknown; notBefore: number }[];
  private readonly job: Job;
  private pressedAt = -Infinity;

  constructor(
    private readonly runtime: Runtime,
    private readonly cache: OfflineCache,
    copies: Copy<unknown>[],
  ) {
    this.entries = copies.map((copy) => ({ copy, mark: copy.mark(), notBefore: 0 }));
    this.job = runtime.scheduler.job(() => this.writeNext());
    runtime.changes.subscribe(() => this.plan(IDLE_MS));
  }

  /** Zero once the viewer is idle. */
  get busyMs(): number {
    return Math.max(0, this.pressedAt + IDLE_MS - this.runtime.clock.monotonic());
  }

  /** Call it at each key press. */
  pressed(): void {
    this.pressedAt = this.runtime.clock.monotonic();
  }

  /** All in one task and in their order, so that the first draw has everything. */
  async restore(): Promise<void> {
    const kept = await Promise.all(this.entries.map(({ copy }) => this.cache.read(copy.key)));
    const unchanged = this.entries.filter(({ copy, mark }) => copy.mark() === mark);
    this.entries.forEach(({ copy }, index) => {
      try {
        if (kept[index] !== undefined) copy.restore(kept[index]);
      } catch {
        void this.cache.write(copy.key, undefined);
      }
    });
    unchanged.forEach((entry) => (entry.mark = entry.copy.mark()));
    this.runtime.changes.announce();
  }

  /** Writes what has changed, now: after standby the power may go. */
  flush(): void {
    this.job.cancel();
    this.entries.filter(({ copy, mark }) => copy.mark() !== mark).forEach((entry) => this.write(entry));
  }

  /** Removes the copies. Each is made again when it next changes. */
  drop(): void {
    this.entries.forEach((entry) => {
      entry.mark = entry.copy.mark();
      entry.notBefore = 0;
      void this.cache.write(entry.copy.key, undefined);
    });
  }

  private plan(soonestMs: number): void {
    const now = this.runtime.clock.monotonic();
    for (let i = 0; i < this.entries.length; i++) {
      const { copy, mark, notBefore } = this.entries[i]!;
      if (copy.mark() !== mark) this.job.within(Math.max(soonestMs, notBefore - now));
    }
  }

  private writeNext(): void {
    if (this.busyMs > 0) return this.job.after(this.busyMs);
    const now = this.runtime.clock.monotonic();
    const due = this.entries.find(({ copy, mark, notBefore }) => notBefore <= now && copy.mark() !== mark);
    if (due) this.write(due);
    this.plan(STEP_MS);
  }

  private write(entry: Keeper['entries'][0]): void {
    const value = entry.copy.take();
    entry.mark = entry.copy.mark();
    if (value === undefined) return;
    entry.notBefore = this.runtime.clock.monotonic() + REWRITE_MS;
    void this.cache.write(entry.copy.key, value);
  }
}
