/** The root queries. An id that is unknown, or closed to the viewer, gives null or is left out of its list. */
import type { OnDemand } from '../../catalogue/on-demand';
import type { Genre } from '../directory';
import { nameOf } from '../names';
import { scopeFor, type Scope, type ScopeArgs, type Video } from '../scope';
import { once, type Visit } from '../visit';
import { associatedRows } from './associated';
import { categoryPage, genresOnOffer, genreView, mainCategories, programAtillO } from './categories';
import { detailsPage, playQueue, smartStart } from './details';
import { chosen, nodeOf, type Node, type View } from './parts';
import { favouritesRow, GENRE_ROWS, genreRows, keepWatchingRow, letterRows } from './rows';
import { searchHits, searchPage, type SearchArgs } from './search';
import { selection, type Row } from './selection';
import { startPage, startRows, type AbTestVariant } from './start';

type Texts = (string | null)[] | null;

/** Every root query's arguments. The schema says which has which. */
interface Args extends ScopeArgs, SearchArgs {
  id: string;
  path: string;
  variantId: string;
  ids?: Texts;
  slugs: string[];
  names?: Texts;
  tags?: Texts;
  titleIds?: Texts;
  type?: string | null;
  kidsProfile?: boolean | null;
  kidsFilter?: boolean | null;
  abTestVariants?: (AbTestVariant | null)[] | null;
}

const isVideo = (item: OnDemand | undefined): item is Video => item !== undefined && item.kind !== 'series';
const findAll = (scope: Scope, ids: (string | null | undefined)[] | null | undefined): OnDemand[] =>
  (ids ?? []).flatMap((id) => scope.find(id) ?? []);
const nodesOf = (scope: Scope, items: OnDemand[]): Node[] => items.map((item) => nodeOf(scope, item));
const genreById = ({ visit }: Scope, id: string): Genre | undefined =>
  visit.directory.genres.find((genre) => genre.id === id);

function genres(scope: Scope, { ids, names, type }: Args): View[] {
  return genresOnOffer(scope)
    .filter(({ id, name }) => chosen(id, ids) && chosen(name, names) && (type ?? 'Main') === 'Main')
    .map((genre) => genreView(scope, genre));
}

function playContent(scope: Scope, { ids, names, tags }: Args): View {
  const all = once(() => {
    const titles = tags ? new Set(tags.flatMap((tag) => (tag ? scope.titles({ tag }) : []))) : scope.titles();
    return nodesOf(
      scope,
      [...titles].filter((title) => chosen(title.id, ids) && chosen(nameOf(title, scope.visit), names)),
    );
  });
  const of = (typeName: string) => (): Node[] => all().filter(({ __typename }) => __typename === typeName);
  return {
    all,
    singles: of('Single'),
    tvSeries: of('TvSeries'),
    tvShows: of('TvShow'),
    kidsTvShows: of('KidsTvShow'),
  };
}

/** The rows among which an id of this form would be. */
async function rowsLike(scope: Scope, id: string): Promise<Row[]> {
  if (id.startsWith('letter_')) return letterRows(scope);
  const kind = GENRE_ROWS.find((each) => id.startsWith(`${each}-`));
  const genre = kind && genreById(scope, id.slice(kind.length + 1));
  if (genre) return genreRows(scope, genre, [kind]);
  const series = scope
    .titles()
    .find((title) => title.kind === 'series' && title.details.groups.some((group) => group.id === id));
  return series ? associatedRows(scope, series, {}) : [favouritesRow(scope), ...(await startRows(scope))];
}

const pageOf = (scope: Scope, id: string | undefined, view: typeof smartStart): View | null => {
  const item = scope.find(id);
  return item ? view(scope, item) : null;
};

const QUERIES: Record<string, (scope: Scope, args: Args) => unknown> = {
  startForSvtPlay: (scope, { abTestVariants }) => startPage(scope, abTestVariants ?? []),
  async selectionById(scope, { id }) {
    const row = (await rowsLike(scope, id)).find((each) => each.id === id);
    return row && selection(scope, row);
  },
  detailsPage: (scope, { id }) => pageOf(scope, id, detailsPage),
  detailsPageByPath: (scope, { path }) => pageOf(scope, scope.visit.directory.atPath(path)?.id, detailsPage),
  smartStart: (scope, { id }) => pageOf(scope, id, smartStart),
  listables: (scope, { ids }) => nodesOf(scope, findAll(scope, ids)),
  listablesBySlug(scope, { slugs }) {
    const ids = slugs.map((slug) => scope.visit.directory.titleBySlug(slug)?.id);
    return nodesOf(scope, findAll(scope, ids));
  },
  playables: (scope, { ids }) => nodesOf(scope, findAll(scope, ids).filter(isVideo)),
  playContent,
  mainCategories,
  categoryPage(scope, { id }) {
    const genre = genreById(scope, id);
    return genre && scope.titles({ category: genre.name }).length > 0 ? categoryPage(scope, genre) : null;
  },
  genres,
  genresInMain: (scope, args) => ({ genres: genres(scope, args) }),
  genresByIds: (scope, args) => ({ genres: genres(scope, args) }),
  programAtillO,
  searchPage,
  search: searchHits,
  playQueue: (scope, { variantId }) => playQueue(scope, [scope.find(variantId)].find(isVideo)),
  keepWatching: (scope) => selection(scope, keepWatchingRow(scope)),
  favorites: (scope) => selection(scope, favouritesRow(scope)),
};

/** Some queries have names of their own for the filter and the lists. A play queue does not depend on history. */
function scopeArgsOf(
  name: string,
  { filter, kidsFilter, kidsProfile, history, favorites, titleIds }: Args,
): ScopeArgs {
  return {
    filter: {
      kidsFilter: filter?.kidsFilter || kidsFilter,
      onlyKidsContent: filter?.onlyKidsContent || kidsProfile,
    },
    history: name === 'playQueue' ? null : history,
    favorites: favorites ?? titleIds,
  };
}

export const ROOT: View = Object.fromEntries(
  Object.entries(QUERIES).map(([name, query]) => [
    name,
    async (args: Args, visit: Visit) =>
      query(await scopeFor(visit, scopeArgsOf(name, args), name === 'smartStart'), args),
  ]),
);
