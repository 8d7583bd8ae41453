import { Type } from '@sinclair/typebox';
import { Refusal } from '../../errors';
import type { Headend } from '../../headend';
import { addressOf } from '../../playback/address';
import { tokenOf } from '../../server/access';
import { bodyMayBeAbsent, type Api } from '../../server/api';
import type { Gate } from '../gate';
import { registerCodes } from './code-routes';
import { deviceFor } from './discover';
import { identifyBox, identifyUser } from './identify';
import {
  BOX_SIGN_ON,
  NOTHING,
  PASSWORD_SIGN_ON,
  PIN_GUESS,
  PROFILE_CHANGE,
  REFRESH_GRANT,
  TOKEN_ANSWER,
} from './schemas';
import { SignOns } from './sign-ons';

const ACTIONS = '/v3/token/actions';
const tags = ['Sign-on'];
const config = { access: 'public' } as const;
const givesTokens = { tags, response: { 200: TOKEN_ANSWER } };

/** The vendor documents the first two without the prefix that its other sign-on paths have. */
const BOX_WAYS = [
  {
    action: 'signOnBySmartCardId',
    by: 'smartCardId',
    summary: 'Sign on by smartcard',
    prefixes: ['/ias', ''],
  },
  { action: 'signOnByCasn', by: 'casn', summary: 'Sign on by CA serial number', prefixes: ['/ias', ''] },
  { action: 'signOnByNuId', by: 'nuId', summary: 'Sign on by nUID', prefixes: ['/ias'] },
] as const;

export function registerSignOn(api: Api, headend: Headend, { tokens, admitsGuests }: Gate): void {
  const signOns = new SignOns(headend, tokens);

  api.post(
    `/ias${ACTIONS}/signOnByUserNamePassword`,
    { config, schema: { ...givesTokens, summary: 'Sign on as a user', body: PASSWORD_SIGN_ON } },
    async (request) => {
      const user = await identifyUser(headend, request.body, addressOf(request));
      return signOns.begin(
        { user, device: await deviceFor(headend, user, request.body) },
        addressOf(request),
      );
    },
  );
  for (const { action, by, summary, prefixes } of BOX_WAYS) {
    const schema = {
      ...givesTokens,
      summary,
      body: { ...BOX_SIGN_ON, required: [by] } as unknown as typeof BOX_SIGN_ON,
    };
    for (const prefix of prefixes) {
      api.post(`${prefix}${ACTIONS}/${action}`, { config, schema }, async (request) =>
        signOns.begin(await identifyBox(headend, by, request.body, addressOf(request)), addressOf(request)),
      );
    }
  }
  registerCodes(api, headend, signOns);

  const trade = { ...givesTokens, summary: 'Trade a refresh token' };
  api.post(
    `/ias${ACTIONS}/refresh`,
    { config, schema: { ...trade, security: [{ refreshBearer: [] }] } },
    (request) => signOns.refresh(tokenOf(request), addressOf(request)),
  );
  api.post(
    '/ias/v2/token',
    { config, schema: { ...trade, security: [{ refreshToken: [] }], querystring: REFRESH_GRANT } },
    (request) => signOns.refresh(request.query.refresh_token ?? tokenOf(request), addressOf(request)),
  );

  api.post(
    `/ias${ACTIONS}/changeUserProfile`,
    {
      config: { access: 'viewer' },
      schema: { ...givesTokens, summary: 'Change profile', body: PROFILE_CHANGE },
    },
    (request) => signOns.changeProfile(tokenOf(request), request.body),
  );
  api.post(
    `/ias${ACTIONS}/signOut`,
    {
      config: { access: 'viewer' },
      schema: {
        tags,
        summary: 'End this sign-on and its tokens',
        body: Type.Object({ pin: Type.Optional(PIN_GUESS) }),
        response: { 204: NOTHING },
      },
      ...bodyMayBeAbsent,
    },
    async ({ viewer, body }, reply) => {
      await signOns.end(viewer, body.pin);
      return reply.code(204).send(undefined);
    },
  );

  api.post(
    '/ias/v2/anonymoustoken',
    { config, schema: { ...givesTokens, summary: 'Sign on as a guest' } },
    async ({ headers }) => {
      if (await admitsGuests(headers)) return tokens.forGuest();
      throw new Refusal(403, 'guests-not-allowed', 'Guests are not let in. Sign on, or serve with --guests.');
    },
  );
}
