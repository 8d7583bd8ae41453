/** The metadata server's products, as offers. */
import { decimalsOf } from '../../core/money';
import { kindOf, RECURRENCES, type Offer } from '../../core/offers';
import { NO_END } from '../../core/rights';
import type { MdsProduct } from '../../wire/mds';
import { queryString } from './query-string';
import { instant, numeric, readAll, record, secondsAsMs, text, texts } from './read';
import type { Session } from './session';

/** The ids go in the address, which servers and proxies limit. */
export const MOST_IDS = 40;

export function readOffer(value: unknown): Offer | null {
  const wire = record<MdsProduct>(value);
  const id = text(wire.id, wire._id);
  if (!id) return null;
  const price = record<NonNullable<MdsProduct['price']>>(wire.price);
  const amount = numeric(price.value) ?? -1;
  const currency = text(price.currency).toUpperCase();
  const rentalMs = secondsAsMs(wire.rentalDurationSecs);
  const windowMs = secondsAsMs(wire.consumptionWindowSecs);
  const isSingle = /^(single|transaction|ppv)/i.test(text(wire.type));
  return {
    id,
    title: text(wire.TitleForProduct, wire.title, id),
    description: text(wire.Description),
    terms: text(wire.Terms),
    kind: kindOf(isSingle ? 'single' : 'subscription', Boolean(rentalMs || windowMs)),
    price:
      amount >= 0 && currency
        ? { minorUnits: Math.round(amount * Math.pow(10, decimalsOf(currency))), currency }
        : undefined,
    recurrence: RECURRENCES.find((each) => each === text(wire.recurrence).toLowerCase()),
    saleStart: Math.max(instant(wire.startPurchase) || 0, instant(price.startPurchase) || 0),
    saleEnd: Math.min(instant(wire.endPurchase) || NO_END, instant(price.endPurchase) || NO_END),
    validStart: instant(wire.startValidity) || 0,
    validEnd: instant(wire.endValidity) || NO_END,
    rentalMs,
    windowMs,
    viewings: numeric(wire.viewingNumber) || undefined,
    packs: texts(wire.businessProductRefs),
    bundles: texts(wire.bundledProductRefs),
  };
}

/**
 * Those of some products that exist. A platform may keep its on-demand products apart from its broadcast ones.
 * @param uncached a cache is known to hold an old price
 */
export async function fetchOffers(session: Session, ids: string[], uncached: boolean): Promise<Offer[]> {
  const { provider, locale } = session.platform.settings;
  const path = (part: string, wanted: string[]): string =>
    `/metadata/delivery/${encodeURIComponent(provider)}/${part}/products?${queryString({
      filter: { locale, id: { $in: wanted } },
      limit: MOST_IDS,
      cache: uncached ? false : undefined,
    })}`;
  const offers = readAll((await session.getList(path('btv', ids), 'products')).items, readOffer);
  const missing = ids.filter((id) => !offers.some((offer) => offer.id === id));
  if (missing.length === 0) return offers;
  const { body } = await session.call(path('vod', missing));
  return offers.concat(readAll(record<object, 'products'>(body).products, readOffer));
}
