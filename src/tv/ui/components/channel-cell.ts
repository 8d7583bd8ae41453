import { Lightning } from '@lightningjs/sdk';
import type { Channel } from '../../../core/content';
import { frames } from '../frames';
import { colour } from '../theme';
import { CELL_HEIGHT, CHANNEL_CELL_WIDTH, sharp } from './guide-layout';
import { centredIn, Label, textWidth } from './label';
import { MARK, Marks } from './marks';
import { Picture } from './picture';

const NUMBER = { size: 'small', bold: true } as const;

interface ChannelCellSpec extends Lightning.Component.TemplateSpec {
  Number: typeof Label;
  Logo: typeof Picture;
  Name: typeof Label;
  Marks: typeof Marks;
}

const LOGO = { w: 99, h: 51 };

/** The width of the column of numbers, for a line-up whose highest is this. */
export function numberColumn(highest: number): number {
  return sharp(textWidth(String(highest).replace(/./g, '0'), NUMBER) + 16);
}

/** A channel's number, logo, name and marks, at the head of its row in the guide. */
export class ChannelCell extends Lightning.Component<ChannelCellSpec> {
  static override _template(): Lightning.Component.Template<ChannelCellSpec> {
    return {
      Number: {
        type: Label,
        y: sharp(centredIn(CELL_HEIGHT, 'small')),
        look: NUMBER,
      },
      Logo: { type: Picture, y: (CELL_HEIGHT - LOGO.h) / 2, ...LOGO, fit: 'contain', fades: false },
      Name: {
        type: Label,
        mountY: 0.5,
        y: CELL_HEIGHT / 2 + 4,
        look: { size: 'small', lines: 2 },
      },
      Marks: { type: Marks, y: CELL_HEIGHT / 2, stack: 2 },
    };
  }

  readonly Number = this.getByRef('Number')!;
  readonly Logo = this.getByRef('Logo')!;
  readonly Name = this.getByRef('Name')!;
  readonly Marks = this.getByRef('Marks')!;

  show(channel: Channel, focused: boolean, marks: number, numberWidth: number): void {
    this.Number.color = colour(focused ? 'accent' : 'muted');
    // The number is all that shows where a held key has got to.
    this.Number.show(String(channel.number));
    this.Logo.x = numberWidth;
    this.Logo.show(channel.artwork.logo, frames.flying);
    this.Marks.x = CHANNEL_CELL_WIDTH - 4 - this.Marks.show(marks);
    this.Name.color = colour(marks & MARK.playing ? 'accent' : focused ? 'text' : 'muted');
    this.Name.x = numberWidth + (this.Logo.status === 'missing' ? 0 : LOGO.w + 12);
    this.Name.room = this.Marks.x - this.Name.x - 6;
    this.Name.show(channel.title, frames.flying);
  }
}
