/** Commands for a conditional access system. They are stored with the change that causes them, and sent later. */
import { randomUUID } from 'node:crypto';
import { readMeta } from '../db/meta';
import type { Db } from '../db/open';

export const WEBHOOK_KEY = 'cas.webhook';

export interface CasCommand {
  /** `activate` and `deactivate` are about a product where one is named, else about the boxes themselves. */
  command: 'pair' | 'unpair' | 'activate' | 'deactivate' | 'reset-pin' | 'reset-keys';
  accountUid: number;
  /** One box. Without it, the command is for all of the account's. */
  deviceUid?: number;
  productId?: string;
  /** Epoch milliseconds. */
  validFrom?: number;
  expiresAt?: number | null;
}

const iso = (ms: number | null | undefined): string | undefined =>
  typeof ms === 'number' ? new Date(ms).toISOString() : undefined;

/**
 * Call it in the transaction that makes the change; `now` is in epoch milliseconds. Gives whether it was queued,
 * which it is not where the operator has no webhook, or the account no set-top box.
 */
export async function queueCasCommand(tx: Db, order: CasCommand, now: number): Promise<boolean> {
  if (!(await readMeta(tx, WEBHOOK_KEY))) return false;
  const { command, accountUid, deviceUid, productId } = order;
  const all = tx
    .selectFrom('devices')
    .select(['uid as deviceUID', 'smartcard_id as smartcardID', 'ca_sn as caSN', 'nu_id as nUID'])
    .where('account_uid', '=', accountUid)
    .where('type', '=', 'STB')
    .orderBy('uid');
  const boxes = await (
    deviceUid ? all.where('uid', '=', deviceUid) : all.where('status', '!=', 'CANCELLED')
  ).execute();
  if (boxes.length === 0) return false;
  const { accountNumber } = await tx
    .selectFrom('accounts')
    .select('account_number as accountNumber')
    .where('uid', '=', accountUid)
    .executeTakeFirstOrThrow();
  const id = randomUUID();
  const period = { validFrom: iso(order.validFrom), expiresAt: iso(order.expiresAt) };
  const body = JSON.stringify({
    id,
    command,
    createdAt: iso(now),
    accountNumber,
    boxes,
    productId,
    ...period,
  });
  await tx
    .insertInto('cas_commands')
    .values({
      id,
      account_uid: accountUid,
      command,
      body,
      state: 'pending',
      attempts: 0,
      due_at: now,
      created_at: now,
    })
    .execute();
  return true;
}
