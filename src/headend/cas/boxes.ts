import type { AccountRow, DeviceRow } from '../accounts/model';
import { barOn, isInService } from '../accounts/status';
import type { Db } from '../db/open';
import { queueCasCommand, type CasCommand } from './queue';

interface Box {
  account: AccountRow;
  device: DeviceRow;
}

const isServed = ({ account, device }: Box): boolean => isInService(account.status) && !barOn(device);
const pairingOf = ({ device }: Box): string | undefined =>
  device.status === 'CANCELLED' ? undefined : JSON.stringify([device.smartcard_id, device.ca_sn]);

/** Queues what takes the CAS from one state of a box to the next. A box that did not exist counts as CANCELLED. */
export async function tellCas(tx: Db, before: Box, after: Box, now: number): Promise<void> {
  if (after.device.type !== 'STB') return;
  const queue = (command: CasCommand['command'], { device }: Box): Promise<boolean> =>
    queueCasCommand(tx, { command, accountUid: device.account_uid, device }, now);
  const repaired = pairingOf(before) !== pairingOf(after);
  if (isServed(before) && (repaired || !isServed(after))) await queue('deactivate', before);
  if (repaired && pairingOf(before)) await queue('unpair', before);
  if (repaired && pairingOf(after)) await queue('pair', after);
  if (isServed(after) && (repaired || !isServed(before))) await queue('activate', after);
}
