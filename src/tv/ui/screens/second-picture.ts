import type { Channel } from '../../../core/content';
import type { Playback, Player } from '../../playback/player';

/** Another channel, small and silent, beside the first. It is a stream of its own. */
export class SecondPicture {
  /** Made at first use, since a TV may set a decoder aside for any `<video>`. */
  player: Player | undefined;

  constructor(private readonly make: (() => Player) | null) {}

  get possible(): boolean {
    return this.make !== null;
  }

  get playback(): Playback | null {
    return this.player?.current ?? null;
  }

  get channel(): Channel | undefined {
    const content = this.playback?.content;
    return content?.kind === 'channel' ? content : undefined;
  }

  open(channel: Channel): void {
    this.player ??= this.make?.();
    this.player?.play({ content: channel, mode: 'live' });
  }

  close(): void {
    if (this.playback) this.player?.stop();
  }
}
