import type { Db } from '../db/open';

/** The ids of the products that an account holds at a moment. A guest (null) holds none. */
export async function heldProducts(
  db: Db,
  accountUid: number | null,
  unixSeconds: number,
): Promise<string[]> {
  if (accountUid === null) return [];
  const rows = await db
    .selectFrom('subscriptions')
    .select('product_id')
    .distinct()
    .where('account_uid', '=', accountUid)
    .where('valid_from', '<=', unixSeconds)
    .where((row) => row.or([row('expires_at', 'is', null), row('expires_at', '>', unixSeconds)]))
    .orderBy('product_id')
    .execute();
  return rows.map((row) => row.product_id);
}
