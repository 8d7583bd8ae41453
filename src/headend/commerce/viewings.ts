/** How playback uses a right up: its consumption window and its viewings. Times are Unix seconds. */
import { toUnixSeconds } from '../../core/time';
import { lockAccount } from '../accounts/limits';
import { inTransaction, type Db } from '../db/open';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Viewer } from '../server/api';
import { changeRight, endRight } from './grants';
import { isSpent, type HeldRight } from './held';
import type { RightRow } from './tables';

/** A box that asks again this soon has lost the answer, or failed to start the stream. */
const RETRY_SECONDS = 5 * 60;

/** A title or programme that only rights with a window to open, or viewings to count, let the household see. */
export interface Use {
  contentId: string;
  /** The one to use first comes first. */
  rightUids: number[];
}

const opensWindow = (row: RightRow): boolean => row.window_seconds !== null && row.opened_at === null;

/** Nothing is used while a right that costs nothing to use is among them. */
export function useOf(contentId: string, rights: readonly HeldRight[]): Use | undefined {
  const isMetered = ({ row }: HeldRight): boolean => opensWindow(row) || row.viewing_limit !== null;
  if (rights.length === 0 || !rights.every(isMetered)) return undefined;
  const inOrder = rights.toSorted(
    (a, b) => Number(opensWindow(a.row)) - Number(opensWindow(b.row)) || a.end - b.end || 0,
  );
  return { contentId, rightUids: inOrder.map(({ row }) => row.uid) };
}

async function begin(tx: Db, row: RightRow, contentId: string, deviceId: string, now: number): Promise<void> {
  const used = { opened_at: row.opened_at ?? now, viewings_used: row.viewings_used + 1 };
  if (opensWindow(row)) await changeRight(tx, row, used, now);
  else await tx.updateTable('subscriptions').set(used).where('uid', '=', row.uid).execute();
  const viewing = { device_id: deviceId, started_at: now };
  await tx
    .insertInto('viewings')
    .values({ right_uid: row.uid, content_id: contentId, ...viewing })
    .onConflict((conflict) => conflict.columns(['right_uid', 'content_id']).doUpdateSet(viewing))
    .execute();
}

/**
 * Opens the window and counts a viewing, unless this carries one on. Refuses where none is left. Gives the end of
 * a window that it has opened, else Infinity.
 * @param resumes the playback does not start from the beginning
 */
export function useRight(
  { db, clock }: Headend,
  { accountUid, deviceId }: Viewer,
  { contentId, rightUids }: Use,
  resumes: boolean,
): Promise<number> {
  return inTransaction(db, async (tx) => {
    await lockAccount(tx, accountUid!);
    const now = toUnixSeconds(clock.now());
    const begun = tx.selectFrom('viewings').selectAll().where('right_uid', 'in', rightUids);
    const same = (await begun.where('content_id', '=', contentId).execute()).find(
      (viewing) => resumes || (viewing.device_id === deviceId && now < viewing.started_at + RETRY_SECONDS),
    );
    if (same) return Infinity;

    const rows = await tx.selectFrom('subscriptions').selectAll().where('uid', 'in', rightUids).execute();
    const row = rightUids.flatMap((uid) => rows.filter((each) => each.uid === uid && !isSpent(each)))[0];
    if (!row) throw new Refusal(403, 'not-entitled', 'All of its viewings have been used.', { products: [] });
    await begin(tx, row, contentId, deviceId, now);
    return opensWindow(row) ? now + row.window_seconds! : Infinity;
  });
}

/**
 * A playback has stopped at a title's end, so that viewing cannot be resumed. A right ends with its last one.
 * @param startedAt when the playback began: a viewing that was begun later is another
 */
export async function finishViewing(
  { db, clock }: Headend,
  { accountUid }: Viewer,
  contentId: string,
  startedAt: number,
): Promise<void> {
  if (accountUid === null) return;
  await inTransaction(db, async (tx) => {
    await lockAccount(tx, accountUid);
    const now = toUnixSeconds(clock.now());
    const own = tx.selectFrom('subscriptions').where('account_uid', '=', accountUid);
    const finished = await tx
      .deleteFrom('viewings')
      .where('right_uid', 'in', own.select('uid'))
      .where('content_id', '=', contentId)
      .where('started_at', '<=', startedAt)
      .returning('right_uid')
      .execute();
    for (const { right_uid } of finished) {
      const row = await own.selectAll().where('uid', '=', right_uid).executeTakeFirstOrThrow();
      const other = tx.selectFrom('viewings').select('content_id').where('right_uid', '=', right_uid);
      if (isSpent(row) && !(await other.executeTakeFirst())) await endRight(tx, row, now, now);
    }
  });
}
