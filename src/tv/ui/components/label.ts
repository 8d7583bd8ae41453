import { Lightning } from '@lightningjs/sdk';
import { frames } from '../frames';
import { Letterings } from '../lettering';
import { theme, type Size } from '../theme';
import { Typeface } from '../typeface';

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

/** How many texts of a typeface are kept: about six screens of the guide's small ones, and a few of the rest. */
const KEPT = { small: 300, other: 24 };

const typefaces: Record<keyof typeof FONTS, Partial<Record<Size, Letterings>>> = { regular: {}, bold: {} };

function letteringsOf({ size, bold }: TextStyle): Letterings {
  const weight = bold ? 'bold' : 'regular';
  return (typefaces[weight][size] ??= new Letterings(
    new Typeface(FONTS[weight], theme.sizes[size], lineHeight(size)),
    size === 'small' ? KEPT.small : KEPT.other,
  ));
}

export function textWidth(text: string, look: TextStyle): number {
  return letteringsOf(look).face.widthOf(text);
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
  private oneLine = '';
  private shown = '';
  private shownRoom = 0;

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
    this.visible = !blank && (!stale || this.write(room, passing));
  }

  /** Returns whether the text was at hand, or could be made in this frame. */
  private write(room: number, passing: boolean): boolean {
    const { lines = 1, align, urgent } = this.look;
    const wording = {
      text: this.oneLine,
      width: this.naturalWidth,
      room,
      lines,
      centred: align === 'center',
    };
    const letterings = letteringsOf(this.look);
    const found = letterings.find(wording);
    if (!found && !urgent && (passing || !frames.mayRenderText())) return false;
    this.texture = found ?? letterings.make(this.stage, wording);
    this.shown = this.given;
    this.shownRoom = room;
    return true;
  }
}
