/**
 * SVT's Contento: the parts of its GraphQL answers that the app asks for, and its video answer. The whole schema
 * is in `headend/contento/schema`.
 */
import type { AuthorizeAnswer } from './playback';

/** A refusal of the query itself comes with HTTP 200 too. There may be errors beside data. */
export interface GraphqlAnswer {
  data?: object | null;
  errors?: readonly { message: string }[];
}

export type AnalyticsData = Record<string, string | number | boolean>;

export interface WireAnalytics {
  /** Whether it goes with what is seen or chosen below it too. */
  mergeable: boolean;
  json: AnalyticsData;
}

/** Its address is `{images}/{format}/{width}/{id}/{changed}`. */
export interface WireImage {
  id: string;
  changed: number;
}

export interface WireImages {
  wide: WireImage;
  portrait: WireImage;
  cleanWide: WireImage;
}

export interface WireListable {
  __typename: string;
  svtId: string;
  videoSvtId: string;
  name: string;
  longDescription: string;
  images: WireImages;
  /** Tenfoot's head-end says here what SVT has no field for: `age:15`, `rating:PG`, `product:ID`, `genre:ID`. */
  tags: { id: string; name: string }[];
  restrictions: { blockedForChildren: boolean };
  parent: WireListable | null;
  /** In seconds. */
  duration?: number;
  endCreditStart?: number | null;
  productionYear?: number | null;
  validFrom?: string | null;
  live?: { start: string; plannedEnd: string | null } | null;
}

export interface WireTeaser {
  id: string;
  heading: string;
  subHeading: string;
  description: string;
  images: WireImages;
  badge: { text: string } | null;
  item: WireListable;
  analytics: WireAnalytics;
}

export interface WireSelection {
  id: string;
  name: string;
  selectionType: string;
  listPresentation: string;
  items: WireTeaser[];
  itemsPaginated: { totalSize: number; items: WireTeaser[] };
  analytics: WireAnalytics;
}

/** A superhero, breaking news, a survey, a prompt or a category. Each has some of these. */
export interface WireCard {
  id: string;
  svtId: string;
  heading: string;
  subheading: string;
  subHeading: string;
  text: string;
  tagline: string;
  hideButtonText: string;
  surveyUrl: string;
  image: WireImage;
  cleanImages: { wide: WireImage };
  selection: WireSelection;
  relatedList: WireSelection | null;
  analytics: WireAnalytics;
}

/** `GET {video}/{videoSvtId}`. */
export interface VideoAnswer {
  svtId: string;
  programVersionId: string;
  programTitle: string;
  episodeTitle: string;
  /** In seconds. */
  contentDuration: number;
  live: boolean;
  hasVodReferences: boolean;
  blockedForChildren: boolean;
  uhd: boolean;
  /** Null, with no references, is read as "not in this region". */
  rights: {
    validFrom: string | null;
    validTo: string | null;
    geoBlockedSweden: boolean;
    drmCopyProtection: boolean;
  } | null;
  /** In no useful order. */
  videoReferences: { format: string; url: string }[];
  subtitleReferences: { format: string; url: string; language: string }[];
  variants: Record<'default' | 'audioDescribed' | 'signInterpreted', object | null>;
  /** Tenfoot's own: the heartbeat, the bookmark and the licence's address, as its playback call gives them. */
  authorization?: AuthorizeAnswer;
}

/** Tenfoot's own: `POST /contento/analytics` takes `{events}`, up to 100. */
export interface AnalyticsEvent {
  type: 'impression' | 'click';
  data: AnalyticsData;
}

export interface AnalyticsReceipt {
  accepted: number;
  rejected: number;
}
