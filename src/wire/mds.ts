/** OpenTV metadata server (MDS) records, flat, as Tenfoot's head-end sends them. Times are Unix seconds. */
import type { Grouping, TitleType } from '../core/play-order';

export type MdsAnswer<Name extends string, Item> = { version: string; total_records: number } & {
  [Key in Name]: Item[];
};

export interface MdsRating {
  code: string;
  name: string;
  /** Tenfoot's head-end sends the lowest age allowed. */
  precedence: number;
}

/** `card` is 16x9 and may carry lettering; `backdrop` is 16x9 without; `poster` is 2x3, and `cleanPoster` the same without; `still` is a frame. */
export interface MdsImage {
  name: 'card' | 'backdrop' | 'poster' | 'cleanPoster' | 'still' | 'logo';
  aspectRatio?: string;
  uri: string;
}

export interface MdsRecord {
  _id: string;
  id: string;
  provider: string;
  locale: string;
}

export interface MdsDescription {
  title: string;
  Title: string;
  nls: { Title: string };
  /** An episode's own name. */
  ShortTitle?: string;
  Description?: string;
  Synopsis?: string;
  Categories?: string[];
  Actors?: string[];
  Directors?: string[];
  Producers?: string[];
  Countries?: string[];
  Language?: string;
  Audio?: string[];
  Subtitles?: string[];
  Definition?: string;
  Year?: number | string;
  Episode?: string;
  episodeNumber?: number;
  SeasonNumber?: number;
  seriesRef?: string;
  Rating?: MdsRating;
  PromoImages?: string[];
  Images?: MdsImage[];
}

/** On what is encrypted. The content token is asked for by `drmId`. */
export interface MdsProtection {
  drmId?: string;
  drmInstanceName?: string;
}

export interface MdsService extends MdsRecord, MdsDescription, MdsProtection {
  active: boolean;
  tvChannel: number;
  longName: string;
  shortName?: string;
  /** DVB triplets in decimal. Tenfoot's head-end sends `onid * 2^32 + tsid * 2^16 + sid`. */
  CarryingNetwork: string[];
  catchUpSupport: boolean;
  startOverSupport: boolean;
  productRefs: string[];
  /** Ends in `.mpd` where the channel is best played as DASH. Absent where it has no stream. */
  NetworkLocation?: string;
  /** Tenfoot's own. */
  isRadio?: boolean;
  type: 'BTV';
  xml: 'editorial';
}

export interface MdsProgramme extends MdsRecord, MdsDescription {
  serviceRef: string;
  contentRef: string;
  period: { start: number; end: number; duration?: number; providerId?: string };
  productRefs: string[];
  eventId?: number;
  isCatchUp?: boolean;
  isStartOver?: boolean;
  /** The period in which it may be restarted or caught up with. */
  CUStartDate?: number;
  CUEndDate?: number;
  type: 'btv';
  xml: 'Programme';
}

export type MdsReplay = Pick<MdsProgramme, 'isCatchUp' | 'isStartOver' | 'CUStartDate' | 'CUEndDate'>;

export interface MdsContent extends MdsRecord, MdsDescription {
  duration: number;
  productRefs?: string[];
}

export interface MdsEditorial {
  editorial: MdsContent;
  programme: MdsProgramme[];
}

export type MdsSeries = MdsRecord & MdsDescription;

export interface MdsProduct extends MdsRecord {
  title: string;
  TitleForProduct: string;
  type: 'single' | 'subscription';
  price?: {
    value: number;
    currency: string;
    providerId?: string;
    startPurchase?: number;
    endPurchase?: number;
  };
  isSOCU: boolean;
  impulsive: boolean;
  ordering: boolean;
  startPurchase?: number;
  endPurchase?: number;
  startValidity?: number;
  endValidity?: number;
  providerId: string;
  /** The packs that bundle it. */
  businessProductRefs?: string[];
  businessProductType?: string;
  casId?: string;
  casInstanceName?: string;
  casMopId?: string;
  PrivateMetadata?: string;
  ProfileName?: string;
  /** These are Tenfoot's own. */
  Description?: string;
  Terms?: string;
  Images?: MdsImage[];
  recurrence?: string;
  rentalDurationSecs?: number;
  consumptionWindowSecs?: number;
  viewingNumber?: number;
  bundledProductRefs?: string[];
  xml: 'Product';
}

/** What singles, episodes, trailers and series share. All but `productRefs`, `nodeRefs` and the flags is Tenfoot's own. */
export interface MdsOnDemand extends MdsRecord, MdsDescription {
  /** An episode has its series'. */
  titleType: TitleType;
  productRefs: string[];
  nodeRefs: string[];
  Tags?: string[];
  /** When it may be played. An absent end is open. */
  period?: { start?: number; end?: number };
  /** It may be played now. False for what is upcoming. */
  isValid: boolean;
  /** False for a trailer and for what has expired, which only a filter on `isVisible` or on the id finds. */
  isVisible: boolean;
  /** A series' is its latest episode's. */
  publishedAt?: number;
  /** Its trailer, which is authorised by its own id, like any title. */
  promotions?: MdsVod[];
}

export interface MdsTechnical {
  id: string;
  mainContentRef: string;
  media: { AV_PlaylistName: { uri: string; fileName: string } & MdsProtection };
  /** In version 1. */
  products?: MdsProduct[];
}

/**
 * `GET /metadata/delivery/GLOBAL/vod/editorials` and `/metadata/delivery/v2/GLOBAL/vod/editorials`, under
 * `editorials`. As in the guide, an episode's `Title` is its series', and its own is `ShortTitle`. With no `sort`, a
 * filter on `editorial.seriesRef` or `editorial.seasonRef` gives episodes oldest first.
 */
export interface MdsVod extends MdsOnDemand {
  contentType: 'movie' | 'episode' | 'trailer';
  playbackType: 'vod-ed';
  duration: number;
  SeriesTitle?: string;
  /** The id of its season, production period or section. */
  seasonRef?: string;
  /** On a trailer: the single or series that it is for. */
  mainContentRef?: string;
  /** Tenfoot's own: seconds from its start to its closing credits, and when it is or was sent live. */
  creditsAt?: number;
  live?: { start: number; end: number };
  /** Only from `vod/editorials`. Empty where it has no video yet. */
  technicals?: MdsTechnical[];
  /** In version 2. */
  products?: MdsProduct[];
}

/** `GET /metadata/delivery/GLOBAL/vod/series`, under `series`. */
export interface MdsVodSeries extends MdsOnDemand {
  contentType: 'series';
  /** Tenfoot's own: how many episodes may be played now, and whether they are known by number or by time. */
  episodeCount: number;
  episodic: boolean;
  timeFocused: boolean;
}

/** From `vod/series` too, by a filter on `seriesRef`; oldest first. A season's `Title` is its number in words. */
export interface MdsSeason extends MdsRecord {
  contentType: 'season';
  seriesRef: string;
  Title: string;
  SeasonNumber?: number;
  SeasonNumberNumeric?: number;
  /** Tenfoot's own. */
  grouping: Exclude<Grouping, 'none'>;
}

/** `GET /metadata/delivery/GLOBAL/vod/nodes`, under `nodes`. */
export interface MdsNode extends MdsRecord {
  title: string;
  Title: string;
  isRoot: boolean;
  parent?: string;
  children: string[];
  ancestors: string[];
  descendants: string[];
  nodeOrder: number;
}

/**
 * `GET /metadata/v1/recommendations?content=ID,ID&limit=N`, with `Accept-Language`: Tenfoot's own. An id is a
 * single's, a series' or an episode's. With no `content`, it goes by the viewer's history.
 */
export interface RecommendationsAnswer {
  recommendations: (MdsVod | MdsVodSeries)[];
}

/** `programme` is on now or to come, and `ltcu` can be caught up with. `vod` is a single or an episode. */
export type SearchResult =
  | { type: 'channel'; record: MdsService }
  /** Repeats are merged: the record is the soonest showing, or the latest for catch-up, of `showings`. */
  | { type: 'programme' | 'ltcu'; record: MdsProgramme; showings: number }
  | { type: 'vod'; record: MdsVod }
  | { type: 'series'; record: MdsVodSeries }
  | { type: 'person'; name: string; results: SearchResult[] };

/**
 * `GET /search/v1/search?q=TEXT&type=vod,series&limit=N`, with `Accept-Language`. The path and parameters are the
 * Search Facade's; the answer is Tenfoot's own. Best first. `limitPerType=N` keeps one type from crowding out others.
 */
export interface SearchAnswer {
  total_records: number;
  results: SearchResult[];
}
