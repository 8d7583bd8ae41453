import type { Channel } from '../../core/content';
import type { Fault } from '../../core/faults';
import type { Access } from './access';
import type { Genres } from './genres';
import type { Lineup } from './lineup';
import type { Preferences } from './preferences';

export type Filter =
  | { kind: 'all' | 'favourites' | 'mine' | 'radio' }
  /** A group is a channel's own; a genre is that of what it shows. */
  | { kind: 'group' | 'genre'; name: string };

export const ALL_CHANNELS: Filter = { kind: 'all' };

interface FilterParts {
  lineup: Pick<Lineup, 'channels'>;
  preferences: Pick<Preferences, 'favourites'>;
  access: Pick<Access, 'decide' | 'revision'>;
  genres: Pick<Genres, 'channelsShowing'>;
}

/** The line-up's groups, in the order of their first channels. */
export function groupsOf(channels: readonly Channel[]): string[] {
  const groups = new Set<string>();
  channels.forEach(({ categories }) => categories.forEach((group) => groups.add(group)));
  return Array.from(groups);
}

/** The channels that pass a filter. The list is made again only when what it depends on has changed. */
export class FilteredChannels {
  filter = ALL_CHANNELS;
  /** While a genre's first channels are on their way, or why they did not come. */
  waiting: Fault | boolean = false;
  private list: readonly Channel[] = [];
  private madeFrom: unknown[] = [];
  private showing: ReadonlySet<string> | undefined;
  private keptId = '';

  constructor(private readonly parts: FilterParts) {}

  get channels(): readonly Channel[] {
    const { lineup, preferences, access } = this.parts;
    if (this.filter.kind === 'all') return lineup.channels;
    const inputs = [this.filter, lineup.channels, preferences.favourites, access.revision, this.showing];
    if (inputs.some((input, index) => input !== this.madeFrom[index])) {
      this.madeFrom = inputs;
      this.list = lineup.channels.filter((channel) => this.passes(channel));
    }
    return this.list;
  }

  choose(filter: Filter): void {
    this.filter = filter;
    this.showing = undefined;
    this.keptId = '';
    this.waiting = filter.kind === 'genre';
  }

  /** Drops the filter if it hides a channel. */
  reveal(channelId: string): void {
    if (!this.channels.some(({ id }) => id === channelId)) this.choose(ALL_CHANNELS);
  }

  /**
   * Call it at each draw. A genre's channels differ with the time, but the one with the focus stays.
   * @param focusedId '' while there is none
   */
  want(time: number, focusedId: string): void {
    if (this.filter.kind !== 'genre') return;
    const block = this.parts.genres.channelsShowing(this.filter.name, time);
    block.want();
    if (block.value && block.value !== this.showing) {
      this.showing = block.value;
      this.keptId = focusedId;
    }
    this.waiting = !this.showing && (block.fault ?? true);
  }

  private passes(channel: Channel): boolean {
    const { filter } = this;
    switch (filter.kind) {
      case 'all':
        return true;
      case 'favourites':
        return this.parts.preferences.favourites.has(channel.id);
      case 'mine':
        return this.parts.access.decide(channel).action !== 'buy';
      case 'radio':
        return channel.radio;
      case 'group':
        return channel.categories.includes(filter.name);
      case 'genre':
        return channel.id === this.keptId || this.showing?.has(channel.id) === true;
    }
  }
}
