import { Lightning } from '@lightningjs/sdk';
import { SPAN_MS } from '../focus/guide-cursor';
import { dayName } from '../format';
import { glide, snap } from '../motion';
import { Pool } from '../pool';
import { roundedBox } from '../shapes';
import { colour, SAFE } from '../theme';
import { ChannelCell, numberColumn } from './channel-cell';
import { GuideFocus } from './guide-cell';
import {
  cellWidth,
  CHANNEL_CELL_WIDTH,
  GAP,
  GRID_W,
  GRID_X,
  PITCH,
  RULER_H,
  STEP_W,
  xOf,
} from './guide-layout';
import { GuideRow } from './guide-row';
import { GuideRuler } from './guide-ruler';
import { channelMarks, slotMarks, slotTitle, type GridView } from './guide-view';
import { Label } from './label';
import { Sheet } from './sheet';

export { slotTitle, type GridMarks, type GridView } from './guide-view';

interface GuideGridSpec extends Lightning.Component.TemplateSpec {
  Day: typeof Label;
  Ruler: typeof Sheet;
  Heads: typeof Sheet;
  Body: typeof Sheet;
  Now: { Dot: object };
  Focus: typeof GuideFocus;
}

/** Channels by time. Cells lie on one sheet that slides, so those that stay on screen are not touched. */
export class GuideGrid extends Lightning.Component<GuideGridSpec> {
  static override _template(): Lightning.Component.Template<GuideGridSpec> {
    return {
      Day: {
        type: Label,
        x: SAFE.left,
        y: -RULER_H,
        color: colour('text'),
        look: { size: 'small', bold: true },
      },
      Ruler: { type: Sheet, x: GRID_X, y: -RULER_H, w: GRID_W, h: RULER_H },
      Heads: { type: Sheet, x: SAFE.left, w: CHANNEL_CELL_WIDTH },
      Body: { type: Sheet, x: GRID_X, w: GRID_W - GAP },
      Now: {
        rect: true,
        y: -8,
        w: 3,
        color: colour('accent', 0.5),
        Dot: { texture: roundedBox(28, 28, 14), w: 14, h: 14, x: -5.5, y: -8, color: colour('accent') },
      },
      Focus: { type: GuideFocus },
    };
  }

  readonly Day = this.getByRef('Day')!;
  readonly Ruler = this.getByRef('Ruler')!;
  readonly Heads = this.getByRef('Heads')!;
  readonly Body = this.getByRef('Body')!;
  readonly Now = this.getByRef('Now')!;
  readonly Focus = this.getByRef('Focus')!;
  private readonly times = new GuideRuler(this.Ruler.Content);
  private readonly rows = new Pool(this.Body.Content, () => new GuideRow(this.stage));
  private readonly heads = new Pool(this.Heads.Content, () => new ChannelCell(this.stage));
  /** The time at the sheet's left edge. */
  private origin = 0;
  /** Where the window was at the last draw. */
  private last = { from: 0, topRow: 0, topId: '' };
  private numbers = { highest: NaN, width: 0 };

  /** It is as tall as the cursor's rows, and stands on the foot of the safe area. */
  show(view: GridView): void {
    const { cursor, channels, now } = view;
    this.Heads.h = this.Body.h = cursor.rows * PITCH;
    this.y = SAFE.bottom - cursor.rows * PITCH + GAP;
    this.origin ||= cursor.from;
    this.slide(view);
    // Only so many texts are made in a frame, so the order is that of urgency.
    this.showFocus(view);
    this.Day.show(dayName(cursor.time, now));
    this.times.show(cursor.from, this.origin, now);
    this.showRows(view);
    this.Now.h = Math.min(cursor.rows, channels.length) * PITCH - GAP - this.Now.y;
  }

  /** A move slides over the one row or step that is bound beyond the screen. A leap or a new list is a cut. */
  private slide({ cursor: { from, topRow, rows }, channels, now }: GridView): void {
    const { last, origin } = this;
    const near = Math.abs(from - last.from) <= SPAN_MS && Math.abs(topRow - last.topRow) <= rows;
    const move = near && channels[last.topRow]?.id === last.topId ? glide : snap;
    this.last = { from, topRow, topId: channels[topRow]?.id ?? '' };
    const left = xOf(from, origin);
    this.Body.scroll(left, topRow * PITCH, { x: STEP_W, y: PITCH }, move);
    this.Heads.scroll(0, topRow * PITCH, { x: 0, y: PITCH }, move);
    this.Ruler.scroll(left, 0, { x: STEP_W, y: 0 }, move);

    const wasShown = this.Now.visible;
    this.Now.visible = from <= now && now < from + SPAN_MS;
    // With the sheet still it creeps a pixel at a time, which is not worth a move's frames.
    const moveNow = wasShown && this.Body.Slider.x !== -left ? move : snap;
    if (this.Now.visible) moveNow(this.Now, 'x', GRID_X + xOf(now, origin) - left, STEP_W);
  }

  private showFocus({ cursor, channels, guide, focus, marks, now }: GridView): void {
    const channel = channels[cursor.row];
    this.Focus.visible = channel !== undefined;
    if (!channel) return;
    const slot = cursor.slot();
    const start = xOf(Math.max(slot.start, cursor.from), this.origin);
    const end = xOf(Math.min(slot.end, cursor.from + SPAN_MS), this.origin);
    this.Focus.x = GRID_X + start - xOf(cursor.from, this.origin);
    this.Focus.y = (cursor.row - cursor.topRow) * PITCH;
    const title = slotTitle(guide, channel, slot);
    this.Focus.show(focus, title, slotMarks(marks, channel, slot, now), cellWidth(start, end));
  }

  private showRows(view: GridView): void {
    const { cursor, channels, marks } = view;
    const { topRow, rows } = cursor;
    const highest = channels[channels.length - 1]?.number ?? 0;
    if (highest !== this.numbers.highest) this.numbers = { highest, width: numberColumn(highest) };
    for (let index = Math.max(0, topRow - 1); index <= topRow + rows && index < channels.length; index++) {
      const channel = channels[index]!;
      const passing = index < topRow || index >= topRow + rows;
      // A slide passes only over a row that has just been on screen.
      if (passing && !this.rows.has(channel.id)) continue;
      const head = this.heads.take(channel.id);
      const row = this.rows.take(channel.id);
      head.y = row.y = index * PITCH;
      head.show(channel, index === cursor.row, channelMarks(marks, channel), this.numbers.width);
      row.show(view, channel, this.origin, passing);
    }
    this.rows.sweep();
    this.heads.sweep();
  }
}
