/** @lightningjs/ui-components: a `Column` of `Row`s, which make one more item for each step (`lazyUpCount`). */
import { Column, Row } from '@lightningjs/ui-components';
import { GAP } from '../../../../src/tv/ui/focus/rail-geometry';
import { BOX, MOVE, PeerRail, PeerScreen, RAIL, THRESHOLD, tileItem, type Feed } from './screen';

class Rail extends PeerRail {
  static _template() {
    return {
      ...super._template(),
      Tiles: {
        type: Row,
        y: RAIL.tilesY,
        w: RAIL.w,
        h: BOX.h,
        lazyScroll: true,
        // The least that fills the screen.
        lazyUpCount: 5,
        lazyUpCountBuffer: 0,
        style: { itemSpacing: GAP, itemTransition: MOVE },
      },
    };
  }

  private loading = false;

  _init() {
    void this.load();
  }

  async load() {
    if (this.loading || this.row.selectedIndex + THRESHOLD < this.feed.tiles.length) return;
    this.loading = true;
    const tiles = await this.feed.more();
    this.loading = false;
    if (tiles.length > 0) this.row.appendItems(tiles.map(tileItem));
  }
}

export class PageScreen extends PeerScreen {
  protected columnOf(feeds: Feed[]) {
    return {
      type: Column,
      alwaysScroll: true,
      // The two on screen and the next, as in the app.
      lazyUpCount: 3,
      lazyUpCountBuffer: 0,
      style: { itemSpacing: 0, itemTransition: MOVE },
      items: feeds.map((feed) => ({ type: Rail, feed, w: RAIL.w, h: RAIL.h })),
    };
  }

  protected get tile() {
    return this.column.selected?.row.selected?.item;
  }

  protected move(key: string) {
    const rail = this.column.selected;
    const list = key === 'up' || key === 'down' ? this.column : rail.row;
    if (key === 'down' || key === 'right') list.selectNext();
    else list.selectPrevious();
    void rail.load();
  }
}
