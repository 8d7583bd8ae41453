import { Lightning } from '@lightningjs/sdk';
import type { Offer } from '../../../core/offers';
import { Pool } from '../pool';
import { colour, SCREEN } from '../theme';
import { Label, lineHeight } from './label';
import { OPTION_PITCH, OptionList } from './option-list';
import { Plate } from './plate';

const W = 1560;
const H = 720;
const PADDING = 64;
const TOP = 170;
const LIST_W = 700;
const ABOUT_X = PADDING + LIST_W + 64;
const ABOUT_W = W - ABOUT_X - PADDING;

interface OfferPanelSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Title: typeof Label;
  List: typeof OptionList;
  Price: typeof Label;
  About: object;
}

/** The ways to buy something, with the price and terms of the one that has the focus. */
export class OfferPanel extends Lightning.Component<OfferPanelSpec> {
  static override _template(): Lightning.Component.Template<OfferPanelSpec> {
    const look = { size: 'title', bold: true, urgent: true } as const;
    return {
      x: (SCREEN.w - W) / 2,
      y: (SCREEN.h - H) / 2,
      visible: false,
      Plate: { type: Plate, h: H, radius: 24 },
      Title: { type: Label, x: PADDING, y: 60, room: W - 2 * PADDING, color: colour('text'), look },
      List: { type: OptionList, x: PADDING, y: TOP, w: LIST_W, h: 6 * OPTION_PITCH },
      Price: { type: Label, x: ABOUT_X, y: TOP + 4, room: ABOUT_W, color: colour('accent'), look },
      About: { x: ABOUT_X, y: TOP + 84 },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Title = this.getByRef('Title')!;
  readonly List = this.getByRef('List')!;
  readonly Price = this.getByRef('Price')!;
  private readonly paragraphs = new Pool<Label>(this.getByRef('About')!, () =>
    this.stage.c({ type: Label, room: ABOUT_W, look: { size: 'body', lines: 3, urgent: true } }),
  );

  show(title: string, price: string, offer: Offer | undefined, terms: string[], focused: boolean): void {
    this.Plate.show(W, colour('surface'));
    this.Title.show(title);
    this.List.draw(focused);
    this.Price.show(price);
    let y = 0;
    [offer?.description ?? '', ...terms].forEach((text, index) => {
      const label = this.paragraphs.take(String(index));
      label.patch({ y, color: colour(index === 0 ? 'text' : 'muted') });
      label.show(y < H - TOP - 220 ? text : '');
      // A line rarely breaks at its very end.
      const lines = Math.min(
        3,
        Math.ceil(label.naturalWidth / (label.fits(text) ? ABOUT_W : ABOUT_W * 0.92)),
      );
      y += lines * lineHeight('body') + (lines && 12);
    });
    this.paragraphs.sweep();
  }
}
