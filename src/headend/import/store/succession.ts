import { join } from 'node:path';
import { withoutPassword } from '../address';
import type { PlaylistEntry } from '../m3u/entry';
import type { ReadSource } from '../read-source';
import type { SourceSettings } from '../request';
import { GuideCopy } from './guide-copy';
import { isEditionOf, supersedes } from './guide-succession';
import { hasCopy, labelOf, loadGuide, loadPlaylist, type StoredSource } from './sources';

export interface Holdings {
  folder: string;
  stored: StoredSource[];
  /** Unix seconds. */
  now: number;
}

/** A source that was read, and the stored one whose place it takes. */
export type Successor = ReadSource & { predecessor?: StoredSource };

/** Most entries in common: not a list of favourites beside its whole, nor two lists that share a channel. */
function isSameList(before: PlaylistEntry[], after: PlaylistEntry[], samePlace: boolean): boolean {
  const keysOf = (entries: PlaylistEntry[]): Set<string> =>
    new Set(entries.map(({ tvgId, name }) => `${tvgId}\n${name}`));
  const [old, current] = [keysOf(before), keysOf(after)];
  const shared = [...current].filter((key) => old.has(key)).length;
  if (shared * 2 <= Math.min(old.size, current.size)) return false;
  return samePlace || shared * 2 >= Math.max(old.size, current.size);
}

async function compareGuides(
  source: ReadSource,
  old: StoredSource,
  { folder, now }: Holdings,
  test: typeof supersedes,
): Promise<boolean> {
  if (source.kind !== 'guide' || old.kind !== 'guide' || !hasCopy(folder, old)) return false;
  const before = loadGuide(folder, old);
  const after = { ...source, copy: new GuideCopy(join(folder, source.copy)) };
  try {
    return await test(before, after, now);
  } finally {
    before.copy.close();
    after.copy.close();
  }
}

const sharesMostChannels: typeof supersedes = async (old, { channels }) => {
  const ids = new Set(channels.map(({ id }) => id));
  return old.channels.filter(({ id }) => ids.has(id)).length * 2 > Math.min(old.channels.length, ids.size);
};

async function succeeds(source: ReadSource, old: StoredSource, holdings: Holdings): Promise<boolean> {
  const samePlace = withoutPassword(source.location) === withoutPassword(old.location);
  if (source.kind === 'guide')
    return compareGuides(source, old, holdings, samePlace ? sharesMostChannels : isEditionOf);
  if (old.kind !== 'playlist' || !hasCopy(holdings.folder, old)) return false;
  return isSameList((await loadPlaylist(holdings.folder, old)).entries, source.entries, samePlace);
}

/** The stored source at the same location, or else the one of `unclaimed` that this is, from before a move. */
export async function predecessorOf(
  source: ReadSource,
  unclaimed: StoredSource[],
  holdings: Holdings,
): Promise<StoredSource | undefined> {
  const atLocation = holdings.stored.find(({ location }) => location === source.location);
  if (atLocation) return atLocation;
  for (const old of unclaimed) if (await succeeds(source, old, holdings)) return old;
  return undefined;
}

const settingsText = (settings: SourceSettings): string =>
  Object.entries(settings)
    .map((setting) => setting.join(' '))
    .join(', ');

function reportMove({ kind, location, settings, warnings, predecessor }: Successor): void {
  if (!predecessor || withoutPassword(location) === withoutPassword(predecessor.location)) return;
  const shared = kind === 'guide' ? 'programmes' : 'channels';
  const note = settingsText(predecessor.state.settings) && `, and is read with ${settingsText(settings)}`;
  const message = `It replaces ${labelOf(predecessor.location)}, which has mostly the same ${shared}${note}`;
  warnings.add(0, `${message}; to keep both, name both in one command`);
}

/** Those of `unclaimed` that have nothing left to give beside the guides that were read. */
async function retire(
  read: Successor[],
  unclaimed: StoredSource[],
  holdings: Holdings,
): Promise<StoredSource[]> {
  const retired: StoredSource[] = [];
  for (const source of read) {
    for (const old of unclaimed) {
      if (retired.includes(old) || !(await compareGuides(source, old, holdings, supersedes))) continue;
      retired.push(old);
      const had = settingsText(old.state.settings);
      const note = had && had !== settingsText(source.settings) ? `, but not its settings (${had})` : '';
      const message = `It supersedes ${labelOf(old.location)}, which is no longer a source`;
      source.warnings.add(0, `${message}; its earlier programmes stay${note}`);
    }
  }
  return retired;
}

/**
 * The sources as they are to be stored, with the ids of those that were read, in the same order as `read`.
 * Only those of `unclaimed` may be retired.
 */
export async function withNewSources(
  { read, unclaimed }: { read: Successor[]; unclaimed: StoredSource[] },
  holdings: Holdings,
): Promise<{ sources: StoredSource[]; ids: string[]; retiredIds: string[] }> {
  const { stored, now: readAt } = holdings;
  read.forEach(reportMove);
  const retired = await retire(read, unclaimed, holdings);
  const takenIds = new Set(stored.map(({ id }) => id));
  const freeId = (kind: string): string => {
    let serial = 1;
    while (takenIds.has(`${kind}-${serial}`)) serial++;
    takenIds.add(`${kind}-${serial}`);
    return `${kind}-${serial}`;
  };
  const positions = [0, ...stored.map(({ position }) => position)];
  const fresh = read.map(({ kind, location, settings, copy, predecessor }, index): StoredSource => {
    const old = predecessor?.kind === kind ? predecessor : undefined;
    // A playlist keeps its place, and a guide goes before all that were read earlier.
    const position =
      kind === 'playlist'
        ? (old?.position ?? Math.max(...positions) + 1 + index)
        : Math.min(...positions) - read.length + index;
    const state = { settings, copy, readAt, applied: false };
    return { id: old?.id ?? freeId(kind), kind, location, position, state };
  });
  const gone = [...retired, ...read.map(({ predecessor }) => predecessor)];
  return {
    sources: [...stored.filter((old) => !gone.includes(old)), ...fresh].sort(
      (a, b) => a.position - b.position,
    ),
    ids: fresh.map(({ id }) => id),
    retiredIds: retired.map(({ id }) => id),
  };
}
