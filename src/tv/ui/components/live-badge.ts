import { Lightning } from '@lightningjs/sdk';
import { t } from '../strings';
import { colour } from '../theme';
import { centredIn, Label } from './label';
import { Plate } from './plate';

interface LiveBadgeSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Word: typeof Label;
}

const HEIGHT = 34;
const PADDING = 10;

export class LiveBadge extends Lightning.Component<LiveBadgeSpec> {
  static override _template(): Lightning.Component.Template<LiveBadgeSpec> {
    return {
      Plate: { type: Plate, h: HEIGHT, radius: 6 },
      // Every badge shares one texture, so it need not wait its turn.
      Word: {
        type: Label,
        x: PADDING,
        y: centredIn(HEIGHT, 'small'),
        color: colour('ground'),
        look: { size: 'small', bold: true, urgent: true },
      },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Word = this.getByRef('Word')!;

  /** Returns the width that it takes in a line, with the gap after it. */
  show(live: boolean): number {
    this.visible = live;
    if (!live) return 0;
    if (this.Word.naturalWidth === 0) {
      this.Word.show(t('live'));
      this.Plate.show(this.Word.naturalWidth + 2 * PADDING, colour('accent'));
    }
    return this.Plate.w + 16;
  }
}
