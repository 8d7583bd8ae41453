import type { SeriesDetails } from '../../catalogue/model';
import type { Look } from '../artwork/recipe';
import type { ProductId } from '../products';
import type { Show } from '../stations/station';

/** Its own name ('' for none), and what happens. */
export type EpisodeText = [name: string, synopsis: string];

/** A season, unless it has a name. */
export interface Part {
  name?: { en: string; sv_SE: string };
  episodes: EpisodeText[];
}

/** Editions that follow the clock. They take their texts in turn. */
export interface Timetable {
  everyHours: number;
  /** After midnight UTC. */
  atHour?: number;
  /** How many that have ended are kept. */
  kept: number;
}

export interface Extras extends Pick<Show, 'age' | 'typeface' | 'swedishTitle'> {
  /** Free, unless it is in a pack or to rent. */
  pack?: ProductId;
  rent?: 'new' | 'classic';
  tags?: string[];
  year?: number;
  /** A single's name without its strand's. */
  alternativeTitle?: string;
  /** It goes, or comes, in a few days. Of a series, it is the last episode that is still to come. */
  soon?: 'leaving' | 'coming';
  /** Its parts are the operator's own sections. */
  sections?: boolean;
  timetable?: Timetable;
}

export interface DemoTitle extends Extras {
  type: SeriesDetails['titleType'] | 'Single';
  title: string;
  /** Of a single, or of each episode. */
  minutes: number;
  look: Look;
  categories: string[];
  synopsis: string;
  /** Oldest first. */
  parts: Part[];
}

export function film(
  title: string,
  minutes: number,
  look: Look,
  category: string,
  synopsis: string,
  extras?: Extras,
): DemoTitle {
  return {
    type: 'Single',
    title,
    minutes,
    look,
    categories: [category, 'Film'],
    synopsis,
    parts: [],
    ...extras,
  };
}

/** Each part has a line for each episode: its name, a `|` and its synopsis. A line with no `|` is the part's name. */
function partOf(text: string): Part {
  const lines = text.trim().split(/\s*\n\s*/);
  const [en, sv_SE = en] = lines[0]!.includes('|') ? [] : lines.shift()!.split(' / ');
  const episodes = lines.map((line) => line.split(/\s*\|\s*/) as EpisodeText);
  return { episodes, ...(en && { name: { en, sv_SE: sv_SE! } }) };
}

/** Gives a way to write titles of one type. `categories` has commas between them. */
export function ofType(type: SeriesDetails['titleType']) {
  return (
    title: string,
    minutes: number,
    look: Look,
    categories: string,
    synopsis: string,
    parts: string[],
    extras?: Extras,
  ): DemoTitle => ({
    type,
    title,
    minutes,
    look,
    categories: categories.split(', '),
    synopsis,
    parts: parts.map(partOf),
    ...extras,
  });
}
