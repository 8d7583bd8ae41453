import type { ServerOptions } from '../../src/headend/server/server';
import { testServer } from './server';
import { ADMIN } from './sessions';

export const ACTIONS = '/ias/v3/token/actions';
export const SUMMARY = '/adm/v1/user/account';

export const outcome = ({ status, body }: { status: number; body: any }) => [status, body.code];

/** An empty head-end that believes `from`, with its operator's routes at hand. */
export async function accountServer(options: ServerOptions = {}) {
  const server = await testServer({ adminToken: ADMIN, trustProxy: ['127.0.0.1'], ...options });
  const operator = (method: string, path: string, json?: unknown) =>
    server.send(method, `/operator/v1/${path}`, { token: ADMIN }, json);
  /** For a call that must succeed. */
  async function operate(method: string, path: string, json?: unknown) {
    const { status, body } = await operator(method, path, json);
    if (status >= 300) throw new Error(`${method} ${path}: ${body.message}`);
    return body;
  }
  return {
    ...server,
    operator,
    operate,
    /** An active account whose number, login and password are all `name`, and whose PIN is 2468. */
    addAccount: (name: string, more: object = {}) =>
      operate('POST', 'accounts', {
        accountNumber: name,
        status: 'ACTIVE',
        user: { loginId: name, name, password: name, pin: '2468' },
        ...more,
      }),
    byPassword: (username: string, more: object = {}, address?: string) =>
      server.post(
        `${ACTIONS}/signOnByUserNamePassword`,
        { username, password: username, ...more },
        from(address),
      ),
  };
}

/** A request as a proxy passes it on. */
export const from = (address?: string) => (address ? { headers: { 'x-forwarded-for': address } } : {});

export type AccountServer = Awaited<ReturnType<typeof accountServer>>;
