import { t } from '../strings';
import { colour } from '../theme';
import { Pill, pillTemplate, type PillTemplate } from './pill';

export const BADGE_HEIGHT = 34;

const SHAPE = { h: BADGE_HEIGHT, padding: 10, size: 'small', radius: 6 } as const;
const GAP = 16;

export class LiveBadge extends Pill {
  static override _template(): PillTemplate {
    return pillTemplate(SHAPE);
  }

  /** Returns the width that it takes in a line, with the gap after it. */
  show(live: boolean): number {
    this.visible = live;
    if (!live) return 0;
    if (this.Word.naturalWidth === 0) this.fill(t('live'), colour('ground'), colour('accent'));
    return this.w + GAP;
  }
}

/** What stands in its place when the picture is not live. */
export class ModeBadge extends Pill {
  static override _template(): PillTemplate {
    return pillTemplate(SHAPE);
  }

  /** Returns the width that it takes in a line, with the gap after it. */
  show(text: string): number {
    this.visible = text !== '';
    if (!this.visible) return 0;
    this.fill(text, colour('ground'), colour('text'));
    return this.w + GAP;
  }
}
