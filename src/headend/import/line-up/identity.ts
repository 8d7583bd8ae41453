import { withoutPassword } from '../address';
import type { PlaylistEntry } from '../m3u/entry';
import { digest } from '../text';

/** What a channel is recognised by at the next import. */
export interface Identity {
  /** Its playlist's id, or `guides` for a channel that only guides list. */
  list: string;
  guideId: string;
  name: string;
  /** These only tell like entries apart: digests of its address, whole and without the password, and of its file name and groups. */
  address?: string;
  place?: string;
  file?: string;
  groups?: string;
}

export const GUIDES_LIST = 'guides';
const MAX_SLUG_LENGTH = 48;
const URL_SAFE = /^[a-z\d]([\w.-]{0,78}[a-z\d])?$/i;

const twinKey = ({ guideId, name }: Identity): string => `${guideId}\n${name}`;

export function identityOf(list: string, { tvgId, name, groups, stream }: PlaylistEntry): Identity {
  const address = stream && {
    address: digest(stream.url),
    place: digest(withoutPassword(stream.url)),
    file: digest(stream.url.split('?')[0]!.split('/').pop()),
  };
  return { list, guideId: tvgId, name, ...address, groups: digest(...groups) };
}

/** From the surest to the loosest. The last four follow a change of name or of id. */
const PASSES: { keyOf: (identity: Identity) => string; onlyIfSole?: true }[] = [
  { keyOf: (identity) => `${twinKey(identity)}\n${identity.address}` },
  { keyOf: (identity) => `${twinKey(identity)}\n${identity.place}` },
  { keyOf: (identity) => `${twinKey(identity)}\n${identity.groups}\n${identity.file}` },
  { keyOf: (identity) => `${twinKey(identity)}\n${identity.groups}` },
  { keyOf: (identity) => `${twinKey(identity)}\n${identity.file}` },
  { keyOf: twinKey },
  { keyOf: ({ guideId, address }) => guideId && `${guideId}\n${address}` },
  { keyOf: ({ guideId, place }) => guideId && `${guideId}\n${place}` },
  { keyOf: ({ guideId }) => guideId, onlyIfSole: true },
  { keyOf: ({ name }) => name, onlyIfSole: true },
];

export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Pairs each identity with the stored channel that it was, if any. Equals pair off in the order given. */
export function recognise<Stored extends { identity: Identity }>(
  identities: Identity[],
  stored: Stored[],
): Map<Identity, Stored> {
  const pairs = new Map<Identity, Stored>();
  const unpaired = new Set(stored);
  for (const { keyOf, onlyIfSole } of PASSES) {
    const scopedKey = (identity: Identity): string => `${identity.list}\n${keyOf(identity)}`;
    const candidates = groupBy(unpaired, ({ identity }) => scopedKey(identity));
    const open = identities.filter((identity) => !pairs.has(identity) && keyOf(identity) !== '');
    for (const [key, group] of groupBy(open, scopedKey)) {
      const olds = candidates.get(key) ?? [];
      if (onlyIfSole && (group.length > 1 || olds.length > 1)) continue;
      for (const [index, old] of olds.slice(0, group.length).entries()) {
        pairs.set(group[index]!, old);
        unpaired.delete(old);
      }
    }
  }
  return pairs;
}

function slugOf(text: string): string {
  const letters = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('+', ' plus ');
  return (letters.match(/[a-z\d]+/g) ?? []).join('-').slice(0, MAX_SLUG_LENGTH).replace(/-$/, '');
}

/**
 * Gives ids to new channels: the guide id where it is a channel's own, else the name, with a digest where
 * that is not enough. Neither address nor position goes into one, save that twins are numbered.
 */
export function idGiver(all: Identity[], taken: Set<string>): (identity: Identity) => string {
  const byGuideId = groupBy(all, ({ guideId }) => guideId);
  const bySlug = groupBy(all, ({ name }) => slugOf(name));
  const lastSerials = new Map<string, number>();
  const preferred = (identity: Identity): string => {
    const { guideId, name } = identity;
    const ownsGuideId = guideId !== '' && byGuideId.get(guideId)!.length === 1;
    if (ownsGuideId && URL_SAFE.test(guideId)) return guideId;
    const slug = slugOf(ownsGuideId ? guideId : name);
    const isTelling = /^[ -~\xa0-\u017f]+$/.test(name) && slug !== '';
    if (!ownsGuideId && isTelling && bySlug.get(slug)!.length === 1 && !byGuideId.has(slug)) return slug;
    return `${slug || 'channel'}-${digest(ownsGuideId ? guideId : twinKey(identity)).slice(0, 6)}`;
  };
  return (identity) => {
    const base = preferred(identity);
    let serial = lastSerials.get(base) ?? 1;
    let id = base;
    while (taken.has(id)) id = `${base}-${++serial}`;
    lastSerials.set(base, serial);
    taken.add(id);
    return id;
  };
}
