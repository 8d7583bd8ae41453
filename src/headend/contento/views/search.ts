/** Search, among what is on demand and its genres. A person's name finds what they are in. */
import { localise } from '../../catalogue/locale';
import type { OnDemand } from '../../catalogue/on-demand';
import { fold } from '../../search/fold';
import type { SearchHit } from '../../search/model';
import { DEFAULT_HITS, searchCatalogue } from '../../search/search';
import type { Genre } from '../directory';
import { nameOf, titleNameOf } from '../names';
import type { Scope } from '../scope';
import { categoryTeaser, genresOnOffer, genreView } from './categories';
import { badgeOf, imageOf, isLive, nodeOf, pageAnalytics, paged, type View } from './parts';
import { recommendedRow } from './rows';
import { filled, selections } from './selection';
import { teaser } from './teaser';

export interface SearchArgs {
  query?: string | null;
  maxHits?: number | null;
}

const LONGEST_QUERY = 200;
const MOST_HITS = 200;
/** Ten searches fit in one query's budget. */
const SEARCH_COST = 22_000;

function itemsOf(hit: SearchHit): OnDemand[] {
  if (hit.kind === 'person') return hit.hits.flatMap(itemsOf);
  return 'title' in hit ? [hit.title] : 'episode' in hit ? [hit.episode] : [];
}

async function find(
  scope: Scope,
  { query, maxHits }: SearchArgs,
): Promise<{ genres: Genre[]; items: OnDemand[] }> {
  const { headend, ageLimit, budget } = scope.visit;
  const text = (query ?? '').trim().slice(0, LONGEST_QUERY);
  const limit = Math.min(maxHits ?? DEFAULT_HITS, MOST_HITS);
  budget.spend(SEARCH_COST);
  const kinds = ['single', 'series', 'episode', 'person'] as const;
  const { hits } = await searchCatalogue(headend, { query: text, kinds, ageLimit, limit: MOST_HITS });
  const folded = fold(text).trim();
  const named = folded ? genresOnOffer(scope).filter(({ name }) => fold(name).trim().startsWith(folded)) : [];
  const genres = paged(named, { limit }).items;
  const items = [...new Set(hits.flatMap(itemsOf))].filter((item) => scope.shows(item));
  return { genres, items: items.slice(0, limit - genres.length) };
}

/** What was typed is kept out of the analytics, since it is the viewer's own. */
export async function searchPage(scope: Scope, args: SearchArgs): Promise<View> {
  const { words } = scope.visit;
  const { genres, items } = await find(scope, args);
  const categories = genres.map((genre, at) => ({ categoryTeaser: categoryTeaser(scope, genre, at) }));
  const teasers = items.map((item, at) => ({ teaser: teaser(scope, item, { context: 'category' }, at) }));
  const hits = [...categories, ...teasers];
  const sections = [
    { name: words.categories, hits: categories },
    { name: words.titles, hits: teasers.filter((_, at) => items[at]!.kind !== 'episode') },
    { name: words.episodes, hits: teasers.filter((_, at) => items[at]!.kind === 'episode') },
  ];
  return {
    ...pageAnalytics('search'),
    query: args.query ?? '',
    heading:
      hits.length > 0 ? { text: words.results, type: 'hits' } : { text: words.noResults, type: 'noHits' },
    flat: hits.length > 0 ? { name: words.results, hits } : null,
    sectioned: sections.filter((section) => section.hits.length > 0),
    recommendations: () => (hits.length > 0 ? [] : selections(scope, filled([recommendedRow(scope)]))),
  };
}

export async function searchHits(scope: Scope, args: SearchArgs): Promise<View[]> {
  const { visit } = scope;
  const { genres, items } = await find(scope, args);
  const ofGenre = (genre: Genre): View => {
    const item = genreView(scope, genre);
    return {
      ...genre,
      title: genre.name,
      description: '',
      image: item.image,
      isGenre: true,
      liveNow: false,
      item,
    };
  };
  const ofItem = (item: OnDemand): View => ({
    id: item.id,
    svtId: item.id,
    name: nameOf(item, visit),
    title: titleNameOf(item, visit),
    episodeTitle: item.kind === 'episode' ? nameOf(item, visit) : null,
    description: localise(item.details.synopsis, visit.locale),
    image: imageOf(item, 'wide'),
    isGenre: false,
    liveNow: isLive(scope, item),
    badge: badgeOf(scope, item),
    item: nodeOf(scope, item),
  });
  return [...genres.map(ofGenre), ...items.map(ofItem)];
}
