import { createHmac, timingSafeEqual } from 'node:crypto';
import { HOUR, SECOND, toUnixSeconds } from '../../core/time';
import { secretKey } from '../db/meta';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { targetKey, type Target } from './playable';

/** The longest that one authorisation lasts. */
export const LONGEST_VIEWING_MS = 12 * HOUR;

/** 132 bits. */
const SIGNATURE_CHARACTERS = 22;
const SHAPE = new RegExp(`^(\\d{1,12})\\.([\\w-]{${SIGNATURE_CHARACTERS}})$`);

export interface PlaybackTokens {
  issue(target: Target, expiresAtMs: number): string;
  /** Throws a 401 unless the token opens this target now. */
  check(target: Target, token: string | undefined): void;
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
    issue(target, expiresAtMs) {
      const expiry = String(toUnixSeconds(expiresAtMs));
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
      if (Number(expiry) * SECOND <= clock.now()) {
        throw new Refusal(401, 'playback-token-expired', 'This playback has expired. Authorise it again.');
      }
    },
  };
}
