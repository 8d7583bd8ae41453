/** The one store of bookmarks, which the heartbeat and the vault's calls both write. */
import { DAY } from '../../core/time';
import type { VaultMetadata } from '../../wire/vault';
import { inTransaction, type Db } from '../db/open';
import { keeperOf, type Keeper } from './tables';

export const MOST_BOOKMARKS = 500;
export const BOOKMARK_LIFE_MS = 365 * DAY;

/** What a client may add to a bookmark. */
export interface Notes {
  name?: string;
  tags?: string[];
  metadata?: VaultMetadata;
}

/** Times are epoch milliseconds. */
export interface Bookmark {
  contentId: string;
  /** `vod-ed` for a title. */
  contentType: string;
  seriesId: string | null;
  offsetMs: number;
  /** 0 where it is not known. */
  durationMs: number;
  /** It was watched to its end, so the next viewing starts from the beginning. */
  finished: boolean;
  createdAt: number;
  updatedAt: number;
  expiresAt: number;
  deviceId: string;
  notes: Notes;
}

/** A profile's bookmarks, the latest first: all of them, or those of some contents. Pass the request's viewer. */
export async function bookmarksOf(
  db: Db,
  viewer: Keeper,
  now: number,
  contentIds?: readonly string[],
): Promise<Bookmark[]> {
  if (contentIds?.length === 0) return [];
  const rows = await db
    .selectFrom('bookmarks')
    .selectAll()
    .where('keeper', '=', keeperOf(viewer).keeper)
    .where('expires_at', '>', now)
    .$if(contentIds !== undefined, (query) => query.where('content_id', 'in', contentIds!))
    .orderBy('updated_at', 'desc')
    .orderBy('content_id')
    .execute();
  return rows.map((row) => ({
    contentId: row.content_id,
    contentType: row.content_type,
    seriesId: row.series_id,
    offsetMs: row.offset_ms,
    durationMs: row.duration_ms,
    finished: row.finished === 1,
    createdAt: row.created_at,
    updatedAt: row.updated_at,
    expiresAt: row.expires_at,
    deviceId: row.device_id,
    notes: JSON.parse(row.details),
  }));
}

async function dropOldest(tx: Db, keeper: string): Promise<void> {
  const latest = tx
    .selectFrom('bookmarks')
    .select('content_id')
    .where('keeper', '=', keeper)
    .orderBy('updated_at', 'desc')
    .limit(MOST_BOOKMARKS);
  await tx
    .deleteFrom('bookmarks')
    .where('keeper', '=', keeper)
    .where('content_id', 'not in', latest)
    .execute();
}

/** A report that comes late does not undo a later one. Without `notes`, those that it has stay. */
export function putBookmark(
  db: Db,
  viewer: Keeper,
  bookmark: Omit<Bookmark, 'createdAt' | 'deviceId' | 'notes'> & { notes?: Notes },
): Promise<void> {
  const { contentId, updatedAt, notes } = bookmark;
  const owner = keeperOf(viewer);
  const place = {
    content_type: bookmark.contentType,
    series_id: bookmark.seriesId,
    offset_ms: Math.floor(bookmark.offsetMs),
    duration_ms: Math.floor(bookmark.durationMs),
    finished: Number(bookmark.finished),
    device_id: viewer.deviceId,
    updated_at: updatedAt,
    expires_at: bookmark.expiresAt,
    ...(notes && { details: JSON.stringify(notes) }),
  };
  return inTransaction(db, async (tx) => {
    const saved = await tx
      .insertInto('bookmarks')
      .values({ ...owner, content_id: contentId, created_at: updatedAt, details: '{}', ...place })
      .onConflict((conflict) =>
        conflict
          .columns(['keeper', 'content_id'])
          .doUpdateSet(place)
          .where('bookmarks.updated_at', '<=', updatedAt),
      )
      .returning('created_at')
      .executeTakeFirst();
    if (saved?.created_at === updatedAt) await dropOldest(tx, owner.keeper);
  });
}

export async function deleteBookmarks(db: Db, viewer: Keeper, contentIds: string[]): Promise<void> {
  if (contentIds.length === 0) return;
  await inTransaction(db, (tx) =>
    tx
      .deleteFrom('bookmarks')
      .where('keeper', '=', keeperOf(viewer).keeper)
      .where('content_id', 'in', contentIds)
      .execute(),
  );
}
