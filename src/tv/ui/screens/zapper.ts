import type { Channel } from '../../../core/content';
import type { Lineup } from '../../stores/lineup';
import type { Preferences } from '../../stores/preferences';

export type Step = 1 | -1;

interface ZapperParts {
  lineup: Pick<Lineup, 'beside' | 'find' | 'channels'>;
  preferences: Pick<Preferences, 'isOn' | 'isFavourite' | 'previousChannel'>;
}

/** Where the channel keys lead, and where the viewer is likely to go next. */
export class Zapper {
  /** Null until a channel key has shown which way the viewer is going. */
  private direction: Step | null = null;
  private guess: { inputs: unknown[]; channels: Channel[] } | null = null;

  constructor(private readonly parts: ZapperParts) {}

  /** The channel that was watched before this one, if it is still there. */
  get previous(): Channel | undefined {
    return this.parts.lineup.find(this.parts.preferences.previousChannel);
  }

  /** The viewer came to a channel by other means than the channel keys. */
  arrive(): void {
    this.direction = null;
  }

  step(from: Channel, step: Step): Channel | undefined {
    this.direction = step;
    return this.beside(from, step);
  }

  /** The likeliest first. The channel just left is not among them, so that it does stop downloading. */
  likelyAfter(current: Channel, leftId: string): readonly Channel[] {
    const { lineup, preferences } = this.parts;
    const inputs = [current, leftId, this.direction, lineup.channels, preferences.isOn('favouritesOnly')];
    if (this.guess?.inputs.every((input, index) => input === inputs[index])) return this.guess.channels;
    const steps: Step[] = this.direction ? [this.direction] : [1, -1];
    const channels = steps
      .map((step) => this.beside(current, step))
      .filter(
        (channel, index, all): channel is Channel =>
          channel !== undefined && channel.id !== leftId && all.indexOf(channel) === index,
      );
    this.guess = { inputs, channels };
    return channels;
  }

  /** Undefined where there is no other channel. With no other favourite, it is any channel. */
  private beside(from: Channel, step: Step): Channel | undefined {
    const { lineup, preferences } = this.parts;
    const next = lineup.beside(from.id, step);
    if (preferences.isOn('favouritesOnly')) {
      let channel = next;
      for (let left = lineup.channels.length; channel && channel.id !== from.id && left > 0; left--) {
        if (preferences.isFavourite(channel.id)) return channel;
        channel = lineup.beside(channel.id, step);
      }
    }
    return next?.id === from.id ? undefined : next;
  }
}
