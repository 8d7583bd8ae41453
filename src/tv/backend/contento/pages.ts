import { Fault } from '../../../core/faults';
import { CONTENTO_PREFIX } from '../../../core/library';
import {
  linkTo,
  RATIO,
  type MenuEntry,
  type Page,
  type RailHeading,
  type RailPage,
} from '../../../core/pages';
import { MINUTE } from '../../../core/time';
import type { WireCard, WireSelection } from '../../../wire/contento';
import type { PageSource } from '../page-source';
import { list, readAll, record, text } from '../read';
import type { Fresh } from '../session';
import { dataAt, dataBelow, type AnalyticsData } from './analytics';
import type { ContentoClient } from './client';
import { filterFor } from './library';
import { LOGIN, readModule, readRail } from './modules';
import { ANYTHING, CATEGORIES, CATEGORY, LETTERS, SELECTION, START } from './queries';
import { readPicture, readTeasers, words } from './teasers';

const SECTIONS = ['start', 'categories', 'letters'] as const;
const CATEGORIES_ACROSS = 4;
/** A POST's answer has no `max-age`. Breaking news should not wait longer. */
const FRESH_MS = MINUTE;

export type Word = `contento.${(typeof SECTIONS)[number] | 'search'}`;

/** What Contento is told of whoever is watching. */
export interface Audience {
  child(): boolean;
  /** The latest first. The head-end knows a signed-on viewer's history and list, and passes these over. */
  habits(): Promise<{
    history: {
      id: string;
      progressSeconds?: number;
      progressFraction?: number;
      lastEngagementTime: number;
    }[];
    favorites: { id: string }[];
    dismissed: string[];
    guest: boolean;
  }>;
  dismiss(id: string): void;
}

export interface Presentation {
  /** The one menu entry's title; '' where it is the whole app's catalogue. */
  entry: string;
  say(word: Word): string;
}

const fresh = <T>(value: T): Fresh<T> => ({ value, maxAgeMs: FRESH_MS });
const idOf = (...parts: string[]): string => CONTENTO_PREFIX + parts.map(encodeURIComponent).join('/');

/** The pages `contento:start`, `categories`, `letters` and `category/ID[/TAB]`. */
export class ContentoPages implements PageSource {
  /** What each rail's ancestors hand down to the teasers that are fetched later. */
  private readonly inherited = new Map<string, AnalyticsData>();

  constructor(
    private readonly client: Pick<ContentoClient, 'ask' | 'images' | 'own'>,
    private readonly audience: Audience,
    private readonly presentation: Presentation,
  ) {}

  async menu(): Promise<Fresh<MenuEntry[]>> {
    const { entry, say } = this.presentation;
    const entries = [...SECTIONS, 'search' as const].map((name): MenuEntry => ({
      id: idOf(name),
      title: say(`contento.${name}`),
      icon: name === 'start' ? 'home' : name,
      opens: name === 'search' ? name : 'page',
    }));
    if (!entry) return fresh(entries);
    // A head-end with only channels has no such entry. Another service is not waited for.
    const start = this.client.own && (await this.client.ask(ANYTHING));
    const empty = start && list(record<object, 'selections'>(start).selections).length === 0;
    return fresh(empty ? [] : [{ id: idOf('start'), title: entry, icon: 'playing', opens: 'page' }]);
  }

  async page(pageId: string): Promise<Fresh<Page>> {
    const [name, id = '', tab] = pageId.slice(CONTENTO_PREFIX.length).split('/');
    if (name === 'category') return fresh(await this.category(pageId, decodeURIComponent(id), tab));
    const section = SECTIONS.find((each) => each === name);
    if (!section) throw new Fault('not-found');
    const { entry, say } = this.presentation;
    const tabs = [...SECTIONS, 'search' as const].map((each) => ({
      pageId: idOf(each),
      title: say(`contento.${each}`),
    }));
    return fresh({
      title: entry || say(`contento.${section}`),
      rails: await this[section](pageId),
      tabs: entry ? tabs : undefined,
      lettered: section === 'letters',
    });
  }

  async rail(pageId: string, id: string, offset: number, limit: number): Promise<Fresh<RailPage>> {
    const selection = await this.ask(SELECTION, { id, offset, limit });
    const above = this.inherited.get(`${pageId} ${id}`) ?? {};
    const { tiles, sent, total } = readTeasers(this.client.images, selection, above);
    return fresh({ tiles, hasNext: sent > 0 && offset + sent < total });
  }

  dismiss(id: string): void {
    this.audience.dismiss(id);
  }

  private async start(pageId: string): Promise<RailHeading[]> {
    const { guest, ...habits } = await this.audience.habits();
    // The app can sign on to the head-end, but not to another service.
    const login = guest && this.client.own && !habits.dismissed.includes(LOGIN);
    const page = await this.ask(START, { ...habits, login });
    const { items } = record<object, 'items'>(record<object, 'modules'>(page).modules);
    const rails = list(items).map((module) => {
      const above = dataBelow(dataBelow({}, page), module);
      return this.kept(pageId, above, readModule(this.client.images, module, above, habits.dismissed));
    });
    return ([] as RailHeading[]).concat(...rails);
  }

  private async categories(): Promise<RailHeading[]> {
    const page = await this.client.ask(CATEGORIES);
    const tiles = readAll(record<object, 'categories'>(page).categories, (value) => {
      const card = record<WireCard, 'byline'>(value);
      const [id, heading] = [text(card.id), words(card.heading)];
      if (!id || !heading) return null;
      const target = { to: 'page', pageId: idOf('category', id) } as const;
      const subject = linkTo(
        target,
        id,
        heading,
        readPicture(this.client.images, card.image),
        words(card.byline),
      );
      // SVT is not known to give a category analytics of its own.
      return { id, subject, teaser: { heading }, analytics: { ...dataAt({}, page), contentId: id } };
    });
    const layout = { kind: 'banners', across: CATEGORIES_ACROSS, ratio: RATIO.wide } as const;
    const rails: RailHeading[] = [];
    while (tiles.length > 0)
      rails.push({
        id: `categories ${rails.length}`,
        title: '',
        layout,
        tiles: tiles.splice(0, CATEGORIES_ACROSS),
      });
    return rails;
  }

  private async letters(pageId: string): Promise<RailHeading[]> {
    return this.railsOf(pageId, await this.ask(LETTERS), {});
  }

  private async category(pageId: string, id: string, slug?: string): Promise<Page> {
    const page = await this.ask(CATEGORY, { id });
    if (!page) throw new Fault('not-found');
    const { heading, tabs: sent } = record<WireCard, 'tabs'>(page);
    const tabs = readAll(sent, (value) => {
      const tab = record<WireSelection, 'slug'>(value);
      const title = words(tab.name);
      return text(tab.slug) && title ? { pageId: idOf('category', id, text(tab.slug)), title, value } : null;
    });
    const shown = (slug && tabs.find((tab) => tab.pageId === pageId)) || tabs[0];
    return {
      title: words(heading),
      tabs: tabs.map(({ value, ...tab }) => tab),
      tab: shown?.pageId,
      rails: this.railsOf(pageId, shown?.value, dataBelow({}, page)),
    };
  }

  private railsOf(pageId: string, holder: unknown, above: AnalyticsData): RailHeading[] {
    const { selections } = record<object, 'selections'>(holder);
    const rails = readAll(selections, (selection) => readRail(this.client.images, selection, above));
    return this.kept(pageId, above, rails);
  }

  private kept(pageId: string, above: AnalyticsData, rails: RailHeading[]): RailHeading[] {
    rails.forEach(({ id, moreFrom }) => moreFrom && this.inherited.set(`${pageId} ${id}`, above));
    return rails;
  }

  private ask(query: string, variables?: object): Promise<unknown> {
    return this.client.ask(query, { ...variables, filter: filterFor(this.audience.child()) });
  }
}
