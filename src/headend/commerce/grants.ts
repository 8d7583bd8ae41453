/** Giving and ending rights, for a purchase and for the operator. Times are Unix seconds. Each needs a transaction. */
import type { Updateable } from 'kysely';
import { SECOND } from '../../core/time';
import { queueCasCommand } from '../cas/queue';
import type { Db } from '../db/open';
import { checkAtNextBeat } from '../sessions/lapses';
import { rightsAfter } from './held';
import { productsById, withBundled, type Product } from './products';
import type { CommerceTables, RightRow } from './tables';

type Change = Updateable<CommerceTables['subscriptions']>;

/** Tells the CAS how a product, and each that it bundles, now stands. Another right may still give one of them. */
async function tellCas(
  tx: Db,
  { account_uid, product_id }: RightRow,
  now: number,
  ended: boolean,
): Promise<void> {
  const bundled = await withBundled(tx, await productsById(tx, [product_id]));
  const rights = await rightsAfter(tx, account_uid, now);
  for (const productId of new Set([product_id, ...bundled.keys()])) {
    const about = { accountUid: account_uid, productId };
    // The one that lasts longest is told last, and so stands.
    const left = rights.filter((right) => right.productId === productId).sort((a, b) => a.end - b.end || 0);
    if (ended && !left.some(({ start }) => start <= now))
      await queueCasCommand(tx, { ...about, command: 'deactivate' }, now * SECOND);
    for (const { start, end } of left) {
      const period = { validFrom: start * SECOND, expiresAt: end < Infinity ? end * SECOND : null };
      await queueCasCommand(tx, { ...about, ...period, command: 'activate' }, now * SECOND);
    }
  }
}

/** When a right that is given now begins. A rental's days and a subscription's first period wait for the product. */
export function startOf({ type, rentalSeconds, startValidity = 0 }: Product, now: number): number {
  return type === 'subscription' || rentalSeconds ? Math.max(now, startValidity) : now;
}

/** It takes the product's terms, but for what `given` says. */
export async function addRight(
  tx: Db,
  accountUid: number,
  product: Product,
  given: Change,
  now: number,
): Promise<RightRow> {
  const { valid_from = startOf(product, now), expires_at } = given;
  const row = await tx
    .insertInto('subscriptions')
    .values({
      ...given,
      account_uid: accountUid,
      product_id: product.id,
      valid_from,
      expires_at: expires_at ?? (product.rentalSeconds ? valid_from + product.rentalSeconds : null),
      window_seconds: product.consumptionWindowSeconds || null,
      viewing_limit: product.viewings || null,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  await tellCas(tx, row, now, false);
  return row;
}

/** For a change that moves its end. */
export async function changeRight(tx: Db, row: RightRow, change: Change, now: number): Promise<void> {
  await tx.updateTable('subscriptions').set(change).where('uid', '=', row.uid).execute();
  await checkAtNextBeat(tx, row.account_uid);
  await tellCas(tx, row, now, (change.expires_at ?? Infinity) <= now);
}

/** It is charged no more. One that ends sooner anyway keeps its end. */
export function endRight(tx: Db, row: RightRow, at: number, now: number): Promise<void> {
  return changeRight(tx, row, { expires_at: Math.min(at, row.expires_at ?? at), renews_at: null }, now);
}

/** A right to a product that is gone would have nothing to end it. */
export async function removeProduct(tx: Db, id: string, now: number): Promise<void> {
  await tx
    .updateTable('subscriptions')
    .set({ expires_at: now, renews_at: null })
    .where('product_id', '=', id)
    .where((row) => row.or([row('expires_at', 'is', null), row('expires_at', '>', now)]))
    .execute();
  await tx.deleteFrom('products').where('id', '=', id).execute();
}
