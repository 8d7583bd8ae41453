import { Lightning } from '@lightningjs/sdk';
import type { Channel } from '../../../core/content';
import type { Playback } from '../../playback/player';
import { outline } from '../shapes';
import { t } from '../strings';
import { colour, SAFE, SCREEN } from '../theme';
import { Label } from './label';
import { Picture } from './picture';

/** Where the picture goes while another screen is open. */
export const CORNER = { x: SAFE.right - 480, y: SAFE.top, w: 480, h: 270 };

interface CornerSpec extends Lightning.Component.TemplateSpec {
  Above: object;
  Below: object;
  Left: object;
  Right: object;
  Cover: { Logo: typeof Picture; Status: typeof Label };
  Frame: object;
  Caption: typeof Label;
}

/** The playing channel, small. The video lies under the canvas, so this is the screen's ground with a hole in it. */
export class Corner extends Lightning.Component<CornerSpec> {
  static override _template(): Lightning.Component.Template<CornerSpec> {
    const { x, y, w, h } = CORNER;
    const ground = { rect: true, color: colour('ground') };
    const centred = { mountX: 0.5, x: w / 2 };
    return {
      Above: { ...ground, w: SCREEN.w, h: y },
      Below: { ...ground, y: y + h, w: SCREEN.w, h: SCREEN.h - y - h },
      Left: { ...ground, y, w: x, h },
      Right: { ...ground, x: x + w, y, w: SCREEN.w - x - w, h },
      Cover: {
        ...CORNER,
        rect: true,
        color: colour('surface'),
        Logo: { type: Picture, ...centred, y: 64, w: 240, h: 110, fit: 'contain' },
        Status: {
          type: Label,
          ...centred,
          y: 196,
          room: w - 32,
          color: colour('muted'),
          look: { size: 'small' },
        },
      },
      Frame: { texture: outline(w + 8, h + 8, 10, 5), x: x - 4, y: y - 4, color: colour('raised') },
      Caption: {
        type: Label,
        x,
        y: y + h + 16,
        // The clock stands beside it.
        room: w - 130,
        color: colour('muted'),
        look: { size: 'small' },
      },
    };
  }

  readonly Cover = this.getByRef('Cover')!;
  readonly Logo = this.Cover.getByRef('Logo')!;
  readonly Status = this.Cover.getByRef('Status')!;
  readonly Caption = this.getByRef('Caption')!;

  show(channel: Channel, { state, fault }: Playback): void {
    this.Caption.show(t('channel', { number: channel.number, name: channel.title }));
    this.Cover.visible = channel.radio || state === 'loading' || fault !== null;
    if (!this.Cover.visible) return;
    this.Logo.show(channel.artwork.logo);
    this.Status.show(fault ? t(`${fault.kind}.title`) : t(state === 'loading' ? 'loading' : 'radio'));
  }
}
