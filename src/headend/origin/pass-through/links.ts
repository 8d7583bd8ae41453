/** A viewer gets each address that a source names as a link on the head-end, with the address sealed inside. */
import { secretKey } from '../../db/meta';
import type { Db } from '../../db/open';
import { Refusal } from '../../errors';
import { placeKey, type Place } from '../../playback/locations';
import type { Replay } from '../../playback/tokens';
import { sealer } from '../seal';
import { sourceUnavailable } from './failures';

/** The names and values that an HLS playlist defines. */
export type Variables = [string, string][];

export type Link =
  /** It is rewritten on its way. `variables` are those of the HLS playlist that names it. */
  | { kind: 'manifest'; url: string; variables?: Variables }
  /** It goes through as it is. */
  | { kind: 'media'; url: string }
  /** Media whose address has DASH's `$Number$` or `$Time$` in it, for the player to supply. */
  | { kind: 'template'; url: string };

/** Gives a link's address, relative to its target's folder. */
export type Linker = (link: Link) => string;

export interface SourceLinks {
  linker(place: Place, token: string, replay?: Replay): Linker;
  open(place: Place, sealed: string, replay?: Replay): Link;
}

/** Sealed, it must still fit in a request's first line. */
const MAX_LINK_CHARACTERS = 8000;

/** Some players go by a name's ending, so a link keeps one that is known to be a medium's. */
const ENDING = /\.(m3u8|mpd|ts|m4[sav]|mp[34]|cmf[av]|aac|e?ac3|ec3|webm|vtt|key)$/i;

/** Resolves an address in a source's manifest. */
export function resolveAddress(address: string, base: string): string {
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw sourceUnavailable('names an address that is not HTTP or HTTPS');
  return url.href;
}

/** A link works with any token for its window, and no other. A restart's end may move at a renewal. */
function contextOf(place: Place, replay?: Replay): string {
  const window = replay ? `${replay.start}-${replay.mode === 'catchup' ? replay.end : ''}` : 'live';
  return `${window}/${placeKey(place)}`;
}

export async function sourceLinks(db: Db): Promise<SourceLinks> {
  const { seal, open } = sealer(await secretKey(db, 'source-signing'), await secretKey(db, 'source-cipher'));
  return {
    linker: (place, token, replay) => (link) => {
      const text = JSON.stringify(link);
      if (text.length > MAX_LINK_CHARACTERS) throw sourceUnavailable('names an address that is too long');
      const ending = ENDING.exec(link.url.split(/[?#]/, 1)[0]!)?.[0].toLowerCase() ?? '.bin';
      // In the query, because hls.js stops when a segment's path changes, and some sources sign each reload anew.
      return `source${ending}?token=${token}&at=${seal(text, contextOf(place, replay))}`;
    },
    open(place, sealed, replay) {
      const text = open(sealed, contextOf(place, replay));
      if (text === undefined) throw new Refusal(404, 'not-found', 'This stream has no such part.');
      return JSON.parse(text) as Link;
    },
  };
}
