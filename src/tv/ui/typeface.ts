import { toLines, type Line } from './lines';

/** A text with all that decides how it looks in one typeface. */
export interface Wording extends Line {
  /** The width at which it wraps or is cut, or 0 where it fits as it is. */
  room: number;
  lines: number;
  centred: boolean;
}

interface Pixels {
  source: HTMLCanvasElement | Uint8Array;
  w: number;
  h: number;
  hasAlpha: true;
  premultiplyAlpha: boolean;
}

/** Emoji bring colours of their own. */
const MAYBE_COLOURED = /[\u2190-\u2bff\ud800-\udfff]|\ufe0f/;

/** Of white ink only the opacity matters, so this is several times quicker than WebGL's own multiplying. */
function premultiplied({ data, width, height }: ImageData): Pixels {
  const pixels = new Int32Array(data.buffer);
  for (let i = 0; i < pixels.length; i++) pixels[i] = Math.imul(pixels[i]! >>> 24, 0x01010101);
  return {
    source: new Uint8Array(data.buffer),
    w: width,
    h: height,
    hasAlpha: true,
    premultiplyAlpha: false,
  };
}

/** The least that WebGL allows a texture on a weak box. */
const WIDEST_PIXELS = 2048;
const MOST_WIDTHS = 500;

/**
 * One font at one size, with a canvas of its own that measures and draws all of its text. Lightning
 * makes a canvas for each text, and looks its font up three times.
 */
export class Typeface {
  private readonly canvas = document.createElement('canvas');
  // Kept off the GPU, from which each text would have to be read back.
  private readonly context = this.canvas.getContext('2d', { willReadFrequently: true })!;
  private readonly widths = new Map<string, number>();

  constructor(
    private readonly family: string,
    private readonly size: number,
    private readonly lineHeight: number,
  ) {
    this.resize(1, 1, 1);
  }

  widthOf(text: string): number {
    let width = this.widths.get(text);
    if (width === undefined) {
      if (this.widths.size >= MOST_WIDTHS) this.widths.clear();
      this.widths.set(text, (width = Math.ceil(this.measure(text))));
    }
    return width;
  }

  /**
   * White text, in a box of the size that Lightning would give it. Upload it before drawing the next.
   * @param direct WebGL may take it from the canvas, which costs half as much as reading it out
   */
  draw(wording: Wording, precision: number, direct: boolean): Pixels {
    const { context, canvas, size, lineHeight } = this;
    const lines = wording.room ? toLines(wording, wording.room, wording.lines, this.measure) : [wording];
    const width = lines.reduce((widest, line) => Math.max(widest, line.width), 1);
    const w = Math.min(WIDEST_PIXELS, Math.ceil(width * precision));
    const h = Math.ceil((lines.length * lineHeight + size / 2) * precision);
    this.resize(w, h, precision);
    lines.forEach((line, index) => {
      context.fillText(line.text, wording.centred ? (width - line.width) / 2 : 0, index * lineHeight + size);
    });
    if (!direct && !MAYBE_COLOURED.test(wording.text)) return premultiplied(context.getImageData(0, 0, w, h));
    return { source: canvas, w, h, hasAlpha: true, premultiplyAlpha: true };
  }

  private readonly measure = (text: string): number => this.context.measureText(text).width;

  /** Setting the width wipes the canvas, and its settings too. */
  private resize(w: number, h: number, precision: number): void {
    const { context, canvas } = this;
    canvas.width = w;
    if (h !== canvas.height) canvas.height = h;
    context.scale(precision, precision);
    context.font = `${this.size}px ${this.family}, sans-serif`;
    context.fillStyle = '#fff';
  }
}
