/** The shapes of `wire/mds.ts`, for OpenAPI. Any field can be absent, since `fields` chooses them. */
import { Type, type TObject, type TProperties } from '@sinclair/typebox';

export const DEFAULT_LIMIT = 1000;
export const MAX_LIMIT = 10_000;

const text = Type.String();
const texts = Type.Array(text);
const flag = Type.Boolean();
const whole = Type.Integer();
const time = Type.Integer({ description: 'Unix seconds' });

export const someOf = (properties: TProperties): TObject => Type.Partial(Type.Object(properties));

const RECORD = { _id: text, id: text, provider: text, locale: text };

export const REPLAY = { isCatchUp: flag, isStartOver: flag, CUStartDate: time, CUEndDate: time };

export const DESCRIPTION = {
  title: text,
  Title: text,
  nls: someOf({ Title: text }),
  ShortTitle: text,
  Description: text,
  Synopsis: text,
  Categories: texts,
  Actors: texts,
  Directors: texts,
  Producers: texts,
  Countries: texts,
  Language: text,
  Audio: texts,
  Subtitles: texts,
  Definition: text,
  Year: whole,
  Episode: text,
  episodeNumber: whole,
  SeasonNumber: whole,
  seriesRef: text,
  Rating: someOf({ code: text, name: text, precedence: whole }),
  PromoImages: texts,
  Images: Type.Array(someOf({ name: text, aspectRatio: text, uri: text })),
};

export const PERIOD = someOf({ start: time, end: time, duration: whole, providerId: text });

export const SERVICE = someOf({
  ...RECORD,
  ...DESCRIPTION,
  active: flag,
  tvChannel: whole,
  longName: text,
  CarryingNetwork: texts,
  catchUpSupport: flag,
  startOverSupport: flag,
  productRefs: texts,
  NetworkLocation: text,
  drmId: text,
  drmInstanceName: text,
  isRadio: flag,
  type: text,
  xml: text,
});

export const PROGRAMME = someOf({
  ...RECORD,
  ...DESCRIPTION,
  Year: text,
  serviceRef: text,
  contentRef: text,
  period: PERIOD,
  productRefs: texts,
  eventId: whole,
  ...REPLAY,
  type: text,
  xml: text,
});

export const EDITORIAL = someOf({
  editorial: someOf({ ...RECORD, ...DESCRIPTION, duration: whole }),
  programme: Type.Array(PROGRAMME),
});

export const SERIES = someOf({ ...RECORD, ...DESCRIPTION });

const ON_SALE = { startPurchase: time, endPurchase: time };

export const PRODUCT = someOf({
  ...RECORD,
  ...ON_SALE,
  title: text,
  TitleForProduct: text,
  Description: text,
  Terms: text,
  Images: DESCRIPTION.Images,
  type: Type.String({ enum: ['single', 'subscription'] }),
  price: someOf({ value: Type.Number(), currency: text, providerId: text, ...ON_SALE }),
  recurrence: text,
  rentalDurationSecs: whole,
  consumptionWindowSecs: whole,
  viewingNumber: whole,
  businessProductRefs: texts,
  bundledProductRefs: texts,
  businessProductType: text,
  casId: text,
  casInstanceName: text,
  casMopId: text,
  PrivateMetadata: text,
  ProfileName: text,
  providerId: text,
  isSOCU: flag,
  impulsive: flag,
  ordering: flag,
  startValidity: time,
  endValidity: time,
  xml: text,
});

const ON_DEMAND = {
  ...RECORD,
  ...DESCRIPTION,
  contentType: Type.String({ enum: ['movie', 'episode', 'trailer', 'series', 'season'] }),
  titleType: text,
  productRefs: texts,
  nodeRefs: texts,
  Tags: texts,
  period: PERIOD,
  isValid: flag,
  isVisible: flag,
  publishedAt: time,
  promotions: Type.Array(someOf({ ...RECORD, ...DESCRIPTION, duration: whole })),
};

const PLAYLIST = someOf({ uri: text, fileName: text, drmId: text, drmInstanceName: text });

export const VOD = someOf({
  ...ON_DEMAND,
  playbackType: text,
  duration: whole,
  SeriesTitle: text,
  seasonRef: text,
  mainContentRef: text,
  creditsAt: whole,
  live: PERIOD,
  technicals: Type.Array(
    someOf({
      id: text,
      mainContentRef: text,
      media: someOf({ AV_PlaylistName: PLAYLIST }),
      products: Type.Array(PRODUCT),
    }),
  ),
  products: Type.Array(PRODUCT),
});

export const VOD_SERIES = someOf({
  ...ON_DEMAND,
  episodeCount: whole,
  episodic: flag,
  timeFocused: flag,
  SeasonNumberNumeric: whole,
  grouping: text,
});

export const NODE = someOf({
  ...RECORD,
  title: text,
  Title: text,
  isRoot: flag,
  parent: text,
  children: texts,
  ancestors: texts,
  descendants: texts,
  nodeOrder: whole,
});

export const PARAMETERS = Type.Object({
  filter: Type.Optional(Type.String({ description: 'Loose JSON: {"serviceRef":{$in:["a","b"]}}' })),
  sort: Type.Optional(Type.String({ description: 'Paths with 1 or -1: [["Title",1]]' })),
  fields: Type.Optional(Type.String({ description: 'The paths to send: ["id","period.start"]' })),
  offset: Type.Optional(Type.Integer({ minimum: 0, maximum: 2 ** 31 })),
  limit: Type.Optional(Type.Integer({ minimum: 0, maximum: MAX_LIMIT })),
  cache: Type.Optional(Type.Boolean({ description: 'With false, the answer is not reused unchecked.' })),
  pretty: Type.Optional(Type.Boolean({ description: 'Indents the answer.' })),
});
