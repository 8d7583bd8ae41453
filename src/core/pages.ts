/** Pages of rails, whichever catalogue they come from. Absent text is ''. */
import type { Artwork, Item } from './content';
import type { Offer } from './offers';

/** The icons that the app has for its menu. */
export const MENU_ICONS =
  'home guide live films series sport kids store radio star search settings letters page'.split(' ');

export interface MenuEntry {
  id: string;
  title: string;
  icon: string;
  opens: 'page' | 'guide' | 'live' | 'search' | 'settings';
  children?: readonly MenuEntry[];
}

/** The entries that lead to the one with this id, itself last. Empty where the menu has none. */
export function pathTo(entries: readonly MenuEntry[], id: string): MenuEntry[] {
  for (const entry of entries) {
    if (entry.id === id) return [entry];
    const below = entry.children ? pathTo(entry.children, id) : [];
    if (below.length > 0) return [entry, ...below];
  }
  return [];
}

/** A tile's width over its height. */
export const RATIO = { wide: 16 / 9, classic: 4 / 3, poster: 2 / 3 };

/** How a rail is laid out. A pattern is a list of ratios, which repeats along its row. */
export type Layout =
  /** One row, of double height where `large`. */
  | { kind: 'strip'; pattern: readonly number[]; large?: boolean }
  /** A hero over both rows, before or after each run of a grid of two rows. */
  | {
      kind: 'magazine';
      hero: number;
      heroFirst: boolean;
      /** Otherwise there is one hero only. */
      heroRepeats: boolean;
      pattern: readonly number[];
      /** The lower row takes the pattern backwards. */
      inverted: boolean;
    }
  /** So many fill the screen's width. */
  | { kind: 'banners'; across: number; ratio: number }
  | { kind: 'buttons' };

export const WIDE: Layout = { kind: 'strip', pattern: [RATIO.wide] };
export const POSTERS: Layout = { kind: 'strip', pattern: [RATIO.poster] };
/** For a hero or breaking news: one banner, with its teaser's words on it. */
export const HERO: Layout = { kind: 'banners', across: 1, ratio: 4 };
export const BUTTONS: Layout = { kind: 'buttons' };

/** A picture laid over each tile. */
export interface TileLogo {
  picture: string;
  /** From 0, the left or top, to 1. */
  x: number;
  y: number;
  opacity: number;
}

/** Where a link card leads. */
export type Target =
  | { to: 'page'; pageId: string }
  /** A TV has no browser to speak of, so it is shown as a QR code. */
  | { to: 'address'; url: string }
  /** `ids` has the app's id on each platform, under OpenTV's names for them. */
  | { to: 'app'; ids: Readonly<Record<string, string>> }
  | { to: 'tab'; pageId: string; current: boolean }
  | { to: 'rail'; railId: string }
  /** `pageId` is '' where the pack has no page of its contents. */
  | { to: 'pack'; productId: string; pageId: string }
  | { to: 'purchase'; productIds: readonly string[] }
  /** A call to action: an address to scan ('' for none), and the words on the buttons that dismiss it and sign on. */
  | { to: 'prompt'; url: string; dismiss: string; signOn?: string };

export type Price = Pick<Offer, 'price' | 'recurrence'>;

/** A card that leads somewhere, rather than to something to watch. */
export interface Link {
  kind: 'link';
  id: string;
  title: string;
  synopsis: string;
  artwork: Artwork;
  target: Target;
  /** The ground of a card with no picture, as `0xaarrggbb`. */
  colour?: number;
  /** A pack collection's lowest. */
  price?: Price;
  /** The server that says what an advert shows, and how often to ask it again; 0 is never. */
  advert?: { url: string; refreshMs: number };
}

/** Words chosen for this place. Each that is not '' replaces the subject's own. */
export interface Teaser {
  heading?: string;
  subheading?: string;
  description?: string;
  /** A word or two on the picture, such as "Breaking". */
  badge?: string;
}

export interface Tile {
  /** Unique within its rail. */
  id: string;
  subject: Item | Link;
  teaser?: Teaser;
  logo?: TileLogo;
  /** OK plays it, and does not open its details. */
  playOnClick?: boolean;
  /** The source's own, handed back when the tile is seen or chosen. */
  analytics?: unknown;
}

/** A run of a rail's tiles. */
export interface RailPage {
  tiles: readonly Tile[];
  hasNext: boolean;
}

export interface RailHeading {
  id: string;
  title: string;
  layout: Layout;
  /** The whole rail, where it came with its page. The source is then not asked for it. */
  tiles?: readonly Tile[];
  /** Where `tiles` are only the first: the offset at which the rest begin. */
  moreFrom?: number;
  /** It follows the viewer's history, lists or purchases. */
  personal?: boolean;
  /** A picture beside the title. */
  logo?: string;
  brand?: { name: string; picture: string };
  /** For each tile that has none of its own. */
  tileLogo?: TileLogo;
}

export interface Page {
  title: string;
  rails: readonly RailHeading[];
  /** Each is a page of its own, which lists the same tabs. */
  tabs?: readonly { pageId: string; title: string }[];
  /** Which of them this page is, where its own id is not the tab's. */
  tab?: string;
  /** Its rails are the letters of an A to Z, and get a row of buttons that leads to each. */
  lettered?: boolean;
  /** What the page is about, such as a pack collection. It is described while a button has the focus. */
  header?: Link;
}

export const NO_ARTWORK: Artwork = { card: '', backdrop: '', poster: '', logo: '' };

export function tileOf(subject: Item | Link): Tile {
  return { id: subject.id, subject };
}

/** @param picture one for every shape of tile */
export function linkTo(target: Target, id: string, title: string, picture = '', synopsis = ''): Link {
  const artwork = picture ? { card: picture, backdrop: picture, poster: picture, logo: '' } : NO_ARTWORK;
  return { kind: 'link', id, title, synopsis, artwork, target };
}

export function titleOf({ teaser, subject }: Tile): string {
  return teaser?.heading || subject.title;
}

/** Leaves out the links. */
export function itemsOf(tiles: readonly Tile[]): Item[] {
  return tiles.map(({ subject }) => subject).filter((each): each is Item => each.kind !== 'link');
}
