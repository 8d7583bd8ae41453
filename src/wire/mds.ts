/** OpenTV metadata server (MDS) records, flat, as Tenfoot's head-end sends them. Times are Unix seconds. */

export type MdsAnswer<Name extends string, Item> = { version: string; total_records: number } & {
  [Key in Name]: Item[];
};

export interface MdsRating {
  code: string;
  name: string;
  /** Tenfoot's head-end sends the lowest age allowed. */
  precedence: number;
}

/** `card` is 16x9 and may carry lettering; `backdrop` is 16x9 without; `poster` is 2x3. */
export interface MdsImage {
  name: 'card' | 'backdrop' | 'poster' | 'logo';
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
  /** On an on-demand title. */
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
