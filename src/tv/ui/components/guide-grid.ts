import { Lightning } from '@lightningjs/sdk';
import type { Channel, Programme } from '../../../core/content';
import { covers, type Slot } from '../../../core/schedule';
import type { Guide } from '../../stores/guide';
import { ROWS, SPAN_MS, STEP_MS, type GuideCursor } from '../focus/guide-cursor';
import { dayName, timeOfDay } from '../format';
import { glide, snap } from '../motion';
import { Pool } from '../pool';
import { roundedBox } from '../shapes';
import { t } from '../strings';
import { colour, SAFE } from '../theme';
import { CHANNEL_CELL_WIDTH, ChannelCell, numberColumn } from './channel-cell';
import { CELL_HEIGHT, GuideCell, GuideFocus, type CellTone } from './guide-cell';
import { Label } from './label';

const GAP = 6;
const PITCH = CELL_HEIGHT + GAP;
const GRID_X = SAFE.left + CHANNEL_CELL_WIDTH;
const GRID_W = SAFE.right - GRID_X + GAP;
const GRID_H = ROWS * PITCH;
const RULER_H = 50;

/** What the viewer's rights and choices add to the grid. Each answer is a cheap look-up. */
export interface GridMarks {
  /** Of the channel itself where the programme is null. */
  locked(channel: Channel, programme: Programme | null): boolean;
  favourite(channel: Channel): boolean;
  reminded(programme: Programme): boolean;
  /** The channel that is playing, or ''. */
  playingId: string;
  /** With a genre, the programmes of others are dimmed. */
  genre: string;
}

export interface GridView {
  cursor: GuideCursor;
  channels: readonly Channel[];
  guide: Guide;
  now: number;
  /** `kept`: the keys are with buttons that act on the cursor's cell, so it is marked, but plainly not focused. */
  focus: 'here' | 'kept' | 'none';
  marks: GridMarks;
}

interface GuideGridSpec extends Lightning.Component.TemplateSpec {
  Day: typeof Label;
  Ruler: { Times: object };
  Heads: { Channels: object };
  Body: { Sheet: object };
  Now: { Dot: object };
  Focus: typeof GuideFocus;
}

function toneOf(slot: Slot, now: number): CellTone {
  if (!slot.programme) return 'hole';
  if (covers(slot, now)) return 'on-now';
  return slot.end <= now ? 'past' : 'later';
}

/** What a cell says. A hole says nothing until it is known to be one. */
export function slotTitle(guide: Guide, channel: Channel, slot: Slot): string {
  if (slot.programme) return slot.programme.title;
  const status = guide.status(channel.id, slot.start);
  if (status === 'loading') return '';
  return t(status === 'failed' ? 'guide-unavailable' : 'no-information');
}

/** Channels by time. Cells lie on one sheet that slides, so those that stay on screen are not touched. */
export class GuideGrid extends Lightning.Component<GuideGridSpec> {
  static override _template(): Lightning.Component.Template<GuideGridSpec> {
    const accent = colour('accent');
    return {
      y: SAFE.bottom - GRID_H + GAP,
      Day: {
        type: Label,
        x: SAFE.left,
        y: -RULER_H,
        color: colour('text'),
        look: { size: 'small', bold: true },
      },
      Ruler: { x: GRID_X, y: -RULER_H, w: GRID_W, h: RULER_H, clipping: true, Times: {} },
      Heads: { x: SAFE.left, w: CHANNEL_CELL_WIDTH, h: GRID_H, clipping: true, Channels: {} },
      Body: { x: GRID_X, w: GRID_W - GAP, h: GRID_H, clipping: true, Sheet: {} },
      Now: {
        rect: true,
        y: -8,
        w: 3,
        color: colour('accent', 0.5),
        Dot: { texture: roundedBox(28, 28, 14), w: 14, h: 14, x: -5.5, y: -8, color: accent },
      },
      Focus: { type: GuideFocus },
    };
  }

  readonly Day = this.getByRef('Day')!;
  readonly Times = this.getByRef('Ruler')!.getByRef('Times')!;
  readonly Channels = this.getByRef('Heads')!.getByRef('Channels')!;
  readonly Sheet = this.getByRef('Body')!.getByRef('Sheet')!;
  readonly Now = this.getByRef('Now')!;
  readonly Focus = this.getByRef('Focus')!;
  private readonly cells = new Pool(this.Sheet, () => new GuideCell(this.stage));
  private readonly heads = new Pool(this.Channels, () => new ChannelCell(this.stage));
  private readonly times = new Pool(this.Times, () =>
    this.stage.c({ type: Label, color: colour('muted'), look: { size: 'small' } }),
  );
  /** The time at the sheet's left edge. */
  private origin = 0;

  /** It is as tall as the cursor's rows, and stands on the foot of the safe area. */
  show({ cursor, channels, guide, now, focus }: GridView): void {
    const { from, topRow, row, rows } = cursor;
    const focused = focus !== 'none';
    this.getByRef('Heads')!.h = this.getByRef('Body')!.h = rows * PITCH;
    this.y = SAFE.bottom - rows * PITCH + GAP;
    const to = from + SPAN_MS;
    const move = this.origin === 0 ? snap : glide;
    this.origin ||= from;
    const left = this.xOf(from);
    move(this.Sheet, 'x', -left, GRID_W / 4);
    move(this.Times, 'x', -left, GRID_W / 4);
    move(this.Sheet, 'y', -topRow * PITCH, PITCH);
    move(this.Channels, 'y', -topRow * PITCH, PITCH);

    const slot = cursor.slot();
    const start = this.xOf(Math.max(slot.start, from));
    this.Focus.visible = focused;
    this.Focus.show(
      slotTitle(guide, channels[row]!, slot),
      Math.max(2, this.xOf(Math.min(slot.end, to)) - start - GAP),
    );
    this.Focus.x = GRID_X + start - left;
    this.Focus.y = (row - topRow) * PITCH;

    const numberWidth = numberColumn(channels[channels.length - 1]!.number);
    // One row and one step beyond the screen are bound too, for the sheet to slide over.
    for (let index = Math.max(0, topRow - 1); index <= topRow + rows && index < channels.length; index++) {
      const channel = channels[index]!;
      const head = this.heads.take(channel.id);
      head.y = index * PITCH;
      head.show(channel, index === row, numberWidth);
      const onScreen = index >= topRow && index < topRow + rows;
      for (const each of guide.slots(channel.id, from - STEP_MS, to + STEP_MS)) {
        const cell = this.cells.take(`${each.start} ${channel.id}`);
        cell.x = this.xOf(each.start);
        cell.y = head.y;
        const w = Math.max(2, this.xOf(each.end) - cell.x - GAP);
        const title = onScreen ? slotTitle(guide, channel, each) : '';
        cell.show(
          title,
          toneOf(each, now),
          w,
          Math.max(0, left - cell.x),
          Math.min(w, left + GRID_W - cell.x),
        );
      }
    }
    this.cells.sweep();
    this.heads.sweep();
    this.Now.h = Math.min(rows, channels.length) * PITCH - GAP - this.Now.y;
    this.showRuler(from, to, cursor.time, now);
  }

  private showRuler(from: number, to: number, focusTime: number, now: number): void {
    this.Day.show(dayName(focusTime, now));
    for (let time = from; time < to; time += STEP_MS) {
      const label = this.times.take(String(time));
      label.x = this.xOf(time);
      label.show(timeOfDay(time));
    }
    this.times.sweep();
    const wasShown = this.Now.visible;
    this.Now.visible = from <= now && now < to;
    (wasShown ? glide : snap)(this.Now, 'x', GRID_X + this.xOf(now) - this.xOf(from), GRID_W / 4);
  }

  private xOf(time: number): number {
    return Math.round(((time - this.origin) * GRID_W) / SPAN_MS);
  }
}
