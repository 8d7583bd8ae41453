import { HOUR, MINUTE, SECOND, toUnixSeconds } from '../../core/time';
import type { OriginStream } from '../catalogue/model';
import { secretKey } from '../db/meta';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { sealer } from '../origin/seal';
import type { Viewer } from '../server/api';
import { placeKey, type Place } from './locations';
import type { Target } from './playable';

/** The longest that one authorisation lasts. */
export const LONGEST_VIEWING_MS = 12 * HOUR;
/** The longest that one made ahead lasts. */
export const LONGEST_AHEAD_MS = 5 * MINUTE;

/** A token for loading ahead opens only what a channel's first frame needs. */
export type Purpose = 'viewing' | 'ahead';
const AHEAD_MARK = 'a';
const SHAPE = new RegExp(`^(${AHEAD_MARK}?\\d{1,12})\\.([\\w-]+)$`);

/** A part of a channel's past, in Unix seconds. */
export interface Replay {
  mode: 'restart' | 'catchup';
  start: number;
  /** A catch-up's end. A restart has one only where the viewer's rights end, and else stays live. */
  end?: number;
}

/** A feed has no record of its own, so the token of an encrypted one says how its keys are earned. */
export interface FeedLock {
  protection: NonNullable<OriginStream['protection']>;
  /** What the holder must have a session for. */
  target: Target;
  /** Another camera's id, which the holder must be entitled to. A slate has none. */
  contentId?: string;
}

export interface Claims {
  holder?: Viewer;
  replay?: Replay;
  /** The earliest Unix second that a live token opens. */
  since?: number;
  lock?: FeedLock;
}

export interface Grant extends Claims {
  purpose: Purpose;
}

export interface PlaybackTokens {
  issue(place: Place, expiresAtMs: number, purpose?: Purpose, claims?: Claims): string;
  /** Throws a 401 unless the token opens this place now. */
  check(place: Place, token: string | undefined): Grant;
}

/** A token rides on every segment's address, so its claims go by position and not by name. */
type Packed = [[number | null, string]?, [Replay['mode'], number, number?]?, number?, FeedLock?];

function pack({ holder, replay, since, lock }: Claims): string {
  const packed: Packed = [
    holder && [holder.accountUid, holder.deviceId],
    replay && [replay.mode, replay.start, replay.end],
    since,
    lock,
  ];
  while (packed.length > 0 && !packed.at(-1)) packed.pop();
  return JSON.stringify(packed);
}

function unpack(text: string): Claims {
  const [holder, replay, since, lock] = JSON.parse(text) as Packed;
  return {
    ...(holder && { holder: { accountUid: holder[0], deviceId: holder[1] } }),
    ...(replay && { replay: { mode: replay[0], start: replay[1], end: replay[2] ?? undefined } }),
    ...(since && { since }),
    ...(lock && { lock }),
  };
}

/** A token is `expiry.claims`. The claims are sealed, since addresses end up in the logs of proxies. */
export async function playbackTokens({ db, clock }: Headend): Promise<PlaybackTokens> {
  const { seal, open } = sealer(await secretKey(db, 'playback'), await secretKey(db, 'playback-cipher'));

  return {
    issue(place, expiresAtMs, purpose, claims = {}) {
      const expiry = `${purpose === 'ahead' ? AHEAD_MARK : ''}${toUnixSeconds(expiresAtMs)}`;
      return `${expiry}.${seal(pack(claims), `${expiry}/${placeKey(place)}`)}`;
    },
    check(place, token = '') {
      const [, expiry = '', sealed = ''] = SHAPE.exec(token) ?? [];
      const claims = open(sealed, `${expiry}/${placeKey(place)}`);
      if (claims === undefined) {
        throw new Refusal(401, 'playback-token-invalid', 'This address needs the token of a playback of it.');
      }
      if (Number(expiry.replace(AHEAD_MARK, '')) * SECOND <= clock.now()) {
        throw new Refusal(401, 'playback-token-expired', 'This playback has expired. Authorise it again.');
      }
      return { purpose: expiry.startsWith(AHEAD_MARK) ? 'ahead' : 'viewing', ...unpack(claims) };
    },
  };
}
