import type { Item, RailHeading } from '../../core/content';
import type { Fault } from '../../core/faults';
import type { RailPage } from '../backend/content-delivery';
import type { Fresh } from '../backend/session';
import type { Runtime } from '../runtime/runtime';
import { Resource, type Gate } from './resource';

const PAGE_SIZE = 20;

/** One rail's items, loaded a page at a time as the focus nears them. */
export class Rail {
  items: readonly Item[] = [];
  private readonly pages: Resource<RailPage>[] = [];
  private readonly loaded: RailPage[] = [];

  constructor(
    public heading: RailHeading,
    private readonly runtime: Runtime,
    private readonly fetch: (offset: number, limit: number) => Promise<Fresh<RailPage>>,
    private readonly gate?: Gate,
  ) {}

  get id(): string {
    return this.heading.id;
  }

  /** Known to have nothing in it. */
  get empty(): boolean {
    return this.items.length === 0 && this.loaded.some((page) => !page.hasNext);
  }

  /** Why there is nothing to show. */
  get fault(): Fault | null {
    return this.items.length === 0 ? (this.pages[this.loaded.length]?.fault ?? null) : null;
  }

  get first(): RailPage | undefined {
    return this.loaded[0];
  }

  /** A copy of the first page, to show until the server answers. */
  seed(page: RailPage): void {
    if (this.first) return;
    this.page(0).seed(page);
    this.take(0, page);
  }

  /** Loads the first page if it is due, though nothing shows it. */
  refresh(): Promise<void> {
    return this.page(0).refresh();
  }

  /** A page that has not come yet may hold anything. */
  expire(isStale: (items: readonly Item[]) => boolean): void {
    this.pages.forEach(
      (page) => (page.loading || (page.value && isStale(page.value.items))) && page.expire(),
    );
  }

  retry(): void {
    this.pages[this.loaded.length]?.retry();
  }

  /** Call it at each draw, with the first and last places that are on or near the screen. */
  want(first: number, last: number): void {
    for (let number = 0, reached = 0; reached <= last; number++) {
      const page = this.loaded[number];
      reached += page?.items.length ?? 0;
      if (!page?.hasNext || reached > first) this.page(number).want();
      if (!page?.hasNext) return;
    }
  }

  private page(number: number): Resource<RailPage> {
    return (this.pages[number] ??= new Resource(
      this.runtime,
      async () => {
        const fresh = await this.fetch(number * PAGE_SIZE, PAGE_SIZE);
        this.take(number, fresh.value);
        return fresh;
      },
      this.gate,
    ));
  }

  private take(number: number, page: RailPage): void {
    if (number > this.loaded.length) return;
    this.loaded[number] = page;
    if (!page.hasNext) this.pages.length = this.loaded.length = number + 1;
    // Pages are fetched at different times, so an item that moved can be on two of them.
    const byId = new Map<string, Item>();
    this.loaded.forEach(({ items }) => items.forEach((item) => byId.set(item.id, item)));
    this.items = Array.from(byId.values());
  }
}
