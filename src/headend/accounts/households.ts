import { randomUUID } from 'node:crypto';
import { inTransaction, type Db } from '../db/open';
import type { NewUser } from './manage/user-fields';
import { addDevice } from './manage/devices';
import { addUser, hashesOf } from './manage/users';

export interface Household {
  owner: string;
  accountNumber: string;
  name: string;
  /** The first is the default user and a super-user. With none, there is one with no password. */
  users: NewUser[];
  boxes: { smartcardId: string; caSn: string; nUid?: string }[];
  subscriptions: { productId: string; validFrom: number; expiresAt?: number }[];
}

/** Stores an active account with all that belongs to it, or nothing. Gives the account's uid. */
export async function createHousehold(db: Db, household: Household, now = 0): Promise<number> {
  const holder = { loginId: `holder-${randomUUID()}`, name: household.name, pin: '0000' };
  const users = household.users.length > 0 ? household.users : [holder];
  const hashes = await Promise.all(users.map(hashesOf));

  return inTransaction(db, async (tx) => {
    const { owner, name, accountNumber } = household;
    const { uid } = await tx
      .insertInto('accounts')
      .values({ owner, name, account_number: accountNumber, status: 'ACTIVE' })
      .returning('uid')
      .executeTakeFirstOrThrow();
    const at = { db: tx, clock: { now: () => now } };
    for (const [index, user] of users.entries()) await addUser(at, uid, user, hashes[index]!);
    for (const { smartcardId, caSn, nUid } of household.boxes) {
      await addDevice(at, uid, { smartcardID: smartcardId, caSN: caSn, nUID: nUid, status: 'ACTIVE' });
    }
    for (const { productId, validFrom, expiresAt = null } of household.subscriptions) {
      await tx
        .insertInto('subscriptions')
        .values({ account_uid: uid, product_id: productId, valid_from: validFrom, expires_at: expiresAt })
        .execute();
    }
    return uid;
  });
}

export async function anyAccountExists(db: Db): Promise<boolean> {
  return (await db.selectFrom('accounts').select('uid').limit(1).executeTakeFirst()) !== undefined;
}
