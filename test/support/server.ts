import { createHousehold, type Household } from '../../src/headend/accounts/households';
import type { Headend } from '../../src/headend/headend';
import { buildServer, type ServerOptions } from '../../src/headend/server/server';
import type { ManualClock } from './clock';
import { scratchHeadend } from './headend';

export interface Call {
  token?: string;
  headers?: Record<string, string>;
}

/** Listens on loopback for a head-end that the caller owns. Guests are let in while it has no account. */
export async function listen(headend: Headend, options: ServerOptions = {}) {
  const log: string[] = [];
  const logStream = { write: (line: string) => log.push(line) };
  const api = await buildServer(headend, { loopback: true, logStream, ...options });
  const url = await api.listen({ host: '127.0.0.1', port: 0 });

  /** `path` may be a whole URL. `body` is parsed where it is JSON, else text. */
  async function send(method: string, path: string, { token, headers }: Call = {}, json?: unknown) {
    const response = await fetch(new URL(path, url), {
      method,
      redirect: 'manual',
      body: json === undefined ? undefined : JSON.stringify(json),
      headers: {
        ...(json === undefined ? {} : { 'content-type': 'application/json' }),
        ...(token === undefined ? {} : { authorization: `Bearer ${token}` }),
        ...headers,
      },
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = bytes.length > 0 && response.headers.get('content-type')?.includes('json');
    const body: any = isJson ? JSON.parse(bytes.toString()) : bytes.toString();
    return { status: response.status, headers: response.headers, bytes, body };
  }
  const get = (path: string, call?: Call) => send('GET', path, call);
  const post = (path: string, json: unknown = {}, call?: Call) => send('POST', path, call, json);

  async function accessToken(path: string, json: unknown): Promise<string> {
    const { status, body } = await post(path, json);
    if (status !== 200) throw new Error(`Sign-on failed: ${body.message}`);
    return body.access_token;
  }

  return {
    url,
    log,
    send,
    get,
    post,
    guestToken: () => accessToken('/ias/v2/anonymoustoken', {}),
    signOn: (username: string, password = username) =>
      accessToken('/ias/v3/token/actions/signOnByUserNamePassword', { username, password }),
    /** One user, whose login and password are both `name`. Gives the account's uid. */
    addHousehold: (name: string, more: Partial<Household> = {}) =>
      createHousehold(headend.db, {
        owner: 'test',
        accountNumber: name,
        name,
        users: [{ loginId: name, name, password: name, pin: '0000' }],
        boxes: [],
        subscriptions: [],
        ...more,
      }),
    close: () => api.close(),
  };
}

/** A listening server on an empty scratch head-end. `stop` removes both. */
export async function testServer(options: ServerOptions & { clock?: ManualClock; cacheDir?: string } = {}) {
  const scratch = await scratchHeadend(options.clock);
  const headend = { ...scratch, cacheDir: options.cacheDir ?? scratch.cacheDir };
  const server = await listen(headend, options);
  const stop = async () => {
    await server.close();
    await headend.dispose();
  };
  return { ...server, headend, db: headend.db, clock: headend.clock, stop };
}

export type TestServer = Awaited<ReturnType<typeof testServer>>;
