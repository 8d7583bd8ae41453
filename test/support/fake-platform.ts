/** SRM, SSM and the heartbeat in memory, behind a network that a test can delay and break. */
import { Session } from '../../src/tv/backend/session';
import { Platform } from '../../src/tv/backend/platform';
import { Http } from '../../src/tv/runtime/http';
import { NO_ANSWER, type Answer, type Call, type Lines } from '../../src/tv/runtime/lines';
import { createRuntime } from '../../src/tv/runtime/runtime';
import { readSettings } from '../../src/tv/runtime/settings';
import { ManualHost } from './box';

export type CallKind = 'setup' | 'keep-alive' | 'teardown' | 'beat' | 'end';

export interface Sent extends Call {
  kind: CallKind;
  at: number;
  /** It would outlive the page. */
  parting: boolean;
}

/** What becomes of one call. With `answer`, the platform never sees it. */
export interface Fate {
  /** On the way there, and on the way back. */
  outMs?: number;
  backMs?: number;
  /** The box learns of a loss at the call's timeout. `network` fails at once. */
  lose?: 'request' | 'answer' | 'network';
  answer?: [status: number, body?: object | string];
}

export interface FakeSession {
  id: string;
  contentId: string;
  expiresAt: number;
  serial: number;
}

const answerOf = (status: number, body: object | string = ''): Answer => ({
  status,
  text: typeof body === 'string' ? body : JSON.stringify(body),
});
export const srmError = (errorCode: string, more = {}) => ({ errorResponse: { errorCode, ...more } });

function kindOf({ method, url, headers }: Call): CallKind {
  if ('X-Heartbeat-Token' in headers) return method === 'DELETE' ? 'end' : 'beat';
  if (method === 'DELETE' || url.endsWith('/teardown')) return 'teardown';
  return method === 'PUT' || url.endsWith('/heartbeat') ? 'keep-alive' : 'setup';
}

export class FakePlatform implements Lines {
  /** Of SRM and SSM sessions. */
  limit = Infinity;
  /** SRM's, in seconds; 0 for none. SSM's `heartBeat` is a third of it. */
  timeout = 60;
  /** As Tenfoot's head-end does, and a vendor's does not: an SRM session gets the id that the box proposes. */
  takesIds = false;
  accessToken = '';
  fate: (call: Sent) => Fate | undefined | false = () => undefined;
  readonly calls: Sent[] = [];
  /** The tokens whose heartbeat has begun and not ended. */
  readonly beating = new Set<string>();
  private all: FakeSession[] = [];
  private made = 0;

  constructor(private readonly host: ManualHost) {}

  /** Those that hold a place now. */
  get sessions() {
    return (this.all = this.all.filter(({ expiresAt }) => expiresAt > this.host.monotonic()));
  }

  forgetSessions() {
    this.all = [];
  }

  /** The next calls of a kind meet these fates, one each. */
  next(kind: CallKind, ...fates: Fate[]) {
    const otherwise = this.fate;
    this.fate = (call) => (call.kind === kind && fates.shift()) || otherwise(call);
  }

  open(answered: (status: number, text: string) => void) {
    return { send: (call: Call) => this.carry(call, false, ({ status, text }) => answered(status, text)) };
  }

  sendParting(call: Call) {
    return new Promise<Answer>((resolve) => this.carry(call, true, resolve));
  }

  private carry(call: Call, parting: boolean, done: (answer: Answer) => void) {
    const { host } = this;
    const sent = { ...call, headers: { ...call.headers }, kind: kindOf(call), at: host.monotonic(), parting };
    this.calls.push(sent);
    const { outMs = 0, backMs = 0, lose, answer } = this.fate(sent) || {};
    const heard = !lose && outMs + backMs < call.timeoutMs;
    if (!heard) host.setTimer(() => done(answerOf(NO_ANSWER)), lose === 'network' ? 0 : call.timeoutMs);
    if (lose === 'request' || lose === 'network') return;
    host.setTimer(() => {
      const given = answer ? answerOf(...answer) : this.serve(sent);
      if (heard) host.setTimer(() => done(given), backMs);
    }, outMs);
  }

  private serve(call: Sent): Answer {
    const { kind, headers, url } = call;
    if (kind === 'beat') this.beating.add(headers['X-Heartbeat-Token']);
    if (kind === 'end') this.beating.delete(headers['X-Heartbeat-Token']);
    if (kind === 'beat' || kind === 'end') return answerOf(204);

    const ssm = headers['nv-authorizations'];
    if (!ssm && headers['Client-Token'] !== this.accessToken) return answerOf(401, srmError('SRM-1001'));
    const expiresAt = this.timeout ? this.host.monotonic() + this.timeout * 1000 : Infinity;
    const alive = ({ id, serial }: FakeSession) => ({
      heartBeat: this.timeout / 3,
      sessionToken: `${id}.${serial}`,
    });
    if (kind === 'setup') {
      const watchers = this.sessions.map(({ contentId }) => ({ deviceName: 'Kitchen', title: contentId }));
      if (watchers.length >= this.limit) {
        return ssm
          ? answerOf(400, { errorCode: 1007, watchers })
          : answerOf(200, srmError('SRM-1002', { watchers }));
      }
      const contentId = ssm ? ssm.replace(/^content /, '') : JSON.parse(call.body!).content.contentID;
      const proposed = this.takesIds ? new URL(url).searchParams.get('sessionId') : null;
      const made = { id: proposed ?? `s${++this.made}`, contentId, expiresAt, serial: 0 };
      this.all.push(made);
      const successResponse = { sessionId: made.id, timeout: this.timeout || undefined };
      return answerOf(200, ssm ? alive(made) : { successResponse });
    }

    const session = this.sessions.find(({ id }) => id === (ssm ? ssm.split('.')[0] : url.split('/').pop()));
    if (!session) return ssm ? answerOf(400, { errorCode: 1006 }) : answerOf(404, srmError('SRM-0008'));
    session.expiresAt = kind === 'teardown' ? 0 : expiresAt;
    session.serial++;
    if (!ssm) return answerOf(200);
    return kind === 'teardown' ? answerOf(204) : answerOf(200, alive(session));
  }
}

/** All that `createGuards` needs, on a manual host and a fake platform. A content token is `content <id>`. */
export function fakeBox(launched: object = {}) {
  const host = new ManualHost();
  const runtime = createRuntime(host);
  const settings = readSettings({ backend: 'http://127.0.0.1', ...launched }, '');
  const platform = new FakePlatform(host);
  let signOns = 0;
  const http = new Http(async ({ url }) => {
    const contentId = new URL(url).searchParams.get('content_id');
    const body = contentId
      ? { content_token: `content ${contentId}` }
      : { access_token: (platform.accessToken = `access ${++signOns}`), expires_in: 1e9 };
    return { ...answerOf(200, body), header: () => null };
  }, runtime.clock);
  const session = new Session(new Platform(http, settings), runtime.scheduler, async () => ({}));

  /** Lets time pass, with every promise settled between one timer and the next. */
  async function pass(ms = 0) {
    const end = host.monotonic() + ms;
    do await new Promise((resolve) => setImmediate(resolve));
    while (host.fireNext(end));
    host.advance(end - host.monotonic());
  }

  return { host, runtime, settings, session, platform, lines: platform, pass };
}
