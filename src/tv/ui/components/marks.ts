import { Lightning } from '@lightningjs/sdk';
import { icon } from '../icons';
import { colour, type Colour } from '../theme';

/** A set of marks is the sum of these, so that a cell compares one number. */
export const MARK = { playing: 1, lock: 2, pin: 128, unlocked: 4, bell: 8, star: 16, radio: 32, replay: 64 };

type Name = keyof typeof MARK;

const NAMES = Object.keys(MARK) as Name[];
const TINTS: Partial<Record<Name, Colour>> = { playing: 'accent', bell: 'accent', star: 'accent' };
const SIZE = 30;
const MARK_PITCH = 33;

export interface MarksSpec extends Lightning.Component.TemplateSpec {
  stack: number;
  ink: Colour | null;
}

/** Small icons side by side, centred on its `y`. The first in `MARK` comes first, and is the last to be left out. */
export class Marks
  extends Lightning.Component<MarksSpec>
  implements Lightning.Component.ImplementTemplateSpec<MarksSpec>
{
  /** How many stand above one another. */
  stack = 1;
  /** One colour for all, on a ground where their own would not show. */
  ink: Colour | null = null;
  private marks = 0;
  private most = 0;

  /** Returns the width that they take, which is at most `room`. */
  show(marks: number, room = Infinity): number {
    const most = marks && Math.max(0, Math.floor(room / MARK_PITCH)) * this.stack;
    if (marks === this.marks && most === this.most) return this.w;
    this.marks = marks;
    this.most = most;
    const { stack } = this;
    const names = NAMES.filter((name) => marks & MARK[name]).slice(0, most);
    const tall = Math.min(stack, names.length);
    this.childList.clear();
    names.forEach((name, index) => {
      this.childList.a({
        texture: icon(name, SIZE),
        x: Math.floor(index / stack) * MARK_PITCH,
        y: Math.round(((index % stack) - (tall - 1) / 2) * MARK_PITCH - SIZE / 2),
        color: colour(this.ink ?? TINTS[name] ?? 'muted'),
      });
    });
    return (this.w = Math.ceil(names.length / stack) * MARK_PITCH);
  }
}
