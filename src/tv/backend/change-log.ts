import { digest } from '../../core/digest';
import { DAY, SECOND, toUnixSeconds } from '../../core/time';
import type { ChangesAnswer, ProgrammeChange } from '../../wire/changes';
import type { Clock } from '../runtime/clock';
import { readChange, type Change } from './change-records';
import { queryString } from './query-string';
import { numeric, record } from './read';
import type { Session } from './session';

const PAGE_SIZE = 50;
/** More changes than this are a burst, which is read as one stretch for each channel. */
const MAX_RECORDS = 200;
const GROUPS = {
  type: 'channel',
  limit: 1000,
  fields: ['id', 'action', 'type', 'start', 'end', 'timestamp'],
};
const MAX_GROUPS = 5000;
/** A server with no cursor is asked from a little before the last reading, since clocks and commits lag. */
const OVERLAP_MS = 10 * SECOND;
/** How far back the log is trusted to reach where the server does not say. */
const USUAL_LOG_MS = DAY;

export interface Batch {
  changes: Change[];
  /** The same on boxes that read the same changes, and new with each change. */
  version: string;
  /** The next `since`, in Unix seconds. */
  cursor: number;
  /** The log does not reach back to `since`. */
  lost: boolean;
}

interface Page {
  items: unknown[];
  total: number;
  cursor: number | undefined;
  complete: unknown;
}

/** OpenTV's `/metadata/delivery/changes`. */
export class ChangeLog {
  /** The server gives a cursor, as only Tenfoot's head-end does. */
  native = false;

  constructor(
    private readonly session: Session,
    private readonly clock: Clock,
  ) {}

  /** Where to start from, for a box that has no cursor. */
  async now(): Promise<number> {
    const ownCursor = await this.ownCursor();
    return (await this.page({ since: ownCursor, limit: 1 })).cursor ?? ownCursor;
  }

  async since(since: number): Promise<Batch> {
    const ownCursor = await this.ownCursor();
    const records = { since, limit: PAGE_SIZE };
    const first = await this.page(records);
    const cursor = first.cursor ?? ownCursor;
    const tooOld = first.complete === undefined ? (cursor - since) * SECOND > USUAL_LOG_MS : !first.complete;
    // A cursor goes back when the server's database is put back from a copy.
    const lost = tooOld || (first.cursor ?? since) < since;
    if (lost) return { ...this.batch(null, cursor), lost };
    const stretch = { since, until: first.cursor };
    const items = await this.everyPage({ ...records, ...stretch }, first, MAX_RECORDS);
    return items ? this.batch(items, cursor) : this.burst(stretch, cursor);
  }

  /** For what is known to have changed with no record to tell by. Boxes share it for some seconds. */
  versionOf(evidence: unknown): string {
    return `${Math.floor(this.clock.now() / OVERLAP_MS)}.${digest(JSON.stringify(evidence))}`;
  }

  private async burst(stretch: object, cursor: number): Promise<Batch> {
    const groups = { ...stretch, ...GROUPS };
    const [first, films] = await Promise.all([
      this.page(groups),
      this.page({ ...stretch, type: 'vod', limit: 1 }),
    ]);
    const items = await this.everyPage(groups, first, MAX_GROUPS);
    const batch = this.batch(items && items.concat(films.items), cursor);
    if (films.total > 1) batch.changes.push({ kind: 'film', id: '' });
    return batch;
  }

  /** Null where there are too many, or where the log moved between pages, which can hide a record. */
  private async everyPage(query: object, first: Page, most: number): Promise<unknown[] | null> {
    if (first.total > most) return null;
    let { items } = first;
    for (let page = 2; items.length < first.total; page++) {
      const next = await this.page({ ...query, page });
      if (next.total !== first.total || next.items.length === 0) return null;
      items = items.concat(next.items);
    }
    return items;
  }

  /** With no records, anything may have changed. */
  private batch(items: unknown[] | null, cursor: number): Batch {
    const changes = items
      ? ([] as Change[]).concat(...items.map(readChange))
      : [{ kind: 'everything' } as const];
    const stamps = (items ?? []).map((item) => numeric(record<ProgrammeChange>(item).timestamp) ?? 0);
    const latest = Math.max(0, ...stamps) || (this.native ? cursor : 0);
    return { changes, version: latest ? String(latest) : this.versionOf(items), cursor, lost: false };
  }

  private async ownCursor(): Promise<number> {
    // Signing on sets the clock.
    await this.session.token();
    return toUnixSeconds(this.clock.now() - OVERLAP_MS);
  }

  private async page(parameters: object): Promise<Page> {
    const query = queryString({ locale: this.session.platform.settings.locale, cache: false, ...parameters });
    const { items, body } = await this.session.getList(`/metadata/delivery/changes?${query}`, 'changes');
    const wire = record<ChangesAnswer>(body);
    const cursor = numeric(wire.cursor);
    this.native = cursor !== undefined;
    return { items, total: numeric(wire.total_records) ?? items.length, cursor, complete: wire.complete };
  }
}
