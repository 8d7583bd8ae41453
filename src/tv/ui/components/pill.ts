import { Lightning } from '@lightningjs/sdk';
import type { Size } from '../theme';
import { centredIn, Label } from './label';
import { Plate } from './plate';

interface PillSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Word: typeof Label;
}

export type PillTemplate = Lightning.Component.Template<PillSpec>;

interface PillShape {
  h: number;
  padding: number;
  size: Size;
  /** Half the height unless given. */
  radius?: number;
}

/** The template of a `Pill` of one shape. */
export function pillTemplate({ h, padding, size, radius = h / 2 }: PillShape): PillTemplate {
  return {
    h,
    Plate: { type: Plate, h, radius },
    Word: { type: Label, x: padding, y: centredIn(h, size), look: { size, bold: true, urgent: true } },
  };
}

/** A few bold words on a rounded plate that fits them: what buttons, badges and the clock are made of. */
export abstract class Pill extends Lightning.Component<PillSpec> {
  readonly Plate = this.getByRef('Plate')!;
  readonly Word = this.getByRef('Word')!;

  protected fill(text: string, textColour: number, plateColour: number): void {
    this.Word.show(text);
    this.Word.color = textColour;
    this.w = this.Word.naturalWidth + 2 * this.Word.x;
    this.Plate.show(this.w, plateColour);
  }
}
