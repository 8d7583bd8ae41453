import { HOUR, SECOND } from '../../core/time';
import type { TokenAnswer } from '../../wire/ias';
import type { JsonAnswer } from '../runtime/http';
import { badAnswer } from './platform';
import { numeric, record, text } from './read';
import { accepted } from './refusals';

export interface Tokens {
  access: string;
  /** '' for a guest, as are the ids. Any of them may also be left out of the answer to a refresh. */
  refresh: string;
  lifetimeMs: number;
  account: string;
  /** The active profile. */
  user: string;
  clientId: string;
}

/** What a token says of itself. It is only read: the platform is the one to check it. */
function claimsOf(token: string): Record<string, unknown> {
  try {
    return record(JSON.parse(atob(token.split('.')[1]!.replace(/-/g, '+').replace(/_/g, '/'))));
  } catch {
    return {};
  }
}

/** A refusal is thrown as its fault. */
export function readTokens(answer: JsonAnswer): Tokens {
  const wire = record<TokenAnswer>(accepted(answer));
  const access = text(wire.access_token);
  if (!access) throw badAnswer(answer);
  const lifetimeMs = (numeric(wire.expires_in) ?? 0) * SECOND;
  return {
    access,
    refresh: text(wire.refresh_token),
    lifetimeMs: lifetimeMs > 0 ? lifetimeMs : HOUR,
    account: text(wire.accountId),
    user: text(wire.userId) || text(claimsOf(access).userId),
    clientId: text(wire.client_id),
  };
}
