import { productsById, withBundled } from '../../commerce/products';
import type { Db } from '../../db/open';

/** A test for what a product opens, by itself or through those that it bundles. With no product, all pass. */
export async function openedBy(
  db: Db,
  productId: string | undefined,
): Promise<(details: { productIds?: string[] }) => boolean> {
  if (productId === undefined) return () => true;
  const given = await withBundled(db, await productsById(db, [productId]));
  return ({ productIds = [] }) => productIds.some((id) => id === productId || given.has(id));
}
