import { Lightning } from '@lightningjs/sdk';
import type { Channel } from '../../../core/content';
import { frames } from '../frames';
import { icon } from '../icons';
import { glide } from '../motion';
import { colour, SCREEN, theme } from '../theme';
import { Picture } from './picture';

const LOGO = { w: 560, h: 256 };
const MARK = 160;

interface CurtainSpec extends Lightning.Component.TemplateSpec {
  Still: typeof Picture;
  Logo: typeof Picture;
  Mark: object;
}

/** What covers the video while it has no picture: a dim still, and for radio the station's logo. */
export class Curtain extends Lightning.Component<CurtainSpec> {
  static override _template(): Lightning.Component.Template<CurtainSpec> {
    const centred = { mount: 0.5, x: SCREEN.w / 2, y: 340 };
    return {
      rect: true,
      ...SCREEN,
      color: colour('ground'),
      // The still is dim, so it is fetched at half size.
      Still: { type: Picture, w: SCREEN.w / 2, h: SCREEN.h / 2, pivot: 0, scale: 2, alpha: 0.35 },
      Logo: { type: Picture, ...centred, ...LOGO, fit: 'contain' },
      Mark: { ...centred, texture: icon('radio', MARK), w: MARK, h: MARK, color: colour('accent') },
    };
  }

  readonly Still = this.getByRef('Still')!;
  readonly Logo = this.getByRef('Logo')!;
  readonly Mark = this.getByRef('Mark')!;

  /** @param still '' for none */
  show(closed: boolean, still: string, station: Channel | undefined): void {
    glide(this, 'alpha', closed ? 1 : 0);
    if (!closed) return;
    if (!theme.lowPower) this.Still.show(still, frames.flying);
    this.Logo.show(station?.artwork.logo ?? '', frames.flying);
    this.Mark.visible = station !== undefined && this.Logo.status === 'missing';
  }
}
