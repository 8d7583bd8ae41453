import { toFault, type Fault } from '../../core/faults';
import { toUnixSeconds } from '../../core/time';
import type { ChangeLog } from '../backend/change-log';
import type { Change } from '../backend/change-records';
import type { Notice } from '../backend/push';
import type { Runtime } from '../runtime/runtime';
import { concerns, type Corrections } from './corrections';
import { RECENT_MS, type Currency } from './currency';
import type { Touches } from './updates';

/** Beyond this many, notifications say only that anything may have changed. */
const MAX_NOTICES = 100;
const ANYTHING: Change[] = [{ kind: 'everything' }];

/** What a notification says by itself. Its reference may name any kind of thing. */
function readNotice({ reference, start, end }: Notice): Change[] {
  if (!reference) return ANYTHING;
  return [
    { kind: 'schedule', id: reference, channelId: reference, start, end },
    { kind: 'schedule', id: reference, channelId: '', start, end },
    { kind: 'film', id: reference },
  ];
}

export interface FollowerParts {
  runtime: Runtime;
  log: ChangeLog;
  currency: Currency;
  corrections: Corrections;
  /** False where the line-up and the guide also change for reasons that the log does not know. */
  logTellsAll: boolean;
  /** The log no longer reaches back to the cursor. */
  onLost(): void;
}

/** Keeps the box's place in the change log, and hands on what is new there. */
export class Follower {
  readonly listeners: ((touches: Touches) => void)[] = [];
  /** Told that something on demand has changed. */
  onTitles: () => void = () => undefined;
  /** The log has answered since the app started. */
  hasRead = false;
  /** The cursor from which every change is known. */
  origin = 0;
  /** In Unix seconds. */
  private cursor: number | undefined;
  /** Since when changes may have gone unheard, until the log says. */
  private gap: 'start' | 'standby' | null = 'start';
  private notices: Notice[] = [];

  constructor(private readonly parts: FollowerParts) {}

  /** The cursor for the next start. It lags, so that that start too knows what HTTP caches may hold stale. */
  get bookmark(): number | undefined {
    const lagging = toUnixSeconds(this.parts.runtime.clock.now() - RECENT_MS);
    return this.cursor && Math.min(this.cursor, Math.max(this.origin, lagging));
  }

  resume(bookmark: number): void {
    if (this.cursor === undefined) this.cursor = this.origin = bookmark;
  }

  noticed(notice: Notice): void {
    if (this.notices.length <= MAX_NOTICES) this.notices.push(notice);
  }

  woke(): void {
    this.gap = 'standby';
    this.parts.corrections.woke();
  }

  /** Resolves to why the log could not be read. The cursor then stays, so nothing is lost. */
  async read(): Promise<Fault | null> {
    const { log, currency, logTellsAll } = this.parts;
    const answered = this.notices.length;
    try {
      if (this.cursor === undefined) {
        this.cursor = this.origin = await log.now();
        this.guess();
      } else {
        const { changes, version, cursor, lost } = await log.since(this.cursor);
        this.cursor = cursor;
        this.gap = null;
        this.notices.splice(0, answered);
        if (lost) {
          this.parts.onLost();
          this.origin = cursor;
        }
        this.hand(changes, version);
      }
      this.hasRead = true;
      currency.following = logTellsAll;
      return null;
    } catch (error) {
      currency.following = false;
      return toFault(error);
    }
  }

  /** Where the log cannot tell what changed, acts on the notifications and on any gap. */
  guess(): void {
    const { notices, gap } = this;
    this.notices = [];
    this.gap = null;
    const blind = gap === 'standby' || notices.length > MAX_NOTICES;
    const changes = blind ? ANYTHING : ([] as Change[]).concat(...notices.map(readNotice));
    this.hand(changes, this.parts.log.versionOf(notices));
    // The stores load anew at each start, but what the listeners keep may be older.
    if (gap === 'start') this.tell(ANYTHING);
  }

  /** Takes all that has been fetched to be out of date. */
  startOver(): void {
    this.hand(ANYTHING, this.parts.log.versionOf([]));
  }

  private hand(changes: Change[], version: string): void {
    if (changes.length === 0) return;
    this.parts.corrections.apply(changes, version);
    if (changes.some(({ kind }) => kind === 'film' || kind === 'everything')) this.onTitles();
    if (changes.some(({ kind }) => kind !== 'film' && kind !== 'lineup')) this.tell(changes);
    this.parts.runtime.changes.announce();
  }

  private tell(changes: Change[]): void {
    const touches: Touches = (programme) => changes.some((change) => concerns(change, programme));
    this.listeners.forEach((listener) => listener(touches));
  }
}
