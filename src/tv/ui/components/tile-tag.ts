import { Lightning } from '@lightningjs/sdk';
import { icon } from '../icons';
import { colour } from '../theme';
import { centredIn, Label } from './label';
import { BADGE_HEIGHT } from './live-badge';
import { Plate } from './plate';

const ICON = 24;
const PADDING = 8;

interface TileTagSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Icon: object;
  Word: typeof Label;
}

/** An icon, a few words or both, on a plate that keeps them legible over any picture. */
export class TileTag extends Lightning.Component<TileTagSpec> {
  static override _template(): Lightning.Component.Template<TileTagSpec> {
    return {
      h: BADGE_HEIGHT,
      Plate: { type: Plate, h: BADGE_HEIGHT, radius: 6 },
      Icon: { x: PADDING, y: (BADGE_HEIGHT - ICON) / 2, w: ICON, h: ICON },
      Word: {
        type: Label,
        y: centredIn(BADGE_HEIGHT, 'small'),
        look: { size: 'small', bold: true, urgent: true },
      },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Icon = this.getByRef('Icon')!;
  readonly Word = this.getByRef('Word')!;
  private iconName = '';

  /** @param bright in the accent colour */
  show(iconName: string, words: string, room: number, bright: boolean): void {
    const { Icon, Word } = this;
    if (iconName && iconName !== this.iconName)
      Icon.patch({ texture: icon((this.iconName = iconName), ICON) });
    Icon.visible = iconName !== '';
    Icon.color = Word.color = colour(bright ? 'ground' : 'text');
    Word.x = iconName ? ICON + 2 * PADDING : PADDING + 2;
    Word.room = room - Word.x - PADDING - 2;
    Word.show(words);
    this.w = Word.x + (Word.visible ? Math.min(Word.naturalWidth, Word.room) + PADDING + 2 : 0);
    this.Plate.show(this.w, bright ? colour('accent') : colour('ground', 0.85));
  }
}
