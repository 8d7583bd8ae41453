import { glide } from '../motion';
import { colour } from '../theme';
import { textWidth } from './label';
import { Pill, pillTemplate, type PillTemplate } from './pill';

export const BUTTON_HEIGHT = 72;

const SHAPE = { h: BUTTON_HEIGHT, padding: 40, size: 'body' } as const;
const SMALL_SHAPE = { h: 52, padding: 24, size: 'small' } as const;

export function buttonWidth(label: string, small: boolean): number {
  const { padding, size } = small ? SMALL_SHAPE : SHAPE;
  return textWidth(label, { size, bold: true }) + 2 * padding;
}

export class Button extends Pill {
  static override _template(): PillTemplate {
    return pillTemplate(SHAPE);
  }

  /** @param current it is the tab that is open */
  show(label: string, focused: boolean, current = false): void {
    const plate = focused ? 'text' : current ? 'accent' : 'raised';
    this.fill(label, colour(focused || current ? 'ground' : 'text'), colour(plate));
    glide(this, 'scale', focused ? 1.08 : 1);
  }
}

/** For a row of many. */
export class SmallButton extends Button {
  static override _template(): PillTemplate {
    return pillTemplate(SMALL_SHAPE);
  }
}
