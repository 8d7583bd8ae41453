import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import type { Message } from '../messages';
import type { Focus, Focusable } from '../screen';
import { t } from '../strings';
import { colour, SAFE, SCREEN } from '../theme';
import { BUTTON_HEIGHT } from './button';
import { ButtonRow } from './button-row';
import { Label, lineHeight } from './label';
import { Plate } from './plate';
import { QrCode } from './qr-code';

interface MessagePanelSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Title: typeof Label;
  Body: typeof Label;
  Code: typeof Label;
  Buttons: typeof ButtonRow;
  Qr: typeof QrCode;
}

const W = 1120;
const H = 372;
const PADDING = 64;
const ROOM = W - 2 * PADDING;
const CODE_ROOM = 170;
const WIDEST = SAFE.right - SAFE.left;
const QR = { w: 300, margin: 36 };
const BUTTONS_Y = H - 56 - BUTTON_HEIGHT;

/** What happened, what to do about it, a code for the support line, and the buttons that do it. */
export class MessagePanel extends Lightning.Component<MessagePanelSpec> implements Focusable {
  static override _template(): Lightning.Component.Template<MessagePanelSpec> {
    const text = { type: Label, x: PADDING, room: ROOM };
    const muted = colour('muted');
    return {
      y: (SCREEN.h - H) / 2 - 40,
      visible: false,
      Plate: { type: Plate, h: H, radius: 24 },
      Title: { ...text, y: 52, color: colour('text'), look: { size: 'title', bold: true, urgent: true } },
      Body: {
        ...text,
        y: 72 + lineHeight('title'),
        color: muted,
        look: { size: 'body', lines: 3, urgent: true },
      },
      Code: {
        type: Label,
        mountX: 1,
        y: BUTTONS_Y + 20,
        color: muted,
        look: { size: 'small', urgent: true },
      },
      Buttons: { type: ButtonRow, x: PADDING, y: BUTTONS_Y, room: WIDEST - 2 * PADDING - CODE_ROOM },
      Qr: { type: QrCode, y: QR.margin, w: QR.w },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Title = this.getByRef('Title')!;
  readonly Body = this.getByRef('Body')!;
  readonly Code = this.getByRef('Code')!;
  readonly Buttons = this.getByRef('Buttons')!;
  readonly Qr = this.getByRef('Qr')!;
  message: Message | null = null;

  /** Sets what it says, and returns whether that is anything. The same words again keep the chosen button. */
  say(message: Message | null): boolean {
    if (message?.title !== this.message?.title || message?.body !== this.message?.body) this.Buttons.reset();
    this.message = message;
    this.Buttons.actions = message?.actions ?? [];
    return message !== null;
  }

  get speaking(): boolean {
    return this.message !== null;
  }

  /** Left from the first button is left to the screen, so that it can reach the menu. */
  press(key: Key): boolean {
    return this.Buttons.press(key);
  }

  focus(): Focus {
    return this.Buttons.focus();
  }

  draw(focused: boolean): void {
    const { message } = this;
    this.visible = message !== null;
    if (!message) return;
    this.Buttons.draw(focused);
    // It widens for long buttons.
    const least = Math.max(W, this.Buttons.w + 2 * PADDING + (message.code ? CODE_ROOM : 0));
    this.Qr.show(message.qr ?? '');
    const w = Math.min(least + (this.Qr.visible ? QR.w + QR.margin : 0), WIDEST);
    this.Qr.x = w - QR.w - QR.margin;
    this.x = (SCREEN.w - w) / 2;
    this.Code.x = w - PADDING;
    this.Plate.show(w, colour('surface'));
    this.Title.show(message.title);
    this.Body.show(message.body);
    this.Code.show(message.code ? t('code', { code: message.code }) : '');
  }
}
