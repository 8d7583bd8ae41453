import { HOUR, toUnixSeconds } from '../../../core/time';
import type { ChannelDetails, SourceStream } from '../../catalogue/model';
import { redactWithin } from '../../net/redact';
import type { Image } from '../address';
import type { PlaylistEntry } from '../m3u/entry';
import type { Warnings } from '../problems';
import type { LoadedGuide, LoadedPlaylist } from '../store/sources';
import { firstText } from '../xmltv/programme';
import { GUIDES_LIST, identityOf, type Identity } from './identity';
import { feedFinder, guideChannels, type Feed } from './pairing';

/** A channel that the sources call for, before it has an id and a number. */
export interface Candidate {
  owner: string;
  line: number;
  identity: Identity;
  wantedNumber?: number;
  details: ChannelDetails;
  stream?: SourceStream;
  logo?: Image;
  feeds: Feed[];
  shiftSeconds: number;
}

export type WarningsOf = (sourceId: string) => Warnings | undefined;

function firstIn<Value>(
  feeds: Feed[],
  pick: (channel: Feed['channel']) => Value | undefined,
): Value | undefined {
  return feeds.map(({ channel }) => pick(channel)).find((value) => value !== undefined);
}

function fromEntry(owner: string, entry: PlaylistEntry, feeds: Feed[]): Candidate {
  const { line, name, groups, stream } = entry;
  const logo = entry.logo ?? firstIn(feeds, (channel) => channel.logo);
  return {
    owner,
    line,
    identity: identityOf(owner, entry),
    wantedNumber: entry.number,
    details: {
      title: { '': name },
      categories: groups.length > 0 ? groups : undefined,
      radio: entry.radio || undefined,
      pictures: logo && { logo: logo.id },
    },
    stream,
    logo,
    feeds,
    shiftSeconds: toUnixSeconds(Math.round(entry.shiftHours * HOUR)),
  };
}

function fromGuides(feeds: Feed[]): Candidate {
  const { guide, channel } = feeds[0]!;
  const guideId = redactWithin(channel.id);
  const title = firstIn(feeds, ({ title }) => title) ?? { '': channel.names[0] ?? guideId };
  const logo = firstIn(feeds, ({ logo }) => logo);
  return {
    owner: guide.id,
    line: channel.line,
    identity: { list: GUIDES_LIST, guideId, name: firstText(title) },
    wantedNumber: firstIn(feeds, ({ number }) => number),
    details: { title, pictures: logo && { logo: logo.id } },
    logo,
    feeds,
    shiftSeconds: 0,
  };
}

function warnOfUnpaired(candidates: Candidate[], guides: LoadedGuide[], warningsOf: WarningsOf): void {
  const paired = new Set(candidates.flatMap(({ feeds }) => feeds.map(({ channel }) => channel)));
  for (const guide of guides) {
    for (const { id, line } of guide.channels.filter((channel) => channel.window && !paired.has(channel))) {
      warningsOf(guide.id)?.tally(line, 'A channel matches no playlist entry, so it is not listed', id);
    }
  }
  const pairedLists = new Set(candidates.filter(({ feeds }) => feeds.length > 0).map(({ owner }) => owner));
  for (const owner of new Set(candidates.map(({ owner }) => owner))) {
    if (guides.length === 0 || pairedLists.has(owner)) continue;
    warningsOf(owner)?.add(0, 'No entry matches a channel of the guide by tvg-id, tvg-name or name');
  }
}

/** Every playlist entry, or with no playlist, every channel of the guides. */
export function candidatesOf(
  playlists: LoadedPlaylist[],
  guides: LoadedGuide[],
  warningsOf: WarningsOf,
): Candidate[] {
  if (playlists.length === 0) return guideChannels(guides).map(fromGuides);
  const feedsOf = feedFinder(guides);
  const candidates = playlists.flatMap(({ id, entries }) =>
    entries.map((entry) => fromEntry(id, entry, feedsOf(entry))),
  );
  warnOfUnpaired(candidates, guides, warningsOf);
  return candidates;
}
