import { Lightning } from '@lightningjs/sdk';
import { frames } from '../frames';
import { colour, theme, type Colour } from '../theme';
import { CELL_HEIGHT, sharp } from './guide-layout';
import { centredIn, Label, textWidth, type TextStyle } from './label';
import { Marks } from './marks';
import { Plate } from './plate';

const PADDING = { left: 15, right: 9 };
/** A title that has to be cut needs this much room, about five letters, to be worth more than a clean plate. */
const LEAST_CUT_EM = 3.3;
/** A plate narrower than this would be lost in the dark, so it is lighter. */
const SLIVER = 12;

/** Of each kind of cell: its plate, that plate's opacity, and its words. */
const TONES = {
  past: ['surface', 0.55, 'muted'],
  'on-now': ['raised', 1, 'text'],
  later: ['surface', 1, 'text'],
  hole: ['surface', 0.4, 'muted'],
  'other-genre': ['surface', 0.3, 'muted'],
} as const;
/** As faint as text may be, and still have a contrast of 4.5 to 1. */
const OTHER_GENRE_ALPHA = 0.72;

export type CellTone = keyof typeof TONES;

/** The marks and the title of a cell, in the part of it that is on screen. */
class Caption {
  private readonly title: Label;
  /** Few cells ever have any. */
  private marks: Marks | null = null;

  constructor(
    private readonly parent: Lightning.Element,
    look: TextStyle,
    private readonly ink: Colour | null = null,
  ) {
    this.title = parent.stage.c({ type: Label, y: sharp(centredIn(CELL_HEIGHT, 'small')), look });
    parent.childList.add(this.title);
  }

  set color(value: number) {
    this.title.color = value;
  }

  show(text: string, marks: number, x: number, w: number, passing: boolean): void {
    const { title, parent, ink } = this;
    if (marks && !this.marks) {
      this.marks = parent.stage.c({ type: Marks, y: CELL_HEIGHT / 2, ink });
      parent.childList.add(this.marks);
    }
    const marksWidth = this.marks?.show(marks, w) ?? 0;
    const inset = Math.min(PADDING.left, (w - marksWidth) / 2 + 3);
    if (this.marks) this.marks.x = x + inset;
    title.x = x + inset + marksWidth;
    title.room = Math.max(1, w - inset - marksWidth - PADDING.right);
    if (title.room >= LEAST_CUT_EM * theme.sizes.small || title.fits(text)) title.show(text, passing);
    else title.visible = false;
  }

  hide(): void {
    this.title.visible = false;
    this.marks?.show(0);
  }
}

/** A programme or a hole. Its plate and its words lie in two layers, so that a row's plates are drawn at once. */
export class GuideCell {
  private readonly plate: Plate;
  private readonly caption: Caption;

  constructor(plates: Lightning.Element, words: Lightning.Element) {
    this.plate = plates.stage.c({ type: Plate, h: CELL_HEIGHT });
    plates.childList.add(this.plate);
    this.caption = new Caption(words, { size: 'small' });
  }

  set visible(value: boolean) {
    this.plate.visible = value;
    if (!value) this.caption.hide();
  }

  place(x: number, w: number, tone: CellTone): void {
    const look = TONES[tone];
    this.plate.x = x;
    this.plate.show(w, w < SLIVER ? colour('muted', look[1] / 3) : colour(look[0], look[1]));
    this.caption.color = colour(look[2], tone === 'other-genre' ? OTHER_GENRE_ALPHA : 1);
  }

  /** `left` and `right` are the screen's edges, on the same scale as the cell's `x`. */
  say(title: string, marks: number, left: number, right: number, passing: boolean): void {
    const { x, w } = this.plate;
    const from = Math.max(x, left);
    const width = Math.min(x + w, right) - from;
    if (width > 0) this.caption.show(title, marks, from, width, passing || frames.flying);
    else this.caption.hide();
  }
}

interface GuideFocusSpec extends Lightning.Component.TemplateSpec {
  Kept: typeof Plate;
  Here: { Plate: typeof Plate };
}

const GROWTH = 6;
const FOCUSED = { size: 'small', bold: true, urgent: true } as const;
/** Bold is wider. The focus grows by up to this much more, where that keeps a title whole. */
const MOST_STRETCH = 24;
/** A programme of one minute is as narrow as the gap beside it. The cursor on it is never less than this. */
const LEAST_FOCUS_WIDTH = 36;

/** The cursor. With the focus it is a bright plate, larger than the cell under it; kept, a line along its foot. */
export class GuideFocus extends Lightning.Component<GuideFocusSpec> {
  static override _template(): Lightning.Component.Template<GuideFocusSpec> {
    return {
      Kept: { type: Plate, y: CELL_HEIGHT - 6, h: 6, radius: 3 },
      Here: { Plate: { type: Plate, y: -GROWTH, h: CELL_HEIGHT + 2 * GROWTH, radius: 14 } },
    };
  }

  readonly Kept = this.getByRef('Kept')!;
  readonly Here = this.getByRef('Here')!;
  readonly Plate = this.Here.getByRef('Plate')!;
  private readonly caption = new Caption(this.Here, FOCUSED, 'ground');

  show(focus: 'here' | 'kept' | 'none', title: string, marks: number, w: number): void {
    this.Here.visible = focus === 'here';
    this.Kept.visible = focus === 'kept';
    if (focus === 'kept') centre(this.Kept, w, w, 'muted');
    if (focus !== 'here') return;
    const lacking = PADDING.left + textWidth(title, FOCUSED) + PADDING.right - GROWTH - w;
    const stretch = lacking > 0 && lacking <= MOST_STRETCH ? 3 * Math.ceil(lacking / 6) : 0;
    centre(this.Plate, w, w + 2 * (GROWTH + stretch), 'text');
    this.caption.color = colour('ground');
    this.caption.show(title, marks, -stretch, w + GROWTH + 2 * stretch, false);
  }
}

function centre(plate: Plate, cellWidth: number, wanted: number, tint: Colour): void {
  const w = Math.max(LEAST_FOCUS_WIDTH, wanted);
  plate.x = (cellWidth - w) / 2;
  plate.show(w, colour(tint));
}
