/**
 * How each type of title plays and is shown: Contento's behaviour grid. Every function takes a title's playable
 * episodes oldest first, a running live one included. A Single is its own one episode.
 */

export const TITLE_TYPES = [
  'TvShow',
  'KidsTvShow',
  'Single',
  'CurrentAffairs',
  'TvSeries',
  'KidsTvSeries',
] as const;

export type TitleType = (typeof TITLE_TYPES)[number];
export type Grouping = 'season' | 'productionPeriod' | 'section' | 'none';

interface Behaviour {
  startsWith: 'newest' | 'oldest';
  /** Which episode follows another. */
  movesTo: 'newer' | 'older';
  loops: 'always' | 'for-children' | 'never';
  skipToNext: boolean;
  listsFirst: 'newest' | 'oldest';
  groupsBy: Grouping;
  keepsWatching: 'in-order' | 'latest';
}

const USUAL: Behaviour = {
  startsWith: 'newest',
  movesTo: 'newer',
  loops: 'never',
  skipToNext: false,
  listsFirst: 'newest',
  groupsBy: 'season',
  keepsWatching: 'in-order',
};

const GRID: Record<TitleType, Behaviour> = {
  TvShow: { ...USUAL, loops: 'for-children', groupsBy: 'productionPeriod' },
  KidsTvShow: { ...USUAL, movesTo: 'older', loops: 'always', skipToNext: true },
  Single: { ...USUAL, groupsBy: 'none' },
  CurrentAffairs: { ...USUAL, groupsBy: 'productionPeriod', keepsWatching: 'latest' },
  TvSeries: { ...USUAL, startsWith: 'oldest', skipToNext: true, listsFirst: 'oldest' },
  KidsTvSeries: { ...USUAL, skipToNext: true },
};

export const isTitleType = (value: unknown): value is TitleType =>
  TITLE_TYPES.indexOf(value as TitleType) >= 0;

const newestFirst = <T>(episodes: readonly T[]): T[] => episodes.slice().reverse();

/** What a viewer with no history starts with. */
export function defaultEpisode<T>(type: TitleType, episodes: readonly T[]): T | undefined {
  return episodes[GRID[type].startsWith === 'oldest' ? 0 : episodes.length - 1];
}

/**
 * What plays after an episode, in order; empty where the end screen follows. A title that loops comes round to
 * `current` itself, last. `child` is whether a child's profile is watching.
 */
export function queueAfter<T extends { id: string }>(
  type: TitleType,
  episodes: readonly T[],
  currentId: string,
  child: boolean,
): T[] {
  const { movesTo, loops } = GRID[type];
  const order = movesTo === 'older' ? newestFirst(episodes) : episodes;
  const next = order.map((episode) => episode.id).indexOf(currentId) + 1;
  if (next === 0) return [];
  const looping = loops === 'always' || (loops === 'for-children' && child);
  return order.slice(next).concat(looping ? order.slice(0, next) : []);
}

/** Whether the credits offer a button that skips to the next episode. */
export const skipsToNext = (type: TitleType): boolean => GRID[type].skipToNext;

/** Episodes, or groups of them, in the order in which they are listed. */
export function presented<T>(type: TitleType, oldestFirst: readonly T[]): T[] {
  return GRID[type].listsFirst === 'oldest' ? oldestFirst.slice() : newestFirst(oldestFirst);
}

/** An operator's own sections replace seasons and production periods. */
export function groupingOf(type: TitleType, customSections: boolean): Grouping {
  const { groupsBy } = GRID[type];
  return customSections && groupsBy !== 'none' ? 'section' : groupsBy;
}

/** The episode that a viewer watched last, and whether they reached its credits. */
export interface LastWatched {
  id: string;
  finished: boolean;
}

/** What "keep watching" offers of a title that has been begun; undefined when nothing is left of it. */
export function keepWatching<T extends { id: string }>(
  type: TitleType,
  episodes: readonly T[],
  last: LastWatched,
  child: boolean,
): T | undefined {
  if (GRID[type].keepsWatching === 'latest') {
    const latest = episodes[episodes.length - 1];
    return latest?.id === last.id && last.finished ? undefined : latest;
  }
  if (last.finished) return queueAfter(type, episodes, last.id, child)[0];
  return episodes.filter((episode) => episode.id === last.id)[0];
}

/** What a title's play button starts. */
export function episodeToPlay<T extends { id: string }>(
  type: TitleType,
  episodes: readonly T[],
  last: LastWatched | undefined,
  child: boolean,
): T | undefined {
  return (last && keepWatching(type, episodes, last, child)) || defaultEpisode(type, episodes);
}
