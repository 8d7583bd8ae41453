import type { Feed } from '../line-up/pairing';
import type { Listing } from '../store/guide-copy';
import { runsOf, without, type Period } from './periods';

interface Stretch extends Period {
  feed: Feed;
  /** Whether a stronger feed takes over at its end. */
  yields: boolean;
}

/** Each feed gives the hours in which no stronger one has programmes. */
function stretchesOf(feeds: Feed[]): Stretch[] {
  let stretches: Stretch[] = [];
  for (const feed of feeds) {
    const { guide, channel } = feed;
    const hours = feeds.length > 1 ? runsOf(guide.copy.slots(channel.index)) : [channel.window!];
    const takenFrom = new Set(stretches.map(({ from }) => from));
    const free = without(hours, stretches).map((period) => ({
      ...period,
      feed,
      yields: takenFrom.has(period.to),
    }));
    stretches = [...stretches, ...free].sort((a, b) => a.from - b.from);
  }
  return stretches;
}

/** A channel's listings from all of its feeds, by start. `feeds` come strongest first. */
export function* mergedListings(feeds: Feed[]): Generator<Listing & { guideId: string }> {
  for (const { feed, from, to, yields } of stretchesOf(feeds)) {
    for (const listing of feed.guide.copy.listings(feed.channel.index, from, to)) {
      // One that lies mostly in a stronger feed's hours is that feed's to tell of.
      if (yields && listing.stop !== null && listing.stop - to > to - listing.start) continue;
      yield Object.assign(listing, { guideId: feed.guide.id });
    }
  }
}
