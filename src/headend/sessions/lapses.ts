/**
 * When a keep-alive has to look at the household's rights. A verdict costs far more than a keep-alive, so a
 * session holds the time at which a right can next have ended, and needs none until then.
 */
import { MINUTE, SECOND, toUnixSeconds } from '../../core/time';
import { rightsAfter } from '../commerce/held';
import type { Db } from '../db/open';
import { householdOf, type SessionRow } from './model';

/** An edit of a product can end a right too, and tells no session. */
const LONGEST_UNCHECKED_MS = 10 * MINUTE;

export async function nextCheck(tx: Db, accountUid: number | null, now: number): Promise<number> {
  const rights = await rightsAfter(tx, accountUid, toUnixSeconds(now));
  return Math.min(now + LONGEST_UNCHECKED_MS, ...rights.map(({ end }) => end * SECOND));
}

export async function hasLostRight(db: Db, session: SessionRow, now: number): Promise<boolean> {
  const rights = await rightsAfter(db, session.account_uid, toUnixSeconds(session.started_at) - 1);
  return rights.some(({ end }) => end * SECOND <= now);
}

/** Call it in the transaction that moves the end of a right. */
export async function checkAtNextBeat(tx: Db, accountUid: number): Promise<void> {
  const household = householdOf({ accountUid, deviceId: '' });
  await tx.updateTable('sessions').set({ check_at: 0 }).where('household', '=', household).execute();
}
