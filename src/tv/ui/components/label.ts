import { Lightning } from '@lightningjs/sdk';
import { frames } from '../frames';
import { theme, type Size } from '../theme';
import { Typeface, type Wording } from '../typeface';

export const FONTS = { regular: 'TenfootRegular', bold: 'TenfootBold' };

export interface TextStyle {
  size: Size;
  bold?: boolean;
  /** One unless given. Text beyond them ends in an ellipsis. */
  lines?: number;
  align?: 'center';
  /** Made at once, not in its turn: for what has the focus. */
  urgent?: boolean;
}

export interface LabelSpec extends Lightning.Component.TemplateSpec {
  look: TextStyle;
  /** The most width that the text may take; 0 is no limit. */
  room: number;
}

/** Below this nothing legible fits. */
const LEAST_ROOM_EM = 1.5;
/** More than any label can show, so that a synopsis of pages costs no more than a paragraph. */
const MOST_CHARACTERS = 1500;

const typefaces: Record<keyof typeof FONTS, Partial<Record<Size, Typeface>>> = { regular: {}, bold: {} };

function typefaceOf({ size, bold }: TextStyle): Typeface {
  const weight = bold ? 'bold' : 'regular';
  const pixels = theme.sizes[size];
  return (typefaces[weight][size] ??= new Typeface(
    `${pixels}px ${FONTS[weight]}, sans-serif`,
    pixels,
    lineHeight(size),
  ));
}

export function textWidth(text: string, look: TextStyle): number {
  return text === '' ? 0 : Math.ceil(typefaceOf(look).measure(text));
}

/** The `y` that centres one line in a box of this height. */
export function centredIn(height: number, size: Size): number {
  return Math.round(height / 2 - theme.sizes[size] * 0.65);
}

export function lineHeight(size: Size): number {
  return Math.round(theme.sizes[size] * (size === 'body' ? 1.4 : 1.15));
}

/** It is a `TextTexture` so that Lightning frees a text that is replaced, and the render tree can be read. */
class Lettering extends Lightning.textures.TextTexture {
  private face!: Typeface;
  private wording!: Wording;

  write(face: Typeface, wording: Wording): void {
    this.face = face;
    this.wording = wording;
    this.text = wording.text;
    this._changed();
  }

  protected override _getLookupId(): string {
    const { text, room, lines, centred } = this.wording;
    return `${this.face.font} ${room} ${lines} ${centred} ${text}`;
  }

  protected override _getSourceLoader(): ReturnType<Lightning.Texture['_getSourceLoader']> {
    const { face, wording, precision } = this;
    // Lightning types every option as required, though each has a default.
    return (done) =>
      done(null, { source: face.draw(wording, precision), hasAlpha: true, throttle: false } as never);
  }
}

/** Text that is rendered again only when it would look different. It is white: tint it with `color`. */
export class Label
  extends Lightning.Component<LabelSpec>
  implements Lightning.Component.ImplementTemplateSpec<LabelSpec>
{
  look: TextStyle = { size: 'body' };
  room = 0;
  /** The width of the last text given, on one line and uncut. */
  naturalWidth = 0;
  private given = '';
  private oneLine = '';
  private shown = '';
  private shownRoom = 0;
  private readonly lettering = new Lettering(this.stage);

  /** Whether a text fits its room on one line. */
  fits(text: string): boolean {
    if (text !== this.given) {
      this.given = text;
      this.oneLine = text.slice(0, MOST_CHARACTERS).replace(/[\r\n]+/g, ' ');
      this.naturalWidth = textWidth(this.oneLine, this.look);
    }
    return this.room <= 0 || this.naturalWidth <= this.room;
  }

  /** @param passing it is only flying past: blank it rather than render anew */
  show(text: string, passing = false): void {
    const { look } = this;
    const blank = text === '' || (this.room !== 0 && this.room < theme.sizes[look.size] * LEAST_ROOM_EM);
    const room = this.fits(text) ? 0 : Math.floor(this.room);
    const stale = text !== this.shown || room !== this.shownRoom;
    this.visible = !blank && (!stale || look.urgent === true || (!passing && frames.mayRenderText()));
    if (!this.visible || !stale) return;

    this.shown = text;
    this.shownRoom = room;
    this.lettering.write(typefaceOf(look), {
      text: this.oneLine,
      width: this.naturalWidth,
      room,
      lines: look.lines ?? 1,
      centred: look.align === 'center',
    });
    this.texture = this.lettering;
  }
}
