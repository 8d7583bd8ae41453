/** Reading what is on demand. Each reader costs one small query, however much it is asked for. */
import type { TitleType } from '../../core/play-order';
import { toUnixSeconds } from '../../core/time';
import type { Db } from '../db/open';
import type { Headend } from '../headend';
import { suits } from './audience';
import { DEFAULT_LOCALE, localise } from './locale';
import {
  availabilityOf,
  episodesOf,
  publicationOf,
  titleTypeOf,
  type OnDemand,
  type Title,
} from './on-demand';
import { indexBy, perShelf, shelfOf, type Shelf } from './shelf';

export type Catalogue = Pick<Headend, 'db' | 'clock'>;

export interface TitleQuery {
  /** Each in any case. */
  category?: string;
  tag?: string;
  type?: TitleType | readonly TitleType[];
  /** Titles that this product opens. */
  productId?: string;
  where?: (title: Title) => boolean;
  /** `editorial` is the operator's order. `last-chance` has only what will expire, soonest first. */
  sort?: 'editorial' | 'name' | 'newest' | 'popular' | 'last-chance';
  locale?: string;
  /** A child's. What is adult is always left out. */
  ageLimit?: number | null;
  /** Lists what cannot be played yet, too. */
  upcoming?: boolean;
  offset?: number;
  limit?: number;
}

const KEPT_LOCALES = 8;

const byCategory = perShelf(({ titles }) =>
  indexBy(titles, ({ details }) => details.categories?.map((name) => name.toLowerCase()) ?? []),
);
const alphabets = perShelf(() => new Map<string, Map<Title, number>>());

/** Singles, series, episodes and trailers, whether or not they are on offer. An unknown id is left out. */
export async function titlesByIds(db: Db, ids: readonly string[]): Promise<Map<string, OnDemand>> {
  const { byId } = await shelfOf(db);
  return new Map(ids.flatMap((id) => (byId.has(id) ? [[id, byId.get(id)!]] : [])));
}

/** Each title's place in a locale's alphabetical order. */
function alphabetical(shelf: Shelf, locale: string): Map<Title, number> {
  const kept = alphabets(shelf);
  if (!kept.has(locale)) {
    const { compare } = new Intl.Collator(locale.replaceAll('_', '-'), { numeric: true });
    const named = shelf.titles.map((title) => ({ title, name: localise(title.details.title, locale) }));
    named.sort((a, b) => compare(a.name, b.name));
    if (kept.size >= KEPT_LOCALES) kept.delete(kept.keys().next().value!);
    kept.set(locale, new Map(named.map(({ title }, place) => [title, place])));
  }
  return kept.get(locale)!;
}

/** When the last of it goes. */
function expiryOf(title: Title, now: number): number {
  const videos = title.kind === 'series' ? episodesOf(title, now) : [title];
  return videos.reduce((last, { details }) => Math.max(last, details.validTo ?? Infinity), 0) || Infinity;
}

function sorted(titles: Title[], shelf: Shelf, { sort, locale }: TitleQuery, now: number): Title[] {
  if (!sort || sort === 'editorial') return titles;
  const places = sort === 'name' ? alphabetical(shelf, locale ?? DEFAULT_LOCALE) : undefined;
  const keyOf: (title: Title) => number = {
    name: (title: Title) => places!.get(title)!,
    newest: (title: Title) => -(publicationOf(title, now) ?? 0),
    popular: (title: Title) => -(title.details.popularity ?? 0),
    'last-chance': (title: Title) => expiryOf(title, now),
  }[sort];
  return titles
    .map((title) => ({ title, key: keyOf(title) }))
    .filter(({ key }) => key < Infinity)
    .sort((a, b) => a.key - b.key)
    .map(({ title }) => title);
}

/** The singles and series that are on offer now. */
export async function listTitles(
  { db, clock }: Catalogue,
  query: TitleQuery = {},
): Promise<{ total: number; titles: Title[] }> {
  return titlesOn(await shelfOf(db), toUnixSeconds(clock.now()), query);
}

/** The same with no read, for a caller that makes many lists from one shelf. */
export function titlesOn(shelf: Shelf, now: number, query: TitleQuery): { total: number; titles: Title[] } {
  const { category, productId, where, ageLimit, upcoming, offset = 0, limit = Infinity } = query;
  const types = query.type && [query.type].flat();
  const tag = query.tag?.toLowerCase();
  const candidates = category === undefined ? shelf.titles : byCategory(shelf).get(category.toLowerCase());
  const wanted = (candidates ?? []).filter((title) => {
    const { details } = title;
    if (types && !types.includes(titleTypeOf(title))) return false;
    if (tag !== undefined && !details.tags?.some((name) => name.toLowerCase() === tag)) return false;
    if (productId !== undefined && !details.productIds?.includes(productId)) return false;
    const availability = availabilityOf(title, now);
    const isListed = availability === 'available' || (upcoming && availability === 'upcoming');
    return isListed && suits(details, ageLimit) && (!where || where(title));
  });
  const titles = sorted(wanted, shelf, query, now);
  return { total: titles.length, titles: titles.slice(offset, offset + limit) };
}
