import { Lightning } from '@lightningjs/sdk';
import type { Channel, Item } from '../../../core/content';
import { frames } from '../frames';
import { glide, snap } from '../motion';
import { veil } from '../shapes';
import { colour, standInColour, theme } from '../theme';
import { Picture } from './picture';

/** A backdrop is a fetch, an upload and a fade, so it waits until the keys have rested for this long. */
export const REST_MS = 600;

interface BackdropSpec extends Lightning.Component.TemplateSpec {
  Glow: object;
  Layers: { A: typeof Picture; B: typeof Picture };
  Veil: object;
}

/** A large picture that melts into the ground at its left and bottom. The old one fades as the new one comes. */
export class Backdrop extends Lightning.Component<BackdropSpec> {
  static override _template(): Lightning.Component.Template<BackdropSpec> {
    return {
      Glow: { rect: true, w: (w) => w, h: (h) => h, alpha: 0, colorBottom: colour('ground') },
      Layers: { forceZIndexContext: true, A: { type: Picture }, B: { type: Picture } },
      Veil: { texture: veil(), x: -2, w: (w) => w + 2, h: (h) => h + 2, color: colour('ground') },
    };
  }

  readonly Glow = this.getByRef('Glow')!;
  readonly Layers = this.getByRef('Layers')!;
  private front = this.Layers.getByRef('A')!;
  private back = this.Layers.getByRef('B')!;
  private address = '';

  /** @param passing the focus may well move on: the old picture goes, but no new one is fetched */
  show(
    item: Pick<Item, 'title' | 'artwork'> | undefined,
    channel: Channel | undefined,
    passing = false,
  ): void {
    this.visible = !theme.lowPower;
    if (theme.lowPower || frames.flying) return;
    const wanted = item?.artwork.backdrop || channel?.artwork.backdrop || '';
    const waits = passing && wanted !== this.address;
    const address = waits ? '' : wanted;
    if (address !== this.address) {
      this.address = address;
      if (this.front.status === 'shown') [this.front, this.back] = [this.back, this.front];
      this.back.zIndex = 1;
      this.front.patch({ zIndex: 2, w: this.w, h: this.h });
    }
    this.front.show(address);
    if (this.front.status !== 'loading') glide(this.back, 'alpha', 0);
    snap(this.front, 'alpha', 1);
    this.Glow.colorTop = standInColour((channel ?? item)?.title ?? '');
    glide(this.Glow, 'alpha', item && !waits && this.front.status === 'missing' ? 1 : 0);
  }
}
