import lng from '@lightningjs/core';
import { Row } from '@lightningjs/ui-components';
import type { Channel } from '../../../../src/core/content';
import { covers, type Slot } from '../../../../src/core/schedule';
import { CELL_HEIGHT, CHANNEL_CELL_WIDTH, GAP, xOf } from '../../../../src/tv/ui/components/guide-layout';
import { colour } from '../../../../src/tv/ui/theme';
import { sized, textStyle } from './text';

const PADDING = 16;
const TEXT_Y = 18;
/** Lightning never finishes cutting a text to less than its ellipsis. */
const LEAST_ROOM = 40;
const LOGO = { w: 100, h: 52 };

/** A plain rectangle and a text: lighter than the library's Tile or Button. */
class Cell extends lng.Component<any> {
  static _template() {
    return { rect: true, h: CELL_HEIGHT, Title: { x: PADDING, y: TEXT_Y, text: textStyle('small') } };
  }

  declare slot: Slot;
  declare ground: number;
  private readonly title: any = this.getByRef('Title');

  _init() {
    this.title.text.text = this.slot.programme?.title ?? '';
    this.hideLeft(0);
    this._unfocus();
  }

  /** Keeps the title in the part of the cell that is on screen. */
  hideLeft(hidden: number) {
    const room = this.w - hidden - 2 * PADDING;
    this.title.visible = room > LEAST_ROOM;
    this.title.x = hidden + PADDING;
    const { text, renderWidth } = this.title;
    // A title that fits either way is not rendered again.
    const fits = renderWidth > 0 && renderWidth < Math.min(room, text.wordWrapWidth - LEAST_ROOM);
    if (this.title.visible && !fits) text.wordWrapWidth = room;
  }

  _focus() {
    this.color = colour('text');
    this.title.color = colour('ground');
  }

  _unfocus() {
    this.color = this.ground;
    this.title.color = colour('text');
  }
}

/** A channel's programmes. Its cells are made lazily, as the window comes near them. */
export class ChannelRow extends (Row as any) {
  declare channel: Channel;
  /** The time up to which it has been given programmes. */
  given = 0;
  /** The window's start when its titles were last placed. */
  placedFor = 0;

  give(slots: Slot[], origin: number, to: number, now: number) {
    const items = slots.map((slot) => ({
      type: Cell,
      slot,
      w: Math.max(2, xOf(slot.end, origin) - xOf(Math.max(slot.start, origin), origin) - GAP),
      ground: colour(covers(slot, now) ? 'raised' : 'surface'),
    }));
    this.lazyUpCountBuffer = 0;
    this.lazyUpCount = slots.filter(({ start }) => start < to).length;
    this.appendItems(items);
    this.given = slots.at(-1)!.end;
    this.placedFor = this.items.length === items.length ? origin : 0;
  }

  /** The library makes one more lazy cell for each step to the right, so the row is stepped until it is full. */
  fill(from: number, to: number, origin: number) {
    while (this.items.length > 0 && this.items.at(-1).slot.end < Math.min(to, this.given)) this.selectNext();
    if (from === this.placedFor) return;
    this.placedFor = from;
    for (const cell of this.items) {
      const start = Math.max(cell.slot.start, origin);
      if (cell.slot.end > from && start < to)
        cell.hideLeft(Math.max(0, xOf(from, origin) - xOf(start, origin)));
    }
  }
}

export function channelHead(channel: Channel, precision: number) {
  const color = colour('muted');
  const src = sized(channel.artwork.logo, LOGO.w, LOGO.h, precision);
  return {
    type: lng.Component,
    w: CHANNEL_CELL_WIDTH,
    h: CELL_HEIGHT,
    Number: { y: TEXT_Y, color, text: { ...textStyle('small', 'bold'), text: String(channel.number) } },
    Logo: {
      x: 80,
      y: 8,
      texture: { type: lng.textures.ImageTexture, src, resizeMode: { type: 'contain', ...LOGO } },
    },
    Name: {
      x: 194,
      y: CELL_HEIGHT / 2 + 4,
      mountY: 0.5,
      color,
      text: { ...textStyle('small', 'regular', 2), wordWrapWidth: 154, text: channel.title },
    },
  };
}
