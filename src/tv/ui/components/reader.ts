import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import { CLOSE } from '../messages';
import type { Focus, Focusable } from '../screen';
import { colour, SAFE, SCREEN } from '../theme';
import { BUTTON_HEIGHT } from './button';
import { ButtonRow } from './button-row';
import { Label } from './label';

interface ReaderSpec extends Lightning.Component.TemplateSpec {
  Title: typeof Label;
  Text: typeof Label;
  Buttons: typeof ButtonRow;
}

/** A long text, with the whole screen to itself. */
export class Reader extends Lightning.Component<ReaderSpec> implements Focusable {
  static override _template(): Lightning.Component.Template<ReaderSpec> {
    const text = { type: Label, x: SAFE.left, room: 1500, color: colour('text') };
    return {
      rect: true,
      ...SCREEN,
      color: colour('ground'),
      visible: false,
      Title: { ...text, y: 90, look: { size: 'title', bold: true, urgent: true } },
      Text: { ...text, y: 176, look: { size: 'body', lines: 19, urgent: true } },
      Buttons: { type: ButtonRow, x: SAFE.left, y: SAFE.bottom - BUTTON_HEIGHT },
    };
  }

  readonly Title = this.getByRef('Title')!;
  readonly Text = this.getByRef('Text')!;
  readonly Buttons = this.getByRef('Buttons')!;
  page: { title: string; text: string } | null = null;

  override _init(): void {
    this.Buttons.actions = [CLOSE];
  }

  press(key: Key): boolean {
    if (key === 'ok' || key === 'back') this.page = null;
    return true;
  }

  focus(): Focus {
    return this.Buttons.focus();
  }

  draw(focused: boolean): void {
    this.visible = this.page !== null;
    if (!this.page) return;
    this.Title.show(this.page.title);
    this.Text.show(this.page.text);
    this.Buttons.draw(focused);
  }
}
