/** What the two peers share. It stands in for the app's page screen, with the app's own tiles, headings and summary. */
import lng from '@lightningjs/core';
import { titleOf, WIDE, type RailHeading, type Tile } from '../../../../src/core/pages';
import { Backdrop, REST_MS } from '../../../../src/tv/ui/components/backdrop';
import { Heading } from '../../../../src/tv/ui/components/rail-heading';
import { Summary } from '../../../../src/tv/ui/components/summary';
import { sceneOf, TileSlot, type Scene } from '../../../../src/tv/ui/components/tile-slot';
import { GAP, geometryOf } from '../../../../src/tv/ui/focus/rail-geometry';
import { frames } from '../../../../src/tv/ui/frames';
import type { Services } from '../../../../src/tv/ui/screen';
import { CONTENT_X, SCREEN } from '../../../../src/tv/ui/theme';
import { describeTile } from '../../../../src/tv/ui/tile-words';

export const MOVE = { duration: 0.2, delay: 0, timingFunction: 'cubic-bezier(0.2,0.7,0.3,1)' };
export const BOX = geometryOf(WIDE as never).box(0);
/** Four whole tiles wide, so that it scrolls to where the app does. */
export const RAIL = { w: 4 * (BOX.w + GAP) - GAP, h: 395, tilesY: 68 };
/** The next page is asked for this many tiles from the end, as in the app. */
export const THRESHOLD = 7;
const PAGE_SIZE = 20;
const RAILS_Y = 520;
const RING_ROOM = 24;

let scene: Scene;
const onScreen = new Set<PeerTile>();

/** The app's tile, which the library makes, places and focuses. */
export class PeerTile extends TileSlot {
  declare item: Tile;

  update() {
    this.bind(scene, this.item, BOX, undefined, true, true);
  }

  _active() {
    onScreen.add(this);
    this.update();
    if (this.hasFocus()) this._focus();
  }

  _inactive() {
    onScreen.delete(this);
  }

  _focus() {
    this.resize(BOX);
    this.pose(true, false, false);
  }

  _unfocus() {
    this.pose(false, false, false);
  }
}

/** A rail's tiles so far. Neither library can page backwards, so they stay. */
export class Feed {
  readonly tiles: Tile[] = [];
  /** For a rail that is made again. */
  place = { index: 0, x: 0 };
  private hasNext = true;
  private coming: Promise<Tile[]> | null = null;

  constructor(
    readonly heading: RailHeading,
    private readonly pageId: string,
  ) {}

  /** The next page, from the app's own source. */
  more(): Promise<Tile[]> {
    if (!this.hasNext) return Promise.resolve([]);
    const { delivery } = scene.services.pages as any;
    return (this.coming ??= delivery
      .rail(this.pageId, this.heading.id, this.tiles.length, PAGE_SIZE)
      .then(({ value }: any) => {
        this.coming = null;
        this.hasNext = value.hasNext;
        this.tiles.push(...value.tiles);
        frames.invalidate();
        return value.tiles;
      }));
  }
}

export const tileItem = (item: Tile) => ({ type: PeerTile, item, w: BOX.w, h: BOX.h });

/** A heading over the library's row, which is the child `Tiles`. */
export class PeerRail extends lng.Component<any> {
  static _template(): any {
    return { Heading: { type: Heading } };
  }

  declare feed: Feed;
  readonly row: any = this.getByRef('Tiles');

  _active() {
    (this.getByRef('Heading') as Heading).show(this.feed.heading);
  }

  _getFocused() {
    return this.row;
  }
}

export abstract class PeerScreen extends lng.Component<any> {
  static _template() {
    return {
      Backdrop: { type: Backdrop, x: SCREEN.w - 1280, w: 1280, h: 720 },
      Summary: { type: Summary, x: CONTENT_X, y: 288, w: 1000 },
      Window: { x: CONTENT_X - RING_ROOM, y: RAILS_Y, w: SCREEN.w, h: SCREEN.h - RAILS_Y, clipping: true },
    };
  }

  rootId = '';
  pageId = '';
  protected column: any;
  private readonly rest;

  constructor(
    stage: any,
    private readonly services: Services,
  ) {
    super(stage);
    this.rest = services.scheduler.job(frames.invalidate);
    // The libraries bind a tile when they choose, not in the app's draw.
    frames.mayRenderText = () => true;
    stage.application._getFocused = () => this.column;
  }

  protected abstract columnOf(feeds: Feed[]): object;
  protected abstract get tile(): Tile | undefined;
  protected abstract move(key: string): void;

  open(rootId: string) {
    this.rootId = this.pageId = rootId;
  }

  press(key: string) {
    this.move(key);
    this.rest.after(REST_MS);
    return true;
  }

  focus() {
    const tile = this.column && this.tile;
    return tile
      ? { kind: 'tile', id: tile.id, label: titleOf(tile) }
      : { kind: 'loading', id: '', label: '' };
  }

  draw() {
    const { services, pageId } = this;
    const page = services.pages.page(pageId);
    page.want();
    scene = sceneOf(services);
    if (!page.value) return;
    if (!this.column) {
      const column = this.columnOf(page.value.rails.map(({ heading }) => new Feed(heading, pageId)));
      this.column = this.getByRef('Window')!.childList.a({ x: RING_ROOM, w: RAIL.w, h: RAIL.h, ...column });
      this._refocus();
    }
    onScreen.forEach((view) => view.update());
    const { tile } = this;
    const subject: any = tile?.subject;
    const channel = subject && services.lineup.channelOf(subject);
    (this.getByRef('Summary') as Summary).say(tile && describeTile(services, tile, channel, scene.now));
    (this.getByRef('Backdrop') as Backdrop).show(subject, channel, this.rest.pending);
  }
}
