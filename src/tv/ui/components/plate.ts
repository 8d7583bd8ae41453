import { Lightning } from '@lightningjs/sdk';
import { roundedBox } from '../shapes';

export interface PlateSpec extends Lightning.Component.TemplateSpec {
  radius: number;
  Left: object;
  Middle: object;
  Right: object;
}

/** The straight part of the shared box. Only its middle is stretched, so that the ends do not smear into it. */
const STRAIGHT = 4;

/**
 * A rounded bar of its own `h` and any width, from three cuts of one shared box: no shader, no texture
 * for each width, and a single draw call for all the plates that follow one another.
 */
export class Plate
  extends Lightning.Component<PlateSpec>
  implements Lightning.Component.ImplementTemplateSpec<PlateSpec>
{
  static override _template(): Lightning.Component.Template<PlateSpec> {
    return { Left: {}, Middle: {}, Right: {} };
  }

  readonly Left = this.getByRef('Left')!;
  readonly Middle = this.getByRef('Middle')!;
  readonly Right = this.getByRef('Right')!;
  radius = 10;
  private tint = -1;

  override _init(): void {
    const { h, radius } = this;
    const box = roundedBox(2 * radius + STRAIGHT, h, radius);
    this.Left.patch({ h, texture: { ...box, x: 0, w: radius, h } });
    this.Middle.patch({ h, texture: { ...box, x: radius + 1, w: STRAIGHT - 2, h } });
    this.Right.patch({ h, texture: { ...box, x: radius + STRAIGHT, w: radius, h } });
  }

  show(w: number, color: number): void {
    if (w === this.w && color === this.tint) return;
    this.tint = color;
    const end = Math.min(this.radius, w / 2);
    this.w = w;
    this.Left.w = this.Right.w = this.Middle.x = end;
    this.Middle.w = w - 2 * end;
    this.Middle.visible = w > 2 * end;
    this.Right.x = w - end;
    this.Left.color = this.Middle.color = this.Right.color = color;
  }
}
