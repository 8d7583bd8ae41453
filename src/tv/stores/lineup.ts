import type { Channel, Item } from '../../core/content';
import type { LiveSource } from '../backend/live-source';
import type { Runtime } from '../runtime/runtime';
import { compact } from './compact';
import { Currency, LINEUP } from './currency';
import { Resource } from './resource';

/** The channels, in order of number. */
export class Lineup extends Resource<Channel[]> {
  /** Raised by each new value. */
  revision = 0;
  private indexed: Channel[] | undefined;
  private readonly positions = new Map<string, number>();

  constructor(runtime: Runtime, source: LiveSource, currency = new Currency(runtime.clock)) {
    super(runtime, () => currency.fetch(LINEUP, (version) => source.channels(version)), currency);
  }

  protected override settled(): void {
    if (!this.value || this.indexed === this.value) return;
    this.indexed = compact(this.value);
    this.revision++;
    this.positions.clear();
    this.value.forEach((channel, position) => this.positions.set(channel.id, position));
  }

  get channels(): readonly Channel[] {
    return this.value ?? [];
  }

  /** -1 for a channel that is not in the line-up. */
  positionOf(id: string): number {
    return this.positions.get(id) ?? -1;
  }

  find(id: string): Channel | undefined {
    return this.channels[this.positionOf(id)];
  }

  /** The channel that an item is, or is on. A rail's own record of a channel lacks its number and format. */
  channelOf(item: Item): Channel | undefined {
    if (item.kind === 'film' || item.kind === 'series') return undefined;
    return this.find(item.kind === 'channel' ? item.id : item.channelId);
  }

  /** The next channel up (1) or down (-1), wrapping at the ends. */
  beside(id: string, step: 1 | -1): Channel | undefined {
    const count = this.channels.length;
    const position = this.positionOf(id);
    return this.channels[position < 0 ? 0 : (position + step + count) % count];
  }
}
