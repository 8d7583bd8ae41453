import { Lightning } from '@lightningjs/sdk';
import { timeOfDay } from '../format';
import { colour } from '../theme';
import { centredIn, Label } from './label';
import { Plate } from './plate';

interface WallClockSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Time: typeof Label;
}

const HEIGHT = 52;
const PADDING = 22;

/** The time of day, ending at its `x`. It has a ground of its own, since any picture may lie behind it. */
export class WallClock extends Lightning.Component<WallClockSpec> {
  static override _template(): Lightning.Component.Template<WallClockSpec> {
    return {
      mountX: 1,
      Plate: { type: Plate, h: HEIGHT, radius: HEIGHT / 2 },
      Time: {
        type: Label,
        x: PADDING,
        y: centredIn(HEIGHT, 'body'),
        color: colour('text'),
        look: { size: 'body', bold: true, urgent: true },
      },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Time = this.getByRef('Time')!;

  show(now: number): void {
    this.Time.show(timeOfDay(now));
    this.w = this.Time.naturalWidth + 2 * PADDING;
    this.Plate.show(this.w, colour('ground', 0.7));
  }
}
