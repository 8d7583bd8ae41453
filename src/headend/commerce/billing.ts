/** Billing records. Tenfoot takes no payment: the operator's own system collects what they say. */
import { randomUUID } from 'node:crypto';
import type { Money } from '../../core/money';
import { localise } from '../catalogue/locale';
import type { Db } from '../db/open';
import type { Product } from './products';
import type { BillingRow, RightRow } from './tables';

export const newReference = (): string => randomUUID();

/** Call it in the transaction that gives or renews the right. */
export async function charge(
  tx: Db,
  right: RightRow,
  product: Product,
  { minorUnits, currency }: Money,
  record: Pick<BillingRow, 'kind' | 'reference' | 'charged_at'> & { idempotency_key?: string },
): Promise<void> {
  const { account_uid, user_uid, device_uid } = right;
  const account = await tx
    .selectFrom('accounts')
    .select(['account_number', 'payment_reference'])
    .where('uid', '=', account_uid)
    .executeTakeFirstOrThrow();
  await tx
    .insertInto('billing')
    .values({
      ...record,
      ...account,
      account_uid,
      user_uid,
      device_uid,
      right_uid: right.uid,
      product_id: product.id,
      title: localise(product.title),
      amount: minorUnits,
      currency,
    })
    .execute();
}
