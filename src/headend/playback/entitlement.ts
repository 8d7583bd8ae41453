/** What a household's products open. */
import { mayWatch } from '../../core/rights';
import { localise } from '../catalogue/locale';
import { heldRights, productIdsOf, type HeldRight } from '../commerce/held';
import { productsById } from '../commerce/products';
import type { Db } from '../db/open';
import { Refusal } from '../errors';

export interface Rights {
  held: readonly string[];
  opens(needed: readonly string[]): boolean;
  /** The rights by which it does. None for what is free. */
  opening(needed: readonly string[]): HeldRight[];
  /** Those of some products that would be of use, by name. */
  offers(ids: readonly string[]): Promise<{ id: string; title: string }[]>;
  refusal(needed: readonly string[]): Promise<Refusal>;
}

/** The rights of an account (null for a guest) at a moment in Unix seconds: for a replay, those that cover one. */
export async function rightsOf(
  db: Db,
  accountUid: number | null,
  now: number,
  replay: boolean,
): Promise<Rights> {
  const all = await heldRights(db, accountUid, now);
  const useful = all.filter(({ coversReplay }) => coversReplay || !replay);
  const held = productIdsOf(useful);
  const offers: Rights['offers'] = async (ids) =>
    (await productsById(db, ids))
      .filter(({ startValidity = 0, endValidity = Infinity }) => startValidity <= now && now < endValidity)
      .filter(({ coversReplay = true }) => coversReplay || !replay)
      .map(({ id, title }) => ({ id, title: localise(title) }));

  return {
    held,
    offers,
    opens: (needed) => mayWatch(needed, held),
    opening: (needed) => useful.filter(({ productId }) => needed.includes(productId)),
    async refusal(needed) {
      const message = all.some(({ productId }) => needed.includes(productId))
        ? 'Your subscription does not cover restart and catch-up.'
        : 'This needs a subscription or a purchase.';
      const products = (await offers(needed)).map(({ title }) => title);
      return new Refusal(403, 'not-entitled', message, { products });
    },
  };
}
