import { Lightning } from '@lightningjs/sdk';
import type { Message } from '../messages';
import { colour, SCREEN } from '../theme';
import { Label } from './label';
import { Plate } from './plate';

const W = 1000;
const H = 196;

interface SlateCardSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Title: typeof Label;
  Body: typeof Label;
}

/** Says why a slate is playing in place of the programme. It takes no keys. */
export class SlateCard extends Lightning.Component<SlateCardSpec> {
  static override _template(): Lightning.Component.Template<SlateCardSpec> {
    const text = { type: Label, x: W / 2, mountX: 0.5, room: W - 96 };
    return {
      // Clear of a slate's own heading, and of the bar.
      x: (SCREEN.w - W) / 2,
      y: 400,
      visible: false,
      Plate: { type: Plate, h: H, radius: 24 },
      Title: { ...text, y: 28, color: colour('text'), look: { size: 'title', bold: true } },
      Body: { ...text, y: 100, color: colour('muted'), look: { size: 'body', lines: 2, align: 'center' } },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Title = this.getByRef('Title')!;
  readonly Body = this.getByRef('Body')!;

  show(words: Pick<Message, 'title' | 'body'> | null): void {
    this.visible = words !== null;
    if (!words) return;
    this.Plate.show(W, colour('ground', 0.9));
    this.Title.show(words.title);
    this.Body.show(words.body);
  }
}
