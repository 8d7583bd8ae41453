import { Type } from '@sinclair/typebox';
import { toUnixSeconds } from '../../core/time';
import type { AclEntry, SdpAnswer } from '../../wire/acl';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Api, Viewer } from '../server/api';
import { ACL_STATUSES, aclEntry, statusAt, type AclStatus } from './acl';
import { rightsAfter } from './held';
import { accountOf } from '../accounts/status';

const SERVICE = '/hue-gateway/gateway/http/js/acquiredContentListService';
const ITEM_TYPES = ['AST', 'AGR', 'CAT', 'PKG', 'PLG', 'SUB'];

const arg0 = Type.Integer({ description: "The account's UID, from getCurrentContext." });
const locale = Type.Optional(Type.String({ description: 'For `productTitle`.' }));

const BY_ACCOUNT = Type.Object({
  arg0,
  arg1: Type.Unsafe<AclStatus>({ type: 'string', enum: ACL_STATUSES, description: 'Status by date.' }),
  future: Type.Optional(Type.Boolean({ description: "Tenfoot's own: those that have not begun too." })),
  locale,
});

const BY_ITEM = Type.Object({
  arg0,
  arg1: Type.Integer({ description: 'purchasedItemUID.' }),
  arg2: Type.String({ enum: ITEM_TYPES, description: 'purchasedItemType.' }),
  arg3: Type.Integer({ description: 'profileUID. Ignored: a right belongs to the whole account.' }),
  arg4: Type.String({ maxLength: 100, description: "The number of one of the account's smartcards." }),
  locale,
});

const DATE = Type.Unsafe<number | string>(Type.Integer({ description: 'Epoch milliseconds.' }));
const ANSWER = Type.Object({
  resultCode: Type.Literal('0'),
  result: Type.Array(
    Type.Object({
      UID: Type.Integer(),
      uID: Type.Integer(),
      accountUID: Type.Integer(),
      accountUid: Type.Integer(),
      originKey: Type.String(),
      policyGroupUID: Type.Integer(),
      productType: Type.String({ enum: ['SUBSCRIPTION', 'TRANSACTIONAL'] }),
      purchasedItemType: Type.String({ enum: ITEM_TYPES }),
      purchasedItemUID: Type.Integer(),
      purchasedItemOriginKey: Type.String({ description: "The product's id in the metadata server." }),
      validFrom: Type.Integer({ description: 'Epoch milliseconds.' }),
      expiryDate: Type.Integer({
        description: 'Epoch milliseconds. 31 December 9999 where there is no end.',
      }),
      licenseExpiryDurationSecs: Type.Integer(),
      ...Type.Partial(
        Type.Object({
          aclExpiryDate: Type.Integer(),
          originID: Type.String(),
          userUID: Type.Integer(),
          deviceUID: Type.Integer(),
          consumptionWindowSecs: Type.Integer(),
          viewingNumber: Type.Integer(),
          productTitle: Type.String({ description: "This field and those after it are Tenfoot's own." }),
          offerKind: Type.String({ enum: ['subscription', 'event', 'rental'] }),
          bundledIn: Type.String(),
          firstViewDate: DATE,
          viewingsUsed: Type.Integer(),
          renewalDate: DATE,
        }),
      ).properties,
    }),
  ),
});

const config = { access: 'viewer' } as const;
const shared = { tags: ['Rights'], response: { 200: ANSWER } };

/** The same refusal whether or not the other account exists. */
function checkOwn(viewer: Viewer, accountUid: number): void {
  if (accountOf(viewer) === accountUid) return;
  throw new Refusal(403, 'not-your-account', "arg0 is not the UID of this token's account.");
}

export function registerAcl(api: Api, { db, clock }: Headend): void {
  const answer = (result: AclEntry[]): SdpAnswer<AclEntry[]> => ({ resultCode: '0', result });

  async function entries(accountUid: number, statuses: AclStatus[], locale?: string): Promise<AclEntry[]> {
    const now = toUnixSeconds(clock.now());
    const isAll = statuses.includes('ALL');
    return (await rightsAfter(db, accountUid, isAll || statuses.includes('EXPIRED') ? -1 : now))
      .filter((right) => isAll || statuses.includes(statusAt(right, now)))
      .map((right) => aclEntry(right, locale));
  }

  async function checkCard(accountUid: number, smartcardId: string): Promise<void> {
    const box = await db
      .selectFrom('devices')
      .select('uid')
      .where('account_uid', '=', accountUid)
      .where('smartcard_id', '=', smartcardId)
      .executeTakeFirst();
    if (!box) throw new Refusal(403, 'not-your-card', "arg4 is not one of this account's smartcards.");
  }

  for (const prefix of ['', '/adaptor']) {
    api.get(
      `${prefix}${SERVICE}/getByAccountUID`,
      { config, schema: { ...shared, summary: "The household's rights", querystring: BY_ACCOUNT } },
      async ({ viewer, query }) => {
        checkOwn(viewer, query.arg0);
        return answer(
          await entries(query.arg0, query.future ? [query.arg1, 'FUTURE'] : [query.arg1], query.locale),
        );
      },
    );
    api.get(
      `${prefix}${SERVICE}/getByItemAndAccountUIDSmartCard`,
      { config, schema: { ...shared, summary: "A card's current rights to one item", querystring: BY_ITEM } },
      async ({ viewer, query }) => {
        checkOwn(viewer, query.arg0);
        await checkCard(query.arg0, query.arg4);
        const found = (await entries(query.arg0, ['CURRENT'], query.locale)).filter(
          (entry) => entry.purchasedItemUID === query.arg1 && entry.purchasedItemType === query.arg2,
        );
        return answer(found);
      },
    );
  }
}
