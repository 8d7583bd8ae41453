/** @lightningjs/ui: a `List` of `List`s. Each makes an item as it nears the screen, drops it after, and asks for pages. */
import { List } from '@lightningjs/ui';
import { GAP } from '../../../../src/tv/ui/focus/rail-geometry';
import { BOX, MOVE, PeerRail, PeerScreen, RAIL, THRESHOLD, tileItem, type Feed } from './screen';

class Rail extends PeerRail {
  static _template() {
    return {
      ...super._template(),
      Tiles: {
        type: List,
        y: RAIL.tilesY,
        w: RAIL.w,
        h: BOX.h,
        direction: 'row',
        spacing: GAP,
        scrollTransition: MOVE,
        enableRequests: true,
        requestThreshold: THRESHOLD,
        // Its default frees every unused texture after each five tiles, which costs it time.
        gcThreshold: 0,
        signals: { onRequestItems: true },
      },
    };
  }

  _init() {
    const { feed, row } = this;
    if (feed.tiles.length === 0) return row.requestItems();
    row.add(feed.tiles.map(tileItem));
    row.setIndex(feed.place.index, { immediate: true });
    row.wrapper.x = feed.place.x;
  }

  async onRequestItems() {
    return (await this.feed.more()).map(tileItem);
  }

  _unfocus() {
    this.feed.place = { index: this.row.index, x: this.row.wrapper.getSmooth('x', this.row.wrapper.x) };
  }
}

export class PageScreen extends PeerScreen {
  protected columnOf(feeds: Feed[]) {
    const items = feeds.map((feed) => ({ type: Rail, feed, w: RAIL.w, h: RAIL.h }));
    return { type: List, direction: 'column', scroll: 0, scrollTransition: MOVE, gcThreshold: 0, items };
  }

  protected get tile() {
    return this.column.currentItem?.row?.currentItem?.item;
  }

  protected move(key: string) {
    const list = key === 'up' || key === 'down' ? this.column : this.column.currentItem.row;
    list?.[key]();
  }
}
