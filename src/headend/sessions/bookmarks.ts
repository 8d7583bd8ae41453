/** The heartbeat's part in the vault's bookmarks. */
import { SECOND } from '../../core/time';
import type { Headend } from '../headend';
import type { Viewer } from '../server/api';
import { BOOKMARK_LIFE_MS, bookmarksOf, putBookmark } from '../vault/bookmarks';

/** From here on it is the credits, unless the title says that they begin sooner. */
const WATCHED_SHARE = 0.95;

/** Where the viewer's next playback resumes, unless it starts from the beginning. */
export async function readBookmark(
  { db, clock }: Headend,
  viewer: Viewer,
  titleId: string,
): Promise<number | undefined> {
  const [bookmark] = await bookmarksOf(db, viewer, clock.now(), [titleId]);
  return bookmark?.finished ? undefined : bookmark?.offsetMs || undefined;
}

/**
 * Says whether the title has been watched to its end.
 * @param asOf when the box was there. A report that comes late does not undo a later viewing's.
 */
export async function keepBookmark(
  { db, clock }: Headend,
  viewer: Viewer,
  titleId: string,
  offsetMs: number,
  asOf = clock.now(),
): Promise<boolean> {
  // A box reports 0 until it has reached the place that it resumes from.
  if (offsetMs < 1) return false;
  const title = await db
    .selectFrom('contents')
    .select('details')
    .where('id', '=', titleId)
    .executeTakeFirst();
  if (!title) return false;
  const { durationSeconds, creditsAt = Infinity, seriesId = null } = JSON.parse(title.details);
  const finished = offsetMs >= Math.min(creditsAt, durationSeconds * WATCHED_SHARE) * SECOND;
  await putBookmark(db, viewer, {
    contentId: titleId,
    contentType: 'vod-ed',
    seriesId,
    offsetMs,
    durationMs: durationSeconds * SECOND,
    finished,
    updatedAt: asOf,
    expiresAt: asOf + BOOKMARK_LIFE_MS,
  });
  return finished;
}
