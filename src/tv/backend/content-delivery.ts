import type { Item, MenuEntry, RailHeading } from '../../core/content';
import type { RailAnswer, RailItem, RailSection, TemplateNode } from '../../wire/content-delivery';
import { queryString } from './query-string';
import { list, readAll, record, text } from './read';
import { readChannel, readFilm, readProgramme } from './records';
import type { Fresh, Session } from './session';

const BASE = '/contentdelivery/v1';

export interface RailPage {
  items: Item[];
  hasNext: boolean;
}

function readMenuEntry(value: unknown): MenuEntry | null {
  const node = record<TemplateNode>(value);
  const { routeName, icon } = record<object, 'routeName' | 'icon'>(node.properties);
  const id = text(node.id, node.name);
  const opens =
    routeName === 'guide' || routeName === 'live' || routeName === 'settings' ? routeName : 'page';
  return id ? { id, title: text(node.title, node.name, id), icon: text(icon), opens } : null;
}

function readHeading(value: unknown): RailHeading | null {
  const rail = record<RailAnswer>(value);
  const id = text(rail.id);
  const shape = text(rail.layout).toLowerCase() === 'portrait' ? 'portrait' : 'landscape';
  return id ? { id, title: text(rail.title, rail.name), shape } : null;
}

/** One section is one item. A kind that the app does not know is skipped. */
function readSection(value: unknown): Item | null {
  const section = record<RailSection, 'content'>(value);
  const item = list(section.contents ?? section.content)[0];
  switch (record<RailItem>(item).playbackType) {
    case 'live-event':
    case 'live-stcu-event':
      return readProgramme(item);
    case 'channel':
      return readChannel(item);
    case 'vod-ed':
      return readFilm(item);
    default:
      return null;
  }
}

function address(path: string, parameters: Record<string, unknown>): string {
  const query = queryString(parameters);
  return BASE + path + (query && `?${query}`);
}

/** OpenTV's Content Delivery: the menu, pages and rails. A `version` gets past HTTP caches. */
export class ContentDelivery {
  constructor(private readonly session: Session) {}

  /** The children of the menu's root template; with no root of that name, of the first. */
  async menu(version?: string): Promise<Fresh<MenuEntry[]>> {
    const { items, maxAgeMs } = await this.session.getList(
      address('/templateviews/hierarchy', { version }),
      'templates',
    );
    const roots = items.map((item) => record<TemplateNode>(item));
    const root = roots.find(({ name }) => name === this.session.platform.settings.menuRoot) ?? roots[0];
    return { value: readAll(root?.children, readMenuEntry), maxAgeMs };
  }

  async headings(pageId: string, version?: string): Promise<Fresh<RailHeading[]>> {
    const path = address(`/templatesummary/${encodeURIComponent(pageId)}`, { version });
    const { items, maxAgeMs } = await this.session.getList(path, 'rails');
    return { value: readAll(items, readHeading), maxAgeMs };
  }

  async rail(
    pageId: string,
    railId: string,
    offset: number,
    limit: number,
    version?: string,
  ): Promise<Fresh<RailPage>> {
    const path = `/templateviews/${encodeURIComponent(pageId)}/rails/${encodeURIComponent(railId)}`;
    const { items, body, maxAgeMs } = await this.session.getList(
      address(path, { offset, limit, version }),
      'sections',
    );
    const hasNext = record<RailAnswer>(body).hasNext === true && items.length > 0;
    return { value: { items: readAll(items, readSection), hasNext }, maxAgeMs };
  }
}
