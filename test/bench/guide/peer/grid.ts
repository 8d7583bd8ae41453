import lng from '@lightningjs/core';
import { Column } from '@lightningjs/ui-components';
import type { Channel } from '../../../../src/core/content';
import { covers } from '../../../../src/core/schedule';
import type { Guide } from '../../../../src/tv/stores/guide';
import * as layout from '../../../../src/tv/ui/components/guide-layout';
import { ROWS, SPAN_MS, STEP_MS, type GuideCursor } from '../../../../src/tv/ui/focus/guide-cursor';
import { timeOfDay } from '../../../../src/tv/ui/format';
import { colour, SAFE } from '../../../../src/tv/ui/theme';
import { channelHead, ChannelRow } from './cells';
import { textStyle } from './text';

const { CELL_HEIGHT, CHANNEL_CELL_WIDTH, GAP, GRID_W, GRID_X, PITCH, RULER_H, STEP_W, xOf } = layout;
const MOVE = { duration: 0.2, delay: 0, timingFunction: 'cubic-bezier(0.2,0.7,0.3,1)' };
const STYLE = { itemSpacing: GAP, itemTransition: MOVE };
const H = ROWS * PITCH;

/**
 * The guide as a lazy Column of lazy Rows, beside a Column of channels. All rows of a guide scroll as one,
 * so the library's own scrolling is off, and the window is the same as the app's.
 */
export class Grid extends lng.Component<any> {
  static _template() {
    const column = {
      type: Column,
      h: H,
      neverScroll: true,
      lazyUpCount: ROWS,
      lazyUpCountBuffer: 0,
      style: STYLE,
    };
    return {
      y: SAFE.bottom - H + GAP,
      Ruler: { x: GRID_X, y: -RULER_H, w: GRID_W, h: RULER_H, clipping: true, Times: {} },
      Left: { x: SAFE.left, w: CHANNEL_CELL_WIDTH, h: H, clipping: true, Heads: column },
      Body: { x: GRID_X, w: GRID_W - GAP, h: H, clipping: true, Rows: { ...column, w: GRID_W } },
      Now: { rect: true, w: 3, h: H, color: colour('accent', 0.5) },
    };
  }

  private readonly heads: any = this.tag('Left.Heads');
  private readonly rows: any = this.tag('Body.Rows');
  private readonly times: any = this.tag('Ruler.Times');
  private readonly line: any = this.tag('Now');
  private origin = 0;
  private shown = { from: 0, topRow: 0 };

  open(channels: readonly Channel[], from: number, now: number) {
    this.origin = this.shown.from = from;
    this.line.x = GRID_X + xOf(now, from);
    this.heads.items = channels.map((channel) => channelHead(channel, this.stage.getRenderPrecision()));
    this.rows.items = channels.map((channel) => ({
      type: ChannelRow,
      channel,
      w: GRID_W,
      h: CELL_HEIGHT,
      neverScroll: true,
      style: STYLE,
    }));
  }

  show(cursor: GuideCursor, guide: Guide, now: number) {
    const { from, topRow } = cursor;
    const { origin, rows, heads, times } = this;
    const to = from + SPAN_MS;
    for (const column of [rows, heads]) {
      while (column.selectedIndex < cursor.row) column.selectNext();
      while (column.selectedIndex > cursor.row) column.selectPrevious();
      if (topRow !== this.shown.topRow) column.Items.setSmooth('y', -topRow * PITCH, MOVE);
    }
    if (from !== this.shown.from) {
      for (const sheet of [rows, times]) sheet.setSmooth('x', -xOf(from, origin), MOVE);
      this.line.setSmooth('x', GRID_X + xOf(now, from), MOVE);
    }
    this.line.visible = from <= now;
    this.shown = { from, topRow };

    for (let step = times.children.length; origin + step * STEP_MS < to; step++) {
      const text = { ...textStyle('small'), text: timeOfDay(origin + step * STEP_MS) };
      times.childList.a({ x: step * STEP_W, color: colour('muted'), text });
    }
    for (const row of rows.items.slice(topRow, topRow + ROWS)) {
      const { id } = row.channel;
      const start = row.given || origin;
      if (start < to && [start, to - 1].every((time) => guide.status(id, time) === 'loaded')) {
        row.give(guide.slots(id, start, to), origin, to, now);
      }
      row.fill(from, to, origin);
    }
    const row = rows.selected;
    const index = row.items.findIndex(({ slot }: any) => covers(slot, cursor.time));
    if (index >= 0 && index !== row.selectedIndex) row.selectedIndex = index;
  }

  /** Read from the library's own focus, so that it shows the rows to be working. */
  get focusedTitle(): string {
    return this.rows.selected?.selected?.slot.programme?.title ?? '';
  }

  _getFocused() {
    return this.rows;
  }
}
