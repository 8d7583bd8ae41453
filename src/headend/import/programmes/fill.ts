import type { Db } from '../../db/open';
import type { WarningsOf } from '../line-up/candidates';
import { provenanceOf, type Filling, type ListedChannel } from '../line-up/line-up';
import type { Feed } from '../line-up/pairing';
import { counted } from '../problems';
import type { Progress } from '../read-all';
import type { Listing } from '../store/guide-copy';
import type { LoadedGuide } from '../store/sources';
import type { CatalogueWriter } from '../store/writer';
import { digest } from '../text';
import { mergedListings } from './merge';
import { repaired, type Timed } from './repair';
import { syncProgrammes } from './sync';

export interface FillContext {
  db: Db;
  writer: CatalogueWriter;
  guides: LoadedGuide[];
  /** Has an answer for just the sources that this import read. */
  warningsOf: WarningsOf;
  /** Unix seconds. Programmes that ended before it are not stored. */
  notBefore?: number;
  progress?: Progress;
}

/** The middle one of its channels' first starts, which moves only when the guide as a whole rolls on. */
function startOf({ channels }: LoadedGuide): number {
  const starts = channels.flatMap(({ window }) => window?.from ?? []).sort((a, b) => a - b);
  return starts[(starts.length - 1) >> 1]!;
}

function fillingOf({ shiftSeconds }: ListedChannel, feeds: Feed[], guideFrom: number): Filling {
  const timings = feeds.map(({ guide, channel }) => {
    const { timeZone, shiftHours = 0 } = guide.state.settings;
    return digest(guide.id, channel.id, timeZone, shiftHours);
  });
  return {
    guideIds: feeds.map(({ guide }) => guide.id),
    signature: digest(shiftSeconds, ...timings.sort()),
    from: Math.min(...feeds.map(({ channel }) => channel.window!.from)) + shiftSeconds,
    guideFrom,
  };
}

/** What lies before a guide that has rolled on is history. Before one that was corrected, it is a mistake. */
function replacesFrom(filling: Filling, last: Filling | undefined): number {
  if (!last || (last.signature === filling.signature && last.guideFrom !== filling.guideFrom))
    return filling.from;
  return Math.min(last.from, filling.from);
}

function* listingsOf(
  { shiftSeconds }: ListedChannel,
  feeds: Feed[],
  warningsOf: WarningsOf,
  notBefore = -Infinity,
): Generator<Timed<Listing>> {
  const listings = repaired(mergedListings(feeds), ({ guideId, line }, message) =>
    warningsOf(guideId)?.tally(line, message),
  );
  for (const listing of listings) {
    listing.start += shiftSeconds;
    listing.stop += shiftSeconds;
    if (listing.stop >= notBefore) yield listing;
  }
}

/** Writes the channels' programmes. Returns the counts for those that the sources just read list or feed. */
export async function fillChannels(
  channels: ListedChannel[],
  { db, writer, guides, warningsOf, notBefore, progress }: FillContext,
): Promise<{ channels: number; programmes: number }> {
  const guideStarts = new Map(guides.map((guide) => [guide.id, startOf(guide)]));
  const reported = new Set<Feed['channel']>();
  const counts = { channels: 0, programmes: 0 };
  let seen = 0;

  for (const [index, channel] of channels.entries()) {
    const onPage = (programmes: number): void =>
      progress?.(`Storing channels (${counted((seen += programmes), 'programme')})`, index, channels.length);
    const { id, owner, identity, filling: last } = channel;
    const isNamed = [owner, ...channel.feeds.map(({ guide }) => guide.id)].some(warningsOf);
    if (isNamed) counts.channels++;
    const feeds = channel.feeds.filter((feed) => feed.channel.window);
    if (!feeds[0]) {
      // A channel that drops out of its guide keeps what it has, for as long as the guide is a source.
      if (!last || last.guideIds.some((guideId) => guideStarts.has(guideId))) continue;
      await writer.deleteProgrammesOf(id);
      writer.noteChannel(id, owner, provenanceOf({ identity }));
      continue;
    }
    const filling = fillingOf(channel, feeds, guideStarts.get(feeds[0].guide.id)!);
    const isCurrent =
      filling.signature === last?.signature && feeds.every(({ guide }) => guide.state.applied);
    if (isCurrent && !isNamed) continue;

    // Entries that share a guide channel would each report its faults.
    const warnOnce = reported.has(feeds[0].channel) ? () => undefined : warningsOf;
    reported.add(feeds[0].channel);
    const listings = listingsOf(channel, feeds, warnOnce, notBefore);
    const count = await syncProgrammes(
      { db, writer, channelId: id, onPage },
      listings,
      replacesFrom(filling, last),
    );
    if (isNamed) counts.programmes += count;
    const provenance = provenanceOf({ identity, filling });
    if (provenance !== provenanceOf(channel)) writer.noteChannel(id, owner, provenance);
    await writer.flushIfFull();
  }
  await writer.flush();
  return counts;
}
