/** Commands for a conditional access system. They are stored with the change that causes them, and sent later. */
import { randomUUID } from 'node:crypto';
import { toUnixSeconds } from '../../core/time';
import { isoTime } from '../accounts/fields';
import { accountByUid, devicesOf } from '../accounts/find';
import type { DeviceRow } from '../accounts/model';
import { heldProducts } from '../commerce/held';
import type { Db } from '../db/open';
import { readWebhook } from './webhook';

export interface CasCommand {
  /** `activate` and `deactivate` are about a product where one is named, else about the boxes themselves. */
  command: 'pair' | 'unpair' | 'activate' | 'deactivate' | 'reset-pin' | 'reset-keys';
  accountUid: number;
  /** One box. Without it, the command is for all of the account's. */
  device?: DeviceRow;
  productId?: string;
  /** Epoch milliseconds. */
  validFrom?: number;
  expiresAt?: number | null;
}

const timeOf = (ms: number | null | undefined): string | undefined =>
  typeof ms === 'number' ? isoTime(ms) : undefined;

/**
 * Call it in the transaction that makes the change; `now` is in epoch milliseconds. Gives whether it was queued,
 * which it is not where the operator has no webhook, or the account no set-top box.
 */
export async function queueCasCommand(tx: Db, order: CasCommand, now: number): Promise<boolean> {
  if (!(await readWebhook(tx))) return false;
  const { command, accountUid, device, productId } = order;
  const boxes = device
    ? [device]
    : (await devicesOf(tx, accountUid)).filter(
        ({ type, status }) => type === 'STB' && status !== 'CANCELLED',
      );
  if (boxes.length === 0) return false;
  const id = randomUUID();
  const body = JSON.stringify({
    id,
    command,
    createdAt: isoTime(now),
    accountNumber: (await accountByUid(tx, accountUid)).account_number,
    boxes: boxes.map((box) => ({
      UID: box.uid,
      smartcardID: box.smartcard_id,
      caSN: box.ca_sn,
      nUID: box.nu_id,
    })),
    productId,
    validFrom: timeOf(order.validFrom),
    expiresAt: timeOf(order.expiresAt),
    // A new box was not there to hear of the products that its household already has.
    heldProducts:
      command === 'activate' && !productId
        ? await heldProducts(tx, accountUid, toUnixSeconds(now))
        : undefined,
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
