/** Genres, their pages, and A to Z. */
import type { Genre } from '../directory';
import { MISSING_IMAGE } from '../rules/image-chains';
import type { Scope } from '../scope';
import { once } from '../visit';
import {
  analytics,
  chosen,
  image,
  imageOf,
  nodeOf,
  pageAnalytics,
  paged,
  type Pagination,
  type View,
} from './parts';
import { GENRE_ROWS, genreRows, letterRows } from './rows';
import { selection, selections, type Row } from './selection';

type Ids = (string | null)[] | null | undefined;
type Paging = { pagination?: Pagination | null };

/** Those with something to watch, by name. */
export function genresOnOffer(scope: Scope): Genre[] {
  const { directory, locale } = scope.visit;
  const { compare } = new Intl.Collator(locale.replaceAll('_', '-'));
  return directory.genres
    .filter(({ name }) => scope.titles({ category: name }).length > 0)
    .sort((a, b) => compare(a.name, b.name));
}

/** A title that is first of all of this genre, so that two genres seldom share a picture. */
function imageOfGenre(scope: Scope, { name }: Genre): View {
  const titles = scope.titles({ category: name });
  const title = titles.find(({ details }) => details.categories?.[0] === name) ?? titles.at(-1);
  return title ? imageOf(title, 'cleanWide') : image({ id: MISSING_IMAGE, keyart: false });
}

export function genreView(scope: Scope, genre: Genre): View {
  return {
    __typename: 'Genre',
    ...genre,
    type: 'Main',
    image: () => imageOfGenre(scope, genre),
    selections({ include, exclude }: { include?: Ids; exclude?: Ids }) {
      const kinds = GENRE_ROWS.filter((kind) => chosen(kind, include, exclude));
      return selections(scope, genreRows(scope, genre, kinds));
    },
  };
}

export function categoryTeaser(scope: Scope, genre: Genre, position: number): View {
  const { id, name } = genre;
  return {
    id,
    slug: id,
    heading: name,
    byline: '',
    image: () => imageOfGenre(scope, genre),
    isMainCategory: true,
    analytics: analytics({ contentId: id, contentType: 'Genre', position }, false),
  };
}

export function mainCategories(scope: Scope): View {
  return {
    categories: () => genresOnOffer(scope).map((genre, at) => categoryTeaser(scope, genre, at)),
    ...pageAnalytics('categories'),
  };
}

function rowFields(scope: Scope, rows: () => Row[]): { selections(args: Paging): View[]; modules(): View[] } {
  return {
    selections: ({ pagination }) => selections(scope, paged(rows(), pagination).items),
    modules: () =>
      rows().map((row) => ({
        id: row.id,
        selection: selection(scope, row),
        analytics: analytics({ moduleId: row.id }),
      })),
  };
}

export function categoryPage(scope: Scope, genre: Genre): View {
  const { words } = scope.visit;
  const rows = once(() => genreRows(scope, genre));
  const tabs = (only?: string): View[] =>
    (['start', 'all'] as const).map((slug) => ({
      id: `${genre.id}-${slug}`,
      slug,
      name: words[slug],
      analytics: analytics({ tab: slug }),
      ...rowFields(scope, () =>
        (only ?? slug) === slug ? rows().filter(({ type }) => (type === 'all') === (slug === 'all')) : [],
      ),
    }));
  const { selections: flat, modules } = rowFields(scope, rows);
  return {
    id: genre.id,
    heading: genre.name,
    description: '',
    image: () => imageOfGenre(scope, genre),
    flat,
    modules,
    tabs: () => tabs(),
    lazyLoadedTabs: ({ slug }: { slug?: string | null }) => tabs(slug ?? 'start'),
    ...pageAnalytics('category', genre.id),
  };
}

export function programAtillO(scope: Scope): View {
  return {
    selections: () => selections(scope, letterRows(scope)),
    flat: () => scope.titles({ sort: 'name' }).map((title) => nodeOf(scope, title)),
    ...pageAnalytics('programs'),
  };
}
