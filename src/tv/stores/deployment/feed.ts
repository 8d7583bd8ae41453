/** Two parties answer for one list. These keep either's failure or silence from costing the other's part. */
import { backoffMs } from '../../../core/backoff';
import type { Fresh } from '../../backend/session';
import type { Runtime } from '../../runtime/runtime';
import type { Job } from '../../runtime/scheduler';

/** How long one party is waited for. Once it has been late, it is not waited for until it is prompt again. */
export class Patience {
  private late = false;
  /** The soonest comes first. */
  private readonly waits: { until: number; end(): void }[] = [];
  private readonly job: Job;

  constructor(
    private readonly runtime: Runtime,
    private readonly ms: number,
  ) {
    this.job = runtime.scheduler.job(() => {
      this.late = true;
      this.waits.splice(0).forEach(({ end }) => end());
    });
  }

  /** Resolves when the work has ended either way, or when it is late. */
  waitFor(work: Promise<unknown>): Promise<void> {
    const { clock } = this.runtime;
    return new Promise((end) => {
      const wait = { until: clock.monotonic() + this.ms, end };
      const done = (): void => {
        if (clock.monotonic() < wait.until) this.late = false;
        const position = this.waits.indexOf(wait);
        if (position >= 0) this.waits.splice(position, 1);
        this.rearm();
        end();
      };
      work.then(done, done);
      if (this.late) return end();
      this.waits.push(wait);
      this.rearm();
    });
  }

  private rearm(): void {
    const next = this.waits[0];
    if (next) this.job.after(next.until - this.runtime.clock.monotonic());
    else this.job.cancel();
  }
}

export interface Reading<T> {
  /** The answer, or the last one where this one failed or is late. Undefined where there has been none. */
  value: T[] | undefined;
  /** When to ask again. */
  maxAgeMs: number;
  /** The answer itself, however long it takes. */
  answer: Promise<Fresh<T[]>>;
}

/** One party's list, as it was last known. */
export class Feed<T> {
  last: T[] | undefined;
  private misses = 0;
  private asked = 0;
  private answered = 0;

  /** @param onLate an answer came after its reading, and differs from what that gave */
  constructor(
    private readonly patience: Patience,
    private readonly onLate: () => void,
  ) {}

  /** Never rejects. */
  async read(fetch: () => Promise<Fresh<T[]>>): Promise<Reading<T>> {
    const turn = ++this.asked;
    let waiting = true;
    let maxAgeMs: number | undefined;
    const answer = new Promise<Fresh<T[]>>((resolve) => resolve(fetch())).then((fresh) => {
      maxAgeMs = fresh.maxAgeMs;
      if (turn < this.answered) return fresh;
      const news = !waiting && JSON.stringify(fresh.value) !== JSON.stringify(this.last);
      this.answered = turn;
      this.misses = 0;
      this.last = fresh.value;
      if (news) this.onLate();
      return fresh;
    });
    await this.patience.waitFor(answer);
    waiting = false;
    return { value: this.last, maxAgeMs: maxAgeMs ?? backoffMs(++this.misses), answer };
  }
}

/** What was made of two readings. It falls due with the sooner of them, where a `max-age` of 0 is none. */
export function madeOf<T>(value: T, a: Reading<unknown>, b: Reading<unknown>): Fresh<T> {
  return { value, maxAgeMs: Math.min(a.maxAgeMs || b.maxAgeMs, b.maxAgeMs || a.maxAgeMs) };
}
