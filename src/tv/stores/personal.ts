import { backoffMs } from '../../core/backoff';
import { toFault, type Fault } from '../../core/faults';
import { MINUTE, SECOND } from '../../core/time';
import { list, record } from '../backend/read';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';
import type { Storage } from '../runtime/storage';
import type { Household } from './household';
import { Resource } from './resource';

/** Another box's changes are also asked for whenever a title is opened or played. */
const FRESH_MS = 15 * MINUTE;
/** The box's time of day is the server's to within this. */
const SKEW_MS = 5 * SECOND;
/** In place of a time: the vault will not have it, so it stays on this box. */
const REFUSED = -1;
/** How many of a guest's entries the vault is given again when it has forgotten them. */
const MOST_LENT = 20;

export interface Entry {
  id: string;
  /** When it was last changed. */
  at: number;
}

export interface Remote<T> {
  list(): Promise<T[]>;
  put(entry: T): Promise<void>;
  remove(id: string): Promise<void>;
}

export interface PersonalParts {
  runtime: Runtime;
  storage: Pick<Storage, 'read' | 'write'>;
  household: Pick<Household, 'account' | 'profile' | 'onProfile'>;
}

/** One viewer's entries, and when each change that the vault has not had was made. */
interface Book<T> {
  key: `own ${string}`;
  entries: Map<string, T>;
  owed: Map<string, number>;
}

const pairs = <V>(map: Map<string, V>): [string, V][] => Array.from(map.entries());

/**
 * A list that belongs to the active profile. A change shows at once and is kept on the box, and goes to the vault
 * when it can. The vault knows a guest for one sign-on only, so a guest's list is the box's, and the vault just
 * gets a copy to make the rails from. One with no `remote` never leaves the box.
 */
export class Personal<T extends Entry> {
  /** Raised by each change. */
  revision = 0;
  /** The change has reached wherever it is kept. */
  onSaved: () => void = () => undefined;
  /** The vault has no room for an entry, which has been taken out again. */
  onFull: (fault: Fault) => void = () => undefined;
  /** Want it at each draw that shows the list. It has a value or a fault once the list is as whole as it can be. */
  loaded!: Resource<true>;
  /** The box's own copy has been read. */
  recalled!: Promise<unknown>;
  private book!: Book<T>;
  /** One call at a time, so that an older answer never undoes a newer change. */
  private turn: Promise<unknown> = Promise.resolve();
  private failures = 0;
  private readonly retry: Job;

  constructor(
    private readonly parts: PersonalParts,
    private readonly name: string,
    private readonly most: number,
    private readonly remote?: Remote<T>,
  ) {
    this.retry = parts.runtime.scheduler.job(() =>
      this.inTurn((book) => this.sync(book)).catch(() => this.later()),
    );
    parts.household.onProfile(() => this.open());
    this.open();
  }

  /** The latest first. */
  get all(): T[] {
    return Array.from(this.book.entries.values()).sort((a, b) => b.at - a.at);
  }

  /** It follows the viewer from box to box. */
  get shared(): boolean {
    return this.remote !== undefined && this.parts.household.account !== null;
  }

  get(id: string): T | undefined {
    return this.book.entries.get(id);
  }

  /** Whether the box knows better than the vault. */
  isAhead(id: string): boolean {
    return !this.shared || this.book.owed.has(id);
  }

  /** @param entry null takes it out */
  set(id: string, entry: T | null): void {
    const { book } = this;
    if (entry) book.entries.set(id, entry);
    else book.entries.delete(id);
    if (this.remote) book.owed.set(id, entry?.at ?? this.stamp());
    if (!this.shared) this.all.slice(this.most).forEach((oldest) => book.entries.delete(oldest.id));
    this.changed(book);
    void this.inTurn(() => this.push(book));
  }

  /** The time for a new entry. It is the latest, though the box's clock may have been set back. */
  stamp(): number {
    return Math.max(this.parts.runtime.clock.now(), (this.all[0]?.at ?? 0) + 1);
  }

  private open(): void {
    const { runtime, storage, household } = this.parts;
    const key = `own ${this.name} ${household.account?.id ?? ''} ${household.profile.id}` as const;
    const book: Book<T> = (this.book = { key, entries: new Map(), owed: new Map() });
    this.revision++;
    this.recalled = this.turn = storage.read(key).then((stored) => {
      const { entries, owed } = record<Book<T>>(stored);
      const restore = <V>(map: Map<string, V>, kept: unknown): void =>
        (list(kept) as [string, V][]).forEach(
          (pair) => pair?.[1] && !map.has(pair[0]) && map.set(pair[0], pair[1]),
        );
      restore(book.entries, entries);
      restore(book.owed, owed);
      if (book.owed.size > 0 && book === this.book) this.retry.after(0);
      if (stored && book === this.book) this.changed(book);
    });
    this.loaded = new Resource(runtime, async () => {
      await this.inTurn((current) => this.sync(current));
      return { value: true, maxAgeMs: FRESH_MS };
    });
  }

  private inTurn(work: (book: Book<T>) => Promise<void>): Promise<unknown> {
    const { book } = this;
    // The vault answers for whoever is signed on by then.
    const done = this.turn.then(() => (book === this.book ? work(book) : undefined));
    this.turn = done.catch(() => undefined);
    return done;
  }

  private async sync(book: Book<T>): Promise<void> {
    if (!this.shared) return this.lend(book);
    const entries = new Map<string, T>();
    for (const entry of await this.remote!.list()) entries.set(entry.id, entry);
    if (book !== this.book) return;
    book.owed.forEach((at, id) => {
      const own = book.entries.get(id);
      if ((entries.get(id)?.at ?? -Infinity) > at + SKEW_MS) book.owed.delete(id);
      else if (own) entries.set(id, own);
      else entries.delete(id);
    });
    book.entries = entries;
    this.changed(book);
    if (book.owed.size > 0) await this.push(book);
  }

  private async lend(book: Book<T>): Promise<void> {
    const there = book.entries.size > 0 && (await this.remote?.list().catch(() => null));
    if (!there || book !== this.book) return;
    for (const { id, at } of this.all.slice(0, MOST_LENT))
      if (!there.some((entry) => entry.id === id)) book.owed.set(id, at);
    if (book.owed.size > 0) await this.push(book);
  }

  private async push(book: Book<T>): Promise<void> {
    for (const [id, at] of pairs(book.owed).sort((a, b) => a[1] - b[1])) {
      if (book !== this.book) return;
      if (at === REFUSED) continue;
      const entry = book.entries.get(id);
      const fault = await (entry ? this.remote!.put(entry) : this.remote!.remove(id)).then(
        () => null,
        // A platform need keep nothing for a guest.
        (error) => (this.shared ? toFault(error) : null),
      );
      const full = fault?.kind === 'list-full';
      if (fault && !full && fault.status !== 400 && fault.status !== 404) return this.later();
      // It has changed again meanwhile, and another turn is waiting.
      if (entry !== book.entries.get(id)) continue;
      if (fault && !full) book.owed.set(id, REFUSED);
      else book.owed.delete(id);
      if (full) {
        book.entries.delete(id);
        this.onFull(fault);
      }
      if (book === this.book) this.changed(book);
    }
    this.failures = 0;
    this.onSaved();
  }

  private later(): void {
    this.retry.after(backoffMs(++this.failures));
  }

  private changed({ key, entries, owed }: Book<T>): void {
    this.revision++;
    void this.parts.storage.write(key, { entries: pairs(entries), owed: pairs(owed) });
    this.parts.runtime.changes.announce();
  }
}
