import type { Channel, Description, Programme } from '../catalogue/model';
import type { Episode, Title } from '../catalogue/on-demand';
import { fold } from './fold';
import { wordsOf, type Needle, type Words } from './match';

export const SEARCH_KINDS = [
  'channel',
  'programme',
  'catch-up',
  'single',
  'series',
  'episode',
  'person',
] as const;
export type SearchKind = (typeof SEARCH_KINDS)[number];

export type SearchHit =
  | { kind: 'channel'; channel: Channel }
  /** The soonest of its `showings` that are on or to come, or the latest that can be caught up with. */
  | { kind: 'programme' | 'catch-up'; programme: Programme; showings: number }
  | { kind: 'single' | 'series'; title: Title }
  | { kind: 'episode'; episode: Episode }
  /** With what they are in. */
  | { kind: 'person'; name: string; hits: SearchHit[] };

/** A showing, before its record is read. */
export interface Slot {
  kind: 'programme' | 'catch-up';
  channelId: string;
  start: number;
  showings: number;
}

export interface Candidate {
  score: number;
  /** Orders those that score alike. */
  key: string;
  found: Exclude<SearchHit, { programme: Programme } | { kind: 'person' }> | Slot | Credits;
}

export interface Credits {
  kind: 'person';
  name: string;
  works(): Candidate[];
}

export interface Question {
  needle: Needle;
  /** Unix seconds. */
  now: number;
  ageLimit: number;
  /** In lower case. */
  category?: string;
}

export interface Person {
  name: string;
  /** The same for every spelling that folds alike. */
  key: string;
  words: Words;
}

export const personOf = (name: string): Person => ({ name, key: fold(name), words: wordsOf([name]) });

export function peopleIn({ actors = [], directors = [] }: Description): string[] {
  return [...actors, ...directors];
}

export function isInCategory(
  { categories }: Pick<Description, 'categories'>,
  { category }: Question,
): boolean {
  return category === undefined || (categories?.some((name) => name.toLowerCase() === category) ?? false);
}
