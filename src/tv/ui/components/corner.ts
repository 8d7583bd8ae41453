import { Lightning } from '@lightningjs/sdk';
import { colour, SAFE, SCREEN } from '../theme';
import { INSET, Inset } from './inset';

/** Where the picture goes while another screen is open. */
export const CORNER = { x: SAFE.right - INSET.w, y: SAFE.top, ...INSET };

interface CornerSpec extends Lightning.Component.TemplateSpec {
  Above: object;
  Below: object;
  Left: object;
  Right: object;
  Inset: typeof Inset;
}

/** The playing channel, small. The video lies under the canvas, so this is the screen's ground with a hole in it. */
export class Corner extends Lightning.Component<CornerSpec> {
  static override _template(): Lightning.Component.Template<CornerSpec> {
    const { x, y, w, h } = CORNER;
    const ground = { rect: true, color: colour('ground') };
    return {
      Above: { ...ground, w: SCREEN.w, h: y },
      Below: { ...ground, y: y + h, w: SCREEN.w, h: SCREEN.h - y - h },
      Left: { ...ground, y, w: x, h },
      Right: { ...ground, x: x + w, y, w: SCREEN.w - x - w, h },
      Inset: { type: Inset, ...CORNER },
    };
  }

  readonly Inset = this.getByRef('Inset')!;
}
