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
const RESCHEDULE = toUnixSeconds(3 * HOUR);

/** What two must share, and how far apart they may start. From the surest to the loosest. */
const PASSES: [Pass, number][] = [
  [CONTENT, 0],
  [CONTENT, RESCHEDULE],
  [TITLE, 0],
  [TITLE, RESCHEDULE],
  [ANYTHING, 0],
  [ANYTHING, toUnixSeconds(15 * MINUTE)],
];

/** Pairs each listing with the stored programme that it was, through a new time, a new title or both. */
export function matchProgrammes(
  listings: Listing[],
  stored: StoredProgramme[],
): Map<Listing, StoredProgramme> {
  const pairs = new Map<Listing, StoredProgramme>();
  const free = new Set(stored);
  for (const [{ ofListing, ofStored }, reach] of PASSES) {
    if (free.size === 0 || pairs.size === listings.length) break;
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
  return pairs;
}
