import { backoffMs } from '../../core/backoff';
import type { Reminder } from '../../core/content';
import { MINUTE, SECOND } from '../../core/time';
import { numeric, readAll, record, text } from '../backend/read';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';
import type { Storage } from '../runtime/storage';
import type { Locator, Showing } from './reminder-search';
import type { Updates } from './updates';

/** How long before its programme a reminder fires. */
const LEAD_MS = MINUTE;
/** An unanswered one goes away after this long on screen. */
const SHOWN_MS = 3 * MINUTE;
/** At start and after standby the guide may have moved, so none fires before a check, or this long. */
const CHECK_PATIENCE_MS = 3 * SECOND;

export interface ReminderNews {
  what: 'moved' | 'cancelled';
  reminder: Reminder;
}

function readReminder(value: unknown): Reminder | null {
  const { id, title, channelId, contentId, start, end } = record<Reminder>(value);
  const reminder = {
    id: text(id),
    title: text(title),
    channelId: text(channelId),
    contentId: text(contentId),
    start: numeric(start) ?? NaN,
    end: numeric(end) ?? NaN,
  };
  return reminder.id && reminder.channelId && reminder.end > reminder.start ? reminder : null;
}

/** The viewer's reminders. They follow their programmes through the guide's changes. */
export class Reminders {
  /** Soonest first. Replaced at each change. */
  all: readonly Reminder[] = [];
  /** What has become of some, for the screen to take and tell. */
  readonly news: ReminderNews[] = [];
  private readonly unchecked = new Set<string>();
  private checking = false;
  private failures = 0;
  private shown: { id: string; until: number } | null = null;
  private readonly checkJob: Job;
  private readonly patience: Job;
  private readonly recalled: Promise<void>;

  constructor(
    private readonly runtime: Runtime,
    private readonly storage: Pick<Storage, 'read' | 'write'>,
    private readonly locate: Locator,
    updates: Pick<Updates, 'subscribe'>,
  ) {
    this.checkJob = runtime.scheduler.job(() => void this.check());
    this.patience = runtime.scheduler.job(() => runtime.changes.announce());
    updates.subscribe((touches) => this.recheck(this.all.filter(touches)));
    this.recalled = storage.read('reminders').then((stored) => {
      const recalled = readAll(stored, readReminder).filter(({ id }) => !this.has(id));
      this.all = this.all.concat(recalled).sort((a, b) => a.start - b.start);
      this.wake();
    });
  }

  has(programmeId: string): boolean {
    for (let i = 0; i < this.all.length; i++) if (this.all[i]!.id === programmeId) return true;
    return false;
  }

  add({ id, title, channelId, start, end }: Showing, contentId: string): void {
    if (!this.has(id)) this.replace(this.all.concat({ id, title, channelId, start, end, contentId }));
  }

  /** It is also how one that has fired is answered. */
  remove(programmeId: string): void {
    this.replace(this.all.filter(({ id }) => id !== programmeId));
  }

  /** Checks them all against the guide. Call it after standby. */
  wake(): void {
    if (this.all.length === 0) return;
    this.patience.after(CHECK_PATIENCE_MS);
    this.recheck(this.all);
  }

  /** The reminder to put before the viewer, if any. Call it at each draw. */
  due(): Reminder | null {
    if (this.all.length === 0 || this.patience.pending) return null;
    const { clock, changes } = this.runtime;
    const now = clock.now();
    const first = this.all[0]!;
    if (first.start - LEAD_MS > now) {
      this.shown = null;
      changes.announceWithin(first.start - LEAD_MS - now);
      return null;
    }
    if (this.shown?.id !== first.id) this.shown = { id: first.id, until: clock.monotonic() + SHOWN_MS };
    const leftMs = Math.min(this.shown.until - clock.monotonic(), first.end - now);
    if (leftMs > 0) {
      changes.announceWithin(leftMs);
      return first;
    }
    this.remove(first.id);
    return this.due();
  }

  private recheck(reminders: readonly Reminder[]): void {
    reminders.forEach(({ id }) => this.unchecked.add(id));
    if (reminders.length > 0) this.checkJob.after(0);
  }

  private async check(): Promise<void> {
    const asked = this.all.filter(({ id }) => this.unchecked.has(id));
    if (this.checking || asked.length === 0) return;
    this.checking = true;
    this.unchecked.clear();
    try {
      const found = await this.locate(asked);
      asked.forEach((reminder, index) => this.follow(reminder, found[index] ?? null));
      this.failures = 0;
    } catch {
      asked.forEach(({ id }) => this.unchecked.add(id));
      this.failures++;
    }
    this.checking = false;
    if (this.unchecked.size > 0) this.checkJob.after(this.failures > 0 ? backoffMs(this.failures) : 0);
    this.patience.cancel();
    this.runtime.changes.announce();
  }

  private follow(was: Reminder, programme: Showing | null): void {
    if (!this.has(was.id)) return;
    const now = this.runtime.clock.now();
    this.remove(was.id);
    if (programme) this.add(programme, was.contentId);
    if (!programme && was.end > now) this.news.push({ what: 'cancelled', reminder: was });
    if (
      programme &&
      programme.end > now &&
      (programme.start !== was.start || programme.channelId !== was.channelId)
    ) {
      this.news.push({ what: 'moved', reminder: this.all.find(({ id }) => id === programme.id)! });
    }
  }

  private replace(reminders: Reminder[]): void {
    this.all = reminders.sort((a, b) => a.start - b.start);
    void this.recalled.then(() => this.storage.write('reminders', this.all.slice()));
    this.runtime.changes.announce();
  }
}
