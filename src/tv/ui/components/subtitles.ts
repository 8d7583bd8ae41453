import { Lightning } from '@lightningjs/sdk';
import { colour, SAFE, SCREEN } from '../theme';
import { Label, lineHeight } from './label';

const LOOK = { size: 'title', lines: 2, align: 'center', urgent: true } as const;
const ROOM = SAFE.right - SAFE.left - 200;
const MOST_LINES = 4;
const PADDING = { x: 20, y: 6 };

/** The current subtitle, each line on a dark ground of its own. */
export class Subtitles extends Lightning.Component {
  private cue = '';

  /** @param foot where its last line ends */
  show(cue: string, foot: number): void {
    this.y = foot;
    if (cue === this.cue) return;
    this.cue = cue;
    const lines = cue.split('\n').filter((line) => line.trim());
    let y = 0;
    for (let index = 0; index < MOST_LINES; index++) {
      const text = lines[lines.length - 1 - index] ?? '';
      const ground = this.childList.getAt(index) ?? this.addLine();
      const label = ground.childList.first as Label;
      ground.visible = text !== '';
      const h = (label.fits(text) ? 1 : LOOK.lines) * lineHeight(LOOK.size) + 2 * PADDING.y;
      label.show(text);
      ground.patch({ y: (y -= h), w: Math.min(ROOM, label.naturalWidth) + 2 * PADDING.x, h });
    }
  }

  private addLine(): Lightning.Element {
    return this.childList.a({
      rect: true,
      x: SCREEN.w / 2,
      mountX: 0.5,
      color: colour('ground', 0.8),
      Words: {
        type: Label,
        x: (w: number) => w / 2,
        y: 2,
        mountX: 0.5,
        room: ROOM,
        color: colour('text'),
        look: LOOK,
      },
    });
  }
}
