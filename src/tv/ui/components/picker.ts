import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import type { Focus, Focusable } from '../screen';
import { t } from '../strings';
import { colour, SAFE, SCREEN } from '../theme';
import { Button } from './button';
import { Label } from './label';
import { OPTION_PITCH, OptionList, type Option } from './option-list';

export interface Choice {
  title: string;
  /** Asked at each draw, since they may be on their way. */
  options(): Option[];
  /** What to say while there are none. */
  empty?(): string;
  /** The choice that Back returns to. */
  parent?: Choice;
  /** The option last chosen, where the focus is if it is offered again. */
  leftAt?: string;
}

interface PickerSpec extends Lightning.Component.TemplateSpec {
  Title: typeof Label;
  Empty: typeof Label;
  Close: typeof Button;
  List: typeof OptionList;
}

const LIST_W = 560;
const LIST_Y = 190;

/** A list to choose from, on a panel at the left. Choosing closes it, unless that opens another. */
export class Picker extends Lightning.Component<PickerSpec> implements Focusable {
  static override _template(): Lightning.Component.Template<PickerSpec> {
    const text = { type: Label, x: SAFE.left, room: LIST_W };
    return {
      rect: true,
      w: LIST_W + SAFE.left + 64,
      h: SCREEN.h,
      color: colour('surface'),
      visible: false,
      Title: { ...text, y: 100, color: colour('text'), look: { size: 'title', bold: true, urgent: true } },
      Empty: { ...text, y: LIST_Y, color: colour('muted'), look: { size: 'body', lines: 3, urgent: true } },
      Close: { type: Button, x: SAFE.left, y: LIST_Y + 150 },
      List: { type: OptionList, x: SAFE.left, y: LIST_Y, w: LIST_W, h: 11 * OPTION_PITCH },
    };
  }

  readonly Title = this.getByRef('Title')!;
  readonly Empty = this.getByRef('Empty')!;
  readonly Close = this.getByRef('Close')!;
  readonly List = this.getByRef('List')!;
  choice: Choice | null = null;

  offer(choice: Choice | null): void {
    this.choice = choice;
    if (choice) this.List.open(choice.options(), choice.leftAt);
  }

  press(key: Key): boolean {
    const { choice } = this;
    if (key === 'back' || key === 'left') this.offer(choice?.parent ?? null);
    else if (key === 'ok' && this.List.current) {
      choice!.leftAt = this.List.current.id;
      this.choice = null;
      this.List.press(key);
    } else if (key === 'ok') this.offer(choice?.parent ?? null);
    else this.List.press(key);
    return true;
  }

  focus(): Focus {
    return this.List.current ? this.List.focus() : { kind: 'button', id: '', label: t('button.back') };
  }

  draw(focused: boolean): void {
    this.visible = this.choice !== null;
    if (!this.choice) return;
    this.List.options = this.choice.options();
    this.Title.show(this.choice.title);
    this.Empty.show(this.List.current ? '' : this.emptyText());
    this.Close.visible = !this.List.current;
    if (this.Close.visible) this.Close.show(t('button.back'), focused);
    this.List.draw(focused);
  }

  private emptyText(): string {
    return this.choice?.empty?.() ?? '';
  }
}
