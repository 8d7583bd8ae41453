/** What the operator gives a household, takes from it, and has charged it. */
import { Type, type Static } from '@sinclair/typebox';
import { amountOf } from '../../../core/money';
import { toUnixSeconds } from '../../../core/time';
import { findAccount } from '../../accounts/find';
import { inTransaction } from '../../db/open';
import { Refusal } from '../../errors';
import { checked, conflict, ID, missing, only, TIME } from '../../events/desk/ledger';
import { isoTime } from '../../events/model';
import { badRequest, readTime } from '../../events/times';
import type { Headend } from '../../headend';
import { statusAt, termsOf } from '../acl';
import { addRight, endRight, startOf } from '../grants';
import { rightsAfter, type HeldRight } from '../held';
import { productsById } from '../products';
import { settleAccount } from '../renewals';

const { Optional } = Type;
export const LARGEST_PAGE = 10_000;
const USUAL_PAGE = 1000;

export const GRANT = only({ productId: ID, startTime: Optional(TIME), endTime: Optional(TIME) });
export const BILLING_QUERY = Type.Object({
  account: Optional(ID),
  from: Optional(TIME),
  to: Optional(TIME),
  after: Optional(Type.Integer({ minimum: 0, description: "The last page's `next`." })),
  limit: Optional(Type.Integer({ minimum: 1, maximum: LARGEST_PAGE })),
});

export type Listed = Record<string, unknown> & { id: string };

function listed(right: HeldRight, now: number): Listed {
  const { row, productId, start, end } = right;
  return {
    id: String(row.uid),
    productId,
    status: statusAt(right, now),
    source: row.reference === null ? 'operator' : 'purchase',
    startTime: isoTime(start),
    endTime: end < Infinity ? isoTime(end) : undefined,
    ...termsOf(right, undefined, isoTime),
  };
}

/** @param all those that have ended too */
export async function listRights({ db, clock }: Headend, account: string, all = false): Promise<Listed[]> {
  const now = toUnixSeconds(clock.now());
  const rights = await rightsAfter(db, (await findAccount(db, account)).uid, all ? -1 : now);
  return rights.filter(({ pack }) => !pack).map((right) => listed(right, now));
}

/** It is not billed. A grant that one which the household has already covers gives that one, so a retry is safe. */
export function grant({ db, clock }: Headend, account: string, input: unknown): Promise<Listed> {
  const { productId, startTime, endTime } = checked(GRANT, input);
  return inTransaction(db, async (tx) => {
    const now = toUnixSeconds(clock.now());
    const { uid, status } = await findAccount(tx, account);
    if (status === 'CANCELLED') throw conflict('This account is cancelled.');
    const [product] = await productsById(tx, [productId]);
    if (!product) throw missing('product', productId);
    const start = startTime === undefined ? startOf(product, now) : readTime('startTime', startTime);
    const end = endTime === undefined ? null : readTime('endTime', endTime);
    const earliest = Math.max(start, now);
    if (end !== null && end <= earliest) throw badRequest(`Its end must be after ${isoTime(earliest)}.`);

    await settleAccount(tx, uid, now);
    const same = (await rightsAfter(tx, uid, now)).find(
      ({ row }) =>
        row.product_id === productId &&
        row.reference === null &&
        row.opened_at === null &&
        row.valid_from <= earliest &&
        (row.expires_at ?? Infinity) >= (end ?? (product.rentalSeconds ? earliest : Infinity)),
    );
    const row = same?.row ?? (await addRight(tx, uid, product, { valid_from: start, expires_at: end }, now));
    const right = (await rightsAfter(tx, uid, now)).find((each) => each.row.uid === row.uid);
    if (!right) throw conflict("The product's validity, or this rental of it, has ended.");
    return listed(right, now);
  });
}

/** @param atRenewal only a subscription that was bought is ended, with the period that is paid for */
export function endRights(
  { db, clock }: Headend,
  account: string,
  productId: string,
  atRenewal = false,
): Promise<{ ended: number }> {
  return inTransaction(db, async (tx) => {
    const now = toUnixSeconds(clock.now());
    const { uid } = await findAccount(tx, account);
    await settleAccount(tx, uid, now);
    const rights = (await rightsAfter(tx, uid, now)).filter((right) => right.productId === productId);
    const own = rights.filter(({ pack }) => !pack);
    if (own.length === 0) {
      if (rights[0])
        throw conflict(`The household has it through the pack ${rights[0].pack}. End that instead.`);
      throw new Refusal(404, 'not-found', `The household does not hold ${JSON.stringify(productId)}.`);
    }
    const ending = own.filter(({ row }) => !atRenewal || row.recurrence);
    if (ending.length === 0)
      throw conflict(
        'It has no renewal, since it is not a subscription that was bought. It can only be ended at once.',
      );
    for (const { row } of ending)
      await endRight(tx, row, (atRenewal && (row.renews_at ?? row.expires_at)) || now, now);
    return { ended: ending.length };
  });
}

export interface Bill {
  records: Listed[];
  /** Of all that match, on every page. Currencies are never added together. */
  totals: { currency: string; amount: string }[];
  next?: number;
}

/** In the order in which they were written, so that a collector can carry on after the last one that it saw. */
export async function listBilling({ db }: Headend, query: Static<typeof BILLING_QUERY>): Promise<Bill> {
  const { account, from, to, after = 0, limit = USUAL_PAGE } = query;
  let all = db.selectFrom('billing');
  if (account !== undefined) all = all.where('account_uid', '=', (await findAccount(db, account)).uid);
  if (from !== undefined) all = all.where('charged_at', '>=', readTime('from', from));
  if (to !== undefined) all = all.where('charged_at', '<', readTime('to', to));
  const rows = await all
    .selectAll()
    .where('uid', '>', after)
    .orderBy('uid')
    .limit(limit + 1)
    .execute();
  const sums = await all
    .select(({ fn }) => ['currency', fn.sum<number>('amount').as('total')])
    .groupBy('currency')
    .orderBy('currency')
    .execute();
  return {
    records: rows.slice(0, limit).map((row) => ({
      id: String(row.uid),
      time: isoTime(row.charged_at),
      account: row.account_number,
      kind: row.kind,
      productId: row.product_id,
      title: row.title,
      amount: amountOf({ minorUnits: row.amount, currency: row.currency }),
      currency: row.currency,
      userUID: row.user_uid ?? undefined,
      deviceUID: row.device_uid ?? undefined,
      paymentReference: row.payment_reference ?? undefined,
      reference: row.reference,
    })),
    totals: sums.map(({ currency, total }) => ({
      currency,
      amount: amountOf({ minorUnits: Number(total), currency }),
    })),
    next: rows.length > limit ? rows[limit - 1]!.uid : undefined,
  };
}
