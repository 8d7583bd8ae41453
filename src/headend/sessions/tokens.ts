import { createSecretKey, type KeyObject } from 'node:crypto';
import { compactVerify, SignJWT } from 'jose';
import { SECOND, toUnixSeconds } from '../../core/time';
import { secretKey } from '../db/meta';
import type { Db } from '../db/open';
import type { Headend } from '../headend';
import type { Target } from '../playback/playable';
import type { Viewer } from '../server/api';
import { TOKEN_LIFE_MS } from './times';

/** What was authorised, in the words that the verdict on it is asked with. */
export interface Asked {
  contentId: string;
  catalogType: string;
  playbackMode?: string;
  startTime?: string;
  endTime?: string;
}

/** What a playback has been told of the things that can change under it. */
export interface Told {
  /** Left out where there is no blackout. */
  blackoutAction?: string;
  programmeId?: string;
  /** Of `playback/views.ts`. */
  arrangement?: string;
  liveStartTime?: string;
  liveEndTime?: string;
}

export interface HeartbeatClaims {
  /** The playback's id, which its renewals share. */
  sid: string;
  /** How many renewals came before this authorisation. */
  serial: number;
  startedAt: number;
  periodMs: number;
  viewer: Viewer;
  target: Target;
  /** For a slate. */
  mediaFormat?: 'hls' | 'dash';
  asked: Asked;
  told: Told;
}

interface ClaimsByType {
  Heartbeat: HeartbeatClaims;
  ContentAuthZ: { viewer: Viewer; target: Target; contentRights: object[] };
  SessionAuthZ: { sid: string; serial: number; viewer: Viewer };
}
type TokenType = keyof ClaimsByType;

const keys = new WeakMap<Db, KeyObject>();

async function keyOf(db: Db): Promise<KeyObject> {
  const key = keys.get(db) ?? createSecretKey(await secretKey(db, 'sessions'));
  keys.set(db, key);
  return key;
}

export async function signToken<Type extends TokenType>(
  { db, clock }: Headend,
  typ: Type,
  claims: ClaimsByType[Type],
): Promise<string> {
  return new SignJWT({ ...claims, typ })
    .setProtectedHeader({ alg: 'HS256' })
    .setExpirationTime(toUnixSeconds(clock.now() + TOKEN_LIFE_MS))
    .sign(await keyOf(db));
}

/** Gives nothing unless this head-end made the token, as this type. One that has expired has no `leftMs` above 0. */
export async function readToken<Type extends TokenType>(
  { db, clock }: Headend,
  typ: Type,
  token: string,
): Promise<{ claims: ClaimsByType[Type]; leftMs: number } | undefined> {
  const verified = await compactVerify(token, await keyOf(db), { algorithms: ['HS256'] }).catch(
    () => undefined,
  );
  const claims = verified && JSON.parse(Buffer.from(verified.payload).toString());
  return claims?.typ === typ ? { claims, leftMs: claims.exp * SECOND - clock.now() } : undefined;
}
