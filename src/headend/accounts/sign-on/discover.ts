import { inTransaction, type Db } from '../../db/open';
import { Refusal } from '../../errors';
import { accountByUid, devicesOf } from '../find';
import { lockAccount } from '../limits';
import type { Services } from '../manage/change';
import { addDevice } from '../manage/devices';
import type { DeviceRow, UserRow } from '../model';
import { checkAccountStatus } from '../status';
import type { Naming } from './schemas';

export function deviceNameOf({ deviceInformation }: Naming): string | undefined {
  const { manufacturer, model } = deviceInformation?.device?.hardware ?? {};
  const name = [manufacturer, model].join(' ').replace(/[\p{Cc}\p{Cf}\s]+/gu, ' ');
  return [...name.trim()].slice(0, 50).join('') || undefined;
}

async function byClientId(tx: Db, accountUid: number, clientId: string): Promise<DeviceRow | undefined> {
  const device = await tx
    .selectFrom('devices')
    .selectAll()
    .where('client_id', '=', clientId)
    .executeTakeFirst();
  if (!device || device.status === 'CANCELLED') return undefined;
  if (device.account_uid !== accountUid)
    throw new Refusal(403, 20006, 'This device belongs to another account.');
  return device;
}

/** The device that a user signs on from. An open one is registered if it is new, and only once. */
export function deviceFor({ db, clock }: Services, user: UserRow, naming: Naming): Promise<DeviceRow> {
  const {
    clientId,
    managedDeviceInformation,
    deviceInformation,
    boxNumbers: { smartCardId, nuId } = {},
  } = naming;
  const caSn = managedDeviceInformation?.caSN;
  // Scripts name no device. They share one for each user, or every run would add another.
  const mediaPlayerId = deviceInformation ? deviceInformation.hardwareId || undefined : `user-${user.uid}`;
  return inTransaction(db, async (tx) => {
    await lockAccount(tx, user.account_uid);
    checkAccountStatus((await accountByUid(tx, user.account_uid)).status);
    const devices = (await devicesOf(tx, user.account_uid)).filter(({ status }) => status !== 'CANCELLED');
    const named =
      (clientId && (await byClientId(tx, user.account_uid, clientId))) ||
      devices.find((box) => box.ca_sn === caSn || box.smartcard_id === smartCardId || box.nu_id === nuId);
    if (named) return named;
    if ((clientId || caSn) && !deviceInformation) {
      throw new Refusal(
        403,
        20003,
        'This account has no such device. Sign on with deviceInformation instead.',
      );
    }
    const known = devices.find(({ media_player_id }) => media_player_id === mediaPlayerId);
    const input = { deviceType: 'MP', name: deviceNameOf(naming), mediaPlayerId } as const;

    const details = JSON.stringify({
      deviceInformation: deviceInformation && { ...deviceInformation, hardwareId: undefined },
    });
    return known ?? addDevice({ db: tx, clock }, user.account_uid, input, details);
  });
}
