import { Type } from '@sinclair/typebox';
import { MINUTE } from '../../core/time';
import { ID } from '../events/desk/ledger';
import { registerLedgers } from '../events/routes';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { registerAcl } from './acl-routes';
import { BILLING_QUERY, endRights, GRANT, grant, listBilling, listRights } from './desk/households';
import { LINK_TYPES, linkLedger } from './desk/links';
import { productLedger } from './desk/products';
import { chargeRenewals } from './renewals';
import { registerRmg } from './rmg-routes';

const RIGHTS = '/operator/v1/accounts/:account/subscriptions';
const RENEWAL_CHECK_MS = 10 * MINUTE;

const config = { access: 'operator' } as const;
const TAG = 'Products and billing';
const tags = [TAG];
const params = Type.Object({ account: ID });
const flag = Type.Optional(Type.Boolean());

function registerDesk(api: Api, headend: Headend): void {
  registerLedgers(api, headend, TAG, [productLedger, ...LINK_TYPES.map(linkLedger)]);
  api.get(
    RIGHTS,
    {
      config,
      schema: { tags, summary: "List a household's rights", params, querystring: Type.Object({ all: flag }) },
    },
    async ({ params, query }) => ({ items: await listRights(headend, params.account, query.all) }),
  );
  api.post(
    RIGHTS,
    {
      config,
      schema: { tags, summary: 'Grant a product, with no charge', params, body: GRANT },
      // Fastify would drop a misspelt end unremarked, and the grant would run for ever.
      validatorCompiler: () => () => true,
    },
    async ({ params, body }, reply) => reply.code(201).send(await grant(headend, params.account, body)),
  );
  api.delete(
    `${RIGHTS}/:productId`,
    {
      config,
      schema: {
        tags,
        summary: "End a household's rights to a product",
        params: Type.Object({ account: ID, productId: ID }),
        querystring: Type.Object({ atRenewal: flag }),
      },
    },
    async ({ params, query }) => endRights(headend, params.account, params.productId, query.atRenewal),
  );
  api.get(
    '/operator/v1/billing',
    { config, schema: { tags, summary: 'List billing records', querystring: BILLING_QUERY } },
    async ({ query }) => listBilling(headend, query),
  );
}

export function registerCommerce(api: Api, headend: Headend): void {
  registerAcl(api, headend);
  registerRmg(api, headend);
  registerDesk(api, headend);
  const stop = headend.clock.every(RENEWAL_CHECK_MS, () =>
    chargeRenewals(headend).catch((err) => api.log.error({ err }, 'Subscriptions could not be renewed')),
  );
  api.addHook('onClose', async () => stop());
}
