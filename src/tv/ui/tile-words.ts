/** What is written on a tile, under it, and above the rails while it has the focus. */
import type { Channel, Item } from '../../core/content';
import { titleOf, type Link, type Tile } from '../../core/pages';
import { covers, progressOf } from '../../core/schedule';
import type { Description } from './components/summary';
import { channelNumber, dayAndTime, duration, episodeOf, factsOf, joinFacts, timeLeft } from './format';
import { labelOf } from './messages';
import { cheapestOffer, offerLabel, priceOf } from './offer-words';
import type { Services } from './screen';
import { t } from './strings';

/** All that a tile shows beside its picture. Absent text is ''. */
export interface Face {
  title: string;
  caption: string;
  /** LIVE, or a teaser's word or two. */
  badge: string;
  /** From 0 to 1; null for no bar. */
  progress: number | null;
  /** What is in the viewer's way, or a tick for a pack that is theirs. */
  mark: '' | 'lock' | 'pin' | 'tick';
  price: string;
  /** The products whose offers the price is from. */
  selling: readonly string[] | null;
}

export function isLive(subject: Item | Link, now: number): boolean {
  const span = subject.kind === 'programme' ? subject : subject.kind === 'film' ? subject.live : undefined;
  return span !== undefined && span.start <= now && now < span.end;
}

function captionOf(item: Item, channel: Channel | undefined, now: number): string {
  if (item.kind === 'channel') return channelNumber(channel);
  if (item.kind === 'series') return joinFacts(item.year, item.genre);
  if (item.kind === 'film')
    return episodeOf(item) || joinFacts(item.year, item.durationMs > 0 && duration(item.durationMs));
  if (covers(item, now)) return joinFacts(channel?.title, timeLeft(item, now));
  return joinFacts(dayAndTime(item.start, now), channel?.title);
}

export function holdsAll({ access }: Services, productIds: readonly string[]): boolean {
  return productIds.every((id) => access.held?.includes(id));
}

/** A pack's own price, or a collection's lowest. */
function priceOfLink(services: Services, { target, price }: Link): string {
  if (target.to !== 'pack') return price ? t('price.from', { price: priceOf(price, services.locale()) }) : '';
  if (holdsAll(services, [target.productId])) return t('offer.held');
  const offer = cheapestOffer(services, [target.productId]);
  return offer ? priceOf(offer, services.locale()) : '';
}

export function faceOf(services: Services, tile: Tile, channel: Channel | undefined, now: number): Face {
  const { subject, teaser } = tile;
  const live = isLive(subject, now);
  const face: Face = {
    title: titleOf(tile),
    caption: teaser?.subheading ?? '',
    badge: live ? t('live') : (teaser?.badge ?? ''),
    progress: null,
    mark: '',
    price: '',
    selling: null,
  };
  if (subject.kind === 'link') {
    face.caption ||= subject.synopsis;
    face.price = priceOfLink(services, subject);
    if (subject.target.to === 'pack') face.selling = [subject.target.productId];
    if (face.selling && holdsAll(services, face.selling)) face.mark = 'tick';
    return face;
  }
  const { action, products } = services.access.decide(subject, channel, now);
  face.caption ||= captionOf(subject, channel, now);
  face.progress =
    live && subject.kind === 'programme'
      ? progressOf(subject, now)
      : services.history.progressOf(subject) || null;
  face.mark = action === 'buy' ? 'lock' : action === 'pin' ? 'pin' : '';
  if (action !== 'buy') return face;
  // A subscription's price on one tile would read as the price of that alone.
  const offer = cheapestOffer(services, products);
  face.price = offer && offer.kind !== 'subscription' ? priceOf(offer, services.locale()) : '';
  face.selling = products;
  return face;
}

export function buttonLabel(services: Services, tile: Tile): string {
  const { subject, teaser } = tile;
  if (subject.kind !== 'link' || subject.target.to !== 'purchase') return titleOf(tile);
  const { productIds } = subject.target;
  if (holdsAll(services, productIds)) return t('offer.held');
  const words = teaser?.badge;
  if (words && subject.price)
    return t('button.pack', { words, price: priceOf(subject.price, services.locale()) });
  return labelOf(offerLabel(services, productIds));
}

export function describeTile(
  services: Services,
  tile: Tile,
  channel: Channel | undefined,
  now: number,
): Description {
  const { subject, teaser } = tile;
  const link = subject.kind === 'link';
  const own = link
    ? joinFacts(subject.advert && t('advert'), priceOfLink(services, subject))
    : factsOf(subject, channel, now);
  // A teaser's subheading names the episode itself.
  const episode = !link && !teaser?.subheading && episodeOf(subject);
  return {
    title: titleOf(tile),
    live: isLive(subject, now),
    facts: teaser?.subheading || own,
    synopsis: teaser?.description || joinFacts(episode, subject.synopsis),
  };
}
