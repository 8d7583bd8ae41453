import { Type } from '@sinclair/typebox';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { SECOND } from '../../../core/time';
import type { RegistrationCode } from '../../../wire/ias';
import type { Refusal } from '../../errors';
import type { Headend } from '../../headend';
import { addressOf } from '../../playback/address';
import { tokenOf } from '../../server/access';
import { bodyMayBeAbsent, type Api } from '../../server/api';
import { baseUrl } from '../../server/base-url';
import { refusalFor } from '../../server/failures';
import { pickUser, usersOf } from '../find';
import { userOf } from '../standing';
import { approveCode, CODE_LIFE_MS, findCode, issueCode, pollCode, redeemCode } from './codes';
import { identifyUser } from './identify';
import { donePage, formPage, PAGE_HEADERS, PAGE_PATH } from './phone-page';
import { NAME, NAMING, NOTHING, TOKEN_ANSWER } from './schemas';
import type { SignOns } from './sign-ons';

const POLL_SECONDS = 3;
const tags = ['Sign-on'];
const config = { access: 'public' } as const;
const TEXT = Type.String();

const CODE_ANSWER = Type.Object({
  deviceRegistrationCode: TEXT,
  dsraToken: TEXT,
  expiresAfterMillis: Type.Integer({ description: 'Seconds, despite its name.' }),
  pollingPeriodSeconds: Type.Integer(),
  activationUrl: Type.Optional(TEXT),
  activationUrlComplete: Type.Optional(TEXT),
});

/** The form comes back with its cause, and with all that was typed but the password. */
function showFailure(error: FastifyError | Refusal, request: FastifyRequest, reply: FastifyReply): void {
  const { status, code, message } = refusalFor(error, request);
  const typed = (request.body ?? request.query) as Record<string, unknown>;
  const problem = code === 'bad-request' ? 'Fill in the code, your user name and your password.' : message;
  const page = formPage({ code: String(typed.code ?? ''), username: String(typed.username ?? ''), problem });
  // A 401 would have to name a scheme for the browser to ask by.
  void reply
    .code(status === 401 ? 403 : status)
    .headers(PAGE_HEADERS)
    .send(page);
}

function registerPhonePage(api: Api, headend: Headend): void {
  const shared = { config, errorHandler: showFailure, compress: false } as const;
  const querystring = Type.Object({ code: Type.Optional(NAME) });
  api.get(
    PAGE_PATH,
    { ...shared, schema: { tags, summary: "The page on which a viewer approves a TV's code", querystring } },
    async (request, reply) => {
      const found = request.query.code
        ? await findCode(headend, request.query.code, addressOf(request))
        : undefined;
      return reply
        .headers(PAGE_HEADERS)
        .send(formPage({ code: found?.code, deviceName: found?.device_name }));
    },
  );
  const body = Type.Object({ code: NAME, username: NAME, password: NAME });
  api.post(
    PAGE_PATH,
    { ...shared, schema: { tags, summary: "Approve a TV's code by name and password", body } },
    async (request, reply) => {
      const { code, username, password } = request.body;
      const found = await findCode(headend, code, addressOf(request));
      const user = await identifyUser(headend, { username, password }, addressOf(request));
      await approveCode(headend, found, user);
      return reply.headers(PAGE_HEADERS).send(donePage(user.name, found.device_name));
    },
  );
}

export function registerCodes(api: Api, headend: Headend, signOns: SignOns): void {
  api.get(
    '/dsra/v1/user/deviceRegistrationCode',
    { config, schema: { tags, summary: 'Get a code to show on the TV', response: { 200: CODE_ANSWER } } },
    async (request): Promise<RegistrationCode> => {
      const activationUrl = baseUrl(request) + PAGE_PATH;
      const { code, dsraToken } = await issueCode(headend, addressOf(request));
      return {
        deviceRegistrationCode: code,
        dsraToken,
        expiresAfterMillis: CODE_LIFE_MS / SECOND,
        pollingPeriodSeconds: POLL_SECONDS,
        activationUrl,
        activationUrlComplete: `${activationUrl}?code=${code}`,
      };
    },
  );
  api.put(
    '/dsra/v1/user/signOnActivationToken',
    {
      config,
      schema: {
        tags,
        summary: 'Ask whether the code has been approved',
        security: [{ dsraToken: [] }],
        body: NAMING,
        response: { 200: Type.Object({ clientId: TEXT, signOnActivationToken: TEXT }), 204: NOTHING },
      },
      ...bodyMayBeAbsent,
    },
    async (request, reply) =>
      (await pollCode(headend, tokenOf(request), request.body)) ?? reply.code(204).send(undefined),
  );
  api.post(
    '/ias/v3/token/actions/signOnByActivationToken',
    {
      config,
      schema: {
        tags,
        summary: 'Sign on with an approved code',
        body: Type.Object({ signOnActivationToken: NAME }),
        response: { 200: TOKEN_ANSWER },
      },
    },
    async (request) =>
      signOns.begin(await redeemCode(headend, request.body.signOnActivationToken), addressOf(request)),
  );
  api.post(
    '/dsra/v1/user/actions/approve',
    {
      config: { access: 'viewer' },
      schema: {
        tags,
        summary: "Approve a TV's code as the caller",
        body: Type.Object({ deviceRegistrationCode: NAME }),
        response: { 204: NOTHING },
      },
    },
    async (request, reply) => {
      const { accountUid, userUid } = userOf(request.viewer);
      const user = pickUser(await usersOf(headend.db, accountUid), userUid);
      await approveCode(
        headend,
        await findCode(headend, request.body.deviceRegistrationCode, addressOf(request)),
        user,
      );
      return reply.code(204).send(undefined);
    },
  );
  registerPhonePage(api, headend);
}
