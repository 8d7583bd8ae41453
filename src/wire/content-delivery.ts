/** OpenTV Content Delivery: templates (pages) and rails. */
import type { MdsDescription, MdsImage, MdsReplay } from './mds';

/** `routeName` is `guide`, `live`, or anything else for a page of rails. `icon` names the menu icon. */
export type Properties = Record<string, string>;

export interface TemplateNode {
  id: string;
  tenant: string;
  name: string;
  title: string | null;
  properties: Properties;
  children: TemplateNode[];
}

export interface HierarchyAnswer {
  templates: TemplateNode[];
}

export interface TemplateAnswer {
  id: string;
  name: string;
  title: string;
  targets: string[];
  properties: Properties;
  rails: RailAnswer[];
}

export interface RailAnswer {
  id: string;
  name: string;
  title: string;
  layout: 'landscape' | 'portrait';
  properties: Properties;
  configurationProperties?: { type: string; instance?: string; tile_pattern?: string[] };
  /** One section is one item. Empty, with a null `hasNext`, in a template summary. */
  sections: RailSection[];
  hasNext: boolean | null;
}

export interface RailSection {
  type: 'ContentItem';
  name: string;
  properties: Properties;
  contents: RailItem[];
}

/**
 * `live-event` is a programme, with `serviceRef` and `period`. `channel` is a channel, with its own id
 * as `serviceRef`. `vod-ed` is an on-demand title, with `duration` in seconds.
 */
export interface RailItem extends MdsDescription, MdsReplay {
  id: string;
  playbackType: 'live-event' | 'channel' | 'vod-ed';
  contentType: string;
  serviceRef?: string;
  period?: { start: number; end: number; duration?: number };
  duration?: number;
  productRefs?: string[];
  Images?: MdsImage[];
}
