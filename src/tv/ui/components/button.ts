import { glide } from '../motion';
import { colour } from '../theme';
import { Pill, pillTemplate, type PillTemplate } from './pill';

export const BUTTON_HEIGHT = 72;

export class Button extends Pill {
  static override _template(): PillTemplate {
    return pillTemplate({ h: BUTTON_HEIGHT, padding: 40, size: 'body' });
  }

  show(label: string, focused: boolean): void {
    this.fill(label, colour(focused ? 'ground' : 'text'), colour(focused ? 'text' : 'raised'));
    glide(this, 'scale', focused ? 1.08 : 1);
  }
}

/** For a row of many. */
export class SmallButton extends Button {
  static override _template(): PillTemplate {
    return pillTemplate({ h: 52, padding: 24, size: 'small' });
  }
}
