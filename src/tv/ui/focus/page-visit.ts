import type { Key } from '../../../core/keys';
import { BUTTONS, linkTo, tileOf, type Link, type Page, type Tile } from '../../../core/pages';
import type { LoadedPage } from '../../stores/pages';
import { Rail } from '../../stores/rail';
import { PageCursor } from './page-cursor';

/** Ids that no source's rail has. */
const [TABS, LETTERS, OFFER] = ['\ntabs', '\nletters', '\noffer'];

const buttons = (id: string, links: Link[]): Rail =>
  new Rail({ id, title: '', layout: BUTTONS, tiles: links.map(tileOf) });

/** One stay on a page: the rows that the focus can be on, from top to bottom, and where it is. */
export class PageVisit {
  readonly cursor: PageCursor;
  /** These two stay where they are while the rails scroll. */
  tabs: Rail | null = null;
  letters: Rail | null = null;
  /** Those that scroll. An empty one is left out. */
  rails: Rail[] = [];
  /** All of the above. */
  rows: Rail[] = [];
  /** The tiles that have been reported as seen. */
  readonly seen = new Set<string>();
  /** The buy button of the pack whose contents these are. */
  private readonly offer: Rail[];
  private page: LoadedPage | undefined;
  private started = false;

  /** @param pack what the page is the contents of */
  constructor(
    public pageId: string,
    buttonWidth: (tile: Tile) => number,
    readonly pack?: Link,
  ) {
    this.cursor = new PageCursor(buttonWidth);
    this.offer = pack ? [buttons(OFFER, [pack])] : [];
  }

  get row(): Rail | undefined {
    return this.cursor.rail.itemIn(this.rows);
  }

  get tile(): Tile | undefined {
    return this.cursor.tile(this.rows);
  }

  /** Which of `rails` is at the top. Among the letters it is the marked letter's. */
  get top(): number {
    const { row } = this;
    const id = row && row === this.letters ? this.tile?.id : row?.id;
    return Math.max(
      0,
      this.rails.findIndex((rail) => rail.id === id),
    );
  }

  /** Brings the rows in line with the page. A tab's page that has not come keeps the tabs of the last. */
  update(page: LoadedPage | undefined): void {
    if (page && page !== this.page) this.tabs = this.tabsOf(page.tabs, page.tab ?? this.pageId);
    const rails = page ? this.offer.concat(page.rails).filter((rail) => !rail.empty) : [];
    if (page !== this.page || rails.length !== this.rails.length) {
      const links = page?.lettered
        ? rails.map(({ id, heading }) => linkTo({ to: 'rail', railId: id }, id, heading.title))
        : [];
      this.letters = links.length > 0 ? buttons(LETTERS, links) : null;
    }
    this.page = page;
    this.rails = rails;
    const bars = [this.tabs, this.letters].filter((bar): bar is Rail => bar !== null);
    this.rows = bars.concat(rails);
    // The focus starts under the tabs, and stays there if the first rail turns out to be empty.
    if (!this.started && rails[0]) this.cursor.rail.goTo(rails[0].id);
    this.started ||= rails[0]?.at(0) !== undefined;
    const { row, letters } = this;
    if (letters && row && rails.includes(row)) this.cursor.mark(letters, row.id);
  }

  /** Returns whether the focus moved. */
  move(key: Key): boolean {
    const { row, tile, tabs, letters } = this;
    this.started ||= this.rails.length > 0;
    if (key === 'down' && row === letters && tile) return this.goTo(tile.id);
    // From deep in an A to Z, the letters are one step away.
    if (key === 'back') return letters !== null && this.top > 0 && row !== letters && this.goTo(LETTERS);
    const moved = this.cursor.move(this.rows, key);
    if (moved && tabs && row !== tabs && this.row === tabs)
      this.cursor.mark(tabs, this.page?.tab ?? this.pageId);
    return moved;
  }

  goTo(railId: string): true {
    this.started = true;
    this.cursor.rail.goTo(railId);
    return true;
  }

  /** Changes to another tab's page. The focus stays on that tab. */
  turnTo(pageId: string): void {
    const listed = this.tabs?.tiles.map(({ id, subject }) => ({ pageId: id, title: subject.title }));
    const tabs = (this.tabs = this.tabsOf(listed, pageId));
    this.pageId = pageId;
    this.seen.clear();
    this.cursor.keepOnly(TABS);
    if (tabs) this.goTo(TABS);
  }

  private tabsOf(tabs: Page['tabs'], current: string): Rail | null {
    const link = ({ pageId, title }: { pageId: string; title: string }): Link =>
      linkTo({ to: 'tab', pageId, current: pageId === current }, pageId, title);
    if (!tabs || tabs.length === 0) return null;
    const rail = buttons(TABS, tabs.map(link));
    if (!this.tabs) this.cursor.mark(rail, current);
    return rail;
  }
}
