import { backoffMs } from '../../core/backoff';
import type { Item } from '../../core/content';
import { SECOND } from '../../core/time';
import { BATCH, report, type AnalyticsData, type AnalyticsEvent } from '../backend/contento/analytics';
import type { Session } from '../backend/session';
import type { Job, Scheduler } from '../runtime/scheduler';

/** How long the first event of a batch waits for others. */
const GATHER_MS = 10 * SECOND;
/** While the head-end is away, the oldest beyond these are dropped. */
const MOST_WAITING = 5 * BATCH;

type Sender = Pick<Session, 'send'>;

/** Impressions and clicks, on their way to the head-end. */
export class Analytics {
  /** The data of the titles in a search or on a details screen, which are listed without tiles. */
  readonly listed = new WeakMap<object, unknown>();
  private readonly seen = new WeakMap<object, true>();
  private waiting: AnalyticsEvent[] = [];
  private failures = 0;
  private readonly job: Job;

  /** @param allowed whether the viewer lets them be sent, which is asked again when they are */
  constructor(
    scheduler: Scheduler,
    private readonly session: Sender,
    private readonly allowed: () => boolean,
  ) {
    this.job = scheduler.job(() => this.send());
  }

  /** @param data a tile's `analytics`. One with none is not reported. */
  note(type: AnalyticsEvent['type'], data: unknown): void {
    if (!data || !this.allowed()) return;
    if (this.waiting.push({ type, data: data as AnalyticsData }) > MOST_WAITING) this.waiting.shift();
    if (this.failures === 0) this.job.within(this.waiting.length < BATCH ? GATHER_MS : 0);
  }

  /** Call it at each draw. A title of `listed` counts once for each answer that has it. */
  saw(item: Item): void {
    if (this.seen.has(item)) return;
    this.seen.set(item, true);
    this.note('impression', this.listed.get(item));
  }

  chose(item: Item): void {
    this.note('click', this.listed.get(item));
  }

  /** The page is closing, or going to standby. @param session one whose call outlives the page */
  leave(session: Sender): void {
    const events = this.take();
    if (events.length > 0) void report(session, events);
  }

  private take(): AnalyticsEvent[] {
    if (!this.allowed()) this.waiting = [];
    return this.waiting.splice(0, BATCH);
  }

  private async send(): Promise<void> {
    const events = this.take();
    const done = events.length === 0 || (await report(this.session, events));
    this.failures = done ? 0 : this.failures + 1;
    if (!done) this.waiting = events.concat(this.waiting).slice(-MOST_WAITING);
    if (this.waiting.length === 0) return;
    this.job.after(
      (this.waiting.length < BATCH || !done ? GATHER_MS : 0) + (done ? 0 : backoffMs(this.failures)),
    );
  }
}
