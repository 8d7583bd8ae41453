import { backoffMs } from '../../core/backoff';
import { toFault, type Fault } from '../../core/faults';
import { MINUTE, SECOND } from '../../core/time';
import type { Fresh } from '../backend/session';
import type { Runtime } from '../runtime/runtime';

/** For an answer with no `max-age`. */
const USUAL_FRESH_MS = MINUTE;
/** Asked again at the very end of `max-age`, the browser's cache would give the same answer. */
const CACHE_SLACK_MS = SECOND;

/**
 * One value from the server, fetched and kept fresh only while something on screen wants it.
 * An old value stays while its replacement loads or fails.
 */
export class Resource<T> {
  value: T | undefined;
  /** Why the last attempt failed. */
  fault: Fault | null = null;
  loading = false;
  private dueAt = 0;
  private failures = 0;
  /** Since the last fetch began. */
  private expired = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly fetch: () => Promise<Fresh<T>>,
  ) {}

  /** Call it at each draw that shows the value. */
  want(): void {
    if (this.loading) return;
    const waitMs = this.dueAt - this.runtime.clock.monotonic();
    if (waitMs > 0) this.runtime.changes.announceWithin(waitMs);
    else void this.load();
  }

  /** The viewer asks for another attempt, now. */
  retry(): void {
    this.fault = null;
    this.dueAt = 0;
    this.want();
  }

  /** The value is known to have changed: the next draw that shows it fetches it again. */
  expire(): void {
    this.expired = true;
    this.dueAt = 0;
    this.runtime.changes.announce();
  }

  private async load(): Promise<void> {
    this.loading = true;
    this.expired = false;
    let waitMs: number;
    try {
      const { value, maxAgeMs } = await this.fetch();
      this.value = value;
      this.fault = null;
      if (this.failures > 0) this.runtime.changes.recoveries++;
      this.failures = 0;
      waitMs = maxAgeMs > 0 ? maxAgeMs + CACHE_SLACK_MS : USUAL_FRESH_MS;
    } catch (error) {
      this.fault = toFault(error);
      waitMs = backoffMs(++this.failures);
    }
    this.dueAt = this.expired && !this.fault ? 0 : this.runtime.clock.monotonic() + waitMs;
    this.loading = false;
    this.runtime.changes.announce();
  }
}
