import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import { clamp } from '../../../core/numbers';
import { labelOf, type Action } from '../messages';
import { glide } from '../motion';
import { Pool } from '../pool';
import type { Focus, Focusable } from '../screen';
import { Button, SmallButton } from './button';

/** How much of the next button shows beyond the focused one, in a row that scrolls. */
const PEEP = 160;

export interface ButtonRowSpec extends Lightning.Component.TemplateSpec {
  small: boolean;
  /** A row that is wider than this scrolls. */
  room: number;
  Strip: object;
}

const idOf = (action: Action): string => action.id ?? labelOf(action);

/** Buttons side by side. The focus stays on its button as others come and go, and else keeps its place. */
export class ButtonRow
  extends Lightning.Component<ButtonRowSpec>
  implements Focusable, Lightning.Component.ImplementTemplateSpec<ButtonRowSpec>
{
  static override _template(): Lightning.Component.Template<ButtonRowSpec> {
    return { Strip: {} };
  }

  readonly Strip = this.getByRef('Strip')!;
  small = false;
  room = Infinity;
  chosen = 0;
  private listed: readonly Action[] = [];
  private pressed = false;
  private scroll = 0;
  private readonly buttons = new Pool<Button>(
    this.Strip,
    () => new (this.small ? SmallButton : Button)(this.stage),
  );

  set actions(actions: readonly Action[]) {
    // Until a key is pressed the focus is on the first, which is the main one.
    const was = this.pressed ? this.listed[this.chosen] : undefined;
    const now = was ? actions.findIndex((action) => idOf(action) === idOf(was)) : -1;
    if (now >= 0) this.chosen = now;
    this.listed = actions;
  }

  reset(): void {
    this.chosen = 0;
    this.pressed = false;
  }

  /** A step beyond either end is left to the screen. */
  press(key: Key): boolean {
    const was = this.index();
    this.pressed = true;
    if (key === 'ok') this.listed[was]?.run();
    if (key !== 'left' && key !== 'right') return key === 'ok';
    this.chosen = was + (key === 'left' ? -1 : 1);
    return this.index() !== was;
  }

  /** As `press`, in a row that wraps round, so that a keypad's last button is one step from its first. */
  pressRound(key: Key): void {
    if (!this.press(key) && (key === 'left' || key === 'right')) this.chosen = key === 'left' ? Infinity : 0;
  }

  focus(): Focus {
    const action = this.listed[this.index()];
    return { kind: 'button', id: action?.label ?? '', label: action ? labelOf(action) : '' };
  }

  draw(focused: boolean): void {
    const chosen = this.index();
    let x = 0;
    this.listed.forEach((action, index) => {
      const button = this.buttons.take(String(index));
      button.show(labelOf(action), focused && index === chosen);
      button.x = x;
      this.w = x + button.w;
      if (index === chosen) this.scroll = clamp(this.scroll, this.w + PEEP - this.room, x - PEEP);
      x = this.w + (this.small ? 18 : 28);
    });
    this.buttons.sweep();
    this.scroll = clamp(this.scroll, 0, this.w - this.room);
    glide(this.Strip, 'x', -this.scroll);
  }

  private index(): number {
    return (this.chosen = clamp(this.chosen, 0, this.listed.length - 1));
  }
}
