import { createHash } from 'node:crypto';
import { NO_END } from '../../core/rights';
import { HOUR, SECOND } from '../../core/time';
import type { AclEntry } from '../../wire/acl';
import type { ProductDetails } from '../catalogue/model';
import type { Db } from '../db/open';

/** No playback's token lasts longer. */
const LICENCE_SECONDS = (12 * HOUR) / SECOND;

/** The SDP numbers its products, and the catalogue names them. 48 bits stay exact in any JSON reader. */
function productUid(productId: string): number {
  return createHash('sha256').update(productId).digest().readUIntBE(0, 6);
}

/** All of an account's rights, past and future too. Each is cut to its product's validity, as playback cuts it. */
export async function aclOf(db: Db, accountUid: number): Promise<AclEntry[]> {
  const rows = await db
    .selectFrom('subscriptions')
    .leftJoin('products', 'products.id', 'subscriptions.product_id')
    .select(['uid', 'product_id', 'valid_from', 'expires_at', 'products.details'])
    .where('account_uid', '=', accountUid)
    .orderBy('uid')
    .execute();
  return rows.map(({ uid, product_id: productId, valid_from, expires_at, details }) => {
    const product: Partial<ProductDetails> = JSON.parse(details ?? '{}');
    const single = product.type === 'single';
    const itemUid = productUid(productId);
    const end = Math.min(expires_at ?? Infinity, product.endValidity ?? Infinity);
    return {
      UID: uid,
      uID: uid,
      accountUID: accountUid,
      accountUid,
      originKey: String(uid),
      policyGroupUID: itemUid,
      productType: single ? 'TRANSACTIONAL' : 'SUBSCRIPTION',
      purchasedItemType: single ? 'PLG' : 'SUB',
      purchasedItemUID: itemUid,
      purchasedItemOriginKey: productId,
      validFrom: Math.max(valid_from, product.startValidity ?? 0) * SECOND,
      expiryDate: Math.min(end * SECOND, NO_END),
      licenseExpiryDurationSecs: LICENCE_SECONDS,
    };
  });
}

export const ACL_STATUSES = ['CURRENT', 'EXPIRED', 'FUTURE', 'ALL'] as const;
export type AclStatus = (typeof ACL_STATUSES)[number];

export function statusAt({ validFrom, expiryDate }: AclEntry, now: number): AclStatus {
  if (expiryDate <= Math.max(now, validFrom)) return 'EXPIRED';
  return validFrom > now ? 'FUTURE' : 'CURRENT';
}
