/** Reading products. Times are Unix seconds. */
import { kindOf, onSale, type OfferKind, type Recurrence } from '../../core/offers';
import type { ProductDetails } from '../catalogue/model';
import { untilCatalogueChanges } from '../catalogue/version';
import type { Db } from '../db/open';

export type Product = ProductDetails & { id: string };

/** In the order asked for. One that does not exist is left out. */
export async function productsById(db: Db, ids: readonly string[]): Promise<Product[]> {
  if (ids.length === 0) return [];
  const rows = await db.selectFrom('products').select(['id', 'details']).where('id', 'in', ids).execute();
  const products = rows.map(({ id, details }): Product => ({ ...JSON.parse(details), id }));
  return products.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
}

/** Some products and all that they bundle, at any depth, by id. */
export async function withBundled(db: Db, products: Product[]): Promise<Map<string, Product>> {
  const found = new Map<string, Product>();
  for (let next = products; next.length > 0;) {
    for (const product of next) found.set(product.id, product);
    const ids = next.flatMap(({ bundles = [] }) => bundles).filter((id) => !found.has(id));
    next = await productsById(db, ids);
  }
  return found;
}

/** By a product's id, the packs that give it, directly or through another pack. */
export const packsByMember = untilCatalogueChanges(async (db): Promise<Map<string, string[]>> => {
  const rows = await db
    .selectFrom('products')
    .select(['id', 'details'])
    .where('details', 'like', '%"bundles":%')
    .orderBy('id')
    .execute();
  const bundles = new Map<string, string[]>(rows.map((row) => [row.id, JSON.parse(row.details).bundles]));
  const packs = new Map<string, string[]>();
  for (const [pack, direct] of bundles) {
    const members = new Set(direct);
    for (const member of members) bundles.get(member)?.forEach((id) => members.add(id));
    for (const member of members) packs.set(member, [...(packs.get(member) ?? []), pack]);
  }
  return packs;
});

export function kindOfProduct({ type, rentalSeconds, consumptionWindowSeconds }: ProductDetails): OfferKind {
  return kindOf(type, Boolean(rentalSeconds || consumptionWindowSeconds));
}

export function recurrenceOf({ type, recurrence = 'monthly' }: ProductDetails): Recurrence | undefined {
  return type === 'subscription' ? recurrence : undefined;
}

export function isOnSale(product: ProductDetails, now: number): boolean {
  const { price, startPurchase = 0, endPurchase = Infinity, endValidity = Infinity } = product;
  return onSale({ price, saleStart: startPurchase, saleEnd: endPurchase, validEnd: endValidity }, now);
}
