import { createSecretKey, randomUUID, type KeyObject } from 'node:crypto';
import { errors, jwtVerify, SignJWT } from 'jose';
import { DAY, HOUR, SECOND, toUnixSeconds } from '../../core/time';
import type { TokenAnswer } from '../../wire/ias';
import type { Clock } from '../clock';
import { Refusal } from '../errors';
import type { Viewer } from '../server/api';

const ACCESS_SECONDS = HOUR / SECOND;
export const REFRESH_SECONDS = (2 * DAY) / SECOND;
/** However often it is refreshed, a sign-on ends after this. */
const SIGN_ON_SECONDS = (90 * DAY) / SECOND;
/** Some tens of megabytes. */
const REMEMBERED_TOKENS = 50_000;

const TYPES = { access: 'DevAuthN', refresh: 'RefreshAuthN' };
type Kind = keyof typeof TYPES;

/** Whom a token stands for, in OpenTV's claim names. A guest has only a device. */
export interface Claims {
  deviceId: string;
  accountId?: string;
  userId?: string;
  /** The sign-on's id. */
  sid?: string;
  /** When the sign-on ends, in Unix seconds. */
  fixed_exp?: number;
}

export function viewerOf({ deviceId, accountId, userId, sid }: Claims): Viewer {
  if (accountId === undefined) return { accountUid: null, deviceId };
  return { accountUid: Number(accountId), deviceId, userUid: Number(userId), signOnId: sid };
}

/** Signs and checks access and refresh tokens. */
export class Tokens {
  private readonly key: KeyObject;
  /** A box shows the same access token for an hour, and checking its signature is much of a small request's cost. */
  private readonly verified = new Map<string, Claims & { exp?: number }>();

  constructor(
    secret: Buffer,
    private readonly clock: Clock,
  ) {
    this.key = createSecretKey(secret);
  }

  async forGuest(): Promise<TokenAnswer> {
    const token = await this.sign('access', { deviceId: `guest-${randomUUID()}` }, ACCESS_SECONDS);
    return { access_token: token, token_type: 'bearer', expires_in: ACCESS_SECONDS };
  }

  async forAccount({ deviceId, accountId, userId, sid, fixed_exp }: Claims): Promise<TokenAnswer> {
    const now = toUnixSeconds(this.clock.now());
    const claims = { deviceId, accountId, userId, sid, fixed_exp: fixed_exp ?? now + SIGN_ON_SECONDS };
    const left = claims.fixed_exp - now;
    const accessSeconds = Math.min(ACCESS_SECONDS, left);
    const refreshSeconds = Math.min(REFRESH_SECONDS, left);
    return {
      access_token: await this.sign('access', claims, accessSeconds),
      refresh_token: await this.sign('refresh', claims, refreshSeconds),
      token_type: 'bearer',
      expires_in: accessSeconds,
      refresh_expires_in: refreshSeconds,
      fixed_refresh_expires_in: left,
      client_id: deviceId,
      accountId,
      userId,
    };
  }

  /** Refuses with a 401 all but a live token of this kind. */
  async read(kind: Kind, token: string): Promise<Claims> {
    const known = kind === 'access' ? this.verified.get(token) : undefined;
    if (known?.exp && known.exp * SECOND > this.clock.now()) return known;
    const options = { algorithms: ['HS256'], currentDate: new Date(this.clock.now()) };
    const { payload } = await jwtVerify<Claims>(token, this.key, options).catch((error: unknown) => {
      throw error instanceof errors.JWTExpired
        ? new Refusal(401, 'token-expired', `The ${kind} token has expired.`)
        : new Refusal(401, 'token-invalid', `This head-end did not issue that ${kind} token.`);
    });
    if (payload.typ !== TYPES[kind]) throw new Refusal(401, 'token-invalid', `That is no ${kind} token.`);
    if (this.verified.size >= REMEMBERED_TOKENS) this.verified.clear();
    if (kind === 'access') this.verified.set(token, payload);
    return payload;
  }

  private sign(kind: Kind, claims: Claims, seconds: number): Promise<string> {
    return new SignJWT({ typ: TYPES[kind], ...claims })
      .setProtectedHeader({ alg: 'HS256' })
      .setJti(randomUUID())
      .setExpirationTime(toUnixSeconds(this.clock.now()) + seconds)
      .sign(this.key);
  }
}
