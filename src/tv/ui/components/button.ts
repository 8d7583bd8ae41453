import { Lightning } from '@lightningjs/sdk';
import { glide } from '../motion';
import { colour } from '../theme';
import { centredIn, Label } from './label';
import { Plate } from './plate';

interface ButtonSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Word: typeof Label;
}

export const BUTTON_HEIGHT = 72;
const PADDING = 40;

export class Button extends Lightning.Component<ButtonSpec> {
  static override _template(): Lightning.Component.Template<ButtonSpec> {
    return {
      h: BUTTON_HEIGHT,
      Plate: { type: Plate, h: BUTTON_HEIGHT, radius: BUTTON_HEIGHT / 2 },
      Word: {
        type: Label,
        x: PADDING,
        y: centredIn(BUTTON_HEIGHT, 'body'),
        look: { size: 'body', bold: true, urgent: true },
      },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Word = this.getByRef('Word')!;

  show(label: string, focused: boolean): void {
    this.Word.show(label);
    this.Word.color = colour(focused ? 'ground' : 'text');
    this.w = this.Word.naturalWidth + 2 * PADDING;
    this.Plate.show(this.w, colour(focused ? 'text' : 'raised'));
    glide(this, 'scale', focused ? 1.08 : 1);
  }
}
