import { prepared } from '../db/hot';
import type { Db } from '../db/open';
import type { Status } from '../db/schema';
import { Refusal } from '../errors';
import type { Viewer } from '../server/api';

/** OpenTV's codes, where it has one. An ACTIVE or RESTRICTED account or device is let in. */
type Codes = Partial<Record<Status, number | string>>;
const ACCOUNT_CODES: Codes = { CANCELLED: 20001, SUSPENDED: 20002, INACTIVE: 'account-inactive' };
const DEVICE_CODES: Codes = { CANCELLED: 20003, SUSPENDED: 20004, INACTIVE: 20004 };

function check(subject: string, codes: Codes, status: Status): void {
  const code = codes[status];
  if (code) throw new Refusal(403, code, `This ${subject} is ${status.toLowerCase()}.`);
}

export function checkAccountStatus(status: Status): void {
  check('account', ACCOUNT_CODES, status);
}

const readStanding = prepared((db, { accountUid, clientId }: { accountUid: number; clientId: string }) =>
  db
    .selectFrom('accounts')
    .leftJoin('devices', (join) =>
      join.onRef('devices.account_uid', '=', 'accounts.uid').on('devices.client_id', '=', clientId),
    )
    .select(['accounts.status as account', 'devices.status as device'])
    .where('accounts.uid', '=', accountUid),
);

/** Refuses unless both the account and its device are in good standing now. */
export async function checkStanding(db: Db, accountUid: number, clientId: string): Promise<void> {
  const [row] = (await readStanding(db, { accountUid, clientId })).rows;
  checkAccountStatus(row?.account ?? 'CANCELLED');
  check('device', DEVICE_CODES, row?.device ?? 'CANCELLED');
}

/** The uid of the caller's account. Refuses a guest. */
export function accountOf({ accountUid }: Viewer): number {
  if (accountUid === null) throw new Refusal(403, 'account-needed', 'A guest has no account.');
  return accountUid;
}
