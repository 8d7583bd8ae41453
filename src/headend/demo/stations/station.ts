import type { Brand, Look, Typeface } from '../artwork/recipe';

export interface Show {
  title: string;
  minutes: number;
  look: Look;
  synopsis: string;
  /** A series repeats its `episodes`; each showing of a magazine is a new edition; a feature stands alone. */
  form: 'series' | 'magazine' | 'feature';
  episodes: string[];
  /** The hours (UTC) between which it may start. They may wrap past midnight. */
  hours?: [from: number, to: number];
  /** The lowest age allowed. Without one it is unrated. */
  age?: number;
  /** A narrower one than its station's genre. */
  category?: string;
  typeface?: Typeface;
  swedishTitle?: string;
}

/** One of the broadcasters that every channel of the demo is a version of. */
export interface Station {
  brand: Brand;
  group: string;
  genre: string;
  radio?: boolean;
  /** Its video has English and Swedish sound, and these lines in turn as subtitles. */
  captions?: { en: string[]; sv: string[] };
  /** It is not broadcast, so a tuner does not find it. */
  internetOnly?: boolean;
  description: { en: string; sv_SE: string };
  /** The scene of its own pictures and video. */
  look: Look;
  typeface: Typeface;
  shows: Show[];
}

type Extras = Pick<Show, 'hours' | 'age' | 'category' | 'typeface' | 'swedishTitle'>;

/** `episodes` holds the episodes' titles, separated by `|`. */
export function series(
  title: string,
  minutes: number,
  look: Look,
  synopsis: string,
  episodes: string,
  extras?: Extras,
): Show {
  return { form: 'series', title, minutes, look, synopsis, episodes: episodes.split('|'), ...extras };
}

export function magazine(
  title: string,
  minutes: number,
  look: Look,
  synopsis: string,
  extras?: Extras,
): Show {
  return { form: 'magazine', title, minutes, look, synopsis, episodes: [], ...extras };
}

export function feature(title: string, minutes: number, look: Look, synopsis: string, extras?: Extras): Show {
  return { form: 'feature', title, minutes, look, synopsis, episodes: [], ...extras };
}
