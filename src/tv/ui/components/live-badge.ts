import { t } from '../strings';
import { colour } from '../theme';
import { Pill, pillTemplate, type PillTemplate } from './pill';

export const BADGE_HEIGHT = 34;

export class LiveBadge extends Pill {
  static override _template(): PillTemplate {
    return pillTemplate({ h: BADGE_HEIGHT, padding: 10, size: 'small', radius: 6 });
  }

  /** Returns the width that it takes in a line, with the gap after it. */
  show(live: boolean): number {
    this.visible = live;
    if (!live) return 0;
    if (this.Word.naturalWidth === 0) this.fill(t('live'), colour('ground'), colour('accent'));
    return this.w + 16;
  }
}
