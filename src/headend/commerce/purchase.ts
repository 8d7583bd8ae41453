/** A viewer's purchase. The account is locked first, so that purchases at one moment are judged one by one. */
import { plainMoney, type Money } from '../../core/money';
import { SECOND, toUnixSeconds } from '../../core/time';
import type { PurchaseRefusal, PurchaseRequest } from '../../wire/rmg';
import { creditSpent } from '../accounts/credit';
import { standingOf, userOf, type Standing } from '../accounts/standing';
import { inTransaction, type Db } from '../db/open';
import { Refusal } from '../errors';
import { missing } from '../events/desk/ledger';
import { badRequest } from '../events/times';
import type { Headend } from '../headend';
import type { Viewer } from '../server/api';
import { charge, newReference } from './billing';
import { addRight, changeRight, endRight, startOf } from './grants';
import { isSpent, rightsAfter, type HeldRight } from './held';
import { isOnSale, productsById, recurrenceOf, type Product } from './products';
import { nextRenewal, settleAccount } from './renewals';

export interface Purchase {
  reference: string;
  /** False where it had been bought already. */
  charged: boolean;
}

const refused = (status: number, code: PurchaseRefusal, message: string, details = {}): Refusal =>
  new Refusal(status, code, message, details);

function checkBuyer({ status, child, purchaseAllowed }: Standing): void {
  if (status !== 'ACTIVE') {
    throw refused(403, 'account-restricted', 'A restricted account or box cannot make or end purchases.');
  }
  if (child) throw refused(403, 'child-profile', "A child's profile cannot make or end purchases.");
  if (!purchaseAllowed) throw refused(403, 'purchase-denied', 'This user may not make or end purchases.');
}

function priceOf(product: Product, shown: Money | undefined, now: number): Money {
  const { price } = product;
  if (!price || !isOnSale(product, now)) throw refused(403, 'off-sale', 'This product is not on sale.');
  if (shown && (shown.minorUnits !== price.minorUnits || shown.currency !== price.currency)) {
    throw refused(409, 'price-changed', `The price is now ${plainMoney(price)}.`, { price });
  }
  return price;
}

/** Tenfoot knows no exchange rates, so a limit cannot be held against a price in another currency. */
async function checkCredit(
  tx: Db,
  uid: number,
  standing: Standing,
  price: Money,
  now: number,
): Promise<void> {
  const { creditLimit, creditPeriod, currency } = standing;
  if (creditLimit === null || price.minorUnits === 0) return;
  if (price.currency !== currency) {
    throw refused(
      403,
      'wrong-currency',
      `The price is in ${price.currency}, and the credit limit in ${currency}.`,
    );
  }
  const spent = await creditSpent(tx, { uid, currency, credit_period: creditPeriod }, now * SECOND);
  const left = { minorUnits: Math.max(0, creditLimit - spent), currency };
  if (price.minorUnits > left.minorUnits) {
    throw refused(403, 'credit-limit', `Only ${plainMoney(left)} of the credit limit is left.`, { left });
  }
}

async function byKey(tx: Db, accountUid: number, request: PurchaseRequest): Promise<string | undefined> {
  if (request.idempotencyKey === undefined) return undefined;
  const earlier = await tx
    .selectFrom('billing')
    .select(['reference', 'product_id'])
    .where('account_uid', '=', accountUid)
    .where('idempotency_key', '=', request.idempotencyKey)
    .executeTakeFirst();
  if (earlier && earlier.product_id !== request.productId)
    throw badRequest('This idempotency key was used for another product.');
  return earlier?.reference;
}

/** The rights that would make a new one pointless. */
async function rivalsOf(tx: Db, accountUid: number, product: Product, now: number): Promise<HeldRight[]> {
  const from = Math.max(now, product.startValidity ?? 0);
  return (await rightsAfter(tx, accountUid, now)).filter(
    ({ productId, start, row }) => productId === product.id && start <= from && !isSpent(row),
  );
}

/** The right and its billing record are written together or not at all. */
export function purchase(
  { db, clock }: Headend,
  viewer: Viewer,
  request: PurchaseRequest,
): Promise<Purchase> {
  const { accountUid, userUid } = userOf(viewer);
  return inTransaction(db, async (tx) => {
    const now = toUnixSeconds(clock.now());
    await settleAccount(tx, accountUid, now);
    const repeated = await byKey(tx, accountUid, request);
    if (repeated) return { reference: repeated, charged: false };
    const standing = await standingOf(tx, viewer);
    checkBuyer(standing);
    const [product] = await productsById(tx, [request.productId]);
    if (!product) throw missing('product', request.productId);

    const rivals = await rivalsOf(tx, accountUid, product, now);
    const bought = rivals.find(({ row, pack }) => row.reference !== null && !pack)?.row;
    if (bought?.recurrence && bought.renews_at === null) {
      // It was cancelled, and its last period is paid for: the charges take up again where that ends.
      const { minorUnits, currency } = priceOf(product, request.price, now);
      const recurrence = recurrenceOf(product) ?? bought.recurrence;
      const billedFrom = recurrence === bought.recurrence ? bought.billed_from : bought.expires_at;
      const terms = { recurrence, billed_from: billedFrom, price: minorUnits, currency };
      await changeRight(tx, bought, { ...terms, renews_at: bought.expires_at, expires_at: null }, now);
    }
    if (bought) return { reference: bought.reference!, charged: false };
    if (rivals.length > 0) throw refused(409, 'already-held', 'The household already has this product.');

    const price = priceOf(product, request.price, now);
    if (product.type === 'single' && !standing.ppvStatus) {
      throw refused(403, 'ppv-disabled', 'This account has no pay-per-view.');
    }
    await checkCredit(tx, accountUid, standing, price, now);

    const reference = newReference();
    const recurrence = recurrenceOf(product);
    const start = startOf(product, now);
    const box = tx.selectFrom('devices').select('uid').where('client_id', '=', viewer.deviceId);
    const buyer = { reference, user_uid: userUid, device_uid: (await box.executeTakeFirst())?.uid };
    const renewal = recurrence && {
      recurrence,
      price: price.minorUnits,
      currency: price.currency,
      billed_from: start,
      renews_at: nextRenewal(start, recurrence, start),
    };
    const right = await addRight(tx, accountUid, product, { ...buyer, ...renewal }, now);
    const record = { reference, charged_at: now, idempotency_key: request.idempotencyKey };
    await charge(tx, right, product, price, { ...record, kind: 'purchase' });
    return { reference, charged: true };
  });
}

/** Ends a subscription that was bought on the TV with the period that is paid for. Gives that end. */
export function cancel({ db, clock }: Headend, viewer: Viewer, productId: string): Promise<number> {
  const { accountUid } = userOf(viewer);
  return inTransaction(db, async (tx) => {
    const now = toUnixSeconds(clock.now());
    await settleAccount(tx, accountUid, now);
    checkBuyer(await standingOf(tx, viewer));
    const rights = await rightsAfter(tx, accountUid, now);
    const row = rights.find(({ row }) => row.product_id === productId && row.recurrence)?.row;
    if (!row)
      throw new Refusal(404, 'not-found', 'The household has bought no subscription to this product.');
    if (row.renews_at !== null) await endRight(tx, row, row.renews_at, now);
    return row.renews_at ?? row.expires_at!;
  });
}
