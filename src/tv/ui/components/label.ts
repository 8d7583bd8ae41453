import { Lightning } from '@lightningjs/sdk';
import { frames } from '../frames';
import { theme, type Size } from '../theme';

export const FONTS = { regular: 'TenfootRegular', bold: 'TenfootBold' };

export const UNSEEN_SPACE = '\u200b';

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

/** Below this nothing legible fits, and Lightning's ellipsis loop never ends once the ellipsis itself does not. */
const LEAST_ROOM_EM = 1.5;
/** No glyph is narrower, so what lies beyond cannot show. Lightning trims one character at a time. */
const NARROWEST_GLYPH_EM = 0.2;

/** Lightning breaks lines only at spaces. This adds unseen ones in Chinese and Japanese, and in very long words. */
function breakable(text: string): string {
  return text
    .replace(/[\r\n]+/g, ' ')
    .replace(/[\u3040-\u9fff]/g, `$&${UNSEEN_SPACE}`)
    .replace(/[^\s\u200b\ud800-\udfff]{21,}/g, (word) => word.replace(/.{4}/g, `$&${UNSEEN_SPACE}`));
}

let ruler: CanvasRenderingContext2D | undefined;

export function textWidth(text: string, { size, bold }: TextStyle): number {
  ruler ??= document.createElement('canvas').getContext('2d')!;
  ruler.font = `${theme.sizes[size]}px ${bold ? FONTS.bold : FONTS.regular}, sans-serif`;
  return Math.ceil(ruler.measureText(text).width);
}

/** The `y` that centres one line in a box of this height. */
export function centredIn(height: number, size: Size): number {
  return Math.round(height / 2 - theme.sizes[size] * 0.65);
}

export function lineHeight(size: Size): number {
  return Math.round(theme.sizes[size] * (size === 'body' ? 1.4 : 1.15));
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
  private shown = '';
  private shownRoom = 0;

  /** @param passing it is only flying past: blank it rather than render anew */
  show(text: string, passing = false): void {
    if (text !== this.given) {
      this.given = text;
      this.naturalWidth = textWidth(text, this.look);
    }
    const fontSize = theme.sizes[this.look.size];
    const room = this.room > 0 && this.naturalWidth > this.room ? Math.floor(this.room) : 0;
    const stale = text !== this.shown || room !== this.shownRoom;
    const blank = text === '' || (this.room !== 0 && this.room < fontSize * LEAST_ROOM_EM);
    this.visible = !blank && (!stale || this.look.urgent === true || (!passing && frames.mayRenderText()));
    if (!this.visible || !stale) return;

    this.shown = text;
    this.shownRoom = room;
    const { size, bold, lines = 1, align } = this.look;
    const longest = room ? Math.ceil((lines * room) / (fontSize * NARROWEST_GLYPH_EM)) : text.length;
    this.text = {
      text: breakable(text.slice(0, longest)),
      fontFace: [bold ? FONTS.bold : FONTS.regular, 'sans-serif'] as unknown as string,
      fontSize,
      lineHeight: lineHeight(size),
      textAlign: align ?? 'left',
      wordWrap: room > 0,
      wordWrapWidth: room,
      maxLines: lines,
      maxLinesSuffix: '…',
    };
  }
}
