import { backoffMs } from '../../core/backoff';
import type { Reminder } from '../../core/content';
import { MINUTE, SECOND } from '../../core/time';
import { numeric, readAll, record, text } from '../backend/read';
import type { ListItem } from '../backend/vault';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';
import type { KeptList } from './kept-list';
import type { Locator, Showing } from './reminder-search';
import type { Updates } from './updates';

/** How long before its programme a reminder fires. */
const LEAD_MS = MINUTE;
/** An unanswered one goes away after this long on screen. */
const SHOWN_MS = 3 * MINUTE;
/** At start and after standby the guide may have moved, so none fires before a check, or this long. */
const CHECK_PATIENCE_MS = 3 * SECOND;
/** The most that the vault takes. */
const LONGEST_TITLE = 500;
const FOLLOWED = ['id', 'title', 'channelId', 'start', 'end'] as const;

export interface ReminderNews {
  what: 'moved' | 'cancelled';
  reminder: Reminder;
}

function readReminder(value: unknown): Reminder | null {
  const { id, name: title, metadata } = record<ListItem>(value);
  const { channelId, contentId, start, end } = record<Reminder>(metadata);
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

  constructor(
    private readonly runtime: Runtime,
    private readonly list: KeptList,
    private readonly locate: Locator,
    updates: Pick<Updates, 'subscribe'>,
  ) {
    this.checkJob = runtime.scheduler.job(() => void this.check());
    this.patience = runtime.scheduler.job(() => runtime.changes.announce());
    updates.subscribe((touches) => this.recheck(this.all.filter(touches)));
    list.onReplaced = () => {
      this.news.length = 0;
      this.read();
      this.wake();
    };
  }

  has(programmeId: string): boolean {
    for (let i = 0; i < this.all.length; i++) if (this.all[i]!.id === programmeId) return true;
    return false;
  }

  add({ id, title, channelId, start, end }: Showing, contentId: string): void {
    this.list.put({
      id,
      name: title.slice(0, LONGEST_TITLE),
      metadata: { channelId, start, end, contentId },
    });
    this.read();
  }

  /** It is also how one that has fired is answered. */
  remove(programmeId: string): void {
    if (!this.has(programmeId)) return;
    this.list.remove(programmeId);
    this.read();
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
    const same = programme && FOLLOWED.every((field) => programme[field] === was[field]);
    if (same || !this.has(was.id)) return;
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

  private read(): void {
    this.all = readAll(this.list.items, readReminder).sort((a, b) => a.start - b.start);
    this.runtime.changes.announce();
  }
}
