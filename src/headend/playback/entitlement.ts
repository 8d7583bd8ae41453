/** What a household's products open. */
import { mayWatch } from '../../core/rights';
import { heldProducts } from '../commerce/held';
import { localise } from '../catalogue/locale';
import type { ProductDetails } from '../catalogue/model';
import type { Db } from '../db/open';
import { Refusal } from '../errors';

type Product = ProductDetails & { id: string };

export interface Rights {
  held: readonly string[];
  opens(needed: readonly string[]): boolean;
  /** Those of some products that would be of use, by name. */
  offers(ids: readonly string[]): Promise<{ id: string; title: string }[]>;
  refusal(needed: readonly string[]): Promise<Refusal>;
}

async function productsById(db: Db, ids: readonly string[]): Promise<Product[]> {
  if (ids.length === 0) return [];
  const rows = await db.selectFrom('products').select(['id', 'details']).where('id', 'in', ids).execute();
  return rows.map(({ id, details }) => ({ ...JSON.parse(details), id }));
}

/**
 * The rights of an account (null for a guest) at a moment in Unix seconds. A subscription counts only while
 * its product is valid too, and for a replay only if its product covers that.
 */
export async function rightsOf(
  db: Db,
  accountUid: number | null,
  now: number,
  replay: boolean,
): Promise<Rights> {
  const counts = ({ startValidity = 0, endValidity = Infinity, coversReplay = true }: Product): boolean =>
    startValidity <= now && now < endValidity && (coversReplay || !replay);
  const subscribed = await heldProducts(db, accountUid, now);
  const useless = (await productsById(db, subscribed)).filter((product) => !counts(product));
  const held = subscribed.filter((id) => !useless.some((product) => product.id === id));
  const offers: Rights['offers'] = async (ids) =>
    (await productsById(db, ids)).filter(counts).map(({ id, title }) => ({ id, title: localise(title) }));

  return {
    held,
    offers,
    opens: (needed) => mayWatch(needed, held),
    async refusal(needed) {
      const liveOnly = useless.some(({ id, coversReplay }) => needed.includes(id) && coversReplay === false);
      const message =
        replay && liveOnly
          ? 'Your subscription does not cover restart and catch-up.'
          : 'This needs a subscription or a purchase.';
      const products = (await offers(needed)).map(({ title }) => title);
      return new Refusal(403, 'not-entitled', message, { products });
    },
  };
}
