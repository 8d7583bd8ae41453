import { randomUUID } from 'node:crypto';
import { inTransaction, type Db } from '../db/open';
import { hashSecret } from './secrets';

export interface Household {
  owner: string;
  accountNumber: string;
  name: string;
  /** The first is the default user and a super-user. With none, there is one with no password. */
  users: {
    loginId: string;
    name: string;
    password?: string;
    pin: string;
    childProfile?: boolean;
    ageLimit?: number;
  }[];
  boxes: { smartcardId: string; caSn: string }[];
  subscriptions: { productId: string; validFrom: number; expiresAt?: number }[];
}

/** Stores an active account with all that belongs to it, or nothing. Gives the account's uid. */
export async function createHousehold(db: Db, household: Household): Promise<number> {
  const holder = { loginId: `holder-${randomUUID()}`, name: household.name, pin: '0000' };
  const given: Household['users'] = household.users.length > 0 ? household.users : [holder];
  const users = await Promise.all(
    given.map(async ({ loginId, name, password, pin, childProfile, ageLimit }, index) => ({
      login_id: loginId,
      name,
      type: index === 0 ? ('SUP' as const) : ('NOR' as const),
      is_default: Number(index === 0),
      child: Number(childProfile ?? false),
      age_limit: ageLimit,
      password_hash: password && (await hashSecret(password)),
      pin_hash: await hashSecret(pin),
    })),
  );

  return inTransaction(db, async (tx) => {
    const { owner, name, accountNumber } = household;
    const { uid } = await tx
      .insertInto('accounts')
      .values({ owner, name, account_number: accountNumber, status: 'ACTIVE' })
      .returning('uid')
      .executeTakeFirstOrThrow();
    for (const user of users) {
      await tx
        .insertInto('users')
        .values({ ...user, account_uid: uid })
        .execute();
    }
    for (const { smartcardId, caSn } of household.boxes) {
      const box = { client_id: randomUUID(), name: 'Set-top box', smartcard_id: smartcardId, ca_sn: caSn };
      await tx
        .insertInto('devices')
        .values({ ...box, account_uid: uid, type: 'STB', status: 'ACTIVE', created_at: 0 })
        .execute();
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
