import { colour } from '../theme';
import { Pill, pillTemplate, type PillTemplate } from './pill';

/** One line that needs no answer. */
export class Notice extends Pill {
  static override _template(): PillTemplate {
    return pillTemplate({ h: 44, padding: 22, size: 'small' });
  }

  /** @param text '' hides it */
  show(text: string): void {
    this.visible = text !== '';
    if (this.visible) this.fill(text, colour('ground'), colour('accent'));
  }
}
