import type { Channel, Item } from '../../core/content';
import { SECOND } from '../../core/time';
import type { Metadata } from '../backend/metadata';
import type { Runtime } from '../runtime/runtime';
import type { Storage } from '../runtime/storage';
import { Resource } from './resource';

const STORAGE_PATIENCE_MS = SECOND;

/** The channels, in order of number, and the one that was last watched. */
export class Lineup extends Resource<Channel[]> {
  private indexed: Channel[] | undefined;
  private readonly positions = new Map<string, number>();
  private lastId = '';
  private readonly recalled: Promise<void>;

  constructor(
    runtime: Runtime,
    metadata: Metadata,
    private readonly storage: Storage,
  ) {
    // The line-up counts as loaded only once the last channel is known, or a start on it would open the first.
    super(runtime, () => Promise.all([metadata.channels(), this.recalled]).then(([fresh]) => fresh));
    const recall = storage.read('lastChannel').then((id) => (this.lastId ||= id ?? ''));
    this.recalled = runtime.scheduler.atMost(STORAGE_PATIENCE_MS, recall);
  }

  get channels(): readonly Channel[] {
    return this.value ?? [];
  }

  /** The channel last watched on this box, else the first. */
  get last(): Channel | undefined {
    return this.find(this.lastId) ?? this.channels[0];
  }

  remember(channel: Channel): void {
    this.lastId = channel.id;
    void this.storage.write('lastChannel', channel.id);
  }

  /** -1 for a channel that is not in the line-up. */
  positionOf(id: string): number {
    if (this.indexed !== this.value) {
      this.indexed = this.value;
      this.positions.clear();
      this.channels.forEach((channel, position) => this.positions.set(channel.id, position));
    }
    return this.positions.get(id) ?? -1;
  }

  find(id: string): Channel | undefined {
    return this.channels[this.positionOf(id)];
  }

  /** The channel that an item is, or is on. A rail's own record of a channel lacks its number and format. */
  channelOf(item: Item): Channel | undefined {
    if (item.kind === 'film') return undefined;
    return this.find(item.kind === 'channel' ? item.id : item.channelId);
  }

  /** The next channel up (1) or down (-1), wrapping at the ends. */
  beside(id: string, step: 1 | -1): Channel | undefined {
    const count = this.channels.length;
    const position = this.positionOf(id);
    return this.channels[position < 0 ? 0 : (position + step + count) % count];
  }
}
