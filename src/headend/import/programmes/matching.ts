import { HOUR, MINUTE, toUnixSeconds } from '../../../core/time';
import type { Schema } from '../../db/schema';
import { groupBy } from '../line-up/identity';
import type { Listing } from '../store/guide-copy';
import { firstText } from '../xmltv/programme';

export type StoredProgramme = Schema['programmes'];

interface Pass {
  ofListing: (listing: Listing) => string;
  ofStored: (row: StoredProgramme) => string;
}

const CONTENT: Pass = { ofListing: ({ contentId }) => contentId, ofStored: (row) => row.content_id };
const TITLE: Pass = {
  ofListing: ({ title }) => title,
  ofStored: (row) => firstText(JSON.parse(row.details).title),
};
const ANYTHING: Pass = { ofListing: () => '', ofStored: () => '' };
export const RESCHEDULE = toUnixSeconds(3 * HOUR);

/** What two must share, and how far apart they may start. From the surest to the loosest. */
const BY_NAME: [Pass, number][] = [
  [CONTENT, 0],
  [CONTENT, RESCHEDULE],
  [TITLE, 0],
  [TITLE, RESCHEDULE],
];
const BY_SLOT: [Pass, number][] = [
  [ANYTHING, 0],
  [ANYTHING, toUnixSeconds(15 * MINUTE)],
];

class Pairing {
  readonly pairs = new Map<Listing, StoredProgramme>();
  private readonly free: Set<StoredProgramme>;

  constructor(
    private readonly listings: Listing[],
    private readonly stored: StoredProgramme[],
  ) {
    this.free = new Set(stored);
  }

  pairNearest([{ ofListing, ofStored }, reach]: [Pass, number]): void {
    const { listings, pairs, free } = this;
    if (free.size === 0 || pairs.size === listings.length) return;
    const slot = (start: number): number => (reach === 0 ? start : 0);
    const candidates = groupBy(free, (row) => `${slot(row.start)} ${ofStored(row)}`);
    const options: { listing: Listing; row: StoredProgramme; distance: number }[] = [];
    for (const listing of listings) {
      if (pairs.has(listing)) continue;
      for (const row of candidates.get(`${slot(listing.start)} ${ofListing(listing)}`) ?? []) {
        const distance = Math.abs(row.start - listing.start);
        if (distance <= reach) options.push({ listing, row, distance });
      }
    }
    for (const { listing, row } of options.sort((a, b) => a.distance - b.distance)) {
      if (!pairs.has(listing) && free.delete(row)) pairs.set(listing, row);
    }
  }

  /** A content that was shown once, and still is, has moved, however far. From before the listings, only a little. */
  pairOnlyShowings(history: StoredProgramme[]): void {
    const { listings, pairs, free } = this;
    if (free.size + history.length === 0 || pairs.size === listings.length) return;
    const before = groupBy([...history, ...this.stored], CONTENT.ofStored);
    for (const [content, [listing, repeat]] of groupBy(listings, CONTENT.ofListing)) {
      const [row, oldRepeat] = before.get(content) ?? [];
      if (!listing || !row || repeat || oldRepeat || pairs.has(listing)) continue;
      if (row.start < listings[0]!.start && listing.start - row.start > RESCHEDULE) continue;
      if (free.delete(row) || history.includes(row)) pairs.set(listing, row);
    }
  }
}

/**
 * Pairs each listing with the stored programme that it was, through a new time, a new title or both.
 * `history` lies just before the listings, and is taken only on the best evidence.
 */
export function matchProgrammes(
  listings: Listing[],
  stored: StoredProgramme[],
  history: StoredProgramme[],
): Map<Listing, StoredProgramme> {
  const pairing = new Pairing(listings, stored);
  for (const pass of BY_NAME) pairing.pairNearest(pass);
  pairing.pairOnlyShowings(history);
  for (const pass of BY_SLOT) pairing.pairNearest(pass);
  return pairing.pairs;
}
