import { SECOND } from '../../core/time';
import { inTransaction } from '../db/open';
import type { Headend } from '../headend';
import type { Viewer } from '../server/api';
import { householdOf } from './model';

/** From here on it is the credits, and the next viewing should start from the beginning. */
const WATCHED_SHARE = 0.95;

export async function readBookmark(
  { db }: Headend,
  viewer: Viewer,
  titleId: string,
): Promise<number | undefined> {
  const row = await db
    .selectFrom('bookmarks')
    .select('offset_ms')
    .where('household', '=', householdOf(viewer))
    .where('content_id', '=', titleId)
    .executeTakeFirst();
  return row?.offset_ms || undefined;
}

/** @param asOf when the box was there. A report that comes late does not undo a later viewing's. */
export async function keepBookmark(
  { db, clock }: Headend,
  viewer: Viewer,
  titleId: string,
  offsetMs: number,
  asOf = clock.now(),
): Promise<void> {
  // A box reports 0 until it has reached the place that it resumes from.
  if (offsetMs < 1) return;
  const title = await db
    .selectFrom('contents')
    .select('details')
    .where('id', '=', titleId)
    .executeTakeFirst();
  if (!title) return;
  const watched = offsetMs >= JSON.parse(title.details).durationSeconds * SECOND * WATCHED_SHARE;
  const place = { offset_ms: watched ? 0 : Math.floor(offsetMs), updated_at: asOf };
  await inTransaction(db, (tx) =>
    tx
      .insertInto('bookmarks')
      .values({
        household: householdOf(viewer),
        content_id: titleId,
        account_uid: viewer.accountUid,
        ...place,
      })
      .onConflict((conflict) =>
        conflict
          .columns(['household', 'content_id'])
          .doUpdateSet(place)
          .where('bookmarks.updated_at', '<=', asOf),
      )
      .execute(),
  );
}
