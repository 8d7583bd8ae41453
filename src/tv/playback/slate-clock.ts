import { SECOND } from '../../core/time';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';
import type { Viewing } from './viewing';

/**
 * A wait for an event ends this long after its start, and up to as much again, so that boxes do not all call
 * in one second. The live edge is further behind than that, so nothing is missed.
 */
const LATE_MS = 2 * SECOND;

/** Stands in for the playhead under a slate, whose own time says nothing about the channel's. */
export class SlateClock {
  private viewing: Viewing | null = null;
  private readonly lateMs = LATE_MS * (1 + Math.random());
  private behindMs = 0;
  private readonly job: Job;

  constructor(
    private readonly runtime: Runtime,
    crossed: () => void,
  ) {
    this.job = runtime.scheduler.job(() => {
      this.tick();
      crossed();
    });
  }

  run(viewing: Viewing): void {
    if (viewing.asset.mode !== 'live') return;
    const { timeline, slate, place } = viewing;
    const now = this.runtime.clock.now();
    // A viewer who was behind gets the whole of the post-slate.
    this.behindMs = slate?.kind === 'post-event' ? Math.max(this.lateMs, now - timeline.at) : this.lateMs;
    this.viewing = viewing;
    place.toLiveEdge();
    timeline.reloaded();
    if (isFinite(timeline.nextChange)) this.job.after(timeline.nextChange + this.behindMs - now);
  }

  /** Brings the viewing up to now. */
  tick(): void {
    this.viewing?.reach(this.runtime.clock.now() - this.behindMs);
  }

  stop(): void {
    this.viewing = null;
    this.job.cancel();
  }
}
