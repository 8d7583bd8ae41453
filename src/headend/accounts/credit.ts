import { toUnixSeconds } from '../../core/time';
import type { Db } from '../db/open';
import { creditPeriodStart } from './limits';
import type { AccountRow } from './model';

/** What has been bought in the running credit period, in minor units of the account's currency. */
export async function creditSpent(
  db: Db,
  account: Pick<AccountRow, 'uid' | 'credit_period' | 'currency'>,
  now: number,
): Promise<number> {
  const { spent } = await db
    .selectFrom('billing')
    .select(({ fn }) => fn.sum('amount').as('spent'))
    .where('account_uid', '=', account.uid)
    .where('currency', '=', account.currency)
    .where('charged_at', '>=', toUnixSeconds(creditPeriodStart(account.credit_period, now)))
    .executeTakeFirstOrThrow();
  return Number(spent);
}
