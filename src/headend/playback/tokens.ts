import { createHmac, timingSafeEqual } from 'node:crypto';
import { HOUR, MINUTE, SECOND, toUnixSeconds } from '../../core/time';
import { secretKey } from '../db/meta';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { targetKey, type Target } from './playable';

/** The longest that one authorisation lasts. */
export const LONGEST_VIEWING_MS = 12 * HOUR;
/** The longest that one made ahead lasts. */
export const LONGEST_AHEAD_MS = 5 * MINUTE;

/** A token for loading ahead opens only what a channel's first frame needs. */
export type Purpose = 'viewing' | 'ahead';
const AHEAD_MARK = 'a';

/** 132 bits. */
const SIGNATURE_CHARACTERS = 22;
const SHAPE = new RegExp(`^(${AHEAD_MARK}?\\d{1,12})\\.([\\w-]{${SIGNATURE_CHARACTERS}})$`);

export interface PlaybackTokens {
  issue(target: Target, expiresAtMs: number, purpose?: Purpose): string;
  /** Throws a 401 unless the token opens this target now. */
  check(target: Target, token: string | undefined): Purpose;
}

/** A token is `expiry.signature`. It rides on every segment's address, so it is short and takes one HMAC to check. */
export async function playbackTokens({ db, clock }: Headend): Promise<PlaybackTokens> {
  const key = await secretKey(db, 'playback');
  const sign = (target: Target, expiry: string): string =>
    createHmac('sha256', key)
      .update(`${expiry}/${targetKey(target)}`)
      .digest('base64url')
      .slice(0, SIGNATURE_CHARACTERS);

  return {
    issue(target, expiresAtMs, purpose) {
      const expiry = `${purpose === 'ahead' ? AHEAD_MARK : ''}${toUnixSeconds(expiresAtMs)}`;
      return `${expiry}.${sign(target, expiry)}`;
    },
    check(target, token = '') {
      const [, expiry, signature] = SHAPE.exec(token) ?? [];
      if (
        !expiry ||
        !signature ||
        !timingSafeEqual(Buffer.from(signature), Buffer.from(sign(target, expiry)))
      ) {
        throw new Refusal(401, 'playback-token-invalid', 'This address needs the token of a playback of it.');
      }
      if (Number(expiry.replace(AHEAD_MARK, '')) * SECOND <= clock.now()) {
        throw new Refusal(401, 'playback-token-expired', 'This playback has expired. Authorise it again.');
      }
      return expiry.startsWith(AHEAD_MARK) ? 'ahead' : 'viewing';
    },
  };
}
