import type { Db } from '../db/open';
import type { AccountRow, CreditPeriod } from './model';

const DEFAULT_STREAMS = 3;

/** Null is no limit. `devices` and `activations` count open devices only. */
export interface Limits {
  devices: number | null;
  activations: number | null;
  users: number | null;
  streams: number;
}

const COLUMNS = ['profile_uid', 'device_limit', 'user_limit', 'stream_limit'] as const;

/** Each is the account's own, else its profile's. */
export async function limitsOf(db: Db, account: Pick<AccountRow, (typeof COLUMNS)[number]>): Promise<Limits> {
  const profile =
    account.profile_uid === null
      ? undefined
      : await db
          .selectFrom('account_profiles')
          .selectAll()
          .where('uid', '=', account.profile_uid)
          .executeTakeFirst();
  return {
    devices: account.device_limit ?? profile?.device_limit ?? null,
    activations: profile?.activation_limit ?? null,
    users: account.user_limit ?? profile?.user_limit ?? null,
    streams: account.stream_limit ?? profile?.stream_limit ?? DEFAULT_STREAMS,
  };
}

/**
 * Makes other changes to this account wait until the transaction ends, and gives its limits. A database that locks
 * rows needs the row to be written.
 */
export async function lockAccount(tx: Db, uid: number): Promise<Limits> {
  const account = await tx
    .updateTable('accounts')
    .set((row) => ({ status: row.ref('status') }))
    .where('uid', '=', uid)
    .returning(COLUMNS)
    .executeTakeFirst();
  return account ? limitsOf(tx, account) : { devices: 0, activations: 0, users: 0, streams: 0 };
}

/** When the running credit period began, in epoch milliseconds. Periods follow UTC, and a week begins on Monday. */
export function creditPeriodStart(period: CreditPeriod, now: number): number {
  const date = new Date(now);
  const daysIn = { DAY: 0, WEEK: (date.getUTCDay() + 6) % 7, MONTH: date.getUTCDate() - 1 }[period];
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate() - daysIn);
}
