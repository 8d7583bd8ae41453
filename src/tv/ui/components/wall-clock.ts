import { timeOfDay } from '../format';
import { colour } from '../theme';
import { Pill, pillTemplate, type PillTemplate } from './pill';

/** The time of day. It has a ground of its own, since any picture may lie behind it. */
export class WallClock extends Pill {
  static override _template(): PillTemplate {
    return pillTemplate({ h: 52, padding: 22, size: 'body' });
  }

  show(now: number): void {
    this.fill(timeOfDay(now), colour('text'), colour('ground', 0.7));
  }
}
