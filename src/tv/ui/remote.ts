import type { Key } from '../../core/keys';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';

const REPEATING: Key[] = [
  'up',
  'down',
  'left',
  'right',
  'channel-up',
  'channel-down',
  'rewind',
  'fast-forward',
];
/** A held key's steps start this far apart, and close in by `SPEED_UP_MS` each. */
const FIRST_GAP_MS = 160;
const LAST_GAP_MS = 45;
const SPEED_UP_MS = 12;
/** Not every remote reports a release, so a key counts as released after this much silence. */
const RELEASE_MS = 220;

/** Paces a held key. A repeat that comes too soon is dropped, so none is left to drain on release. */
export class Remote {
  held = false;
  private gapMs = 0;
  private lastStepAt = 0;
  private readonly release: Job;

  constructor(private readonly runtime: Runtime) {
    this.release = runtime.scheduler.job(() => {
      this.held = false;
      runtime.changes.announce();
    });
  }

  /** Whether this press counts. */
  accept(key: Key, repeat: boolean): boolean {
    const now = this.runtime.clock.monotonic();
    if (repeat && !REPEATING.includes(key)) return false;
    this.held = repeat;
    if (repeat) this.release.after(RELEASE_MS);
    if (repeat && now - this.lastStepAt < this.gapMs) return false;
    this.gapMs = repeat ? Math.max(LAST_GAP_MS, this.gapMs - SPEED_UP_MS) : FIRST_GAP_MS;
    this.lastStepAt = now;
    return true;
  }
}
