import { Lightning } from '@lightningjs/sdk';
import { clamp } from '../../../core/numbers';
import { glide } from '../motion';
import { Pool } from '../pool';
import { colour } from '../theme';
import { Pill, pillTemplate, type PillTemplate } from './pill';

const GAP = 14;
/** How many stand before the current one, once the row has begun to scroll. */
const BEHIND = 2;

class Tab extends Pill {
  static override _template(): PillTemplate {
    return pillTemplate({ h: 52, padding: 24, size: 'small' });
  }

  show(name: string, current: boolean, focused: boolean): void {
    const ink = focused ? 'ground' : current ? 'text' : 'muted';
    this.fill(name, colour(ink), focused ? colour('text') : colour('raised', current ? 1 : 0.3));
    glide(this, 'scale', focused ? 1.08 : 1);
  }
}

/** Names side by side within its own `w`, of which one is current. */
export class TabRow extends Lightning.Component {
  private readonly tabs = new Pool<Tab, number>(this, () => new Tab(this.stage));

  show(names: readonly string[], current: number, focused: boolean): void {
    const first = clamp(current - BEHIND, 0, names.length - 2 * BEHIND - 1);
    for (let index = first, x = 0; index < names.length && (x < this.w || index <= current); index++) {
      const tab = this.tabs.take(index);
      tab.show(names[index]!, index === current, focused && index === current);
      tab.x = x;
      x += tab.w + GAP;
    }
    this.tabs.sweep();
  }
}
