import { Lightning } from '@lightningjs/sdk';
import { colour } from '../theme';
import { Keyboard, KEYBOARD } from './keyboard';
import { centredIn, Label, textWidth } from './label';
import { Plate } from './plate';

const FIELD = { w: KEYBOARD.w, h: 84 };
const PADDING = 24;
const HIDDEN = { all: /./g, 'all-but-last': /.(?=.)/g };

interface TextEntrySpec extends Lightning.Component.TemplateSpec {
  Field: typeof Plate;
  Typed: typeof Label;
  Caret: object;
  Keyboard: typeof Keyboard;
}

/** A field, and the keyboard that fills it. */
export class TextEntry extends Lightning.Component<TextEntrySpec> {
  static override _template(): Lightning.Component.Template<TextEntrySpec> {
    return {
      Field: { type: Plate, h: FIELD.h, radius: 14 },
      Typed: {
        type: Label,
        x: PADDING,
        y: centredIn(FIELD.h, 'heading'),
        color: colour('text'),
        look: { size: 'heading', bold: true, urgent: true },
      },
      Caret: { rect: true, y: 20, w: 3, h: FIELD.h - 40, color: colour('accent') },
      Keyboard: { type: Keyboard, y: FIELD.h + 28 },
    };
  }

  readonly Field = this.getByRef('Field')!;
  readonly Typed = this.getByRef('Typed')!;
  readonly Caret = this.getByRef('Caret')!;
  readonly Keyboard = this.getByRef('Keyboard')!;

  /** @param hidden which characters are dots; the last one alone is enough to see a slip */
  draw(focused: boolean, hidden?: keyof typeof HIDDEN): void {
    const { text } = this.Keyboard.typing;
    let shown = hidden ? text.replace(HIDDEN[hidden], '•') : text;
    // It is the end of a long text that is being typed.
    while (textWidth(shown, this.Typed.look) > FIELD.w - 2 * PADDING) shown = `…${shown.slice(2)}`;
    this.Field.show(FIELD.w, colour('surface'));
    this.Typed.show(shown);
    this.Caret.x = PADDING + this.Typed.naturalWidth + 4;
    this.Keyboard.draw(focused);
  }
}
