import type { Item, MenuEntry, RailHeading } from '../../core/content';
import type { ContentDelivery, RailPage } from '../backend/content-delivery';
import type { Fresh } from '../backend/session';
import type { Runtime } from '../runtime/runtime';
import { Currency, LINEUP, RAILS } from './currency';
import { Rail } from './rail';
import { Resource } from './resource';

/** So that a page of a hundred rails does not fill the cache. */
const MAX_KEPT_RAILS = 20;

/** The menu, and the home page with the first items of its rails. */
export interface KeptHome {
  menu: MenuEntry[];
  rails?: { heading: RailHeading; first?: RailPage }[];
}

/** The menu, and the rails of each page that it leads to. */
export class Pages {
  readonly menu: Resource<MenuEntry[]>;
  /** Raised by each answer. */
  revision = 0;
  private readonly pages = new Map<string, Resource<Rail[]>>();

  constructor(
    private readonly runtime: Runtime,
    private readonly delivery: ContentDelivery,
    private readonly currency = new Currency(runtime.clock),
  ) {
    this.menu = new Resource(
      runtime,
      () => this.counted(delivery.menu(currency.versionOf(LINEUP))),
      currency,
    );
  }

  /** The menu, and each page's list of rails. */
  get outlines(): Resource<unknown>[] {
    return [this.menu, ...Array.from(this.pages.values())];
  }

  page(id: string): Resource<Rail[]> {
    const known = this.pages.get(id);
    if (known) return known;
    const fetch = async (): Promise<Fresh<Rail[]>> => {
      const { value, maxAgeMs } = await this.counted(
        this.delivery.headings(id, this.currency.versionOf(LINEUP)),
      );
      return { value: value.map((heading) => this.rail(id, heading)), maxAgeMs };
    };
    const page = new Resource(this.runtime, fetch, this.currency);
    this.pages.set(id, page);
    return page;
  }

  expireRails(isStale: (items: readonly Item[]) => boolean): void {
    this.pages.forEach((page) => page.value?.forEach((rail) => rail.expire(isStale)));
  }

  /** Brings what `keptHome` gives up to date, on screen or not, one request at a time. */
  async loadHome(): Promise<void> {
    const id = this.homeId();
    if (!id) return;
    await this.page(id).refresh();
    for (const rail of this.page(id).value?.slice(0, MAX_KEPT_RAILS) ?? []) await rail.refresh();
  }

  keptHome(): KeptHome | undefined {
    const rails = this.pages.get(this.homeId())?.value?.slice(0, MAX_KEPT_RAILS);
    const menu = this.menu.value;
    return menu && { menu, rails: rails?.map(({ heading, first }) => ({ heading, first })) };
  }

  seed({ menu, rails }: KeptHome): void {
    const id = this.homeId(menu);
    this.menu.seed(menu);
    if (!id || !rails) return;
    const page = this.page(id);
    if (!page.value) page.seed(rails.map(({ heading }) => this.rail(id, heading)));
    rails.forEach(
      ({ heading, first }) => first && page.value!.find((rail) => rail.id === heading.id)?.seed(first),
    );
  }

  private homeId(menu = this.menu.value): string {
    return menu?.find(({ opens }) => opens === 'page')?.id ?? '';
  }

  /** A rail that is still there keeps its items. */
  private rail(pageId: string, heading: RailHeading): Rail {
    const fetch = (offset: number, limit: number): Promise<Fresh<RailPage>> =>
      this.counted(this.delivery.rail(pageId, heading.id, offset, limit, this.currency.versionOf(RAILS)));
    const rail =
      this.page(pageId).value?.find(({ id }) => id === heading.id) ??
      new Rail(heading, this.runtime, fetch, this.currency);
    rail.heading = heading;
    return rail;
  }

  private async counted<T>(answer: Promise<T>): Promise<T> {
    const value = await answer;
    this.revision++;
    return value;
  }
}
