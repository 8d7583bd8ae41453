/** What a viewer may do, by their account, box and profile. */
import { prepared } from '../db/hot';
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import type { Viewer } from '../server/api';
import type { CreditPeriod, Status } from './model';
import { checkAccountStatus, checkDevice, stricter } from './status';

export interface Standing {
  /** The stricter of the account's and the box's. */
  status: Status;
  superUser: boolean;
  child: boolean;
  /** The highest age that needs no PIN. Null is no limit. */
  ageLimit: number | null;
  /** Whether the profile may buy: its `purchaseAbility`, and never a child's. */
  purchaseAllowed: boolean;
  /** That, and an ACTIVE status. */
  mayPurchase: boolean;
  /** Whether the account has pay-per-view. */
  ppvStatus: boolean;
  /** In minor units of `currency`, for each `creditPeriod`. Null is no limit. */
  creditLimit: number | null;
  creditPeriod: CreditPeriod;
  currency: string;
}

const GUEST: Standing = {
  status: 'ACTIVE',
  superUser: false,
  child: false,
  ageLimit: null,
  purchaseAllowed: false,
  mayPurchase: false,
  ppvStatus: false,
  creditLimit: 0,
  creditPeriod: 'MONTH',
  currency: '',
};

type Ids = { accountUid: number; deviceId: string; userUid: number; signOnId: string };

const read = prepared((db, { accountUid, deviceId, userUid, signOnId }: Ids) =>
  db
    .selectFrom('accounts')
    .leftJoin('devices', (join) =>
      join.onRef('devices.account_uid', '=', 'accounts.uid').on('devices.client_id', '=', deviceId),
    )
    .leftJoin('users', (join) =>
      join.onRef('users.account_uid', '=', 'accounts.uid').on('users.uid', '=', userUid),
    )
    .leftJoin('sign_ons', (join) => join.on('sign_ons.id', '=', signOnId))
    .select(['accounts.status as account', 'ppv_status', 'credit_limit', 'credit_period', 'currency'])
    .select(['devices.status as status', 'enabled', 'banned', 'sign_ons.id as signOn'])
    .select(['users.type', 'child', 'age_limit', 'purchase_ability'])
    .where('accounts.uid', '=', accountUid),
);

type Row = Awaited<ReturnType<typeof read>>['rows'][number];

async function rowOf(
  db: Db,
  accountUid: number,
  { deviceId, userUid = 0, signOnId = '' }: Viewer,
): Promise<Row | undefined> {
  return (await read(db, { accountUid, deviceId, userUid, signOnId })).rows[0];
}

/** As it is now, which may not be as it was at sign-on. `db` may be a transaction. */
export async function standingOf(db: Db, viewer: Viewer): Promise<Standing> {
  if (viewer.accountUid === null) return GUEST;
  const row = await rowOf(db, viewer.accountUid, viewer);
  if (!row) return { ...GUEST, status: 'CANCELLED' };
  const barred = row.banned || row.enabled === 0;
  const status = stricter(row.account, barred ? 'SUSPENDED' : (row.status ?? 'CANCELLED'));
  const purchaseAllowed = row.purchase_ability === 'ALLOWED' && !row.child;
  return {
    status,
    superUser: row.type === 'SUP',
    child: row.child === 1,
    ageLimit: row.age_limit,
    purchaseAllowed,
    mayPurchase: purchaseAllowed && status === 'ACTIVE',
    ppvStatus: row.ppv_status === 1,
    creditLimit: row.credit_limit,
    creditPeriod: row.credit_period,
    currency: row.currency,
  };
}

/** Refuses unless the account and its device are in good standing now, and the profile and the sign-on still exist. */
export async function checkStanding(db: Db, accountUid: number, viewer: Viewer): Promise<void> {
  const row = await rowOf(db, accountUid, viewer);
  checkAccountStatus(row?.account ?? 'CANCELLED');
  checkDevice({ status: row?.status ?? 'CANCELLED', enabled: row?.enabled ?? 0, banned: row?.banned ?? 0 });
  if (viewer.signOnId && !row?.signOn) throw new Refusal(401, 'token-invalid', 'This sign-on has ended.');
  if (viewer.userUid && !row?.type) throw new Refusal(401, 'token-invalid', 'This profile has been removed.');
}

/** The caller's account and active profile. Refuses a guest. */
export function userOf({ accountUid, userUid }: Viewer): { accountUid: number; userUid: number } {
  if (accountUid === null || !userUid) throw new Refusal(403, 'account-needed', 'A guest has no account.');
  return { accountUid, userUid };
}
