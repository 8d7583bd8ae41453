import { Lightning } from '@lightningjs/sdk';

interface SheetSpec extends Lightning.Component.TemplateSpec {
  Frame: { Content: object };
}

/**
 * An endless surface of which one part is kept as a picture. While the sheet slides, or anything else on
 * screen moves, a frame draws that one picture instead of each text and logo in it.
 */
export class Sheet extends Lightning.Component<SheetSpec> {
  static override _template(): Lightning.Component.Template<SheetSpec> {
    return { Frame: { renderToTexture: true, Content: {} } };
  }

  readonly Frame = this.getByRef('Frame')!;
  readonly Content = this.Frame.getByRef('Content')!;

  override _init(): void {
    // Unless its picture is asked for, Lightning keeps none until it has drawn the same one twice.
    this.Frame.getTexture();
  }

  /** Sets the part that can be seen. It may be no more than 2,048 pixels either way. */
  frame(x: number, y: number, w: number, h: number): void {
    const { Frame, Content } = this;
    Content.x = -(Frame.x = x);
    Content.y = -(Frame.y = y);
    Frame.w = w;
    Frame.h = h;
  }
}
