import type { TokenAnswer } from '../../wire/ias';
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { tokenOf } from '../server/access';
import type { Api } from '../server/api';
import type { Gate } from './gate';
import {
  CARD_SIGN_ON,
  CHIP_SIGN_ON,
  CONTEXT_ANSWER,
  PASSWORD_SIGN_ON,
  REFRESH_GRANT,
  TOKEN_ANSWER,
} from './schemas';
import { identifyBox, identifyUser } from './sign-on';
import { checkStanding } from './standing';
import { accountOf } from './status';
import { viewerOf, type Claims } from './tokens';

const tags = ['Sign-on'];
const config = { access: 'public' } as const;
const givesTokens = { tags, response: { 200: TOKEN_ANSWER } };

function registerSignOn(api: Api, db: Db, { tokens, admitsGuests }: Gate): void {
  async function issue(claims: Claims): Promise<TokenAnswer> {
    await checkStanding(db, Number(claims.accountId), viewerOf(claims));
    return tokens.forAccount(claims);
  }

  api.post(
    '/ias/v3/token/actions/signOnByUserNamePassword',
    { config, schema: { ...givesTokens, summary: 'Sign on as a user', body: PASSWORD_SIGN_ON } },
    async ({ body }) => issue(await identifyUser(db, body)),
  );

  // The vendor documents these two without the prefix that its other sign-on paths have.
  for (const prefix of ['/ias', '']) {
    api.post(
      `${prefix}/v3/token/actions/signOnBySmartCardId`,
      { config, schema: { ...givesTokens, summary: 'Sign on by smartcard', body: CARD_SIGN_ON } },
      async ({ body }) => issue(await identifyBox(db, 'smartcard_id', body.smartCardId)),
    );
    api.post(
      `${prefix}/v3/token/actions/signOnByCasn`,
      { config, schema: { ...givesTokens, summary: 'Sign on by CA serial number', body: CHIP_SIGN_ON } },
      async ({ body }) => issue(await identifyBox(db, 'ca_sn', body.casn)),
    );
  }

  api.post(
    '/ias/v3/token/actions/refresh',
    { config, schema: { ...givesTokens, summary: 'Trade a refresh token', security: [{ bearer: [] }] } },
    async (request) => issue(await tokens.read('refresh', tokenOf(request))),
  );
  api.post(
    '/ias/v2/token',
    {
      config,
      schema: {
        ...givesTokens,
        summary: 'Trade a refresh token',
        security: [{ refreshToken: [] }],
        querystring: REFRESH_GRANT,
      },
    },
    async (request) => issue(await tokens.read('refresh', request.query.refresh_token ?? tokenOf(request))),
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

function registerContext(api: Api, db: Db): void {
  const schema = { tags, summary: "The token's account and device", response: { 200: CONTEXT_ANSWER } };
  for (const prefix of ['', '/adaptor']) {
    api.get(
      `${prefix}/hue-gateway/gateway/http/js/contextService/getCurrentContext`,
      { config: { access: 'viewer' }, schema },
      async ({ viewer }) => {
        accountOf(viewer);
        const { smartcardId, ...context } = await db
          .selectFrom('devices')
          .innerJoin('accounts', 'accounts.uid', 'devices.account_uid')
          .select(['accounts.uid as accountUid', 'account_number as accountNumber'])
          .select(['devices.uid as deviceUid', 'type as deviceType', 'smartcard_id as smartcardId'])
          .where('client_id', '=', viewer.deviceId)
          .executeTakeFirstOrThrow();
        return { resultCode: '0' as const, result: { ...context, smartcardId: smartcardId ?? undefined } };
      },
    );
  }
}

export function registerAccounts(api: Api, headend: Headend, gate: Gate): void {
  registerSignOn(api, headend.db, gate);
  registerContext(api, headend.db);
}
