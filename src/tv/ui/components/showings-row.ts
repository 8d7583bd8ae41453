import { Lightning } from '@lightningjs/sdk';
import type { Programme } from '../../../core/content';
import { clamp } from '../../../core/numbers';
import { icon } from '../icons';
import { glide, snap } from '../motion';
import { Pool } from '../pool';
import { colour } from '../theme';
import { Label } from './label';
import { Plate } from './plate';

const CARD = { w: 414, h: 100 };
const PITCH = CARD.w + 24;
const ACROSS = 4;
const CARDS_Y = 46;
const BELL = 28;
export const SHOWINGS_ROW_HEIGHT = CARDS_Y + CARD.h + 22;

export interface Card {
  heading: string;
  caption: string;
  reminded: boolean;
}

interface ShowingCardSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Heading: typeof Label;
  Caption: typeof Label;
  Bell: object;
}

class ShowingCard extends Lightning.Component<ShowingCardSpec> {
  static override _template(): Lightning.Component.Template<ShowingCardSpec> {
    return {
      ...CARD,
      Plate: { type: Plate, h: CARD.h, radius: 14 },
      Heading: { type: Label, x: 20, y: 16, room: CARD.w - 44 - BELL, look: { size: 'small', bold: true } },
      Caption: { type: Label, x: 20, y: 52, room: CARD.w - 36, look: { size: 'small' } },
      Bell: { texture: icon('bell', BELL), x: CARD.w - BELL - 16, y: 16, w: BELL, h: BELL },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Heading = this.getByRef('Heading')!;
  readonly Caption = this.getByRef('Caption')!;
  readonly Bell = this.getByRef('Bell')!;

  show({ heading, caption, reminded }: Card, focused: boolean): void {
    this.Plate.show(CARD.w, colour(focused ? 'text' : 'surface'));
    this.Heading.color = colour(focused ? 'ground' : 'text');
    this.Heading.show(heading);
    this.Caption.color = colour(focused ? 'ground' : 'muted');
    this.Caption.show(caption);
    this.Bell.color = colour(focused ? 'ground' : 'accent');
    this.Bell.visible = reminded;
    glide(this, 'scale', focused ? 1.05 : 1);
  }
}

interface ShowingsRowSpec extends Lightning.Component.TemplateSpec {
  Heading: typeof Label;
  Strip: object;
}

/** A heading over a row of programmes, each a card of two lines. */
export class ShowingsRow extends Lightning.Component<ShowingsRowSpec> {
  static override _template(): Lightning.Component.Template<ShowingsRowSpec> {
    return {
      Heading: { type: Label, color: colour('text'), look: { size: 'body', bold: true } },
      Strip: { y: CARDS_Y },
    };
  }

  readonly Heading = this.getByRef('Heading')!;
  readonly Strip = this.getByRef('Strip')!;
  private readonly cards = new Pool(this.Strip, () => new ShowingCard(this.stage));
  private first = 0;

  show(
    heading: string,
    items: readonly Programme[],
    place: number,
    focused: boolean,
    cardOf: (programme: Programme) => Card,
  ): void {
    this.Heading.show(heading);
    const known = items.some(({ id }) => this.cards.has(id));
    this.first = clamp(clamp(this.first, place - ACROSS + 1, place), 0, items.length - ACROSS);
    (known ? glide : snap)(this.Strip, 'x', -this.first * PITCH, PITCH);
    for (
      let index = Math.max(0, this.first - 1);
      index <= this.first + ACROSS && index < items.length;
      index++
    ) {
      const card = this.cards.take(items[index]!.id);
      card.x = index * PITCH;
      card.show(cardOf(items[index]!), focused && index === place);
    }
    this.cards.sweep();
  }
}
