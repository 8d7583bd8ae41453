import type { Feed } from '../line-up/pairing';
import type { Listing } from '../store/guide-copy';

interface Stretch {
  feed: Feed;
  from: number;
  to: number;
}

/** Each feed gives the hours that no stronger one covers. */
function stretchesOf(feeds: Feed[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const feed of feeds) {
    let free = feed.channel.window ? [feed.channel.window] : [];
    for (const taken of stretches) {
      const before = free.map(({ from, to }) => ({ from, to: Math.min(to, taken.from) }));
      const after = free.map(({ from, to }) => ({ from: Math.max(from, taken.to), to }));
      free = [...before, ...after].filter(({ from, to }) => from < to);
    }
    stretches.push(...free.map((period) => ({ feed, ...period })));
  }
  return stretches.sort((a, b) => a.from - b.from);
}

/** A channel's listings from all of its feeds, by start. `feeds` come strongest first. */
export function* mergedListings(feeds: Feed[]): Generator<Listing & { guideId: string }> {
  for (const { feed, from, to } of stretchesOf(feeds)) {
    const yields = to < feed.channel.window!.to;
    for (const listing of feed.guide.copy.listings(feed.channel.index, from, to)) {
      // One that lies mostly in a stronger feed's hours is that feed's to tell of.
      if (yields && listing.stop !== null && listing.stop - to > to - listing.start) continue;
      yield Object.assign(listing, { guideId: feed.guide.id });
    }
  }
}
