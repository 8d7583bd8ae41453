import type { Item } from '../../core/content';
import type { Fault } from '../../core/faults';
import { itemsOf, type RailHeading, type RailPage, type Tile } from '../../core/pages';
import type { Fresh } from '../backend/session';
import type { Runtime } from '../runtime/runtime';
import { Resource, type Gate } from './resource';

const PAGE_SIZE = 20;

export interface RailSupply {
  runtime: Runtime;
  fetch(offset: number, limit: number): Promise<Fresh<RailPage>>;
  gate?: Gate;
}

/** One page of a rail. It outlives its tiles, so that those after it keep their places. */
interface Run {
  start: number;
  count: number;
  tiles: readonly Tile[] | null;
}

/**
 * One rail's tiles. They are loaded a page at a time as the focus nears them, from either side, and dropped when
 * it is far away. With no supply it is just its heading's tiles.
 */
export class Rail {
  /** How many places are known so far, loaded or not. */
  length = 0;
  /** Its first page is never dropped, since the offline copy is made of it. */
  kept = false;
  private ended = false;
  private readonly runs: Run[] = [];
  private readonly pages = new Map<number, Resource<RailPage>>();
  private current!: RailHeading;

  constructor(
    heading: RailHeading,
    private readonly supply?: RailSupply,
  ) {
    this.heading = heading;
  }

  get heading(): RailHeading {
    return this.current;
  }

  set heading(heading: RailHeading) {
    this.current = heading;
    if (heading.tiles) this.take(0, { tiles: heading.tiles, hasNext: heading.moreFrom !== undefined });
  }

  get id(): string {
    return this.heading.id;
  }

  /** Known to have nothing in it. */
  get empty(): boolean {
    return this.length === 0 && this.ended;
  }

  /** Why some tiles are missing. */
  get fault(): Fault | null {
    let fault: Fault | null = null;
    this.pages.forEach((page) => (fault ??= page.value ? null : page.fault));
    return fault;
  }

  get first(): RailPage | undefined {
    return this.pages.get(0)?.value;
  }

  /** Those that are in memory. */
  get tiles(): Tile[] {
    return ([] as Tile[]).concat(...this.runs.map(({ tiles }) => tiles ?? []));
  }

  /** Undefined for a place whose page has not come, or has been dropped. */
  at(index: number): Tile | undefined {
    const run = this.runs[this.runAt(index)];
    return run?.tiles?.[index - run.start];
  }

  /** -1 unless it is in memory. */
  indexOf(id: string): number {
    for (const { start, tiles } of this.runs) {
      const found = tiles ? tiles.findIndex((tile) => tile.id === id) : -1;
      if (found >= 0) return start + found;
    }
    return -1;
  }

  /** A copy of the first page, to show until the server answers. */
  seed(page: RailPage): void {
    if (this.runs.length > 0) return;
    this.page(0)?.seed(page);
    this.take(0, page);
  }

  /** Loads the first page if it is due, though nothing shows it. */
  async refresh(): Promise<void> {
    await this.page(0)?.refresh();
  }

  /** A page that has not come yet may hold anything. */
  expire(isStale: (items: readonly Item[]) => boolean): void {
    this.pages.forEach((page) => {
      if (page.loading || (page.value && isStale(itemsOf(page.value.tiles)))) page.expire();
    });
  }

  retry(): void {
    this.pages.forEach((page) => page.fault && page.retry());
  }

  /** Call it at each draw, with the first and last places that are on or near the screen. */
  want(first: number, last: number): void {
    const from = this.runAt(first);
    const to = last >= this.length && !this.ended ? this.runs.length : this.runAt(last);
    for (let number = from; number <= to; number++) this.page(number)?.want();
    // One page each way is spared, so that turning back at a page's edge costs no call.
    if (this.pages.size > 1) this.keepOnly(from - 1, to + 1);
  }

  /** The focus is far away. */
  release(): void {
    this.keepOnly(0, -1);
  }

  private keepOnly(from: number, to: number): void {
    this.pages.forEach((_, number) => {
      if ((number >= from && number <= to) || (number === 0 && this.kept)) return;
      this.pages.delete(number);
      const run = this.runs[number];
      if (run) run.tiles = null;
    });
  }

  /** The last one for a place beyond the end. */
  private runAt(index: number): number {
    const { runs } = this;
    let number = Math.max(0, Math.min(Math.floor(index / PAGE_SIZE), runs.length - 1));
    while (number > 0 && runs[number]!.start > index) number--;
    while (number < runs.length - 1 && runs[number + 1]!.start <= index) number++;
    return number;
  }

  private page(number: number): Resource<RailPage> | undefined {
    const { supply, heading } = this;
    if (!supply || (number === 0 && heading.tiles)) return undefined;
    return this.pages.get(number) ?? this.open(number, supply);
  }

  private open(number: number, supply: RailSupply): Resource<RailPage> {
    const fetch = async (): Promise<Fresh<RailPage>> => {
      const fresh = await supply.fetch(
        (this.heading.moreFrom ?? PAGE_SIZE) + (number - 1) * PAGE_SIZE,
        PAGE_SIZE,
      );
      if (this.pages.get(number) === page) this.take(number, fresh.value);
      return fresh;
    };
    const page: Resource<RailPage> = new Resource(supply.runtime, fetch, supply.gate);
    this.pages.set(number, page);
    return page;
  }

  private take(number: number, { tiles, hasNext }: RailPage): void {
    const { runs } = this;
    runs[number] = { start: 0, count: 0, tiles };
    if (!hasNext) {
      runs.length = number + 1;
      this.keepOnly(0, number);
    }
    if (number === runs.length - 1) this.ended = !hasNext;
    // Pages are fetched at different times, so an item that moved can be on two of them.
    const seen = new Set<string>();
    this.length = 0;
    runs.forEach((run, index) => {
      const given =
        index === number ? tiles : run.tiles && (this.pages.get(index)?.value?.tiles ?? run.tiles);
      const unique = given?.filter(({ id }) => !seen.has(id) && seen.add(id));
      if (given && unique) {
        run.tiles = unique.length === given.length ? given : unique;
        run.count = unique.length;
      }
      run.start = this.length;
      this.length += run.count;
    });
  }
}
