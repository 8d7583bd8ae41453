/** What the app knows about things to watch. Times are epoch milliseconds; absent text is ''. */
import type { Replayable, ReplayFlags } from './replay';

/** Picture addresses. One that can be had at any size holds `{w}`, and perhaps `{h}`, for its pixels. */
export interface Artwork {
  card: string;
  backdrop: string;
  poster: string;
  logo: string;
}

export interface Description {
  id: string;
  title: string;
  episodeTitle: string;
  synopsis: string;
  /** The first of `categories`. */
  genre: string;
  /** A programme's or film's genres; a channel's groups. */
  categories: readonly string[];
  /** The products of which a viewer needs one. `core/rights.ts` says what none means. */
  products: readonly string[];
  rating: string;
  /** The lowest age that its rating allows. */
  age?: number;
  /** Its words and pictures have been hidden: see `adult.ts`. */
  adult?: boolean;
  realTitle?: string;
  /** Set on what came from Contento rather than from the metadata server. */
  catalogue?: 'contento';
  year?: number;
  season?: number;
  episode?: number;
  artwork: Artwork;
}

export type StreamFormat = 'hls' | 'dash' | 'file';

/** What OpenTV's content token is asked for by. */
export interface Delivery {
  location?: string;
  /** Only on what is encrypted. */
  drmId?: string;
}

export interface Channel extends Description, Delivery, ReplayFlags {
  kind: 'channel';
  number: number;
  format: 'hls' | 'dash';
  radio: boolean;
  /** The DVB triplets that carry it, each as the metadata server writes it. */
  carriers: readonly string[];
  /** Where the box's tuner or the home's gateway delivers it. Such a stream needs no authorisation. */
  local?: { url: string; format: StreamFormat };
}

export interface Programme extends Description, Replayable {
  kind: 'programme';
  channelId: string;
  start: number;
  end: number;
  /** Its DVB event id, which is unique only within its channel and a few days. */
  eventId?: number;
}

/** A sound or subtitle track, as a listing names it. */
export interface TrackListing {
  /** An ISO 639 code. */
  language: string;
  /** It describes the picture, or is for the hard of hearing. */
  assistive: boolean;
}

/** A programme with what only its details screen needs. */
export interface Listing {
  programme: Programme;
  /** What it is a showing of, and that content's series; '' where the provider links none. */
  contentId: string;
  seriesId: string;
  actors: readonly string[];
  directors: readonly string[];
  audio: readonly TrackListing[];
  subtitles: readonly TrackListing[];
  /** Such as `HD` and `5.1`. */
  qualities: readonly string[];
}

/** A single, an episode or a trailer. As with a programme, an episode's `title` is its series'. */
export interface Film extends Description, Delivery {
  kind: 'film';
  durationMs: number;
  /** What Contento's video answer is asked for by. */
  videoId?: string;
  /** Only on an episode. */
  seriesId?: string;
  /** Where its closing credits begin. */
  creditsAtMs?: number;
  /** Only on what cannot be played yet. `NO_END` where the day is not known. */
  availableFrom?: number;
  /** An episode's, in epoch milliseconds. */
  publishedAt?: number;
  /** Only on an episode that is broadcast live. */
  live?: { start: number; end: number };
  /** It is not resumed, and nothing follows it. */
  isTrailer?: boolean;
}

/** A title of any type that has episodes. */
export interface Series extends Description {
  kind: 'series';
}

export type Title = Film | Series;

export type Item = Channel | Programme | Title;

/** A programme that the viewer wants to be told of, as it was last known. */
export type Reminder = Pick<Programme, 'id' | 'title' | 'channelId' | 'start' | 'end'> & {
  /** What it is a showing of, by which it is found again if it is moved under a new id. */
  contentId: string;
};
