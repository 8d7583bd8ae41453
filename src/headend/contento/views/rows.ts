/** The lists that the start page, the category pages and A to Z are made of. */
import type { OnDemand, Title } from '../../catalogue/on-demand';
import { indexBy } from '../../catalogue/shelf';
import type { Genre } from '../directory';
import { nameOf } from '../names';
import type { Scope } from '../scope';
import { filled, type Row } from './selection';

const ROW_SIZE = 40;
/** The start page's recommended list, which SVT calls the display window. */
export const WINDOW_SIZE = 7;
/** Fewer make a poor row on the start page. */
const LEAST_OF_A_GENRE = 4;

type Kind = 'recommended' | 'popular' | 'latest' | 'lastchance' | 'live' | 'clips' | 'all';

/** What is running first, then what is coming. */
function liveItems(scope: Scope, category?: string): OnDemand[] {
  return scope
    .titles({ category, upcoming: true })
    .flatMap((title) => [...scope.videosOf(title), ...scope.videosOf(title, 'upcoming')])
    .filter(({ details: { live } }) => live && scope.visit.now < live.end)
    .sort((a, b) => a.details.live!.start - b.details.live!.start);
}

const PICKS: Record<Kind, (scope: Scope, category?: string) => OnDemand[]> = {
  recommended: (scope, category) => scope.titles({ category }),
  popular: (scope, category) => scope.titles({ category, sort: 'popular' }),
  latest: (scope, category) =>
    scope
      .titles({ category, sort: 'newest', limit: ROW_SIZE })
      .flatMap((title) => scope.videosOf(title).slice(-1)),
  lastchance: (scope, category) => scope.titles({ category, sort: 'last-chance' }),
  live: liveItems,
  clips: (scope, category) =>
    scope.findAvailable(scope.titles({ category }).map(({ trailer }) => trailer?.id)),
  all: (scope, category) => scope.titles({ category, sort: 'name' }),
};

export const GENRE_ROWS: Kind[] = ['recommended', 'latest', 'popular', 'lastchance', 'clips', 'all'];

function rowOf(scope: Scope, kind: Kind, genre?: Genre): Row {
  return {
    id: genre ? `${kind}-${genre.id}` : `${kind}_start`,
    name: scope.visit.words[kind],
    type: kind,
    context: genre ? 'category' : 'start',
    presentation: { all: 'Grid', popular: 'PortraitPosters' }[kind as string],
    playOnClick: kind === 'clips',
    items: PICKS[kind](scope, genre?.name).slice(0, kind === 'all' ? Infinity : ROW_SIZE),
  };
}

export const genreRows = (scope: Scope, genre: Genre, kinds = GENRE_ROWS): Row[] =>
  filled(kinds.map((kind) => rowOf(scope, kind, genre)));

/** By the viewer's history where there is one, else in the operator's order. */
export function recommendedRow(scope: Scope): Row {
  const row = rowOf(scope, 'recommended');
  const seen = scope.habits.history.map(({ id }) => id);
  const items = new Set([...(seen.length > 0 ? scope.like(seen) : []), ...row.items]);
  return { ...row, presentation: 'Showcase', items: [...items].slice(0, WINDOW_SIZE + 1) };
}

export function keepWatchingRow(scope: Scope): Row {
  return {
    id: 'keepWatching_start',
    name: scope.visit.words.keepWatching,
    type: 'keepWatching',
    context: 'start',
    presentation: 'KeepWatching',
    playOnClick: true,
    items: scope.keepWatching().slice(0, ROW_SIZE),
  };
}

export function favouritesRow(scope: Scope): Row {
  const items = scope.findAvailable(scope.habits.favourites);
  return {
    id: 'favorites_start',
    name: scope.visit.words.favorites,
    type: 'favorites',
    context: 'start',
    items,
  };
}

/** What follows the hero and the viewer's own rows. */
export function generalRows(scope: Scope): Row[] {
  const byGenre = scope.visit.directory.genres
    .map((genre): Row => {
      const { items } = rowOf(scope, 'recommended', genre);
      return { id: `list_${genre.id}`, name: genre.name, type: 'Default', context: 'start', items };
    })
    .filter(({ items }) => items.length >= LEAST_OF_A_GENRE);
  const kinds: Kind[] = ['live', 'popular', 'latest', 'lastchance'];
  return [...filled(kinds.map((kind) => rowOf(scope, kind))), ...byGenre];
}

/** A row for each first letter. An accent makes a letter of its own only in a language that sorts it as one. */
export function letterRows(scope: Scope): Row[] {
  const { compare } = new Intl.Collator(scope.visit.locale.replaceAll('_', '-'), { sensitivity: 'base' });
  const letterOf = (title: Title): string[] => {
    const first = /[\p{L}\p{N}]/u.exec(nameOf(title, scope.visit).toUpperCase())?.[0] ?? '0';
    const plain = first.normalize('NFD')[0]!;
    return [/\p{N}/u.test(first) ? '#' : compare(first, plain) === 0 ? plain : first];
  };
  return [...indexBy(scope.titles({ sort: 'name' }), letterOf)]
    .sort(([a], [b]) => compare(a, b))
    .map(([name, items]) => ({ id: `letter_${name}`, name, type: 'letter', context: 'category', items }));
}
