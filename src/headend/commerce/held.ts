/** What a household holds. The ACL, RMG and playback all read it here. Times are Unix seconds. */
import type { Db } from '../db/open';
import { withBundled, type Product } from './products';
import type { RightRow } from './tables';

export interface HeldRight {
  /** For a bundled product, its pack's. */
  row: RightRow;
  productId: string;
  /** Absent where the catalogue no longer has it. */
  product?: Product;
  /** The id of the pack by which it is held. */
  pack?: string;
  /** Cut to the product's validity and to an open consumption window. `end` may be Infinity. */
  start: number;
  end: number;
  coversReplay: boolean;
}

function within(right: HeldRight, product: Product | undefined): HeldRight {
  return {
    ...right,
    product,
    start: Math.max(right.start, product?.startValidity ?? 0),
    end: Math.min(right.end, product?.endValidity ?? Infinity),
    coversReplay: right.coversReplay && product?.coversReplay !== false,
  };
}

/** A row's own right, then those that it bundles. */
function rightsOfRow(row: RightRow, products: Map<string, Product>): HeldRight[] {
  const { product_id: productId, valid_from: start, opened_at: opened, window_seconds: window } = row;
  const end = Math.min(row.expires_at ?? Infinity, opened !== null && window ? opened + window : Infinity);
  const rights = [within({ row, productId, start, end, coversReplay: true }, products.get(productId))];
  for (const holder of rights) {
    for (const id of holder.product?.bundles ?? []) {
      if (rights.some((right) => right.productId === id)) continue;
      rights.push(within({ ...holder, productId: id, pack: productId }, products.get(id)));
    }
  }
  return rights;
}

/** An account's rights that last beyond a moment, future ones too, oldest first. A guest (null) has none. */
export async function rightsAfter(db: Db, accountUid: number | null, moment: number): Promise<HeldRight[]> {
  if (accountUid === null) return [];
  const rows = await db
    .selectFrom('subscriptions')
    .leftJoin('products', 'products.id', 'subscriptions.product_id')
    .selectAll('subscriptions')
    .select('products.details')
    .where('account_uid', '=', accountUid)
    .where((row) => row.or([row('expires_at', 'is', null), row('expires_at', '>', moment)]))
    .orderBy('uid')
    .execute();
  const own = rows.flatMap((row) => (row.details ? { ...JSON.parse(row.details), id: row.product_id } : []));
  const products = await withBundled(db, own);
  return rows.flatMap((row) => rightsOfRow(row, products)).filter(({ end }) => end > moment);
}

/** Those in force at a moment. */
export async function heldRights(
  db: Db,
  accountUid: number | null,
  unixSeconds: number,
): Promise<HeldRight[]> {
  return (await rightsAfter(db, accountUid, unixSeconds)).filter(({ start }) => start <= unixSeconds);
}

export function productIdsOf(rights: readonly HeldRight[]): string[] {
  return [...new Set(rights.map(({ productId }) => productId))].sort();
}

export async function heldProducts(
  db: Db,
  accountUid: number | null,
  unixSeconds: number,
): Promise<string[]> {
  return productIdsOf(await heldRights(db, accountUid, unixSeconds));
}

/** Every viewing has been begun. The last may still be finished. */
export function isSpent({ viewing_limit, viewings_used }: RightRow): boolean {
  return viewing_limit !== null && viewings_used >= viewing_limit;
}
