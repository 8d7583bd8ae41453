import type { OfferKind } from './offers';

/**
 * The products of which a viewer needs any one. None means free.
 * A programme's own products replace its channel's; without any, it follows the channel.
 */
export function productsNeeded(
  channelProducts: readonly string[],
  programmeProducts?: readonly string[],
): readonly string[] {
  return programmeProducts?.length ? programmeProducts : channelProducts;
}

/** The guide asks this for each cell at each draw, so it allocates nothing. */
export function mayWatch(needed: readonly string[], held: readonly string[]): boolean {
  for (let i = 0; i < needed.length; i++) if (held.indexOf(needed[i]!) >= 0) return true;
  return needed.length === 0;
}

/** A right to one product, from `start` until just before `end`, in epoch milliseconds. */
export interface Entitlement {
  productId: string;
  start: number;
  end: number;
  kind?: OfferKind;
  /** Where the platform names it. Else it is the title of the product's offer. */
  title?: string;
  /** The id of the pack by which it is held. */
  pack?: string;
  /** How long it will last once it is first played. Absent from then on, when `end` says it. */
  windowMs?: number;
  /** At 0, a viewing that was begun can still be finished. Absent is unlimited. */
  viewingsLeft?: number;
  /** When a subscription that the viewer can cancel is next charged. */
  renewsAt?: number;
}

/** The end of a right that runs until it is cancelled. JSON cannot hold Infinity. */
export const NO_END = Date.UTC(9999, 11, 31);

/** The products held at a moment, in order, and when that may next change. */
export function holdingsAt(
  entitlements: readonly Entitlement[],
  now: number,
): { products: string[]; until: number } {
  const products: string[] = [];
  let until = NO_END;
  for (const { productId, start, end } of entitlements) {
    if (end <= now) continue;
    until = Math.min(until, start > now ? start : end);
    if (start <= now && !products.includes(productId)) products.push(productId);
  }
  return { products: products.sort(), until };
}
