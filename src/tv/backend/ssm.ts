import { Fault } from '../../core/faults';
import type { Asset } from '../../core/playback';
import { SECOND } from '../../core/time';
import type { ContentTokenAnswer, SsmAnswer, SsmError } from '../../wire/sessions';
import { parseJson } from '../runtime/http';
import { ask, CALL_TIMEOUT_MS, NO_ANSWER, type Answer, type Call, type Lines } from '../runtime/lines';
import type { Settings } from '../runtime/settings';
import { isOutage, limiterUrl, limitFault } from './limiter';
import type { Lease, Limiter, Pulse, SetUp } from './limiter';
import { badAnswer } from './platform';
import { numeric, record, text, type Loose } from './read';
import type { Session } from './session';

const TOKEN = 'nv-authorizations';
const DEFAULT_PERIOD_MS = 20 * SECOND;
/** The vendor does not say how many beats a session may miss. */
const BEATS_OF_LIFE = 3;

const LIMIT = 1007;
const CONTROL_OFF = 1008;
const STALE_TOKEN = [1003, 1004, 1006];
const NOT_THIS_BOX = [1001, 1003, 1004, 1005, 1006, 1009, 1013, 3001, 3004];
const SERVER_FAULT = [4000, 4001];

type Body = Loose<SsmAnswer & SsmError>;

const read = (json: string): Body => record<SsmAnswer & SsmError>(parseJson(json));
const codeOf = (body: Body): number => numeric(body.errorCode) ?? 0;

/** Null unless the platform has ended the stream, or has no room for it. */
function ending(body: Body): Fault | null {
  if (body.revoked === true) return new Fault('stream-revoked');
  return codeOf(body) === LIMIT ? limitFault(body.watchers) : null;
}

function callWith(url: string, token: string, timeoutMs = CALL_TIMEOUT_MS): Call {
  const headers = { [TOKEN]: token, 'Content-Type': 'application/json' };
  return { method: 'POST', url, headers, body: '{}', timeoutMs };
}

/** The vendor advises against repeating a call that has failed, so a silent beat waits for the next. */
class SsmLease implements Lease {
  readonly lifeMs: number;
  readonly retryMs: number;
  private readonly call: Call;

  constructor(
    private readonly url: string,
    public licenceToken: string,
    readonly periodMs: number,
  ) {
    this.retryMs = periodMs;
    this.lifeMs = BEATS_OF_LIFE * periodMs;
    this.call = callWith(`${url}/heartbeat`, licenceToken, Math.min(CALL_TIMEOUT_MS, periodMs));
  }

  keepAlive(): Call {
    this.call.headers[TOKEN] = this.licenceToken;
    return this.call;
  }

  hear(status: number, json: string): Pulse {
    const body = read(json);
    if (status >= 200 && status < 300 && !codeOf(body)) {
      this.licenceToken = text(body.sessionToken, this.licenceToken);
      return 'alive';
    }
    return ending(body) ?? (isOutage(status) || SERVER_FAULT.includes(codeOf(body)) ? 'silent' : 'gone');
  }

  tearDown(): Call {
    return callWith(`${this.url}/teardown`, this.licenceToken);
  }

  worthRetrying({ status }: Answer): boolean {
    return status === NO_ANSWER;
  }
}

/** OpenTV's Secure Session Manager. */
export function ssm(session: Session, settings: Settings, lines: Lines): Limiter {
  const url = limiterUrl(settings, '/ssm/v1/sessions');

  /** For an authoriser that gives none, and for a playback that has outlived the one it gave. */
  async function newContentToken({ content }: Asset): Promise<string | Fault> {
    const id = encodeURIComponent(content.drmId ?? content.id);
    const answer = await session.call(`/ias/v2/content_token?content_id=${id}&type=device`, {});
    const token = text(record<ContentTokenAnswer>(answer.body).content_token);
    if (token) return token;
    if (answer.status === 403) return new Fault('not-entitled');
    if (answer.status === 404) return new Fault('not-found');
    if (isOutage(answer.status)) throw badAnswer(answer);
    return badAnswer(answer);
  }

  async function post(asset: Asset, given?: string): Promise<SetUp> {
    const token = given || (await newContentToken(asset));
    if (token instanceof Fault) return token;
    const { status, text: json } = await ask(lines, callWith(`${url}/setup`, token));
    const body = read(json);
    const code = codeOf(body);
    if (text(body.sessionToken)) {
      const periodMs = Math.round((numeric(body.heartBeat) ?? 0) * SECOND);
      return new SsmLease(url, text(body.sessionToken), periodMs > 0 ? periodMs : DEFAULT_PERIOD_MS);
    }
    const ended = ending(body);
    if (ended) return ended;
    if (code === CONTROL_OFF) return 'exempt';
    if (given && STALE_TOKEN.includes(code)) return post(asset);
    if (isOutage(status) || SERVER_FAULT.includes(code)) return code ? 'failed' : 'unanswered';
    if (NOT_THIS_BOX.includes(code)) return new Fault('not-signed-on', '', code);
    return status === 403 ? new Fault('not-entitled') : new Fault('bad-answer', '', code || status);
  }

  return {
    name: 'ssm',
    needsAuthorisation: true,
    setUp: (asset, authorisation) => authorisation.then(({ contentToken }) => post(asset, contentToken)),
  };
}
