import type { Clock } from '../runtime/clock';
import { Http } from '../runtime/http';
import { CALL_TIMEOUT_MS, type Call, type Lines } from '../runtime/lines';
import { Platform } from './platform';
import type { Session } from './session';

/** The session for a page that is closing: its writes go out with the token at hand, and outlive the page. */
export function partingSession(
  session: Session,
  lines: Lines,
  clock: Clock,
): Pick<Session, 'ids' | 'token' | 'send'> {
  const http = new Http(async ({ method, url, headers, body = null }) => {
    const call = { method: method as Call['method'], url, headers, body, timeoutMs: CALL_TIMEOUT_MS };
    return { ...(await lines.sendParting(call)), header: () => null };
  }, clock);
  const platform = new Platform(http, session.platform.settings);
  return {
    ids: session.ids,
    token: () => Promise.resolve(session.accessToken),
    send: (method, path, body) => platform.send(method, path, session.accessToken, body),
  };
}
