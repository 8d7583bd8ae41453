import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import { COLUMNS, Typing, type Cap } from '../focus/typing';
import { glide } from '../motion';
import { Pool } from '../pool';
import type { Focus, Focusable } from '../screen';
import { t } from '../strings';
import { colour } from '../theme';
import { Pill, pillTemplate, type PillTemplate } from './pill';

const PITCH = 72;
const GAP = 8;
export const KEYBOARD = { w: COLUMNS * PITCH - GAP, h: 7 * PITCH - GAP };

function labelOf({ kind, text }: Cap): string {
  return kind === 'script' || kind === 'shift' || kind === 'character' ? text : t(`key.${kind}`);
}

class KeyCap extends Pill {
  static override _template(): PillTemplate {
    return pillTemplate({ h: PITCH - GAP, padding: 0, size: 'body', radius: 12 });
  }

  show(cap: Cap, focused: boolean, lit: boolean): void {
    const tab = cap.row === 0;
    this.patch({ x: cap.column * PITCH, y: cap.row * PITCH, w: cap.span * PITCH - GAP });
    this.Word.show(labelOf(cap));
    this.Word.x = Math.round((this.w - this.Word.naturalWidth) / 2);
    this.Word.color = colour(focused ? 'ground' : lit ? 'accent' : tab ? 'muted' : 'text');
    this.Plate.show(this.w, focused ? colour('text') : colour('raised', tab && !lit ? 0.35 : 0.8));
    glide(this, 'scale', focused ? 1 + 0.12 / cap.span : 1);
  }
}

/** The on-screen keyboard. It draws the keys alone: `typing` has the text, and says when that changes. */
export class Keyboard extends Lightning.Component implements Focusable {
  readonly typing = new Typing();
  private readonly caps = new Pool<KeyCap, number>(this, () => new KeyCap(this.stage));

  /** A step beyond an edge is left to the screen, and so is Back. */
  press(key: Key): boolean {
    return this.typing.press(key);
  }

  focus(): Focus {
    const { current } = this.typing;
    return { kind: 'key', id: current.text || current.kind, label: labelOf(current) };
  }

  draw(focused: boolean): void {
    const { caps, current, script, shifted } = this.typing;
    for (const cap of caps) {
      const lit = cap.kind === 'shift' ? shifted : cap.kind === 'script' && cap.text === script;
      const here = cap.row === current.row && cap.column === current.column;
      this.caps.take(cap.row * COLUMNS + cap.column).show(cap, focused && here, lit);
    }
    this.caps.sweep();
  }
}
