import { Lightning } from '@lightningjs/sdk';
import { encode } from 'uqr';
import { shape } from '../shapes';

/** The clear margin that the standard asks for, in modules. */
const QUIET_ZONE = 4;
/** A longer text makes modules too small to scan from a sofa. */
const MOST_CHARACTERS = 500;

/** A text as a QR code that fills its own `w`. It is black on white in any theme, as scanners expect. */
export class QrCode extends Lightning.Component {
  private shown = '';

  /** It hides itself for an empty text, or one that is too long. */
  show(text: string): void {
    this.visible = text !== '' && text.length <= MOST_CHARACTERS;
    if (!this.visible || text === this.shown) return;
    this.shown = text;
    const { size, data } = encode(text, { ecc: 'M', border: QUIET_ZONE });
    const module = Math.ceil(this.w / size);
    const texture = shape(`qr ${text}`, size * module, size * module, (context) => {
      context.fillRect(0, 0, size * module, size * module);
      context.fillStyle = '#000';
      data.forEach((row, y) =>
        row.forEach((dark, x) => dark && context.fillRect(x * module, y * module, module, module)),
      );
    });
    this.patch({ texture, h: this.w });
  }
}
