import { Lightning } from '@lightningjs/sdk';
import { barEnd } from '../shapes';

export interface PlateSpec extends Lightning.Component.TemplateSpec {
  radius: number;
  Left: object;
  Middle: object;
  Right: object;
}

/** A rounded bar of its own `h` and any width, from two shared ends: no shader, and no texture for each width. */
export class Plate
  extends Lightning.Component<PlateSpec>
  implements Lightning.Component.ImplementTemplateSpec<PlateSpec>
{
  static override _template(): Lightning.Component.Template<PlateSpec> {
    return { Left: {}, Middle: { rect: true, h: (h) => h }, Right: {} };
  }

  readonly Left = this.getByRef('Left')!;
  readonly Middle = this.getByRef('Middle')!;
  readonly Right = this.getByRef('Right')!;
  radius = 10;

  override _init(): void {
    this.Left.patch({ texture: barEnd('left', this.h, this.radius) });
    this.Right.patch({ texture: barEnd('right', this.h, this.radius) });
  }

  show(w: number, color: number): void {
    const end = Math.min(this.radius, w / 2);
    this.w = w;
    this.Left.w = this.Right.w = this.Middle.x = end;
    this.Middle.w = w - 2 * end;
    this.Middle.visible = w > 2 * end;
    this.Right.x = w - end;
    this.Left.color = this.Middle.color = this.Right.color = color;
  }
}
