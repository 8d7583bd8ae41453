/** All that is on demand, held in memory and indexed. After a change only the changed rows are read again. */
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { SelectQueryBuilder } from 'kysely';
import { following, type Changed } from '../changes/follow';
import { slices } from '../db/insert';
import type { Db } from '../db/open';
import type { Schema } from '../db/schema';
import type { ContentDetails, SeriesDetails, Stream } from './model';
import type { OnDemand, Title } from './on-demand';

interface Stored {
  id: string;
  position: number;
  details: ContentDetails | SeriesDetails;
  stream: Stream | null;
}

/** Never changed once it is made, and shared between callers. */
export interface Shelf {
  byId: ReadonlyMap<string, OnDemand>;
  /** Singles and series, in the operator's order. */
  titles: readonly Title[];
}

type Row = { id: string; position: number | null | undefined; details: string; stream?: string | null };

const ROWS_A_READ = 1000;

function rowsOf(
  db: Db,
  table: 'contents' | 'series',
): SelectQueryBuilder<Schema, 'contents' | 'series', Row> {
  return db
    .selectFrom(table)
    .select(['id', 'position', 'details'])
    .$if(table === 'contents', (rows) => rows.select('stream'))
    .where('position', 'is not', null);
}

async function read(db: Db, changed: Changed, into: Map<string, Stored>): Promise<void> {
  const keep = (rows: Row[]): void => {
    for (const { id, position, details, stream } of rows) {
      into.set(id, {
        id,
        position: position!,
        details: JSON.parse(details),
        stream: JSON.parse(stream ?? 'null'),
      });
    }
  };
  for (const table of ['contents', 'series'] as const) {
    for (const ids of slices(changed ?? [])) keep(await rowsOf(db, table).where('id', 'in', ids).execute());
    for (let after = changed ? undefined : ''; after !== undefined; await yieldToRequests()) {
      const rows = await rowsOf(db, table).where('id', '>', after).orderBy('id').limit(ROWS_A_READ).execute();
      keep(rows);
      after = rows[ROWS_A_READ - 1]?.id;
    }
  }
}

/** An episode or a trailer whose title has gone is left out. */
function link(stored: Iterable<Stored>): Shelf {
  const inOrder = [...stored].sort((a, b) => a.position - b.position || (a.id < b.id ? -1 : 1));
  const byId = new Map<string, OnDemand>();
  const titles: Title[] = [];
  for (const { id, position, details, stream } of inOrder) {
    if ('titleType' in details) titles.push({ kind: 'series', id, position, details, episodes: [] });
    else if (!details.seriesId && !details.trailerOf)
      titles.push({ kind: 'single', id, position, details, stream });
  }
  for (const title of titles) byId.set(title.id, title);
  for (const { id, position, details, stream } of inOrder) {
    if ('titleType' in details) continue;
    const title = byId.get(details.seriesId ?? details.trailerOf ?? '');
    if (title?.kind === 'series' && details.seriesId) {
      title.episodes.push({ kind: 'episode', id, position, details, stream, series: title });
      byId.set(id, title.episodes.at(-1)!);
    } else if (details.trailerOf && (title?.kind === 'series' || title?.kind === 'single')) {
      title.trailer = { kind: 'trailer', id, position, details, stream, title };
      byId.set(id, title.trailer);
    }
  }
  return { byId, titles };
}

const followed = following<{ db: Db }, { stored: Map<string, Stored>; shelf: Shelf }>(
  ['vod'],
  async ({ db }, changed, last) => {
    const stored = new Map(changed && last?.stored);
    for (const id of changed ?? []) stored.delete(id);
    await read(db, changed, stored);
    return { stored, shelf: link(stored.values()) };
  },
);

/** Call it outside a transaction, for which all would be read anew. */
export async function shelfOf(db: Db): Promise<Shelf> {
  return (await followed({ db })).shelf;
}

/** Works something out once for each state of the shelf. */
export function perShelf<Result>(make: (shelf: Shelf) => Result): (shelf: Shelf) => Result {
  const made = new WeakMap<Shelf, Result>();
  return (shelf) => {
    if (!made.has(shelf)) made.set(shelf, make(shelf));
    return made.get(shelf)!;
  };
}

/** Items under each of their keys, in the order given. */
export function indexBy<Item>(
  items: Iterable<Item>,
  keysOf: (item: Item) => Iterable<string>,
): Map<string, Item[]> {
  const index = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const listed = index.get(key);
      if (!listed) index.set(key, [item]);
      else if (listed.at(-1) !== item) listed.push(item);
    }
  }
  return index;
}
