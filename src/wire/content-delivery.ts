/**
 * OpenTV Content Delivery: templates (pages) and rails. Every call is a GET with a token, and may carry
 * `Nagra-Target`, `Nagra-Device-Type`, `Accept-Language` and `parental=<age>`.
 */
import type { MdsAnswer, MdsDescription, MdsImage, MdsProduct, MdsReplay } from './mds';

/**
 * Free pairs. Of a template: `routeName` (`guide`, `live`, or anything else for a page of rails), `icon`,
 * and `tabs` (`true`: its children are tabs of its page). Of a rail with no blueprint: `tile_shape`
 * (a `TileRatio`) and `tile_size` (`large`). Of any rail: `personal` (`true`: it follows the profile).
 */
export type Properties = Record<string, string>;

export interface TemplateNode {
  id: string;
  tenant: string;
  name: string;
  title: string | null;
  properties: Properties;
  children: TemplateNode[];
}

/** `/contentdelivery/v1/templateviews/hierarchy`. A root beside the menu's is reached only by links. */
export interface HierarchyAnswer {
  templates: TemplateNode[];
}

/**
 * `/contentdelivery/v1/templatesummary/{template}`, and with items `/templateviews/{template}`. Both page
 * their rails by `vLimit`, `vOffset` and `vPage`. A pack collection's header template has items in both.
 */
export interface TemplateAnswer {
  id: string;
  name: string;
  title: string;
  targets: string[];
  properties: Properties;
  rails: RailAnswer[];
  /** Tenfoot's own: whether more rails follow. */
  hasNext?: boolean;
}

/** `/contentdelivery/v1/templateviews/{template}/rails/{rail}`, paged by `limit`, `offset` and `page`. */
export interface RailAnswer {
  id: string;
  name: string;
  title: string;
  layout: 'landscape' | 'portrait';
  properties: Properties;
  blueprintId?: string;
  /** Absent where the rail has no blueprint. */
  configurationProperties?: Blueprint;
  extendedAttributes?: KeyValueGroup[];
  /** One section is one item. Empty, with a null `hasNext`, in a template summary. */
  sections: RailSection[];
  hasNext: boolean | null;
}

export type TileRatio = '2x3' | '4x3' | '16x9';

/** A `type` that is not listed here is an operator's own blueprint, which may have any keys. */
export interface Blueprint {
  type:
    'standard_strip' | 'magazine_strip' | 'promotional_strip' | 'header' | 'buttonContainer' | (string & {});
  instance?: string;
  /**
   * Standard: `standard`. Magazine: `single_row_grid` (large posters), `dual_row_hero_grid` or
   * `dual_row_grid_hero`. Promotional: `single`, `double` or `triple`, the banners across the screen.
   */
  layout_style?: string;
  /** Standard: repeats along the row. */
  tile_pattern?: TileRatio[];
  /** Magazine: the hero's shape, which is each large poster's too. */
  hero_tile_aspect_ratio?: TileRatio;
  /** Magazine: whether a hero comes again after each run of the grid's pattern. */
  hero_tile_repeat?: boolean;
  /** Magazine: the grid's upper row. The lower is the same, or reversed with `grid_tile_pattern_invert`. */
  grid_tile_pattern?: TileRatio[];
  grid_tile_pattern_invert?: boolean;
  spanned_row_navigation?: string;
  /** Promotional, Tenfoot's own: each banner's shape. */
  banner_aspect_ratio?: '3x1' | '4x1';
  /** Header, Tenfoot's own: the buy button is not here but in a `buttonContainer` rail. */
  hide_buy_button?: boolean;
  tile_style?: string;
  scroll_type?: string;
  edge_peek?: boolean;
  visible?: boolean;
  /** 0 is no limit. */
  max_pages?: number;
  show_more?: boolean;
  client_context?: string[];
}

export type LogoPosition = 'center' | 'top_left' | 'top_right' | 'bottom_left' | 'bottom_right';

/** A group that has a picture (branding and the two logos) is followed by an image entry of its own. */
export interface KeyValueGroup {
  type:
    | 'internal_image'
    | 'external_image'
    | 'branding'
    | 'logo_configuration_rail'
    | 'logo_configuration_tile'
    | 'android_channels'
    | 'promo_banner'
    | 'template_link'
    | (string & {});
  instance?: string;
  blueprintId?: string;
  /** `internal_image`: the image service's id. */
  reference?: string;
  /** `external_image`, and from Tenfoot `internal_image` too: the picture. `promo_banner`: what to open. */
  url?: string;
  image_type?: 'logo' | 'background' | (string & {});
  alt_text?: string;
  scale_factor?: number | string;
  /** `branding`. */
  brand_name?: string;
  /** `logo_configuration_tile`. The opacity is 0 to 100. */
  logo_tile_position?: LogoPosition;
  logo_tile_opacity?: number | string;
  /** `android_channels`: which of the device's channels fill the rail. */
  channel_type?: string;
  /** `template_link`. */
  template_id?: string;
}

interface Section {
  name: string;
  properties: Properties;
  extendedAttributes?: KeyValueGroup[];
}

export interface ContentSection extends Section {
  type: 'ContentItem';
  contents: RailItem[];
}

/** Its picture is the image in `extendedAttributes`. A `title` and `subtitle` are for drawing over it. */
export interface ComponentSection extends Section {
  type: 'NonContentItem';
  contents: never[];
  configurationProperties: Component;
}

export interface Component {
  type: 'feature_banner' | 'advertisement_banner' | 'application' | (string & {});
  instance: string;
  title?: string;
  /** Tenfoot's own. */
  subtitle?: string;
  /** `feature_banner`. One that has none opens the `url` of its `promo_banner` group. */
  template_id?: string;
  /** `advertisement_banner`. The interval is in seconds; 0 is never. */
  ad_server_url?: string;
  refresh_interval?: number | string;
  /** `application`. The colour is `#rrggbb`. */
  background_colour?: string;
  stb_androidtv_package_id?: string;
  stb_linux_id?: string;
  integrated_linux_id?: string;
  mobile_android_package_id?: string;
  mobile_ios_bundle_id?: string;
  mobile_ios_store_id?: string;
  /** `application`, Tenfoot's own. */
  tizen_app_id?: string;
  webos_app_id?: string;
}

/** Tenfoot's own: what an `ad_server_url` answers, with no token. It leads to a template or an address. */
export interface AdAnswer {
  id: string;
  title: string;
  subtitle?: string;
  image: string;
  template_id?: string;
  url?: string;
}

/**
 * `packCollection` is the tile in an ordinary rail, whose `template_id` is the header template. A `header`
 * rail has one `packCollectionDetails` for each pack, whose `template_id` shows that pack's contents, and
 * then the `packCollectionBuyButton`, unless that is in a `buttonContainer` rail.
 */
export interface PackSection extends Section {
  type: 'PackCollectionItem';
  collectionId: string;
  /** Tenfoot's own: the product that a `packCollectionDetails` stands for. */
  packId?: string;
  /** One for each locale. The best for the request comes first. */
  contents: PackCollectionDetails[];
  includeTrailers: boolean;
  trailerCount: number;
  configurationProperties: {
    type: 'packCollection' | 'packCollectionDetails' | 'packCollectionBuyButton';
    instance: string;
    template_id?: string;
  };
}

export interface PackCollectionDetails {
  locale: string;
  Title: string;
  Description: string;
  purchaseText: string;
  /** These three are of the cheapest pack on sale, and absent when none is. The price is in major units. */
  purchasePrice?: number;
  currency?: string;
  recurrence?: string;
}

export type RailSection = ContentSection | ComponentSection | PackSection;

/** `/metadata/v1/products?pack_collection={id}`: a collection's packs, in the operator's order. */
export type PackProductsAnswer = MdsAnswer<'products', PackProduct>;

export interface PackProduct extends MdsProduct {
  /** Tenfoot's own: the template that shows the pack's contents. */
  template_id?: string;
}

/**
 * `live-event` is a programme, with `serviceRef` and `period`. `channel` is a channel, with its own id
 * as `serviceRef`. `vod-ed` is on demand: a `movie` or an `episode` with `duration` in seconds, or a `series`.
 */
export interface RailItem extends MdsDescription, MdsReplay {
  id: string;
  playbackType: 'live-event' | 'channel' | 'vod-ed';
  contentType: string;
  serviceRef?: string;
  period?: { start: number; end: number; duration?: number };
  duration?: number;
  /** In continue watching: the bookmark, in seconds. */
  position?: number;
  productRefs?: string[];
  Images?: MdsImage[];
  /** Only from `/contentdelivery/v2/templateviews/badges/{template}/rails/{rail}`. The name is Tenfoot's. */
  badge?: 'free' | 'entitled' | 'not-entitled';
}
