import type { PlaylistEntry } from '../m3u/entry';
import type { LoadedGuide } from '../store/sources';
import type { GuideChannel } from '../xmltv/guide';

/** One guide's listings for a channel. */
export interface Feed {
  guide: LoadedGuide;
  channel: GuideChannel;
}

const folded = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/[\s_]+/g, ' ');

/** Whether two guides mean the same by one id. Unrelated guides often both number their channels from 1. */
export function isSameChannel(a: GuideChannel, b: GuideChannel): boolean {
  const names = a.names.map(folded);
  return names.length === 0 || b.names.length === 0 || b.names.some((name) => names.includes(folded(name)));
}

/** For each key, the first channel that has it in each guide. Channels with programmes come first. */
function indexBy(guides: LoadedGuide[], keysOf: (channel: GuideChannel) => string[]): Map<string, Feed[]> {
  const index = new Map<string, Feed[]>();
  for (const guide of guides) {
    for (const channel of guide.channels.toSorted((a, b) => Number(!a.window) - Number(!b.window))) {
      for (const key of keysOf(channel)) {
        const feeds = index.get(key) ?? [];
        if (feeds.at(-1)?.guide !== guide) index.set(key, [...feeds, { guide, channel }]);
      }
    }
  }
  return index;
}

/** Finds an entry's feeds, the strongest first: by exact id, by id in any case, by `tvg-name`, by its name. */
export function feedFinder(guides: LoadedGuide[]): (entry: PlaylistEntry) => Feed[] {
  const byId = indexBy(guides, ({ id }) => [id]);
  const byFoldedId = indexBy(guides, ({ id }) => [id.toLowerCase()]);
  const byName = indexBy(guides, ({ names }) => names.map(folded));
  return ({ tvgId, tvgName, name }) => {
    const named = byName.get(folded(tvgName)) ?? byName.get(folded(name)) ?? [];
    const withId = byId.get(tvgId) ?? byFoldedId.get(tvgId.toLowerCase());
    if (!withId) return named;
    const best = withId.find(({ channel }) => named.some((feed) => feed.channel === channel)) ?? withId[0]!;
    return withId.filter(({ channel }) => isSameChannel(channel, best.channel));
  };
}

/** Every channel of the guides once, with its feeds. */
export function guideChannels(guides: LoadedGuide[]): Feed[][] {
  const byId = new Map<string, Feed[][]>();
  const all: Feed[][] = [];
  for (const guide of guides) {
    for (const channel of guide.channels) {
      const namesakes = byId.get(channel.id) ?? [];
      let feeds = namesakes.find((others) => others.every((other) => isSameChannel(other.channel, channel)));
      if (!feeds) {
        all.push((feeds = []));
        byId.set(channel.id, [...namesakes, feeds]);
      }
      feeds.push({ guide, channel });
    }
  }
  return all;
}
