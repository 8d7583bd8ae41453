/** OpenTV's Secure Session Manager. */
import { randomUUID } from 'node:crypto';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { SECOND } from '../../core/time';
import type { SsmAnswer } from '../../wire/sessions';
import type { Gate } from '../accounts/gate';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { addressOf } from '../playback/address';
import type { Api, Viewer } from '../server/api';
import { refusalFor, sendFailure } from '../server/failures';
import { keepAlive, setUp, tearDown, type Held } from './limiter';
import { EMPTY, SSM_ANSWER } from './schemas';
import { rightTo } from './subject';
import { DEFAULT_SESSION_TIMEOUT, sessionTimeout } from './times';
import { readToken, signToken } from './tokens';

/** The vendor's codes. It has none for a right that has ended, and its token would then be a bad one. */
const CODES: Record<string, number> = {
  'bad-request': 1000,
  'token-missing': 1003,
  'token-invalid': 1003,
  'token-expired': 1004,
  'stream-limit': 1007,
  'account-inactive': 3001,
  20001: 3001,
  20002: 3001,
  20003: 3004,
  20004: 3004,
  'internal-error': 4000,
};
const BAD_TOKEN = 1006;

function answerInSsm(error: FastifyError | Refusal, request: FastifyRequest, reply: FastifyReply): void {
  const { status, code, message, details } = refusalFor(error, request);
  const body = {
    errorCode: CODES[code] ?? BAD_TOKEN,
    code,
    message,
    ...details,
    ...(code === 'revoked' && { revoked: true }),
  };
  sendFailure(reply, code === 'stream-limit' ? 400 : status, body);
}

/** A client may send its content token and its session token together. */
function tokensOf({ headers }: FastifyRequest): [string, ...string[]] {
  const [first, ...rest] = String(headers['nv-authorizations'] ?? '').match(/[^\s,]+/g) ?? [];
  if (!first) throw new Refusal(401, 'token-missing', 'Send the token in the header "nv-authorizations".');
  return [first, ...rest];
}

const expired = (): Refusal => new Refusal(401, 'token-expired', 'The token has expired.');

export function registerSsm(api: Api, headend: Headend, gate: Gate): void {
  // SSM has no session without a heartbeat.
  const timeout = sessionTimeout(headend) || DEFAULT_SESSION_TIMEOUT;
  const heartBeat = Math.max(1, Math.floor(timeout / 3));
  const lifeMs = Math.max(timeout, 3 * heartBeat) * SECOND;

  async function answer(sid: string, viewer: Viewer, serial: number): Promise<SsmAnswer> {
    return { heartBeat, sessionToken: await signToken(headend, 'SessionAuthZ', { sid, viewer, serial }) };
  }

  async function open(request: FastifyRequest): Promise<SsmAnswer> {
    const [token] = tokensOf(request);
    const content = await readToken(headend, 'ContentAuthZ', token);
    if (content && content.leftMs <= 0) throw expired();
    const viewer = content
      ? await gate.readmit(content.claims.viewer, request.headers)
      : await gate.admit(token, request.headers);
    const right =
      content && (await rightTo(headend, { viewer, address: addressOf(request) }, content.claims.target));
    const id = randomUUID();
    await setUp(headend, {
      id,
      kind: 'ssm',
      viewer,
      target: right?.playable ?? null,
      title: right?.title ?? '',
      lifeMs,
    });
    return answer(id, viewer, 0);
  }

  async function heldBy(request: FastifyRequest): Promise<Held & { serial: number }> {
    for (const token of tokensOf(request)) {
      const session = await readToken(headend, 'SessionAuthZ', token);
      if (!session) continue;
      if (session.leftMs <= 0) throw expired();
      const { sid, viewer, serial } = session.claims;
      return { id: sid, kind: 'ssm', viewer, serial, address: addressOf(request) };
    }
    throw new Refusal(401, 'session-token-invalid', 'That is no session token of this head-end.');
  }

  const options = (summary: string, response: object) =>
    ({
      config: { access: 'ssm' },
      errorHandler: answerInSsm,
      schema: { tags: ['Sessions'], summary, response },
    }) as const;

  for (const path of ['/ssm/v1/sessions', '/:tenantId/ssm/v1/sessions']) {
    api.post(`${path}/setup`, options('Set up an SSM session', { 200: SSM_ANSWER }), open);

    api.post(
      `${path}/heartbeat`,
      options('Keep an SSM session alive', { 200: SSM_ANSWER }),
      async (request) => {
        const held = await heldBy(request);
        await gate.readmit(held.viewer, request.headers);
        await keepAlive(headend, held, held.serial);
        return answer(held.id, held.viewer, held.serial + 1);
      },
    );

    api.post(
      `${path}/teardown`,
      options('Tear an SSM session down', { 204: EMPTY }),
      async (request, reply) => {
        await tearDown(headend, await heldBy(request));
        return reply.code(204).send();
      },
    );
  }
}
