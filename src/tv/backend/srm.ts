import { Fault, type FaultKind } from '../../core/faults';
import { HOUR, MINUTE, SECOND } from '../../core/time';
import type { SrmAnswer, SrmErrorCode, SrmSetupRequest } from '../../wire/sessions';
import { parseJson } from '../runtime/http';
import { ask, CALL_TIMEOUT_MS, type Answer, type Call, type Lines } from '../runtime/lines';
import type { Settings } from '../runtime/settings';
import { isOutage, limiterUrl, limitFault } from './limiter';
import type { Lease, Limiter, Pulse, Release, SetUp } from './limiter';
import { isBadToken } from './platform';
import { numeric, record, text, type Loose } from './read';
import type { Session } from './session';

const TOKEN = 'Client-Token';
const UNTIMED_LIFE_MS = 12 * HOUR;
const REFUSALS = new Map<string, FaultKind>([
  ['SRM-0002', 'bad-answer'],
  ['SRM-1003', 'not-entitled'],
  ['SRM-1004', 'not-found'],
  ['SRM-1005', 'stream-revoked'],
  ['SRM-1006', 'wrong-region'],
] satisfies [SrmErrorCode, FaultKind][]);

interface Reading {
  success: Loose<NonNullable<SrmAnswer['successResponse']>>;
  /** Null where the answer holds no `errorResponse`, whatever its status. */
  error: Loose<NonNullable<SrmAnswer['errorResponse']>> | null;
  badToken: boolean;
}

function read(status: number, json: string): Reading {
  const body = parseJson(json);
  const { successResponse, errorResponse } = record<SrmAnswer>(body);
  const error: Reading['error'] = errorResponse ? record(errorResponse) : null;
  const badToken = error?.errorCode === 'SRM-1001' || isBadToken({ status, body, maxAgeMs: 0 });
  return { success: record(successResponse), error, badToken };
}

class SrmLease implements Lease {
  readonly licenceToken = '';
  readonly lifeMs: number;
  readonly periodMs: number;
  readonly retryMs: number;
  private readonly call: Call;

  constructor(
    private readonly session: Session,
    url: string,
    timeoutMs: number,
  ) {
    this.lifeMs = timeoutMs || UNTIMED_LIFE_MS;
    this.periodMs = Math.ceil(timeoutMs / 3);
    // A keep-alive is waited for a third of the timeout at most, so its retry is within half.
    this.retryMs = Math.ceil(timeoutMs / 12);
    const patienceMs = Math.min(CALL_TIMEOUT_MS, this.periodMs);
    this.call = { method: 'PUT', url, headers: { [TOKEN]: '' }, body: null, timeoutMs: patienceMs };
  }

  keepAlive(): Call {
    this.call.headers[TOKEN] = this.session.accessToken;
    return this.call;
  }

  hear(status: number, body: string): Pulse {
    if (status === 200 && body === '') return 'alive';
    const { error, badToken } = read(status, body);
    if (badToken) this.replaceToken();
    if (badToken || (!error && isOutage(status))) return 'silent';
    if (error?.errorCode === 'SRM-1005') return new Fault('stream-revoked');
    return error || status >= 300 ? 'gone' : 'alive';
  }

  tearDown(): Call {
    const { url, headers } = this.keepAlive();
    return { method: 'DELETE', url, headers, body: null, timeoutMs: CALL_TIMEOUT_MS };
  }

  worthRetrying({ status, text: body }: Answer): boolean {
    const { badToken } = read(status, body);
    if (badToken) this.replaceToken();
    return badToken || isOutage(status);
  }

  /** The retry takes whichever token is there by then. */
  private replaceToken(): void {
    this.session.token(this.call.headers[TOKEN]).catch(() => undefined);
  }
}

function newSessionId(): string {
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () =>
    Math.floor(Math.random() * 16).toString(16),
  );
}

/**
 * OpenTV's Session Resource Manager. A set-up proposes its session's id, so that it can be torn down even if the
 * answer is lost. That is Tenfoot's own: a vendor's platform picks its own id, and lets a stray session time out.
 */
export function srm(session: Session, settings: Settings, lines: Lines): Limiter {
  const url = limiterUrl(settings, '/srm/v1/sessions');

  async function post(
    request: SrmSetupRequest,
    stray: (release: Release) => void,
    spentToken = '',
  ): Promise<SetUp> {
    const token = await session.token(spentToken);
    const headers = { [TOKEN]: token, 'Content-Type': 'application/json' };
    const body = JSON.stringify(request);
    const proposed = newSessionId();
    const answer = await ask(lines, {
      method: 'POST',
      url: `${url}?sessionId=${proposed}`,
      headers,
      body,
      timeoutMs: CALL_TIMEOUT_MS,
    });
    const { status } = answer;
    const { success, error, badToken } = read(status, answer.text);
    const id = text(success.sessionId);
    if (id) {
      const timeoutMs = Math.max(0, Math.round((numeric(success.timeout) ?? 0) * SECOND));
      return new SrmLease(session, `${url}/${encodeURIComponent(id)}`, timeoutMs);
    }
    if (badToken) return spentToken ? new Fault('not-signed-on', '', status) : post(request, stray, token);
    // A gateway's error does not say how far the request got.
    if (isOutage(status) && !error) {
      stray(new SrmLease(session, `${url}/${proposed}`, MINUTE));
      return 'unanswered';
    }
    if (isOutage(status) || isOutage(numeric(error?.code) ?? status)) return 'failed';
    if (!error) return new Fault('bad-answer', '', status);
    // The vendor publishes no code for the limit, which is what is left once a playback is authorised.
    const kind = REFUSALS.get(text(error.errorCode));
    return kind ? new Fault(kind) : limitFault(error.watchers);
  }

  return {
    name: 'srm',
    needsAuthorisation: false,
    setUp: ({ content: { id, kind } }, _, stray) =>
      post({ content: { contentID: id, contentType: kind === 'channel' ? 'LIVE' : 'COD' } }, stray),
  };
}
