/** What the title, search and end screens and the player ask of a catalogue of films and series. */
import type { Film, Item, Title } from './content';

/** A season, a production period or an operator's own section. */
export interface EpisodeGroup {
  id: string;
  /** '' where the catalogue gives only `season`, or has one nameless group. */
  title: string;
  season?: number;
  /** In the order in which they are shown. */
  episodes: Film[];
}

export interface TitleDetails {
  /** A single or a series. Asked for an episode, a library answers with its series. */
  title: Title;
  /** In the order in which they are shown. None for a single. */
  groups: EpisodeGroup[];
  trailer: Film | null;
  recommendations: Item[];
  actors: readonly string[];
  directors: readonly string[];
}

export interface PlayQueue {
  /** What plays after an episode. Null where the end screen follows. */
  next: Film | null;
  /** The viewer may go to `next` at any time. */
  skipToNext: boolean;
}

/** The episode of a series that a viewer played last. */
export interface LastPlayed {
  id: string;
  finished: boolean;
}

export interface SearchGroup {
  kind: 'channels' | 'programmes' | 'catch-up' | 'titles' | 'episodes' | 'person';
  /** With `person`: whose titles and programmes these are. */
  name?: string;
  items: Item[];
}

/** Ids are bare, without a catalogue's prefix. A failure rejects with a `Fault`. */
export interface Library {
  /** By the id of a single, a series or an episode. Null where the catalogue has none such. */
  details(id: string): Promise<TitleDetails | null>;
  /** @param child a child's profile is watching, for which more titles loop */
  queueAfter(episode: Film, child: boolean): Promise<PlayQueue>;
  /** The episode to start with, or after `last` the one to keep watching. Null where all is seen, or there is none. */
  episodeToWatch(series: TitleDetails, last: LastPlayed | null, child: boolean): Promise<Film | null>;
  /** Best group first. */
  search(query: string): Promise<SearchGroup[]>;
}

export const CONTENTO_PREFIX = 'contento:';
/** The id of the tab, or the menu entry, that searches Contento. */
export const CONTENTO_SEARCH = `${CONTENTO_PREFIX}search`;

/** The id in a deep link, which says whose title it is. */
export function linkId({ catalogue }: Pick<Item, 'catalogue'>, id: string): string {
  return catalogue ? CONTENTO_PREFIX + id : id;
}

/** From here on a title counts as watched: its credits, and its last twentieth at the latest. */
export function finishesAt(film: Film, durationMs: number): number {
  return Math.min(film.creditsAtMs ?? Infinity, durationMs * 0.95) || Infinity;
}

export function isTitle(item: Item): item is Title {
  return item.kind === 'film' || item.kind === 'series';
}
