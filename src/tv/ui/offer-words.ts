/** Prices, periods and terms, as a viewer reads them. */
import { formatMoney } from '../../core/money';
import { onSale, type Offer } from '../../core/offers';
import { NO_END, type Entitlement } from '../../core/rights';
import { DAY } from '../../core/time';
import { dayAndTime, dayName, duration } from './format';
import type { Action } from './messages';
import type { Services } from './screen';
import { t } from './strings';

/** `48 h` is how a rental is sold, and `30 days` too. */
function period(ms: number): string {
  return ms > 3 * DAY ? t('days', { days: Math.floor(ms / DAY) }) : duration(ms);
}

/** With how often it is charged; '' where it has no price. */
export function priceOf({ price, recurrence }: Pick<Offer, 'price' | 'recurrence'>, locale: string): string {
  const amount = price ? formatMoney(price, locale) : '';
  return amount && recurrence ? t(`price.${recurrence}`, { price: amount }) : amount;
}

/** The cheapest way to any of these products that is on sale, once the offers have come. It asks for them. */
export function cheapestOffer({ shop, clock }: Services, productIds: readonly string[]): Offer | undefined {
  const offers = shop.offers(productIds);
  offers.want();
  return offers.value
    ?.filter((offer) => onSale(offer, clock.now()))
    .sort((a, b) => a.price!.minorUnits - b.price!.minorUnits)[0];
}

/** The words on a button that leads to the offers. */
export function offerLabel(services: Services, productIds: readonly string[]): Omit<Action, 'run'> {
  const offer = cheapestOffer(services, productIds);
  if (!offer) return { id: 'buy', label: 'button.offers' };
  return {
    id: 'buy',
    label: `button.offer-${offer.kind}`,
    values: { price: priceOf(offer, services.locale()) },
  };
}

/** Warns of a pack that the household would pay for twice. */
function overlapOf({ id, bundles }: Offer, held: readonly string[] | null): string {
  const had = held && !held.includes(id) ? bundles.filter((each) => held.includes(each)).length : 0;
  return had === 0 ? '' : t(had === bundles.length ? 'offer.all-held' : 'offer.part-held');
}

/** What is bought, a sentence for each condition, and then the operator's own terms. */
export function termsOf({ clock, rights }: Services, offer: Offer): string[] {
  const now = clock.now();
  const { kind, rentalMs, windowMs, viewings, validStart, validEnd, saleStart } = offer;
  const when = (time: number): { when: string } => ({ when: dayAndTime(time, now) });
  const closed = offer.price && now < saleStart ? t('offer.sale-from', when(saleStart)) : t('off-sale.body');
  return [
    !onSale(offer, now) && closed,
    overlapOf(offer, rights.held),
    kind === 'subscription' && t('offer.renews'),
    validStart > now && t('offer.from', when(validStart)),
    validEnd < NO_END && t('offer.until', when(validEnd)),
    rentalMs !== undefined &&
      t(windowMs ? 'offer.start-within' : 'offer.lasts', { period: period(rentalMs) }),
    windowMs !== undefined && t('offer.window', { period: period(windowMs) }),
    viewings !== undefined && t('offer.viewings', { count: viewings }),
    offer.terms,
  ].filter((line): line is string => Boolean(line));
}

/** What is left of a right, the main thing first. */
export function remainsOf(
  { start, end, windowMs, viewingsLeft, renewsAt }: Entitlement,
  now: number,
): string[] {
  const left = end - now > 60 * DAY ? t('holding.until', { day: dayName(end, now) }) : '';
  return [
    start > now && t('holding.starts', { when: dayAndTime(start, now) }),
    renewsAt !== undefined && t('holding.renews', { day: dayName(renewsAt, now) }),
    end < NO_END ? left || t('left', { duration: period(end - now) }) : !renewsAt && t('holding.open'),
    end < NO_END && !left && t('offer.until', { when: dayAndTime(end, now) }),
    windowMs !== undefined && t('offer.window', { period: period(windowMs) }),
    viewingsLeft !== undefined && t('holding.viewings', { count: viewingsLeft }),
  ].filter((line): line is string => Boolean(line));
}
