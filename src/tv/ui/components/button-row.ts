import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import { clamp } from '../../../core/numbers';
import { labelOf, type Action } from '../messages';
import { Pool } from '../pool';
import type { Focus, Focusable } from '../screen';
import { Button, SmallButton } from './button';

export interface ButtonRowSpec extends Lightning.Component.TemplateSpec {
  small: boolean;
}

/** Buttons side by side. The focus keeps its place when a button's words change, as a toggle's do. */
export class ButtonRow
  extends Lightning.Component<ButtonRowSpec>
  implements Focusable, Lightning.Component.ImplementTemplateSpec<ButtonRowSpec>
{
  small = false;
  actions: readonly Action[] = [];
  chosen = 0;
  private readonly buttons = new Pool<Button>(
    this,
    () => new (this.small ? SmallButton : Button)(this.stage),
  );

  /** A step beyond either end is left to the screen. */
  press(key: Key): boolean {
    const was = this.index();
    if (key === 'ok') this.actions[was]?.run();
    if (key !== 'left' && key !== 'right') return key === 'ok';
    this.chosen = was + (key === 'left' ? -1 : 1);
    return this.index() !== was;
  }

  focus(): Focus {
    const action = this.actions[this.index()];
    return { kind: 'button', id: action?.label ?? '', label: action ? labelOf(action) : '' };
  }

  draw(focused: boolean): void {
    const chosen = this.index();
    let x = 0;
    this.actions.forEach((action, index) => {
      const button = this.buttons.take(String(index));
      button.show(labelOf(action), focused && index === chosen);
      button.x = x;
      this.w = x + button.w;
      x = this.w + (this.small ? 18 : 28);
    });
    this.buttons.sweep();
  }

  private index(): number {
    return (this.chosen = clamp(this.chosen, 0, this.actions.length - 1));
  }
}
