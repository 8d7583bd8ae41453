import type { Listing, Programme } from '../../core/content';
import { MINUTE } from '../../core/time';
import type { Listings } from '../backend/details';
import type { Runtime } from '../runtime/runtime';
import { Resource } from './resource';
import type { Touches, Updates } from './updates';

/** Changes are followed, so this only lets showings that have ended drop off. */
const FRESH_MS = 10 * MINUTE;
/** Enough for a viewer to wander through a series and come back. */
const MAX_KEPT = 8;
const MAX_RELATED = 40;

export interface Related {
  /** The same content at other times, soonest first. */
  showings: Programme[];
  /** The next showing of each other episode, soonest first. */
  episodes: Programme[];
}

export interface ProgrammeDetails {
  /** Null where the server does not know the programme. */
  listing: Resource<Listing | null>;
  /** Want it only once `listing` has a value. */
  related: Resource<Related>;
}

/** All that is known of the few programmes whose details were opened last. */
export class Details {
  private readonly kept = new Map<string, ProgrammeDetails>();

  constructor(
    private readonly runtime: Runtime,
    private readonly listings: Listings,
    updates: Pick<Updates, 'subscribe'>,
  ) {
    updates.subscribe((touches) => this.kept.forEach((details) => this.correct(details, touches)));
  }

  of(id: string): ProgrammeDetails {
    const known = this.kept.get(id);
    if (known) return known;
    const listing = new Resource(this.runtime, async () => ({
      value: (await this.listings.byId([id]))[0] ?? null,
      maxAgeMs: FRESH_MS,
    }));
    const related = new Resource(this.runtime, async () => ({
      value: await this.relatedTo(listing.value),
      maxAgeMs: FRESH_MS,
    }));
    const details = { listing, related };
    this.kept.set(id, details);
    if (this.kept.size > MAX_KEPT) this.kept.delete(this.kept.keys().next().value!);
    return details;
  }

  private correct({ listing, related }: ProgrammeDetails, touches: Touches): void {
    const own = listing.value?.programme;
    if (!own || touches(own)) listing.expire();
    // A new showing or episode is likeliest on the same channel, at any time.
    const nearby = own && touches({ ...own, start: 0, end: Infinity });
    const { showings = [], episodes = [] } = related.value ?? {};
    if (nearby || related.loading || showings.concat(episodes).some(touches)) related.expire();
  }

  private async relatedTo(listing: Listing | null | undefined): Promise<Related> {
    if (!listing) return { showings: [], episodes: [] };
    const { programme, contentId, seriesId } = listing;
    const now = this.runtime.clock.now();
    const [all, here] = await Promise.all([
      contentId ? this.listings.showings(contentId, now) : [],
      seriesId ? this.listings.episodes(seriesId, programme.channelId, now) : [],
    ]);
    const own = new Set(all.map(({ id }) => id).concat(programme.id));
    const others = (episodes: Programme[][]): Programme[] =>
      episodes.filter((showings) => !showings.some(({ id }) => own.has(id))).map((showings) => showings[0]!);
    // A series may run on hundreds of regional channels, so those are asked only if its own has no more.
    const episodes =
      seriesId && others(here).length === 0
        ? others(await this.listings.episodes(seriesId, '', now))
        : others(here);
    return {
      showings: all.filter(({ id }) => id !== programme.id).slice(0, MAX_RELATED),
      episodes: episodes.sort((a, b) => a.start - b.start).slice(0, MAX_RELATED),
    };
  }
}
