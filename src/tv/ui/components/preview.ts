import { Lightning } from '@lightningjs/sdk';
import { outline } from '../shapes';
import { colour } from '../theme';
import { Label } from './label';
import { Picture } from './picture';
import { Plate } from './plate';

export const PREVIEW = { w: 352, h: 198 };
const TAG_H = 44;

interface PreviewSpec extends Lightning.Component.TemplateSpec {
  Card: { A: typeof Picture; B: typeof Picture; Frame: object };
  Plate: typeof Plate;
  Time: typeof Label;
}

/** The picture and the time at the point being scrubbed to. Its `x` is its middle, and its `y` its foot. */
export class Preview extends Lightning.Component<PreviewSpec> {
  static override _template(): Lightning.Component.Template<PreviewSpec> {
    const { w, h } = PREVIEW;
    return {
      Card: {
        ...PREVIEW,
        rect: true,
        x: -w / 2,
        y: -h - TAG_H - 12,
        color: colour('surface'),
        forceZIndexContext: true,
        A: { type: Picture, ...PREVIEW },
        B: { type: Picture, ...PREVIEW },
        Frame: { texture: outline(w + 8, h + 8, 10, 5), x: -4, y: -4, zIndex: 3, color: colour('text') },
      },
      Plate: { type: Plate, y: -TAG_H, h: TAG_H },
      Time: {
        type: Label,
        y: 6 - TAG_H,
        mountX: 0.5,
        color: colour('ground'),
        look: { size: 'small', bold: true, urgent: true },
      },
    };
  }

  readonly Card = this.getByRef('Card')!;
  readonly Plate = this.getByRef('Plate')!;
  readonly Time = this.getByRef('Time')!;
  private front = this.Card.getByRef('A')!;
  private back = this.Card.getByRef('B')!;
  private address = '';

  /** One picture is fetched at a time, over the last, so a fast scrub neither flickers nor floods the line. */
  show(address: string, time: string): void {
    if (address !== this.address && this.front.status !== 'loading') {
      this.address = address;
      if (this.front.status === 'shown') [this.front, this.back] = [this.back, this.front];
      this.back.zIndex = 1;
      this.front.zIndex = 2;
      this.front.show(address);
    }
    this.Card.visible = this.front.status !== 'missing';
    this.Time.show(time);
    const w = this.Time.naturalWidth + 32;
    this.Plate.x = -w / 2;
    this.Plate.show(w, colour('text'));
  }

  /** So that the next scrub does not begin with this one's picture. */
  forget(): void {
    this.address = '';
    this.front.show('');
    this.back.show('');
  }
}
