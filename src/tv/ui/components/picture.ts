import { Lightning } from '@lightningjs/sdk';
import { frames } from '../frames';
import { glide, snap } from '../motion';

type Loader = ReturnType<Lightning.Texture['_getSourceLoader']>;

/** The stage may be asleep when a picture arrives. */
class WakingTexture extends Lightning.textures.ImageTexture {
  protected override _getSourceLoader(): Loader {
    const load = super._getSourceLoader();
    return (done, source) =>
      load((...result) => {
        done(...result);
        frames.wake();
      }, source);
  }
}

export interface PictureSpec extends Lightning.Component.TemplateSpec {
  fit: 'cover' | 'contain';
  fades: boolean;
  Image: object;
}

/** A picture that fills its own `w` and `h`, is fetched at just that many pixels, and fades in. */
export class Picture
  extends Lightning.Component<PictureSpec>
  implements Lightning.Component.ImplementTemplateSpec<PictureSpec>
{
  /** Raise it, and each picture on screen that failed is fetched again. */
  static attempt = 0;

  static override _template(): Lightning.Component.Template<PictureSpec> {
    return { Image: { mount: 0.5, x: (w) => w / 2, y: (h) => h / 2 } };
  }

  readonly Image = this.getByRef('Image')!;
  fit: 'cover' | 'contain' = 'cover';
  fades = true;
  status: 'missing' | 'loading' | 'shown' = 'missing';
  /** Null for one that was passed over. */
  private address: string | null = '';
  private attempt = 0;

  override _init(): void {
    this.Image.on('txLoaded', () => this.settle('shown'));
    this.Image.on('txError', () => this.settle('missing'));
  }

  /** @param passing it is only flying past: do not fetch a new one */
  show(address: string, passing = false): void {
    const tryAgain = this.status === 'missing' && this.attempt !== Picture.attempt;
    if (address === this.address && !tryAgain) return;
    this.attempt = Picture.attempt;
    this.address = passing && address ? null : address;
    this.status = address ? 'loading' : 'missing';
    this.Image.texture = null;
    if (!this.address) return;

    // Lightning loads nothing for an element that cannot be seen at all.
    if (this.fades) snap(this.Image, 'alpha', 0.001);
    const pixels = (length: number): string => String(Math.round(length * this.stage.getRenderPrecision()));
    const texture = new WakingTexture(this.stage);
    // Lightning's image worker cannot resolve a path, which is all that an app served by its head-end has.
    const whole = /^\/[^/]/.test(address) ? location.origin + address : address;
    texture.src = whole.replace('{w}', pixels(this.w)).replace('{h}', pixels(this.h));
    texture.resizeMode = { type: this.fit, w: this.w, h: this.h };
    this.Image.texture = texture;
    // One that is still in memory needs no fade.
    if (texture.isLoaded()) snap(this.Image, 'alpha', 1);
  }

  private settle(status: 'missing' | 'shown'): void {
    if (status === this.status) return;
    this.status = status;
    if (status === 'shown') glide(this.Image, 'alpha', 1);
    // One that just appears changes nothing around it.
    if (this.fades || status === 'missing') frames.invalidate();
  }
}
