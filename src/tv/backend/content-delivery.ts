import {
  linkTo,
  tileOf,
  WIDE,
  type Link,
  type MenuEntry,
  type Page,
  type RailHeading,
  type RailPage,
  type Tile,
} from '../../core/pages';
import type { Blueprint, RailAnswer, TemplateAnswer, TemplateNode } from '../../wire/content-delivery';
import { isTrue, readLayout } from './blueprints';
import { Groups } from './groups';
import { isPackRail, PackHeader } from './pack-header';
import type { PageSource } from './page-source';
import { queryString } from './query-string';
import { list, readAll, record, text, type Loose } from './read';
import { readSection, typeOf, type Reading, type Section } from './sections';
import type { Fresh, Session } from './session';

const BASE = '/contentdelivery/v1';
const SCREENS = ['guide', 'live', 'search', 'settings'] as const;
/** More placeholders than any collection has packs. */
const MOST_PLACEHOLDERS = 100;

type WireRail = Loose<RailAnswer>;

/** A page with those that it holds, which are its tabs or else entries under it in the menu. */
interface Family {
  parent: MenuEntry;
  children: MenuEntry[];
  tabbed: boolean;
}

/** For a page that only holds others. */
function signposts({ parent, children }: Family): RailHeading {
  const pages = children.filter(({ opens }) => opens === 'page');
  const tiles = pages.map(({ id, title }) => tileOf(linkTo({ to: 'page', pageId: id }, id, title)));
  return { id: parent.id, title: parent.title, layout: WIDE, tiles };
}

/** OpenTV's Content Delivery: the menu, pages and rails. */
export class ContentDelivery implements PageSource {
  /** A child's, for a platform that does not filter by the token's profile. */
  ageLimit: number | undefined;
  /** By page, from the hierarchy, since a page's own answer does not name its parent. */
  private families = Promise.resolve(new Map<string, Family>());
  /** A page of tabs that has no rails of its own stands for its first tab. */
  private readonly standIns = new Map<string, string>();

  /** @param deviceChannels what the device has for a rail with the Android Channels group */
  constructor(
    private readonly session: Session,
    private readonly deviceChannels: (type: string) => Promise<Link[]> = () => Promise.resolve([]),
  ) {}

  /** The children of the menu's root template; with no root of that name, of the first. */
  menu(version?: string): Promise<Fresh<MenuEntry[]>> {
    const families = new Map<string, Family>();
    const readEntry = (value: unknown): MenuEntry | null => {
      const node = record<TemplateNode>(value);
      const pairs = record<object, 'routeName' | 'icon' | 'tabs'>(node.properties);
      const id = text(node.id, node.name);
      if (!id) return null;
      const opens = SCREENS.find((name) => name === pairs.routeName) ?? 'page';
      const entry: MenuEntry = { id, title: text(node.title, node.name, id), icon: text(pairs.icon), opens };
      const children = readAll(node.children, readEntry);
      if (children.length === 0) return entry;
      const family = { parent: entry, children, tabbed: isTrue(pairs.tabs) };
      [entry, ...(family.tabbed ? children : [])].forEach((each) => families.set(each.id, family));
      return family.tabbed ? entry : { ...entry, children };
    };
    const answer = this.session.getList(this.address('/templateviews/hierarchy', { version }), 'templates');
    const menu = answer.then(({ items, maxAgeMs }) => {
      const root =
        items.find((item) => record<TemplateNode>(item).name === this.settings.menuRoot) ?? items[0];
      const menus = items.map((item) => readAll(record<TemplateNode>(item).children, readEntry));
      return { value: menus[items.indexOf(root)] ?? [], maxAgeMs };
    });
    const known = this.families;
    this.families = menu.then(
      () => families,
      () => known,
    );
    return menu;
  }

  async page(id: string, version?: string): Promise<Fresh<Page>> {
    const path = this.address(`/templatesummary/${encodeURIComponent(id)}`, { version });
    const { items, body, maxAgeMs } = await this.session.getList(path, 'rails');
    const { title, name } = record<TemplateAnswer>(body);
    const rails = items
      .map((item) => record<RailAnswer>(item))
      .filter((rail) => text(rail.id) && record<Blueprint>(rail.configurationProperties).visible !== false);
    const family = (await this.families).get(id);
    const [first] = family?.tabbed && family.parent.id === id && rails.length === 0 ? family.children : [];
    this.standIns.delete(id);
    if (first && first.id !== id) {
      this.standIns.set(id, first.id);
      const tab = await this.page(first.id, version);
      return { ...tab, value: { ...tab.value, tab: first.id } };
    }
    const packs = await this.packHeader(id, rails, version);
    const buttonElsewhere = rails.some((rail) => typeOf(rail) === 'buttonContainer');
    const headings = await Promise.all(
      rails.map(async (rail) => {
        if (!isPackRail(rail)) return [await this.heading(rail)];
        if (!packs) return [];
        if (typeOf(rail) === 'header')
          return packs.header(await this.heading(rail), rail.configurationProperties, buttonElsewhere);
        return [packs.button(text(rail.id), (await this.sectionsOf(id, rail, version))[0])];
      }),
    );
    const value = {
      title: text(title, name),
      rails:
        rails.length === 0 && family && !family.tabbed
          ? [signposts(family)]
          : ([] as RailHeading[]).concat(...headings),
      tabs: family?.tabbed ? this.tabsOf(family) : undefined,
      header: packs?.link,
    };
    return { value, maxAgeMs };
  }

  async rail(
    pageId: string,
    railId: string,
    offset: number,
    limit: number,
    version?: string,
  ): Promise<Fresh<RailPage>> {
    const { items, body, maxAgeMs } = await this.sections(this.standIns.get(pageId) ?? pageId, railId, {
      offset,
      limit,
      version,
    });
    const hasNext = record<RailAnswer>(body).hasNext === true && items.length > 0;
    return { value: { tiles: this.tilesOf(items), hasNext }, maxAgeMs };
  }

  private get settings(): Session['platform']['settings'] {
    return this.session.platform.settings;
  }

  private get reading(): Reading {
    return { backend: this.settings.backend.replace(/\/+$/, ''), locale: this.settings.locale };
  }

  private tabsOf({ parent, children }: Family): Page['tabs'] {
    const tabs = this.standIns.has(parent.id) ? children : [parent, ...children];
    return tabs.map(({ id, title }) => ({ pageId: id, title }));
  }

  private address(path: string, parameters: Record<string, unknown>): string {
    const query = queryString({ ...parameters, parental: this.ageLimit });
    return BASE + path + (query && `?${query}`);
  }

  private sections(
    pageId: string,
    railId: string,
    query: Record<string, unknown>,
  ): ReturnType<Session['getList']> {
    const path = `/templateviews/${encodeURIComponent(pageId)}/rails/${encodeURIComponent(railId)}`;
    return this.session.getList(this.address(path, query), 'sections');
  }

  private tilesOf(sections: unknown[]): Tile[] {
    const { reading } = this;
    return readAll(sections, (section) => readSection(section, reading));
  }

  private async heading(rail: WireRail): Promise<RailHeading> {
    const groups = new Groups(rail.extendedAttributes, this.reading.backend);
    const carried = list(rail.sections);
    const heading: RailHeading = {
      id: text(rail.id),
      title: typeof rail.title === 'string' ? rail.title : text(rail.name),
      layout: readLayout(rail),
      personal: isTrue(record<object, 'personal'>(rail.properties).personal),
      logo: groups.railLogo,
      brand: groups.brand,
      tileLogo: groups.tileLogo,
    };
    const android = groups.find('android_channels');
    if (android) {
      const channels = await this.deviceChannels(text(android.channel_type)).catch(() => []);
      heading.tiles = channels.map(tileOf);
    } else if (carried.length > 0) {
      heading.tiles = this.tilesOf(carried);
      if (rail.hasNext === true) heading.moreFrom = carried.length;
    }
    return heading;
  }

  /** Those that came with the template, or else from a call of their own. */
  private async sectionsOf(pageId: string, rail: WireRail, version?: string): Promise<Section[]> {
    const carried = list(rail.sections);
    const query = { limit: MOST_PLACEHOLDERS, version };
    const all = carried.length > 0 ? carried : (await this.sections(pageId, text(rail.id), query)).items;
    return all.filter((section) => section).map((section) => record(section));
  }

  private async packHeader(pageId: string, rails: WireRail[], version?: string): Promise<PackHeader | null> {
    const header = rails.find((rail) => typeOf(rail) === 'header');
    const sections = header ? await this.sectionsOf(pageId, header, version) : [];
    const collection = sections.map(({ collectionId }) => text(collectionId)).find((id) => id);
    if (!collection) return null;
    const path = `/metadata/v1/products?${queryString({ pack_collection: collection })}`;
    return new PackHeader(sections, (await this.session.getList(path, 'products')).items, this.reading);
  }
}
