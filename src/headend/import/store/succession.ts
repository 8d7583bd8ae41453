import { withoutPassword } from '../address';
import { isSameChannel } from '../line-up/pairing';
import type { PlaylistEntry } from '../m3u/entry';
import type { ReadSource } from '../read-source';
import type { GuideChannel } from '../xmltv/guide';
import { hasCopy, labelOf, loadGuide, loadPlaylist, type StoredSource } from './sources';

/** Most entries in common: not a list of favourites beside its whole, nor two lists that share a channel. */
function isSameList(before: PlaylistEntry[], after: PlaylistEntry[], samePlace: boolean): boolean {
  const keysOf = (entries: PlaylistEntry[]): Set<string> =>
    new Set(entries.map(({ tvgId, name }) => `${tvgId}\n${name}`));
  const [old, current] = [keysOf(before), keysOf(after)];
  const shared = [...current].filter((key) => old.has(key)).length;
  if (shared * 2 <= Math.min(old.size, current.size)) return false;
  return samePlace || shared * 2 >= Math.max(old.size, current.size);
}

/** From another place, it must have all of the old one's channels and hours, so that nothing is lost. */
function isSameGuide(before: GuideChannel[], after: GuideChannel[], samePlace: boolean): boolean {
  const byId = new Map(after.map((channel) => [channel.id, channel]));
  const shared = before.filter(({ id }) => byId.has(id)).length;
  if (samePlace) return shared * 2 > Math.min(before.length, after.length);
  return before.every((old) => {
    const current = byId.get(old.id);
    if (!current || !isSameChannel(old, current)) return false;
    if (!old.window || !current.window) return !old.window;
    return current.window.from <= old.window.from && current.window.to >= old.window.to;
  });
}

async function succeeds(source: ReadSource, old: StoredSource, folder: string): Promise<boolean> {
  if (source.kind !== old.kind || !hasCopy(folder, old)) return false;
  const samePlace = withoutPassword(source.location) === withoutPassword(old.location);
  if (source.kind === 'playlist') {
    return isSameList((await loadPlaylist(folder, old)).entries, source.entries, samePlace);
  }
  const { channels, copy } = loadGuide(folder, old);
  copy.close();
  return isSameGuide(channels, source.channels, samePlace);
}

/** The stored source that each new one replaces: that at its location, or else the same one from before a move. */
async function predecessors(
  read: ReadSource[],
  stored: StoredSource[],
  folder: string,
): Promise<(StoredSource | undefined)[]> {
  const found = read.map(({ location }) => stored.find((old) => old.location === location));
  for (const [index, source] of read.entries()) {
    for (const old of stored) {
      if (found[index] || found.includes(old) || !(await succeeds(source, old, folder))) continue;
      found[index] = old;
      if (source.kind === 'playlist' && withoutPassword(source.location) !== withoutPassword(old.location)) {
        const message = `It replaces ${labelOf(old.location)}, which has mostly the same channels`;
        source.warnings.add(0, `${message}; to keep both, name both in one command`);
      }
    }
  }
  return found;
}

/** The sources as they are to be stored, with the ids of those that were read, in the same order as `read`. */
export async function withNewSources(
  read: ReadSource[],
  { stored, folder, readAt }: { stored: StoredSource[]; folder: string; readAt: number },
): Promise<{ sources: StoredSource[]; ids: string[] }> {
  const replaced = await predecessors(read, stored, folder);
  const takenIds = new Set(stored.map(({ id }) => id));
  const freeId = (kind: string): string => {
    let serial = 1;
    while (takenIds.has(`${kind}-${serial}`)) serial++;
    takenIds.add(`${kind}-${serial}`);
    return `${kind}-${serial}`;
  };
  const positions = [0, ...stored.map(({ position }) => position)];
  const fresh = read.map(({ kind, location, settings, copy }, index): StoredSource => {
    const old = replaced[index]?.kind === kind ? replaced[index] : undefined;
    // A playlist keeps its place, and a guide goes before all that were read earlier.
    const position =
      kind === 'playlist'
        ? (old?.position ?? Math.max(...positions) + 1 + index)
        : Math.min(...positions) - read.length + index;
    const state = { settings, copy, readAt, applied: false };
    return { id: old?.id ?? freeId(kind), kind, location, position, state };
  });
  const sources = [...stored.filter((old) => !replaced.includes(old)), ...fresh];
  return { sources: sources.sort((a, b) => a.position - b.position), ids: fresh.map(({ id }) => id) };
}
