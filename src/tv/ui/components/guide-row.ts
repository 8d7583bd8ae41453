import { Lightning } from '@lightningjs/sdk';
import type { Channel } from '../../../core/content';
import { covers, type Slot } from '../../../core/schedule';
import { MINUTE } from '../../../core/time';
import { SPAN_MS, STEP_MS } from '../focus/guide-cursor';
import { frames } from '../frames';
import { Pool } from '../pool';
import { GuideCell } from './guide-cell';
import { cellWidth, GAP, GRID_W, xOf } from './guide-layout';
import { slotMarks, slotTitle, toneOf, type GridView } from './guide-view';

interface GuideRowSpec extends Lightning.Component.TemplateSpec {
  Plates: object;
  Words: object;
}

/** A cell adds its own parts to the row's layers. */
const UNPARENTED = { childList: { add: (): void => undefined } };

/** One channel's cells: those on screen, and a step more on either side for the sheet to slide over. */
export class GuideRow extends Lightning.Component<GuideRowSpec> {
  static override _template(): Lightning.Component.Template<GuideRowSpec> {
    return { Plates: {}, Words: {} };
  }

  private readonly cells = new Pool<GuideCell, number>(
    UNPARENTED,
    () => new GuideCell(this.getByRef('Plates')!, this.getByRef('Words')!),
  );
  private slots: readonly Slot[] = [];
  /** All else that its cells were last bound to. */
  private boundTo = '';
  /** It was last bound without making new text. */
  private hasty = false;

  /** @param passing it is off screen, and only seen while the sheet slides */
  show(view: GridView, channel: Channel, origin: number, passing: boolean): void {
    const { cursor, channels, guide, now, marks } = view;
    const { from } = cursor;
    const slots = guide.slots(channel.id, from - STEP_MS, from + SPAN_MS + STEP_MS);
    const inHole = view.focus === 'here' && channels[cursor.row] === channel && !cursor.slot().programme;
    const focusTime = inHole ? cursor.time : NaN;
    // Most draws change nothing in most rows, and finding that out is far cheaper than binding them.
    let state = `${from / MINUTE} ${channel.id} ${marks.genre} ${focusTime}`;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index]!;
      state += slot.programme
        ? toneOf(slot, now, '') + slotMarks(marks, channel, slot, view.now)
        : guide.status(channel.id, slot.start);
    }
    const hasty = passing || frames.flying;
    if (slots === this.slots && state === this.boundTo && (hasty || !this.hasty)) return;
    this.hasty = hasty;
    const { refusals } = frames;
    this.slots = slots;
    this.bind(view, channel, origin, passing, focusTime);
    this.boundTo = frames.refusals === refusals ? state : '';
  }

  private bind(view: GridView, channel: Channel, origin: number, passing: boolean, focusTime: number): void {
    const { cursor, guide, now, marks } = view;
    const { slots } = this;
    const left = xOf(cursor.from, origin);
    for (let index = 0; index < slots.length; index++) {
      let slot = slots[index]!;
      let title = slotTitle(guide, channel, slot);
      // The focus crosses a hole an hour at a time, but it is drawn as one, and explained once.
      for (let next = slots[index + 1]; !slot.programme && next && !next.programme; next = slots[index + 1]) {
        if (slotTitle(guide, channel, next) !== title) break;
        slot = { ...slot, end: next.end };
        index++;
      }
      if (!slot.programme && covers(slot, focusTime)) title = '';

      const cell = this.cells.take(slot.start);
      const x = xOf(slot.start, origin);
      cell.place(x, cellWidth(x, xOf(slot.end, origin)), toneOf(slot, now, marks.genre));
      cell.say(title, slotMarks(marks, channel, slot, view.now), left, left + GRID_W - GAP, passing);
    }
    this.cells.sweep();
  }
}
