import { MINUTE } from '../../core/time';
import type { Fresh } from '../backend/session';
import type { Clock } from '../runtime/clock';

/** How long an HTTP cache may hold an answer from before a change. OpenTV's usual `max-age` is 10 minutes. */
export const RECENT_MS = 15 * MINUTE;
/** How long a value is trusted while the change log is followed. Each box adds up to half as much again. */
const FOLLOWED_MS = 15 * MINUTE;

/** Beside channels' ids, what can have a version. No id starts with a line break. */
export const LINEUP = '\nlineup';
export const RAILS = '\nrails';
export const EVERYTHING = '\neverything';

/** What the stores share about how current they are. */
export class Currency {
  /** The change log has not been read since a start, standby or an outage. */
  catchingUp = false;
  /** Whatever changes in the line-up or the guide will be heard of. */
  following = false;
  private readonly versions = new Map<string, { version: string; until: number }>();

  constructor(private readonly clock: Clock) {}

  /** @param what a channel's id for its guide, or one of the names above */
  changed(what: string, version: string): void {
    if (what === EVERYTHING) this.versions.clear();
    this.versions.set(what, { version, until: this.clock.monotonic() + RECENT_MS });
  }

  /** What to put in the address, while a cache may still hold an old answer. */
  versionOf(what: string): string | undefined {
    const recent = this.versions.get(what) ?? this.versions.get(EVERYTHING);
    if (recent && recent.until > this.clock.monotonic()) return recent.version;
    this.versions.delete(what);
    return undefined;
  }

  /** Fetches past stale caches. The answer outlives its `max-age` only if no change since can go unheard. */
  async fetch<T>(what: string, fetch: (version?: string) => Promise<Fresh<T>>): Promise<Fresh<T>> {
    const followed = this.following;
    const { value, maxAgeMs } = await fetch(this.versionOf(what));
    const trustedMs = followed ? FOLLOWED_MS * (1 + Math.random() / 2) : 0;
    return { value, maxAgeMs: Math.max(maxAgeMs, trustedMs) };
  }
}
