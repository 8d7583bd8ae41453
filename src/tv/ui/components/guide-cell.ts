import { Lightning } from '@lightningjs/sdk';
import { frames } from '../frames';
import { colour } from '../theme';
import { centredIn, Label } from './label';
import { Plate } from './plate';

export const CELL_HEIGHT = 68;
const PADDING = 16;

export type CellTone = 'past' | 'on-now' | 'later' | 'hole';

interface GuideCellSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Title: typeof Label;
}

const GROUNDS = { past: 0.55, 'on-now': 1, later: 1, hole: 0.4 };

export class GuideCell extends Lightning.Component<GuideCellSpec> {
  static override _template(): Lightning.Component.Template<GuideCellSpec> {
    return {
      Plate: { type: Plate, h: CELL_HEIGHT },
      Title: { type: Label, y: centredIn(CELL_HEIGHT, 'small'), look: { size: 'small' } },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Title = this.getByRef('Title')!;

  /** `from` and `to` bound the part of its width `w` that is on screen, where the title goes. */
  show(title: string, tone: CellTone, w: number, from: number, to: number): void {
    this.Plate.show(w, colour(tone === 'on-now' ? 'raised' : 'surface', GROUNDS[tone]));
    this.Title.color = colour(tone === 'past' || tone === 'hole' ? 'muted' : 'text');
    this.Title.x = from + PADDING;
    this.Title.room = Math.max(1, to - from - PADDING - 10);
    this.Title.show(title, frames.flying);
  }
}

/** The focused cell: a bright plate, larger than the cell that it lies over. */
export class GuideFocus extends Lightning.Component<GuideCellSpec> {
  private static readonly GROWTH = 6;

  static override _template(): Lightning.Component.Template<GuideCellSpec> {
    const { GROWTH } = GuideFocus;
    return {
      Plate: { type: Plate, x: -GROWTH, y: -GROWTH, h: CELL_HEIGHT + 2 * GROWTH, radius: 14 },
      Title: {
        type: Label,
        x: PADDING,
        y: centredIn(CELL_HEIGHT, 'small'),
        color: colour('ground'),
        look: { size: 'small', bold: true, urgent: true },
      },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Title = this.getByRef('Title')!;

  show(title: string, w: number): void {
    this.Plate.show(w + 2 * GuideFocus.GROWTH, colour('text'));
    this.Title.room = Math.max(1, w - PADDING - 4);
    this.Title.show(title);
  }
}
