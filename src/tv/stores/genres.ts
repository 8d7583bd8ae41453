import { clamp } from '../../core/numbers';
import { floorTo } from '../../core/schedule';
import { DAY, HOUR, MINUTE } from '../../core/time';
import type { Listings } from '../backend/details';
import type { Runtime } from '../runtime/runtime';
import type { Lineup } from './lineup';
import { Resource } from './resource';

const BLOCK_MS = 3 * HOUR;
/** The furthest ahead that a genre's channels are looked for. */
export const GENRE_REACH_MS = 2 * BLOCK_MS;
/** The list of genres is read from about this many hours of television, whatever the size of the line-up. */
const SAMPLE_HOURS = 600;
const NAMES_FRESH_MS = 30 * MINUTE;
const MAX_KEPT = 4;

/** Which genres are on, and on which channels. The box holds too little of the guide to tell by itself. */
export class Genres {
  /** In alphabetical order. */
  readonly names: Resource<string[]>;
  private readonly blocks = new Map<string, Resource<ReadonlySet<string>>>();

  constructor(
    private readonly runtime: Runtime,
    private readonly listings: Listings,
    lineup: Pick<Lineup, 'channels'>,
  ) {
    this.names = new Resource(runtime, async () => {
      const from = floorTo(runtime.clock.now(), HOUR);
      const span = clamp(Math.floor(SAMPLE_HOURS / lineup.channels.length) * HOUR, HOUR, DAY);
      const { value } = await listings.genres(from, from + span);
      return { value: value.sort((a, b) => a.localeCompare(b)), maxAgeMs: NAMES_FRESH_MS };
    });
  }

  /** The ids of the channels that show a genre at a time or in the three to six hours after it. */
  channelsShowing(genre: string, time: number): Resource<ReadonlySet<string>> {
    const from = floorTo(time, BLOCK_MS);
    const key = `${from} ${genre}`;
    const known = this.blocks.get(key);
    if (known) return known;
    const block = new Resource<ReadonlySet<string>>(this.runtime, async () => {
      const { value, maxAgeMs } = await this.listings.channelsShowing(genre, from, from + GENRE_REACH_MS);
      return { value: new Set(value), maxAgeMs: Math.max(maxAgeMs, 5 * MINUTE) };
    });
    this.blocks.set(key, block);
    if (this.blocks.size > MAX_KEPT) this.blocks.delete(this.blocks.keys().next().value!);
    return block;
  }
}
