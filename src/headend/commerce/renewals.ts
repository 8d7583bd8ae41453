/** The recurring charges of subscriptions that were bought on the TV. Times are Unix seconds. */
import { setImmediate as otherWork } from 'node:timers/promises';
import type { Recurrence } from '../../core/offers';
import { SECOND, toUnixSeconds } from '../../core/time';
import { lockAccount } from '../accounts/limits';
import { inTransaction, type Db } from '../db/open';
import type { Headend } from '../headend';
import { charge, newReference } from './billing';
import { endRight } from './grants';
import { productsById } from './products';
import type { RightRow } from './tables';

const DAYS: Partial<Record<Recurrence, number>> = { daily: 1, weekly: 7 };
const MONTHS: Partial<Record<Recurrence, number>> = { monthly: 1, quarterly: 3, yearly: 12 };
const DAY = 86_400;

/** A month that is too short takes its last day. */
function addMonths(start: number, months: number): number {
  const date = new Date(start * SECOND);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return toUnixSeconds(date.setUTCDate(Math.min(day, date.getUTCDate())));
}

/** The first renewal after a moment. Each is counted from the start, so the 31st comes back after February. */
export function nextRenewal(start: number, recurrence: Recurrence, after: number): number {
  for (let count = 1; ; count++) {
    const due = addMonths(start, count * (MONTHS[recurrence] ?? 0)) + count * (DAYS[recurrence] ?? 0) * DAY;
    if (due > after) return due;
  }
}

/** Periods that began while no server ran are each charged, under their own dates. */
async function renew(tx: Db, row: RightRow, status: string, now: number): Promise<void> {
  const [product] = await productsById(tx, [row.product_id]);
  const price = { minorUnits: row.price!, currency: row.currency! };
  let due = row.renews_at!;
  for (; due <= now; due = nextRenewal(row.billed_from!, row.recurrence!, due)) {
    if (!product || status === 'CANCELLED' || due >= (product.endValidity ?? Infinity))
      return endRight(tx, row, due, now);
    if (status === 'SUSPENDED') continue;
    await charge(tx, row, product, price, { kind: 'renewal', reference: newReference(), charged_at: due });
  }
  await tx.updateTable('subscriptions').set({ renews_at: due }).where('uid', '=', row.uid).execute();
}

/** Locks an account for the rest of the transaction, and charges what is due. So two processes charge it once. */
export async function settleAccount(tx: Db, accountUid: number, now: number): Promise<void> {
  await lockAccount(tx, accountUid);
  const due = await tx
    .selectFrom('subscriptions')
    .innerJoin('accounts', 'accounts.uid', 'subscriptions.account_uid')
    .selectAll('subscriptions')
    .select('accounts.status')
    .where('account_uid', '=', accountUid)
    .where('renews_at', '<=', now)
    .execute();
  for (const row of due) await renew(tx, row, row.status, now);
}

export async function chargeRenewals({ db, clock }: Headend): Promise<void> {
  const now = toUnixSeconds(clock.now());
  const due = db.selectFrom('subscriptions').select('account_uid').distinct().where('renews_at', '<=', now);
  for (const { account_uid } of await due.execute()) {
    await inTransaction(db, (tx) => settleAccount(tx, account_uid, now));
    // The database is synchronous, and requests must get their turn.
    await otherWork();
  }
}
