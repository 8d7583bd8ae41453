import { linker } from '../../commerce/links';
import type { Db } from '../../db/open';
import type { Listing } from '../store/guide-copy';
import type { CatalogueWriter } from '../store/writer';
import { matchProgrammes, type StoredProgramme } from './matching';
import type { Period } from './periods';
import type { Timed } from './repair';

/** However long a channel's guide is, this much of it is in memory. */
const PAGE = 500;
/** Read past a page's end, so that a programme is recognised when it moves across it. */
const LOOKAHEAD = 50;

interface Target {
  db: Db;
  writer: CatalogueWriter;
  channelId: string;
  /** Unix seconds. What ended before it is not among the listings, and is left for pruning. */
  notBefore?: number;
  /** Where the history begins that may instead have been put off. See `slippedFrom`. */
  slippedFrom: number;
  onPage: (programmes: number) => void;
}

function isUnchanged(row: StoredProgramme, old: StoredProgramme | undefined): boolean {
  return (
    old?.start === row.start &&
    old.stop === row.stop &&
    old.details === row.details &&
    old.content_id === row.content_id &&
    old.series_id === row.series_id
  );
}

/** An id is made from the first start that a programme had, which one that has since moved may still bear. */
async function idGiver(
  { db, channelId }: Target,
  listings: Listing[],
): Promise<(listing: Listing) => string> {
  const plainId = ({ start }: Listing): string => `${channelId}_${start.toString(36)}`;
  const ids = listings.map(plainId).sort();
  const holders = db.selectFrom('programmes').select('id');
  const rows = ids[0]
    ? await holders
        .where('id', '>=', ids[0])
        .where('id', '<', `${ids.at(-1)}z`)
        .execute()
    : [];
  const taken = new Set(rows.map(({ id }) => id));
  return (listing) => {
    let id = plainId(listing);
    for (let serial = 2; taken.has(id); serial++) id = `${plainId(listing)}-${serial}`;
    taken.add(id);
    return id;
  };
}

async function writePage(
  target: Target,
  page: Timed<Listing>[],
  pairs: Map<Listing, StoredProgramme>,
): Promise<void> {
  const newId = await idGiver(
    target,
    page.filter((listing) => !pairs.has(listing)),
  );
  const linked = await linker(target.db, 'programme');
  for (const listing of page) {
    const { start, stop, contentId, seriesId, details } = listing;
    const old = pairs.get(listing);
    const id = old?.id ?? newId(listing);
    const row = {
      id,
      channel_id: target.channelId,
      start,
      stop,
      content_id: contentId,
      series_id: seriesId,
      details: linked(id, details),
    };
    if (!isUnchanged(row, old)) target.writer.putProgramme(row, listing.images, old);
  }
}

/**
 * Gives a channel the programmes of `listings`, writing only what differs. They lie in the `replaced`
 * periods, where any other stored programme goes. The rest is history, and is at most shortened.
 */
export async function syncProgrammes(
  target: Target,
  listings: Iterator<Timed<Listing>>,
  replaced: Period[],
): Promise<void> {
  const from = replaced.reduce((first, period) => Math.min(first, period.from), Infinity);
  const isReplaced = ({ start }: StoredProgramme): boolean =>
    replaced.some((period) => start >= period.from && start < period.to);
  const { db, writer, channelId, notBefore = -Infinity, slippedFrom } = target;
  const ofChannel = db.selectFrom('programmes').selectAll().where('channel_id', '=', channelId);
  const lastOlder = await ofChannel.where('start', '<', from).orderBy('start', 'desc').limit(1).execute();
  let carried = lastOlder.filter(({ stop }) => stop > from);
  let slipped =
    slippedFrom < from
      ? await ofChannel.where('start', '>=', slippedFrom).where('stop', '<=', from).execute()
      : [];
  let waiting: Timed<Listing>[] = [];

  for (let cursor = from; ;) {
    while (waiting.length < PAGE + LOOKAHEAD) {
      const next = listings.next();
      if (next.done) break;
      waiting.push(next.value);
    }
    const ahead = ofChannel.where('start', '>=', cursor).orderBy('start');
    const fetched = await ahead.limit(PAGE + LOOKAHEAD).execute();
    const end = Math.min(waiting[PAGE]?.start ?? Infinity, fetched[PAGE]?.start ?? Infinity);
    const rivalOf = (row: StoredProgramme): Listing | undefined =>
      waiting.find(({ start, stop }) => start < row.stop && stop > row.start);
    const rows = [...carried, ...fetched].filter(
      (row) => (isReplaced(row) && row.stop >= notBefore) || rivalOf(row),
    );
    const pairs = matchProgrammes(waiting, rows, slipped);
    slipped = [];
    const page = waiting.filter(({ start }) => start < end);
    await writePage(target, page, pairs);
    target.onPage(page.length);

    const paired = new Set(pairs.values());
    for (const row of rows) {
      if (paired.has(row) || row.start >= end) continue;
      const stop = isReplaced(row) ? row.start : rivalOf(row)!.start;
      if (stop > row.start) writer.putProgramme({ ...row, stop }, null, row);
      else writer.deleteProgramme(row);
    }
    if (end === Infinity) return;
    waiting = waiting.slice(page.length);
    carried = waiting.flatMap((listing) => pairs.get(listing) ?? []).filter(({ start }) => start < end);
    cursor = end;
    // The next page is read from the database, and must not find rows there that this one has taken.
    if (page.some((listing) => (pairs.get(listing)?.start ?? -Infinity) >= end)) await writer.flush();
    await writer.flushIfFull();
  }
}
