import { Lightning } from '@lightningjs/sdk';
import type { Listing } from '../../../core/content';
import { trackNames } from '../format';
import { Pool } from '../pool';
import { t, type StringKey } from '../strings';
import { colour } from '../theme';
import { Label } from './label';

const NAME_W = 150;
const PITCH = 36;

function linesOf({ actors, directors, audio, subtitles, qualities }: Listing): [StringKey, string][] {
  const lines: [StringKey, string][] = [
    ['credits.cast', actors.join(', ')],
    ['credits.director', directors.join(', ')],
    ['credits.audio', trackNames(audio, 'described')],
    ['credits.subtitles', trackNames(subtitles, 'hard-of-hearing')],
    ['credits.format', qualities.join(', ')],
  ];
  return lines.filter(([, value]) => value);
}

/** Who made a programme, and how it can be heard and read: a line for each that is known. */
export class Credits extends Lightning.Component {
  private readonly labels = new Pool<Label>(this, () =>
    this.stage.c({ type: Label, look: { size: 'small' } }),
  );

  show(listing: Listing | null): void {
    (listing ? linesOf(listing) : []).forEach(([name, value], index) => {
      this.write(name, t(name), 0, index, NAME_W - 10, colour('muted'));
      this.write(`${name} value`, value, NAME_W, index, this.w - NAME_W, colour('text'));
    });
    this.labels.sweep();
  }

  private write(key: string, text: string, x: number, line: number, room: number, color: number): void {
    const label = this.labels.take(key);
    label.patch({ x, y: line * PITCH, room, color });
    label.show(text);
  }
}
