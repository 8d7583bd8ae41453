import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import type { NumberEntry } from '../focus/number-entry';
import { digitActions } from '../messages';
import type { Focus, Focusable } from '../screen';
import { t } from '../strings';
import { colour, SCREEN } from '../theme';
import { ButtonRow } from './button-row';
import { Label } from './label';
import { Plate } from './plate';

interface NumberPanelSpec extends Lightning.Component.TemplateSpec {
  PadPlate: typeof Plate;
  Plate: typeof Plate;
  Digits: typeof Label;
  Name: typeof Label;
  Pad: typeof ButtonRow;
}

const H = 168;
const NARROW = 480;
const WIDE = 1120;

/** The channel number being typed and whose it is, with a keypad for a remote that has no digits. */
export class NumberPanel extends Lightning.Component<NumberPanelSpec> implements Focusable {
  static override _template(): Lightning.Component.Template<NumberPanelSpec> {
    const centred = { type: Label, mountX: 0.5 };
    return {
      x: SCREEN.w / 2,
      y: 200,
      visible: false,
      PadPlate: { type: Plate, x: -WIDE / 2, h: H + 96, radius: 24 },
      Plate: { type: Plate, x: -NARROW / 2, h: H, radius: 24 },
      Digits: {
        ...centred,
        y: 20,
        color: colour('text'),
        look: { size: 'display', bold: true, urgent: true },
      },
      Name: {
        ...centred,
        y: 108,
        room: NARROW - 48,
        color: colour('muted'),
        look: { size: 'body', urgent: true },
      },
      Pad: { type: ButtonRow, small: true, y: H + 8 },
    };
  }

  readonly PadPlate = this.getByRef('PadPlate')!;
  readonly Plate = this.getByRef('Plate')!;
  readonly Digits = this.getByRef('Digits')!;
  readonly Name = this.getByRef('Name')!;
  readonly Pad = this.getByRef('Pad')!;
  padOpen = false;

  constructor(
    stage: Lightning.Stage,
    readonly entry: NumberEntry,
  ) {
    super(stage);
    this.Pad.actions = digitActions((digit) => entry.add(digit)).concat(
      { label: 'button.delete', run: () => entry.removeLast() },
      { label: 'button.go', run: () => entry.accept() },
    );
  }

  openPad(): void {
    this.padOpen = true;
    this.Pad.chosen = 0;
  }

  close(): void {
    this.padOpen = false;
    this.entry.clear();
  }

  /** Returns false for a key that has nothing to do with a number. */
  press(key: Key): boolean {
    if (!this.padOpen || /^\d$/.test(key)) return this.entry.press(key);
    if (key === 'back') this.close();
    else this.Pad.pressRound(key);
    return true;
  }

  focus(): Focus {
    return this.Pad.focus();
  }

  draw(focused: boolean): void {
    const { digits, length, channel } = this.entry;
    this.visible = this.padOpen || digits !== '';
    if (!this.visible) return;
    this.Plate.visible = !this.padOpen;
    this.PadPlate.show(WIDE, colour('surface'));
    this.Plate.show(NARROW, colour('raised'));
    this.Digits.show(digits + '–'.repeat(Math.max(0, length - digits.length)));
    this.Name.show(channel?.title ?? (digits ? '' : t('number.prompt')));
    this.Pad.visible = this.PadPlate.visible = this.padOpen;
    if (!this.padOpen) return;
    this.Pad.draw(focused);
    this.Pad.x = -this.Pad.w / 2;
  }
}
