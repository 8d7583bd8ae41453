import { inTransaction, type Db } from '../../db/open';
import { Refusal } from '../../errors';
import { accountByUid } from '../find';
import { lockAccount, type Limits } from '../limits';
import type { AccountRow } from '../model';

/** The part of a head-end that a change needs. `db` may be a transaction. */
export interface Services {
  db: Db;
  clock: { now(): number };
}

/**
 * Runs `work` while nothing else can change the account, its users or its devices, so that what it counts and
 * checks is still true when it writes. Hash secrets first: that is too slow to do under a lock.
 */
export function changeAccount<Result>(
  db: Db,
  uid: number,
  work: (tx: Db, account: AccountRow, limits: Limits) => Promise<Result>,
): Promise<Result> {
  return inTransaction(db, async (tx) => {
    const limits = await lockAccount(tx, uid);
    const account = await accountByUid(tx, uid);
    if (account.status === 'CANCELLED') {
      throw new Refusal(409, 'account-cancelled', 'This account is CANCELLED, and cannot be changed.');
    }
    return work(tx, account, limits);
  });
}
