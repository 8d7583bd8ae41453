import { toFault, type Fault } from '../../core/faults';
import type { SearchGroup } from '../../core/library';
import type { Job } from '../runtime/scheduler';
import { Personal, type Entry, type PersonalParts } from './personal';
import { libraryOf, type Libraries } from './titles';

/** Shorter than the way between two letters of the on-screen keyboard, and longer than a typist's. */
const PAUSE_MS = 250;
const MOST_RECENT = 8;

const withoutAdult = (group: SearchGroup): SearchGroup => ({
  ...group,
  items: group.items.filter(({ adult }) => !adult),
});

/** What is being searched for, and what has been found. */
export class Search {
  /** The searches that led somewhere. Each one's id is its words. */
  readonly recent: Personal<Entry>;
  query = '';
  /** The last answer, which stays while the next is on its way. */
  found: { query: string; groups: SearchGroup[] } | null = null;
  fault: Fault | null = null;
  waiting = false;
  private scope = '';
  /** Raised by each new question, so that the answers to earlier ones are dropped. */
  private serial = 0;
  private readonly job: Job;

  constructor(
    private readonly parts: PersonalParts,
    private readonly libraries: Libraries,
  ) {
    this.recent = new Personal(parts, 'searches', MOST_RECENT);
    this.job = parts.runtime.scheduler.job(() => void this.ask());
    parts.household.onProfile((first) => first || this.type(''));
  }

  /** Starts afresh. @param scope a link's id, which says in which catalogue */
  open(scope: string): void {
    this.scope = scope;
    this.type('');
  }

  /** The same words again are asked for only after a failure. */
  type(text: string): void {
    const query = text.trim();
    if (query === this.query && !this.fault) return;
    this.query = query;
    this.serial++;
    this.fault = null;
    this.waiting = query !== '';
    if (query) return this.job.after(PAUSE_MS);
    this.job.cancel();
    this.found = null;
  }

  /** The viewer has chosen a result. */
  remember(): void {
    const id = this.found?.query.toLowerCase();
    if (id) this.recent.set(id, { id, at: this.recent.stamp() });
  }

  private async ask(): Promise<void> {
    const { serial, query } = this;
    const answer = await libraryOf(this.libraries, this.scope).search(query).catch(toFault);
    if (serial !== this.serial) return;
    this.found = Array.isArray(answer)
      ? { query, groups: answer.map(withoutAdult).filter(({ items }) => items.length > 0) }
      : null;
    this.fault = Array.isArray(answer) ? null : answer;
    this.waiting = false;
    this.parts.runtime.changes.announce();
  }
}
