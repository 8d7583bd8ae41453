import { Lightning } from '@lightningjs/sdk';
import { toFault } from '../../../core/faults';
import type { Key } from '../../../core/keys';
import { joinFacts } from '../format';
import { frames } from '../frames';
import { digitActions, faultMessage } from '../messages';
import type { Focus, Focusable } from '../screen';
import { t } from '../strings';
import { colour, SCREEN } from '../theme';
import { ButtonRow } from './button-row';
import { Label } from './label';
import { Plate } from './plate';

export interface PinRequest {
  title: string;
  body: string;
  /** Where it rejects, the pad stays and says why. */
  submit(pin: string): Promise<void>;
  /** It follows a PIN that was accepted, unless the viewer has left. */
  done?(): void;
}

interface PinPadSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Title: typeof Label;
  Body: typeof Label;
  Dots: typeof Label;
  Status: typeof Label;
  Pad: typeof ButtonRow;
}

const W = 1160;
const H = 500;
const USUAL_DIGITS = 4;
const MOST_DIGITS = 10;

/** Asks for a PIN, by the remote's digits or by a keypad. The digits are never shown. */
export class PinPad extends Lightning.Component<PinPadSpec> implements Focusable {
  static override _template(): Lightning.Component.Template<PinPadSpec> {
    const centred = { type: Label, mountX: 0.5, room: W - 128, color: colour('text') };
    const words = { size: 'body', lines: 2, align: 'center', urgent: true } as const;
    return {
      x: SCREEN.w / 2,
      y: 200,
      visible: false,
      Plate: { type: Plate, x: -W / 2, h: H, radius: 24 },
      Title: { ...centred, y: 44, look: { size: 'title', bold: true, urgent: true } },
      Body: { ...centred, y: 112, color: colour('muted'), look: words },
      Dots: { ...centred, y: 212, look: { size: 'display', bold: true, urgent: true } },
      Status: { ...centred, y: 304, color: colour('accent'), look: words },
      Pad: { type: ButtonRow, small: true, y: H - 100 },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Title = this.getByRef('Title')!;
  readonly Body = this.getByRef('Body')!;
  readonly Dots = this.getByRef('Dots')!;
  readonly Status = this.getByRef('Status')!;
  readonly Pad = this.getByRef('Pad')!;
  request: PinRequest | null = null;
  private digits = '';
  private status = '';
  private checking = false;

  ask(request: PinRequest | null): void {
    this.request = request;
    this.digits = this.status = '';
    this.checking = false;
    this.Pad.actions = digitActions((digit) => this.enter(digit)).concat(
      { label: 'button.delete', run: () => (this.digits = this.digits.slice(0, -1)) },
      { label: 'button.ok', run: () => this.submit() },
    );
    this.Pad.reset();
  }

  press(key: Key): boolean {
    if (key === 'back') this.ask(null);
    else if (this.checking) return true;
    else if (/^\d$/.test(key)) this.enter(key);
    else this.Pad.pressRound(key);
    return true;
  }

  focus(): Focus {
    return { ...this.Pad.focus(), kind: 'pin' };
  }

  draw(focused: boolean): void {
    const { request } = this;
    this.visible = request !== null;
    if (!request) return;
    const { length } = this.digits;
    this.Plate.show(W, colour('surface'));
    this.Title.show(request.title);
    this.Body.show(request.body);
    this.Dots.show(
      ('•'.repeat(length) + '–'.repeat(Math.max(0, USUAL_DIGITS - length))).split('').join('  '),
    );
    this.Status.show(this.status);
    this.Pad.draw(focused);
    this.Pad.x = -this.Pad.w / 2;
  }

  /** A PIN may be longer than usual, so the fourth digit moves the focus to OK but sends nothing. */
  private enter(digit: string): void {
    this.digits = (this.digits + digit).slice(0, MOST_DIGITS);
    this.status = '';
    if (this.digits.length === USUAL_DIGITS) this.Pad.chosen = Infinity;
  }

  private submit(): void {
    const request = this.request!;
    if (!this.digits) return;
    this.checking = true;
    this.status = t('pin.checking');
    const settle = (status: string | null): void => {
      if (this.request !== request) return;
      this.ask(status === null ? null : request);
      if (status === null) request.done?.();
      else this.status = status;
      frames.invalidate();
    };
    request.submit(this.digits).then(
      () => settle(null),
      (error) => {
        const { title, body } = faultMessage(toFault(error), []);
        settle(joinFacts(title, body));
      },
    );
  }
}
