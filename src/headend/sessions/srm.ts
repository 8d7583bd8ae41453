/** OpenTV's Session Resource Manager. */
import { randomUUID } from 'node:crypto';
import { Type } from '@sinclair/typebox';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { SECOND } from '../../core/time';
import type { SrmAnswer, SrmErrorCode } from '../../wire/sessions';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { addressOf } from '../playback/address';
import type { Api } from '../server/api';
import { refusalFor, sendFailure } from '../server/failures';
import { keepAlive, setUp, tearDown } from './limiter';
import { EMPTY, SRM_ANSWER, SRM_SET_UP } from './schemas';
import { rightTo } from './subject';
import { sessionTimeout, UNTIMED_LIFE_MS } from './times';

const MALFORMED = 'Malformed request or mandatory parameters missing from request';
const SESSION_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

const CODES: Record<string, SrmErrorCode> = {
  'bad-request': 'SRM-0002',
  'no-session': 'SRM-0008',
  'stream-limit': 'SRM-1002',
  'not-found': 'SRM-1004',
  revoked: 'SRM-1005',
  'wrong-region': 'SRM-1006',
  'internal-error': 'SRM-1000',
};

function answerInSrm(error: FastifyError | Refusal, request: FastifyRequest, reply: FastifyReply): void {
  const { status, code, message, details } = refusalFor(error, request);
  const errorCode = CODES[code] ?? (status === 401 ? 'SRM-1001' : 'SRM-1003');
  const malformed = errorCode === 'SRM-0002';
  const httpStatus = malformed ? 400 : status;
  const errorResponse = {
    code: String(httpStatus),
    status: 'ERROR',
    errorCode,
    errorMessage: malformed ? MALFORMED : message,
    ...details,
  };
  // A set-up that was understood and turned down is answered with 200.
  const declined = request.method === 'POST' && httpStatus > 401 && httpStatus < 500;
  sendFailure(reply, declined ? 200 : httpStatus, { errorResponse });
}

export function registerSrm(api: Api, headend: Headend): void {
  const shared = { config: { access: 'viewer' }, errorHandler: answerInSrm, compress: false } as const;
  const tags = ['Sessions'];
  const proposal =
    'A UUID for the session, by which it can be torn down if the answer is lost. Ignored if taken.';
  const querystring = Type.Object({ sessionId: Type.Optional(Type.String({ description: proposal })) });
  const params = Type.Object({ sessionId: Type.String({ description: 'From the set-up.' }) });
  const verbs = [
    { method: 'PUT', act: keepAlive, summary: 'Keep an SRM session alive' },
    { method: 'DELETE', act: tearDown, summary: 'Tear an SRM session down' },
  ] as const;

  for (const path of ['/srm/sessions', '/srm/v1/sessions']) {
    api.post(
      path,
      {
        ...shared,
        schema: {
          tags,
          summary: 'Set up an SRM session',
          querystring,
          body: SRM_SET_UP,
          response: { 200: SRM_ANSWER },
        },
      },
      async (request): Promise<SrmAnswer> => {
        const { viewer, body } = request;
        const type = body.content.contentType === 'LIVE' ? 'channel' : 'title';
        const { playable, title } = await rightTo(
          headend,
          { viewer, address: addressOf(request) },
          { type, id: body.content.contentID },
        );
        const proposed = request.query.sessionId?.toLowerCase() ?? '';
        const id = SESSION_ID.test(proposed) ? proposed : randomUUID();
        const timeout = sessionTimeout(headend) || undefined;
        const lifeMs = timeout ? timeout * SECOND : UNTIMED_LIFE_MS;
        const sessionId = await setUp(headend, { id, kind: 'srm', viewer, target: playable, title, lifeMs });
        return { successResponse: { sessionId, timeout } };
      },
    );

    for (const { method, act, summary } of verbs) {
      api.route({
        ...shared,
        method,
        url: `${path}/:sessionId`,
        schema: { tags, summary, params, response: { 200: EMPTY } },
        async handler(request, reply) {
          const {
            viewer,
            params: { sessionId },
          } = request;
          if (!SESSION_ID.test(sessionId)) throw new Refusal(400, 'bad-request', MALFORMED);
          await act(headend, {
            id: sessionId.toLowerCase(),
            kind: 'srm',
            viewer,
            address: addressOf(request),
          });
          return reply.send();
        },
      });
    }
  }
}
