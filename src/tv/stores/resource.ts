import { backoffMs } from '../../core/backoff';
import { toFault, type Fault } from '../../core/faults';
import { MINUTE, SECOND } from '../../core/time';
import type { Fresh } from '../backend/session';
import type { Runtime } from '../runtime/runtime';

/** For an answer with no `max-age`. */
const USUAL_FRESH_MS = MINUTE;
/** Asked again at the very end of `max-age`, the browser's cache would give the same answer. */
const CACHE_SLACK_MS = SECOND;

/** While it is catching up, what has changed is not known yet, so no value is refreshed. */
export interface Gate {
  readonly catchingUp: boolean;
}

/**
 * One value from the server, fetched and kept fresh only while something on screen wants it.
 * An old value stays while its replacement loads or fails.
 */
export class Resource<T> {
  value: T | undefined;
  /** Why the last attempt failed. */
  fault: Fault | null = null;
  loading = false;
  /** The value is known to have changed, and its replacement has not come. */
  outdated = false;
  private dueAt = 0;
  private failures = 0;
  private recoveriesAtFailure = 0;
  /** Since the last fetch began. */
  private expired = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly fetch: () => Promise<Fresh<T>>,
    private readonly gate?: Gate,
  ) {}

  /** Call it at each draw that shows the value. */
  want(): void {
    if (this.loading || (this.gate?.catchingUp && this.value !== undefined)) return;
    const { clock, changes } = this.runtime;
    const waitMs = this.dueAt - clock.monotonic();
    const worthRetrying = this.fault !== null && changes.recoveries !== this.recoveriesAtFailure;
    if (waitMs > 0 && !worthRetrying) changes.announceWithin(waitMs);
    else void this.load();
  }

  /** Loads it if it is due, though nothing shows it. */
  async refresh(): Promise<void> {
    if (!this.loading && this.dueAt <= this.runtime.clock.monotonic()) await this.load();
  }

  /** The viewer asks for another attempt, now. */
  retry(): void {
    this.fault = null;
    this.dueAt = 0;
    this.want();
  }

  /** The value is known to have changed: the next draw that shows it fetches it again. */
  expire(): void {
    this.expired = this.outdated = true;
    this.dueAt = 0;
    this.runtime.changes.announce();
  }

  /** A copy to show until the server answers. It never replaces an answer. */
  seed(value: T): void {
    if (this.value !== undefined) return;
    this.value = value;
    this.settled();
  }

  /** The value or the fault has just been set. */
  protected settled(): void {}

  /** Whether an answer that has just come is worth a draw. */
  protected isAwaited(): boolean {
    return true;
  }

  private async load(): Promise<void> {
    const { clock, changes } = this.runtime;
    this.loading = true;
    this.expired = false;
    const wasWell = this.failures === 0;
    let waitMs: number;
    try {
      const { value, maxAgeMs } = await this.fetch();
      this.value = value;
      this.fault = null;
      this.outdated = this.expired;
      if (this.failures > 0) changes.recoveries++;
      this.failures = 0;
      waitMs = maxAgeMs > 0 ? maxAgeMs + CACHE_SLACK_MS : USUAL_FRESH_MS;
    } catch (error) {
      this.fault = toFault(error);
      this.recoveriesAtFailure = changes.recoveries;
      waitMs = backoffMs(++this.failures);
    }
    this.dueAt = this.expired && !this.fault ? 0 : clock.monotonic() + waitMs;
    this.loading = false;
    this.settled();
    if (this.isAwaited() || !wasWell || this.fault || this.outdated) changes.announce();
  }
}
