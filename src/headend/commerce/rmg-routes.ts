/** The Rights Manager's lists, and the purchase call. */
import { Type } from '@sinclair/typebox';
import type { FastifyRequest } from 'fastify';
import { NO_END, productsNeeded } from '../../core/rights';
import { SECOND, toUnixSeconds } from '../../core/time';
import type { PurchaseAnswer, RmgContentRights, RmgEntitlement, RmgList } from '../../wire/rmg';
import { userOf } from '../accounts/standing';
import { preferredLocale } from '../catalogue/locale';
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import { isoTime } from '../events/model';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { endMs, keyOf, statusAt, termsOf } from './acl';
import { heldRights, rightsAfter, type HeldRight } from './held';
import { cancel, purchase } from './purchase';

const RMG = '/rmg/v1/user';
const ACTIONS = '/purchase_service/v1/user/product/actions';

const PRODUCT_ID = Type.String({ minLength: 1, maxLength: 1000 });
const KEY = Type.Optional(Type.String({ minLength: 1, maxLength: 200 }));
const PURCHASE = Type.Object({
  productId: PRODUCT_ID,
  price: Type.Optional(
    Type.Object(
      { minorUnits: Type.Integer({ minimum: 0 }), currency: Type.String({ maxLength: 3 }) },
      { description: 'The price that the viewer was shown. Any other is refused.' },
    ),
  ),
  idempotencyKey: KEY,
});

const config = { access: 'viewer' } as const;
const tags = ['Rights'];
const endOf = (right: HeldRight): string => isoTime(toUnixSeconds(endMs(right)));

function productTypeOf({ product }: HeldRight): RmgEntitlement['productType'] {
  if (product?.capability) return 'CAPABILITY';
  if (product?.price?.minorUnits === 0) return 'FREE';
  return product?.type === 'single' ? 'TRANSACTIONAL' : 'SUBSCRIPTION';
}

function entitlementOf(right: HeldRight, locale: string): RmgEntitlement {
  return {
    _id: keyOf(right),
    accountId: String(right.row.account_uid),
    productId: right.productId,
    status: 'SUBSCRIBED',
    productType: productTypeOf(right),
    capabilityType: right.product?.capability,
    validityType: right.row.window_seconds ? 'RELATIVE' : 'ABSOLUTE',
    isFreemium: false,
    validFrom: isoTime(right.start),
    expiryDate: endOf(right),
    ...termsOf(right, locale, isoTime),
  };
}

/** The products of which a title, a channel or a programme needs one. */
async function productsFor(db: Db, id: string): Promise<readonly string[]> {
  const productsIn = (details: string): string[] => JSON.parse(details).productIds ?? [];
  for (const table of ['contents', 'channels'] as const) {
    const row = await db.selectFrom(table).select('details').where('id', '=', id).executeTakeFirst();
    if (row) return productsIn(row.details);
  }
  const row = await db
    .selectFrom('programmes')
    .innerJoin('channels', 'channels.id', 'programmes.channel_id')
    .select(['programmes.details', 'channels.details as channel'])
    .where('programmes.id', '=', id)
    .executeTakeFirst();
  if (!row) throw new Refusal(404, 'not-found', 'No title, channel or programme has that id.');
  return productsNeeded(productsIn(row.channel), productsIn(row.details));
}

function rulesOf(
  right: HeldRight,
): Omit<RmgContentRights['contentRights'][0]['usageRules'], 'isStorageAllowed'> {
  const { window_seconds: window, expires_at: end, valid_from: start } = right.row;
  return {
    startDate: isoTime(right.start),
    expiryDate: endOf(right),
    viewingWindow: window ?? undefined,
    rentalDuration: right.product?.rentalSeconds && end !== null ? end - start : undefined,
  };
}

export function registerRmg(api: Api, headend: Headend): void {
  const { db, clock } = headend;

  function list(path: string, summary: string, wanted: (right: HeldRight) => boolean = () => true): void {
    const answer = async ({ viewer, headers }: FastifyRequest): Promise<RmgList> => {
      const now = toUnixSeconds(clock.now());
      const locale = preferredLocale(headers['accept-language']);
      const resourceSet = (await rightsAfter(db, userOf(viewer).accountUid, now))
        .filter((right) => statusAt(right, now) !== 'EXPIRED' && wanted(right))
        .map((right) => entitlementOf(right, locale));
      if (resourceSet.length === 0) throw new Refusal(404, 'no-entitlements', 'The household has none.');
      return { totalRecords: resourceSet.length, resourceSet };
    };
    api.get(`${RMG}/${path}`, { config, schema: { tags, summary } }, answer);
  }
  list('entitlements', "The household's present and future rights");
  list('device/entitlements', 'Those that open something to play', ({ product }) => !product?.capability);
  list('capabilities', 'Those that switch a feature on', ({ product }) => Boolean(product?.capability));

  api.get(
    `${RMG}/action/authorisation/content/:uid`,
    {
      config,
      schema: {
        tags,
        summary: 'The rights to one title, channel or programme',
        params: Type.Object({ uid: PRODUCT_ID }),
      },
    },
    async ({ viewer, params: { uid } }): Promise<RmgContentRights> => {
      const { accountUid } = userOf(viewer);
      const now = toUnixSeconds(clock.now());
      const needed = await productsFor(db, uid);
      const rights = (await heldRights(db, accountUid, now)).filter((each) =>
        needed.includes(each.productId),
      );
      const free = { startDate: isoTime(now), expiryDate: isoTime(NO_END / SECOND) };
      return {
        account: String(accountUid),
        firstView:
          rights.length > 0 && rights.every(({ row }) => row.window_seconds && row.opened_at === null),
        contentRights: (needed.length > 0 ? rights.map(rulesOf) : [free]).map((rules) => ({
          contentId: uid,
          blockVPN: false,
          blockIfOffNet: false,
          usageRules: { ...rules, isStorageAllowed: false },
        })),
      };
    },
  );

  api.post(
    `${ACTIONS}/purchase`,
    {
      config,
      schema: {
        tags,
        summary: 'Buy a product. A repeat answers 200, and charges nothing',
        body: PURCHASE,
        headers: Type.Object({ 'idempotency-key': KEY }),
      },
    },
    async ({ viewer, body, headers }, reply) => {
      const { productId, idempotencyKey = headers['idempotency-key'] } = body;
      const { reference, charged } = await purchase(headend, viewer, { ...body, idempotencyKey });
      const answer: PurchaseAnswer = { productId, purchaseAuthRequestReference: reference };
      return reply.code(charged ? 201 : 200).send(answer);
    },
  );

  api.post(
    `${ACTIONS}/cancel`,
    {
      config,
      schema: {
        tags,
        summary: 'End a subscription with the period that is paid for',
        body: Type.Object({ productId: PRODUCT_ID }),
      },
    },
    async ({ viewer, body: { productId } }) => {
      return { productId, expiryDate: isoTime(await cancel(headend, viewer, productId)) };
    },
  );
}
