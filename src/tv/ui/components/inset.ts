import { Lightning } from '@lightningjs/sdk';
import type { Channel, Film } from '../../../core/content';
import type { Playback } from '../../playback/player';
import { outline } from '../shapes';
import { t } from '../strings';
import { colour } from '../theme';
import { Label } from './label';
import { Picture } from './picture';
import { Plate } from './plate';

export const INSET = { w: 480, h: 270 };
const CAPTION_H = 44;

interface InsetSpec extends Lightning.Component.TemplateSpec {
  Cover: { Logo: typeof Picture; Status: typeof Label };
  Frame: object;
  Plate: typeof Plate;
  Caption: typeof Label;
}

/** What goes round a small picture: a frame, the channel's name, and a cover while there is nothing to see. */
export class Inset extends Lightning.Component<InsetSpec> {
  static override _template(): Lightning.Component.Template<InsetSpec> {
    const { w, h } = INSET;
    const centred = { mountX: 0.5, x: w / 2 };
    const small = { type: Label, color: colour('muted'), look: { size: 'small' } } as const;
    return {
      Cover: {
        ...INSET,
        rect: true,
        color: colour('surface'),
        Logo: { type: Picture, ...centred, y: 64, w: 240, h: 110, fit: 'contain' },
        Status: { ...small, ...centred, y: 196, room: w - 32 },
      },
      Frame: { texture: outline(w + 8, h + 8, 10, 5), x: -4, y: -4, color: colour('raised') },
      Plate: { type: Plate, x: -4, y: h + 10, h: CAPTION_H },
      // The clock may stand beside it.
      Caption: { ...small, x: 8, y: h + 16, room: w - 140 },
    };
  }

  readonly Cover = this.getByRef('Cover')!;
  readonly Logo = this.Cover.getByRef('Logo')!;
  readonly Status = this.Cover.getByRef('Status')!;
  readonly Plate = this.getByRef('Plate')!;
  readonly Caption = this.getByRef('Caption')!;

  show(content: Channel | Film, { state, fault, slate }: Playback): void {
    const channel = content.kind === 'channel' ? content : undefined;
    this.Caption.show(
      channel ? t('channel', { number: channel.number, name: channel.title }) : content.title,
    );
    this.Plate.show(Math.min(this.Caption.room, this.Caption.naturalWidth) + 24, colour('ground', 0.85));
    const blackout = slate?.kind === 'blackout';
    this.Cover.visible = channel?.radio === true || state === 'loading' || fault !== null || blackout;
    if (!this.Cover.visible) return;
    this.Logo.show(content.artwork.logo);
    const status = blackout ? 'blackout.title' : state === 'loading' ? 'loading' : 'radio';
    this.Status.show(t(fault ? `${fault.kind}.title` : status));
  }
}
