import { Lightning } from '@lightningjs/sdk';
import type { Channel } from '../../../core/content';
import { frames } from '../frames';
import { colour } from '../theme';
import { CELL_HEIGHT } from './guide-cell';
import { centredIn, Label, textWidth } from './label';
import { Picture } from './picture';

export const CHANNEL_CELL_WIDTH = 360;
const NUMBER = { size: 'small', bold: true } as const;

interface ChannelCellSpec extends Lightning.Component.TemplateSpec {
  Number: typeof Label;
  Logo: typeof Picture;
  Name: typeof Label;
}

const LOGO = { w: 100, h: 52 };

/** The width of the column of numbers, for a line-up whose highest is this. */
export function numberColumn(highest: number): number {
  return textWidth(String(highest).replace(/./g, '0'), NUMBER) + 20;
}

/** A channel's number, logo and name, at the head of its row in the guide. */
export class ChannelCell extends Lightning.Component<ChannelCellSpec> {
  static override _template(): Lightning.Component.Template<ChannelCellSpec> {
    return {
      Number: {
        type: Label,
        y: centredIn(CELL_HEIGHT, 'small'),
        look: NUMBER,
      },
      Logo: { type: Picture, y: (CELL_HEIGHT - LOGO.h) / 2, ...LOGO, fit: 'contain' },
      Name: {
        type: Label,
        mountY: 0.5,
        y: CELL_HEIGHT / 2 + 4,
        look: { size: 'small', lines: 2 },
      },
    };
  }

  readonly Number = this.getByRef('Number')!;
  readonly Logo = this.getByRef('Logo')!;
  readonly Name = this.getByRef('Name')!;

  show(channel: Channel, focused: boolean, numberWidth: number): void {
    this.Number.color = colour(focused ? 'accent' : 'muted');
    // The number is all that shows where a held key has got to.
    this.Number.show(String(channel.number));
    this.Logo.x = numberWidth;
    this.Logo.show(channel.artwork.logo, frames.flying);
    this.Name.color = colour(focused ? 'text' : 'muted');
    this.Name.x = numberWidth + (this.Logo.status === 'missing' ? 0 : LOGO.w + 14);
    this.Name.room = CHANNEL_CELL_WIDTH - this.Name.x - 12;
    this.Name.show(channel.title, frames.flying);
  }
}
