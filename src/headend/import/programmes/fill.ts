import type { Db } from '../../db/open';
import type { WarningsOf } from '../line-up/candidates';
import { provenanceOf, type ListedChannel } from '../line-up/line-up';
import type { Feed } from '../line-up/pairing';
import { counted } from '../problems';
import type { Progress } from '../read-all';
import type { Listing } from '../store/guide-copy';
import type { LoadedGuide } from '../store/sources';
import type { CatalogueWriter } from '../store/writer';
import { replacedPeriods, shareOf, slippedFrom, startOf, type Share } from './shares';
import { mergedListings } from './merge';
import { repaired, type Timed } from './repair';
import { syncProgrammes } from './sync';

export interface FillContext {
  db: Db;
  writer: CatalogueWriter;
  guides: LoadedGuide[];
  /** Guides that this import retires. What they gave stays. */
  retiredIds: string[];
  /** Has an answer for just the sources that this import read. */
  warningsOf: WarningsOf;
  /** Unix seconds. Programmes that ended before it are not stored. */
  notBefore?: number;
  progress?: Progress;
}

const signatureOf = (shares: Share[]): string =>
  shares.map(({ guideId, signature }) => guideId + signature).join();

function* listingsOf(
  { shiftSeconds }: ListedChannel,
  feeds: Feed[],
  {
    warningsOf,
    notBefore = -Infinity,
    onListing,
  }: Pick<FillContext, 'warningsOf' | 'notBefore'> & { onListing: (guideId: string) => void },
): Generator<Timed<Listing>> {
  const listings = repaired(mergedListings(feeds), ({ guideId, line }, message) =>
    warningsOf(guideId)?.tally(line, message),
  );
  for (const listing of listings) {
    listing.start += shiftSeconds;
    listing.stop += shiftSeconds;
    if (listing.stop < notBefore) continue;
    onListing(listing.guideId);
    yield listing;
  }
}

/** Writes the channels' programmes. Returns the counts of what the sources just read give. */
export async function fillChannels(
  channels: ListedChannel[],
  { db, writer, guides, retiredIds, warningsOf, notBefore, progress }: FillContext,
): Promise<{ channels: number; programmes: number }> {
  const guideStarts = new Map(guides.map((guide) => [guide.id, startOf(guide)]));
  const reported = new Set<Feed['channel']>();
  const counts = { channels: 0, programmes: 0 };
  const namesGuide = guides.some(({ id }) => warningsOf(id));
  let seen = 0;

  for (const [index, channel] of channels.entries()) {
    const onPage = (programmes: number): void =>
      progress?.(`Storing channels (${counted((seen += programmes), 'programme')})`, index, channels.length);
    const { id, owner, identity, shiftSeconds, shares: last = [] } = channel;
    const isNamed = [owner, ...channel.feeds.map(({ guide }) => guide.id)].some(warningsOf);
    if (isNamed) counts.channels++;
    const feeds = channel.feeds.filter((feed) => feed.channel.window);
    if (!feeds[0]) {
      // A channel that drops out of its guide keeps what it has, for as long as the guide is a source.
      if (last.length === 0 || last.some(({ guideId }) => guideStarts.has(guideId))) continue;
      await writer.deleteProgrammesOf(id);
      writer.noteChannel(id, owner, provenanceOf({ identity }));
      continue;
    }
    const shares = feeds.map((feed) => shareOf(feed, shiftSeconds, guideStarts.get(feed.guide.id)!));
    const isCurrent =
      signatureOf(shares) === signatureOf(last) && feeds.every(({ guide }) => guide.state.applied);
    if (isCurrent && !isNamed) continue;

    // Entries that share a guide channel would each report its faults.
    const warnOnce = reported.has(feeds[0].channel) ? () => undefined : warningsOf;
    reported.add(feeds[0].channel);
    const onListing = (guideId: string): void => {
      if (namesGuide ? warningsOf(guideId) : isNamed) counts.programmes++;
    };
    const listings = listingsOf(channel, feeds, { warningsOf: warnOnce, notBefore, onListing });
    const replaced = replacedPeriods(shares, last, retiredIds);
    const target = { db, writer, channelId: id, notBefore, slippedFrom: slippedFrom(shares, last), onPage };
    await syncProgrammes(target, listings, replaced);
    const provenance = provenanceOf({ identity, shares });
    if (provenance !== provenanceOf(channel)) writer.noteChannel(id, owner, provenance);
    await writer.flushIfFull();
  }
  await writer.flush();
  return counts;
}
