/** The one catalogue that every protocol is a view of. Times are Unix seconds. */
import type { Money } from '../../core/money';
import type { Recurrence } from '../../core/offers';
import type { Grouping, TitleType } from '../../core/play-order';

/** Text by locale (`en`, `fr_FR`; `''` where the language is unknown). The first entry is the last resort. */
export type Localised = Record<string, string>;

/** Ids in the `images` table. `card` is 16:9 and may carry lettering, `backdrop` 16:9 without, `poster` 2:3. */
export interface Pictures {
  card?: string;
  backdrop?: string;
  poster?: string;
  /** The poster without lettering. */
  cleanPoster?: string;
  /** A 16:9 frame of the video itself: Contento's screen capture. */
  still?: string;
  logo?: string;
}

export interface Description {
  title: Localised;
  episodeTitle?: Localised;
  synopsis?: Localised;
  categories?: string[];
  actors?: string[];
  directors?: string[];
  producers?: string[];
  countries?: string[];
  language?: string;
  /** Such as `Eng-Standard`. */
  audio?: string[];
  subtitles?: string[];
  definition?: 'SD' | 'HD';
  year?: number;
  season?: number;
  episode?: number;
  /** `age` is the lowest age allowed. */
  rating?: { code: string; age: number };
  pictures?: Pictures;
}

/** The original network, transport stream and service that a broadcast is found by. Each has 16 bits. */
export interface DvbTriplet {
  onid: number;
  tsid: number;
  sid: number;
}

/** A channel's `categories` are its groups. */
export interface ChannelDetails extends Description {
  productIds?: string[];
  /** Absent where it is on the internet alone. */
  dvb?: DvbTriplet[];
  radio?: boolean;
  /** Each is offered wherever the stream can do it, unless it is false. */
  catchUp?: boolean;
  startOver?: boolean;
}

export interface ProgrammeDetails extends Description {
  productIds?: string[];
  /** Each follows the channel, unless it is false. */
  catchUp?: boolean;
  startOver?: boolean;
  /** It is an operator's event, or what one has left of a programme. See `events/guide.ts`. */
  arranged?: boolean;
  /** Its id in the broadcast's own guide: 16 bits, so a channel uses it again in time. */
  eventId?: number;
  /** What a playlist's `{catchup-id}` placeholder stands for. */
  catchUpId?: string;
}

/** What all that is on demand has. Its `categories` are its genres. */
export interface OnDemandDetails extends Description {
  productIds?: string[];
  /** Editorial tags, such as `Direktsänd sport`. */
  tags?: string[];
  /** From 0 to 100. */
  popularity?: number;
  /** The id of its trailer's row in `contents`. */
  trailerId?: string;
  /** It plays from the first until before the second. Until then it is listed as upcoming; afterwards, not at all. */
  validFrom?: number;
  validTo?: number;
}

/** A single, an episode or a trailer. As in the guide, an episode's `title` is its series'. */
export interface ContentDetails extends OnDemandDetails {
  durationSeconds: number;
  /** A single's name without its strand's. */
  alternativeTitle?: Localised;
  /** On an episode, with the id of one of the series' groups. */
  seriesId?: string;
  groupId?: string;
  /** On a trailer: the single or series that it is for. */
  trailerOf?: string;
  /** Absent, it is `validFrom`. */
  publishedAt?: number;
  /** When it is, or was, sent live. */
  live?: { start: number; end: number };
  /** Seconds from its start to its closing credits. */
  creditsAt?: number;
}

/** A season has a `number`; a production period and an operator's own section have a `name`. */
export interface EpisodeGroup {
  /** Unique in the catalogue. */
  id: string;
  kind: Exclude<Grouping, 'none'>;
  number?: number;
  name?: Localised;
}

/** An on-demand title with episodes. A series of the guide has no `titleType`. */
export interface SeriesDetails extends OnDemandDetails {
  titleType: Exclude<TitleType, 'Single'>;
  /** Its episodes are known by their numbers. */
  episodic?: boolean;
  /** Its episodes are known by when they were sent. */
  timeFocused?: boolean;
  /** Oldest first, and all of one kind. */
  groups: EpisodeGroup[];
}

export interface ProductDetails {
  title: Localised;
  description?: Localised;
  /** The conditions that a viewer is shown before buying. */
  terms?: Localised;
  pictures?: Pictures;
  /** A `single` is paid for once: a rental where it has a duration or a window, else an event. */
  type: 'single' | 'subscription';
  /** Without one, only the operator can grant it. */
  price?: Money;
  /** How often a subscription is charged: monthly unless given. */
  recurrence?: Recurrence;
  /** How long a rental lasts from its purchase, and from its first play. The earlier end counts. */
  rentalSeconds?: number;
  consumptionWindowSeconds?: number;
  /** How often it may be started from the beginning. 0 or absent is unlimited. */
  viewings?: number;
  /** Makes it a pack: who holds it holds these products too. */
  bundles?: string[];
  /** False where it does not cover restart and catch-up. */
  coversReplay?: boolean;
  startPurchase?: number;
  endPurchase?: number;
  startValidity?: number;
  endValidity?: number;
  /** A feature that it switches on, such as `NPVR`, for RMG's list of capabilities. */
  capability?: string;
  /** What the conditional access system knows it by. */
  cas?: { id: string; instanceName?: string; mopId?: string; productType?: string };
  /** Passed on to boxes as they stand. */
  privateMetadata?: string;
  profileName?: string;
}

/** Packaged media that the origin plays out. `format` is the one that the channel advertises. */
export interface OriginStream {
  kind: 'origin';
  assetId: string;
  format: 'hls' | 'dash';
  /** How it is encrypted as it is served. `aes-128` is for HLS alone. */
  protection?: 'clearkey' | 'aes-128';
}

/** An address from a playlist. Nothing in it is trusted. */
export interface SourceStream {
  kind: 'source';
  url: string;
  /** `unknown` is HTTP that only its first bytes can tell; `unplayable` is all that a browser cannot fetch. */
  format: 'hls' | 'dash' | 'file' | 'unknown' | 'unplayable';
  headers?: Record<string, string>;
  /** Whether it may lead to loopback, link-local or private addresses. */
  allowPrivate: boolean;
  catchUp?: { mode: string; source?: string; days?: number; correctionHours?: number };
}

export type Stream = OriginStream | SourceStream;

export type ImageOrigin =
  | { kind: 'remote'; url: string; allowPrivate: boolean }
  /** It came with a pages file, and is in `picture_files`. */
  | { kind: 'stored'; id: string }
  /** Drawn on demand by the demo's artwork generator. */
  | { kind: 'artwork'; recipe: unknown };

export interface Channel {
  id: string;
  number: number;
  details: ChannelDetails;
  stream: Stream | null;
}

export interface Programme {
  id: string;
  channelId: string;
  start: number;
  stop: number;
  contentId: string;
  seriesId: string | null;
  details: ProgrammeDetails;
}
