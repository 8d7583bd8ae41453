import { Fault } from '../../core/faults';
import { HOUR, SECOND } from '../../core/time';
import type { ErrorAnswer, TokenAnswer } from '../../wire/ias';
import { badAnswer, isBadToken, succeeded, type Platform } from './platform';
import { numeric, record, text } from './read';

export interface Tokens {
  access: string;
  /** '' for a guest. */
  refresh: string;
  lifetimeMs: number;
  /** The account's id; '' for a guest, or where the platform does not say. */
  household: string;
  /** The active profile's id; '' likewise. */
  user: string;
}

export interface Card {
  smartcardId?: string;
  caSerial?: string;
}

/** OpenTV's codes for a cancelled or suspended account, and a deleted or disabled device. */
const CLOSED = [20001, 20002, 20003, 20004];

/** What a token says of itself. It is only read: the platform is the one to check it. */
function claimsOf(token: string): Record<string, unknown> {
  try {
    return record(JSON.parse(atob(token.split('.')[1]!.replace(/-/g, '+').replace(/_/g, '/'))));
  } catch {
    return {};
  }
}

/** Resolves to null where the platform does not accept what was offered, so that another way can be tried. */
async function request(platform: Platform, path: string, body: object, bearer = ''): Promise<Tokens | null> {
  const answer = await platform.call(path, bearer, body);
  const wire = record<TokenAnswer & ErrorAnswer>(answer.body);
  const code = numeric(wire.code);
  if (code !== undefined && CLOSED.includes(code)) throw new Fault('account-closed', '', code);
  if (isBadToken(answer) || answer.status === 403 || answer.status === 404) return null;
  const access = text(wire.access_token);
  if (!succeeded(answer) || !access) throw badAnswer(answer);
  const lifetimeMs = (numeric(wire.expires_in) ?? 0) * SECOND;
  return {
    access,
    refresh: text(wire.refresh_token),
    lifetimeMs: lifetimeMs > 0 ? lifetimeMs : HOUR,
    household: text(wire.accountId),
    user: text(claimsOf(access).userId),
  };
}

/** Gets new tokens in the best way that works: a refresh token, the box's card, then as a guest. */
export async function signOn(platform: Platform, card: Card, refresh = ''): Promise<Tokens> {
  const actions = '/ias/v3/token/actions';
  const { smartcardId, caSerial } = card;
  const tokens =
    (refresh && (await request(platform, `${actions}/refresh`, {}, refresh))) ||
    (smartcardId &&
      (await request(platform, `${actions}/signOnBySmartCardId`, { smartCardId: smartcardId }))) ||
    (caSerial && (await request(platform, `${actions}/signOnByCasn`, { casn: caSerial }))) ||
    (await request(platform, '/ias/v2/anonymoustoken', {}));
  if (!tokens) throw new Fault('not-signed-on');
  return tokens;
}
