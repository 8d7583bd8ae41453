/** What can be bought. Times are epoch milliseconds; absent text is ''. */
import type { Money } from './money';

/** An `event` is paid for once and runs for a fixed period. A `rental` runs from its purchase or its first play. */
export type OfferKind = 'subscription' | 'event' | 'rental';

export const RECURRENCES = ['daily', 'weekly', 'monthly', 'quarterly', 'yearly'] as const;
export type Recurrence = (typeof RECURRENCES)[number];

export interface Offer {
  /** The product's id. */
  id: string;
  title: string;
  description: string;
  /** The operator's conditions, in its own words. */
  terms: string;
  kind: OfferKind;
  /** Absent where only the operator can grant it. */
  price?: Money;
  /** How often a subscription is charged. */
  recurrence?: Recurrence;
  /** When it can be bought: from 0 until `NO_END` where nothing limits that. */
  saleStart: number;
  saleEnd: number;
  /** When it can be watched, in the same way. */
  validStart: number;
  validEnd: number;
  /** How long it lasts from its purchase. */
  rentalMs?: number;
  /** How long it lasts from its first play. */
  windowMs?: number;
  /** How often it may be started from the beginning. Absent is unlimited. */
  viewings?: number;
  /** The ids of the packs that give this product too. */
  packs: readonly string[];
  /** The ids of the products that it gives, where it is a pack. */
  bundles: readonly string[];
}

/** What will be valid later may be bought ahead; what is over may not. */
export function onSale(
  offer: Pick<Offer, 'price' | 'saleStart' | 'saleEnd' | 'validEnd'>,
  now: number,
): boolean {
  return offer.price !== undefined && offer.saleStart <= now && now < offer.saleEnd && now < offer.validEnd;
}

/** @param timed it has a rental's duration or a consumption window */
export function kindOf(type: 'single' | 'subscription', timed: boolean): OfferKind {
  return type === 'subscription' ? type : timed ? 'rental' : 'event';
}
