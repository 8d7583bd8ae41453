import type { FastifyRequest } from 'fastify';
import type { Gate } from '../accounts/gate';
import { Refusal } from '../errors';
import { checkOperator } from '../operator/token';
import type { Api } from './api';

const bearerOf = ({ headers }: FastifyRequest): string | undefined =>
  /^bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];

/**
 * The token that a request carries, in any of the three places that OpenTV's clients put it, or as a
 * subprotocol, which is the only header that a browser's WebSocket can set.
 */
export function tokenIfAny(request: FastifyRequest): string | undefined {
  const { 'client-token': clientToken, 'sec-websocket-protocol': protocols } = request.headers;
  const token =
    bearerOf(request) ??
    clientToken ??
    /(?:^|[ ,])bearer\.([^ ,]+)/.exec(protocols ?? '')?.[1] ??
    (request.query as { token?: unknown }).token;
  return typeof token === 'string' && token !== '' ? token : undefined;
}

export function tokenOf(request: FastifyRequest): string {
  const token = tokenIfAny(request);
  if (token) return token;
  throw new Refusal(401, 'token-missing', 'Sign on, then send the token as "Authorization: Bearer TOKEN".');
}

/** Makes each route added from here on say who may call it, so that none is left open by oversight. */
export function registerAccess(api: Api, gate: Gate, adminToken: string): void {
  api.decorateRequest('viewer');

  api.addHook('onRoute', ({ method, url, config }) => {
    if (!config?.access) throw new Error(`${method} ${url} does not declare config.access`);
  });

  api.addHook('onRequest', async (request) => {
    const { access } = request.routeOptions.config;
    if (access === 'operator') checkOperator(adminToken, bearerOf(request));
    if (access === 'viewer') request.viewer = await gate.admit(tokenOf(request), request.headers);
  });
}
