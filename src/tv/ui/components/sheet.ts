import { Lightning } from '@lightningjs/sdk';
import type { glide } from '../motion';

interface SheetSpec extends Lightning.Component.TemplateSpec {
  Frame: { Content: object };
  Slider: { Picture: object };
}

/**
 * An endless surface, seen through a window of its own `w` and `h`. What is in and near the window is kept
 * as one picture. Only that picture slides: Lightning would visit every part of the content in every frame.
 */
export class Sheet extends Lightning.Component<SheetSpec> {
  static override _template(): Lightning.Component.Template<SheetSpec> {
    return {
      clipping: true,
      Frame: { renderToTexture: true, renderOffscreen: true, Content: {} },
      Slider: { Picture: {} },
    };
  }

  readonly Frame = this.getByRef('Frame')!;
  readonly Content = this.Frame.getByRef('Content')!;
  readonly Slider = this.getByRef('Slider')!;
  readonly Picture = this.Slider.getByRef('Picture')!;

  override _init(): void {
    this.Picture.texture = this.Frame.getTexture();
  }

  /**
   * Brings a point of the surface to the window's corner.
   * @param reach how far beyond the window the picture goes, and so the longest slide. In all, 2,048 pixels at most.
   */
  scroll(x: number, y: number, reach: { x: number; y: number }, move: typeof glide): void {
    const { Frame, Content, Slider, Picture } = this;
    Frame.x = -reach.x;
    Frame.y = -reach.y;
    Frame.w = Picture.w = this.w + 2 * reach.x;
    Frame.h = Picture.h = this.h + 2 * reach.y;
    Content.x = -(Picture.x = x - reach.x);
    Content.y = -(Picture.y = y - reach.y);
    move(Slider, 'x', -x, reach.x);
    move(Slider, 'y', -y, reach.y);
  }
}
