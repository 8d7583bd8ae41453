import { createHash } from 'node:crypto';
import { NO_END } from '../../core/rights';
import { HOUR, SECOND } from '../../core/time';
import type { AclEntry, RightExtras } from '../../wire/acl';
import { localise } from '../catalogue/locale';
import type { HeldRight } from './held';
import { kindOfProduct } from './products';

/** No playback's token lasts longer. */
const LICENCE_SECONDS = (12 * HOUR) / SECOND;
const ORIGIN_ID = 'tenfoot';

/** The SDP numbers its products, and the catalogue names them. 48 bits stay exact in any JSON reader. */
function numberOf(name: string): number {
  return createHash('sha256').update(name).digest().readUIntBE(0, 6);
}

export const endMs = ({ end }: HeldRight): number => Math.min(end * SECOND, NO_END);

/** A bundled product's right shares its pack's row. */
export const keyOf = ({ row, pack, productId }: HeldRight): string =>
  pack ? `${row.uid}/${productId}` : String(row.uid);

/** What the ACL and RMG both say. @param date writes Unix seconds in the list's own form */
export function termsOf(
  { row, product, pack, end }: HeldRight,
  locale: string | undefined,
  date: (seconds: number) => number | string,
): RightExtras & Pick<AclEntry, 'consumptionWindowSecs' | 'viewingNumber'> {
  return {
    consumptionWindowSecs: row.window_seconds ?? undefined,
    viewingNumber: row.viewing_limit ?? undefined,
    productTitle: product && localise(product.title, locale),
    offerKind: product && kindOfProduct(product),
    bundledIn: pack,
    firstViewDate: row.opened_at === null ? undefined : date(row.opened_at),
    viewingsUsed: row.viewing_limit === null ? undefined : row.viewings_used,
    renewalDate: row.renews_at === null || row.renews_at >= end ? undefined : date(row.renews_at),
  };
}

function itemTypeOf({ product }: HeldRight): string {
  if (product?.bundles?.length) return 'PKG';
  if (product?.type !== 'single') return 'SUB';
  return kindOfProduct(product) === 'rental' ? 'AST' : 'PLG';
}

export function aclEntry(right: HeldRight, locale: string | undefined): AclEntry {
  const { row, productId, product, pack } = right;
  const uid = pack ? numberOf(keyOf(right)) : row.uid;
  const itemUid = numberOf(productId);
  return {
    UID: uid,
    uID: uid,
    accountUID: row.account_uid,
    accountUid: row.account_uid,
    userUID: row.user_uid ?? undefined,
    deviceUID: row.device_uid ?? undefined,
    originID: ORIGIN_ID,
    originKey: keyOf(right),
    policyGroupUID: numberOf(row.product_id),
    productType: product?.type === 'single' ? 'TRANSACTIONAL' : 'SUBSCRIPTION',
    purchasedItemType: itemTypeOf(right),
    purchasedItemUID: itemUid,
    purchasedItemOriginKey: productId,
    validFrom: right.start * SECOND,
    expiryDate: endMs(right),
    aclExpiryDate: endMs(right),
    licenseExpiryDurationSecs:
      row.window_seconds && row.expires_at ? Math.max(0, row.expires_at - row.valid_from) : LICENCE_SECONDS,
    ...termsOf(right, locale, (seconds) => seconds * SECOND),
  };
}

export const ACL_STATUSES = ['CURRENT', 'EXPIRED', 'FUTURE', 'ALL'] as const;
export type AclStatus = (typeof ACL_STATUSES)[number];

/** @param now Unix seconds */
export function statusAt({ start, end }: HeldRight, now: number): AclStatus {
  if (end <= Math.max(now, start)) return 'EXPIRED';
  return start > now ? 'FUTURE' : 'CURRENT';
}
