import type { Item } from '../../core/content';
import type { MenuEntry, Page, RailHeading, RailPage, Tile } from '../../core/pages';
import type { PageSource } from '../backend/page-source';
import type { Fresh } from '../backend/session';
import type { Runtime } from '../runtime/runtime';
import { Currency, LINEUP, RAILS } from './currency';
import { Rail } from './rail';
import { Resource } from './resource';

/** So that a page of a hundred rails does not fill the cache. */
const MAX_KEPT_RAILS = 20;
/** Beside the home page. The least recently shown goes first. */
const MOST_PAGES = 12;
const PERSONAL = '\npersonal';

export type LoadedPage = Omit<Page, 'rails'> & { rails: Rail[] };

/** The menu, and the home page with the first tiles of its rails, as one viewer was given them. */
export interface KeptHome {
  viewer?: string;
  menu: MenuEntry[];
  page?: Omit<Page, 'rails'>;
  rails?: { heading: RailHeading; first?: RailPage }[];
}

/** The menu, and the rails of each page that it leads to. */
export class Pages {
  readonly menu: Resource<MenuEntry[]>;
  /** Raised by each answer. */
  revision = 0;
  /** Raised when the pages were another viewer's, and have been dropped. */
  viewers = 0;
  /** For analytics: a tile has come to rest on screen, for the first time in this visit to its page. */
  onSeen: (tile: Tile) => void = () => undefined;
  onChosen: (tile: Tile) => void = () => undefined;
  private readonly pages = new Map<string, Resource<LoadedPage>>();
  private latest = '';
  private bypasses = 0;
  private added: { prefix: string; source: PageSource; whole: boolean } | null = null;
  private addedEntries: MenuEntry[] = [];
  private viewer: string | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly delivery: PageSource & { ageLimit?: number },
    private readonly currency = new Currency(runtime.clock),
  ) {
    this.menu = new Resource(runtime, () => this.counted(this.fetchMenu()), currency);
  }

  /**
   * A second catalogue, for the pages whose ids begin with `prefix`. Its entries follow the operator's.
   * @param whole they replace the operator's pages instead
   */
  addSource(prefix: string, source: PageSource, whole = false): void {
    this.added = { prefix, source, whole };
  }

  /** The menu, and each page's list of rails. */
  get outlines(): Resource<unknown>[] {
    return [this.menu, ...Array.from(this.pages.values())];
  }

  page(id: string): Resource<LoadedPage> {
    const page = this.pages.get(id) ?? new Resource(this.runtime, () => this.fetchPage(id), this.currency);
    if (id === this.latest) return page;
    this.latest = id;
    this.pages.delete(id);
    this.pages.set(id, page);
    if (this.pages.size > MOST_PAGES + 1)
      this.pages.delete(Array.from(this.pages.keys()).find((each) => each !== this.homeId())!);
    return page;
  }

  /**
   * Says who is watching. What was fetched or kept for anyone else goes.
   * @param childsLimit the age above which nothing is to be listed
   */
  belongTo(viewer: string, childsLimit?: number): void {
    const previous = this.viewer ?? viewer;
    this.viewer = viewer;
    this.delivery.ageLimit = childsLimit;
    if (previous === viewer) return;
    this.pages.clear();
    this.latest = '';
    this.viewers++;
    [LINEUP, RAILS].forEach((what) => this.bypassCaches(what));
    this.menu.expire();
    this.revision++;
  }

  expireRails(isStale: (items: readonly Item[]) => boolean): void {
    this.pages.forEach((page) => page.value?.rails.forEach((rail) => rail.expire(isStale)));
  }

  /** The viewer's history, lists or purchases have changed. */
  expirePersonal(): void {
    this.bypassCaches(PERSONAL);
    this.pages.forEach((page, id) => {
      // The second catalogue leaves an empty personal rail out of its page.
      if (this.sourceOf(id) !== this.delivery) page.expire();
      page.value?.rails.forEach((rail) => rail.heading.personal && rail.expire(() => true));
    });
  }

  /** Takes a call to action off a page at once, and has its source remember that. */
  dismiss(pageId: string, linkId: string): void {
    this.sourceOf(pageId).dismiss?.(linkId);
    for (const rail of this.page(pageId).value?.rails ?? []) {
      const tiles = rail.tiles.filter(({ subject }) => subject.id !== linkId);
      if (tiles.length < rail.tiles.length) rail.heading = { ...rail.heading, tiles };
    }
    this.revision++;
    this.page(pageId).expire();
  }

  /** Brings what `keptHome` gives up to date, on screen or not, one request at a time. */
  async loadHome(): Promise<void> {
    const id = this.homeId();
    if (!id) return;
    await this.page(id).refresh();
    for (const rail of this.page(id).value?.rails ?? []) if (rail.kept) await rail.refresh();
  }

  keptHome(): KeptHome | undefined {
    const menu = this.menu.value;
    const { rails, ...page } = this.pages.get(this.homeId())?.value ?? { title: '', rails: undefined };
    const kept = rails?.slice(0, MAX_KEPT_RAILS).map(({ heading, first }) => ({ heading, first }));
    return menu && { viewer: this.viewer, menu, page, rails: kept };
  }

  seed({ viewer, menu, page, rails }: KeptHome): void {
    this.viewer ??= viewer;
    if (viewer !== this.viewer) return;
    const id = this.homeId(menu);
    this.menu.seed(menu);
    if (!id || !page || !rails) return;
    const home = this.page(id);
    if (!home.value) home.seed(this.loaded(id, { ...page, rails: rails.map(({ heading }) => heading) }));
    rails.forEach(
      ({ heading, first }) => first && home.value!.rails.find((rail) => rail.id === heading.id)?.seed(first),
    );
    this.revision++;
  }

  private homeId(menu = this.menu.value): string {
    return menu?.find(({ opens }) => opens === 'page')?.id ?? '';
  }

  private sourceOf(pageId: string): PageSource {
    return this.added && pageId.startsWith(this.added.prefix) ? this.added.source : this.delivery;
  }

  private bypassCaches(what: string): void {
    this.currency.changed(what, `${this.runtime.clock.now()}.${this.bypasses++}`);
  }

  /** Neither catalogue's failure costs the other's entries, unless it is the one that has the home page. */
  private async fetchMenu(): Promise<Fresh<MenuEntry[]>> {
    const own = this.delivery.menu(this.currency.versionOf(LINEUP));
    const { added } = this;
    if (!added) return own;
    const other = added.source.menu();
    const spare = (value: MenuEntry[]) => (): Fresh<MenuEntry[]> => ({ value, maxAgeMs: 0 });
    const [operators, theirs] = await Promise.all(
      added.whole ? [own.catch(spare([])), other] : [own, other.catch(spare(this.addedEntries))],
    );
    this.addedEntries = theirs.value;
    const value = added.whole
      ? theirs.value.concat(operators.value.filter(({ opens }) => opens !== 'page' && opens !== 'search'))
      : operators.value.concat(theirs.value);
    return { value, maxAgeMs: (added.whole ? theirs : operators).maxAgeMs };
  }

  private async fetchPage(id: string): Promise<Fresh<LoadedPage>> {
    const { value, maxAgeMs } = await this.counted(
      this.sourceOf(id).page(id, this.currency.versionOf(LINEUP)),
    );
    return { value: this.loaded(id, value), maxAgeMs };
  }

  /** A rail that is still there keeps its tiles. One whose id is taken is skipped. */
  private loaded(pageId: string, page: Page): LoadedPage {
    const { runtime, currency } = this;
    const before = this.pages.get(pageId)?.value?.rails ?? [];
    const unique = page.rails.filter(
      ({ id }, index) => page.rails.findIndex((each) => each.id === id) === index,
    );
    const rails = unique.map((heading, index) => {
      const { id, personal } = heading;
      const fetch = (offset: number, limit: number): Promise<Fresh<RailPage>> => {
        const versions = [currency.versionOf(RAILS), personal && currency.versionOf(PERSONAL)];
        const version = versions.filter((each) => each).join('.') || undefined;
        return this.counted(this.sourceOf(pageId).rail(pageId, id, offset, limit, version));
      };
      const known = before.find((rail) => rail.id === id && !rail.heading.tiles === !heading.tiles);
      if (known) known.heading = heading;
      const rail = known ?? new Rail(heading, { runtime, fetch, gate: currency });
      rail.kept = index < MAX_KEPT_RAILS && pageId === this.homeId();
      return rail;
    });
    return { ...page, rails };
  }

  private async counted<T>(answer: Promise<T>): Promise<T> {
    const value = await answer;
    this.revision++;
    return value;
  }
}
