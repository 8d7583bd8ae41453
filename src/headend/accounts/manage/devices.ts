import { randomBytes, randomUUID } from 'node:crypto';
import type { Updateable } from 'kysely';
import { DAY } from '../../../core/time';
import { tellCas } from '../../cas/boxes';
import { queueCasCommand } from '../../cas/queue';
import type { Db } from '../../db/open';
import { Refusal } from '../../errors';
import { forgive } from '../attempts';
import { badRequest, flag, withDetails } from '../fields';
import { devicesOf, pickDevice, taken } from '../find';
import type { Limits } from '../limits';
import type { AccountTables, DeviceRow } from '../model';
import { hashIfGiven } from '../secrets';
import { checkMove } from '../status';
import { changeAccount, type Services } from './change';
import {
  DEVICE_DETAILS,
  FOREIGN_FIELDS,
  type DeviceChange,
  type NewDevice,
  type Pairing,
} from './device-fields';

type Columns = Updateable<AccountTables['devices']>;

const ACTIVATION_DAYS = 30;
const NUMBERS = { smartcard_id: 'smartcardID', ca_sn: 'caSN', nu_id: 'nUID' } as const;

const cancelled = (): Refusal =>
  new Refusal(409, 'device-cancelled', 'This device is CANCELLED, and cannot be changed.');
const nameless = (): Refusal => badRequest('A set-top box needs a caSN, an nUID or a smartcardID.');

/** Activations count removed devices too, so that a login cannot be passed round by removing each in turn. */
function checkRoom(devices: DeviceRow[], limits: Limits, now: number): void {
  const open = devices.filter(({ type }) => type === 'MP');
  if (open.filter(({ status }) => status !== 'CANCELLED').length >= (limits.devices ?? Infinity)) {
    throw new Refusal(403, 20007, `This account has all the devices that it may have: ${limits.devices}.`);
  }
  const recent = open.filter(({ created_at }) => created_at > now - ACTIVATION_DAYS * DAY);
  if (recent.length >= (limits.activations ?? Infinity)) {
    const message = `This account has added all the devices that it may in ${ACTIVATION_DAYS} days: ${limits.activations}.`;
    throw new Refusal(403, 20007, message);
  }
}

async function checkNumbers(tx: Db, columns: Columns, ownUid = 0): Promise<void> {
  const others = tx
    .selectFrom('devices')
    .select('uid')
    .where('status', '!=', 'CANCELLED')
    .where('uid', '!=', ownUid);
  for (const column of Object.keys(NUMBERS) as (keyof typeof NUMBERS)[]) {
    const number = columns[column];
    if (number && (await others.where(column, '=', number).executeTakeFirst())) {
      throw taken(`The ${NUMBERS[column]} "${number}"`);
    }
  }
}

function checkFields(type: DeviceRow['type'], input: object): void {
  const [foreign] =
    Object.entries(input).find(([name, value]) => value && FOREIGN_FIELDS[type].includes(name)) ?? [];
  if (foreign) throw badRequest(`A device of type ${type} has no ${foreign}.`);
}

function cardOf({ smartcardID, smartcardType = smartcardID ? 'CARDBASED' : 'CARDLESS' }: Pairing): Columns {
  if (smartcardType === 'CARDBASED' && !smartcardID)
    throw badRequest('A CARDBASED box needs its smartcardID.');
  if (smartcardType !== 'CARDLESS')
    return { smartcard_type: smartcardType, smartcard_id: smartcardID ?? null };
  if (smartcardID) throw badRequest('A CARDLESS box is given its smartcardID. Leave that out.');
  const digits = String(randomBytes(6).readUIntBE(0, 6)).padStart(15, '0');
  return { smartcard_type: smartcardType, smartcard_id: `9${digits}` };
}

const columnsOf = (change: DeviceChange, details: string): Columns => ({
  name: change.name,
  status: change.status,
  enabled: flag(change.deviceEnabled),
  banned: flag(change.banned),
  ca_sn: change.caSN,
  details: withDetails(details, DEVICE_DETAILS, change),
});

/** A set-top box starts INACTIVE unless told, and an open device ACTIVE. */
export async function addDevice(
  { db, clock }: Services,
  accountUid: number,
  input: NewDevice,
  details = '{}',
): Promise<DeviceRow> {
  const { deviceType: type = 'STB', mediaPlayerId } = input;
  const isBox = type === 'STB';
  checkFields(type, input);
  if (isBox && !(input.caSN ?? input.nUID ?? input.smartcardID)) throw nameless();
  const { name = isBox ? 'Set-top box' : 'Unnamed device', status = isBox ? 'INACTIVE' : 'ACTIVE' } = input;
  checkMove('device', 'INACTIVE', status);
  const columns: Columns = {
    ...columnsOf(input, details),
    ...(isBox && cardOf(input)),
    nu_id: input.nUID,
    media_player_id: mediaPlayerId,
    provision_hash: await hashIfGiven(input.provisionPwd),
  };
  return changeAccount(db, accountUid, async (tx, account, limits) => {
    const now = clock.now();
    const devices = await devicesOf(tx, accountUid);
    if (!isBox) checkRoom(devices, limits, now);
    else if (account.status !== 'ACTIVE') {
      throw new Refusal(
        409,
        'account-not-active',
        `This account is ${account.status}. Only an ACTIVE one can be given a box.`,
      );
    }
    if (devices.some((one) => one.status !== 'CANCELLED' && one.media_player_id === mediaPlayerId)) {
      throw taken(`The mediaPlayerId "${mediaPlayerId}"`);
    }
    await checkNumbers(tx, columns);
    const device = await tx
      .insertInto('devices')
      .values({
        ...columns,
        account_uid: accountUid,
        client_id: randomUUID(),
        type,
        name,
        status,
        created_at: now,
      })
      .returningAll()
      .executeTakeFirstOrThrow();
    await tellCas(tx, { account, device: { ...device, status: 'CANCELLED' } }, { account, device }, now);
    return device;
  });
}

/** `decide` sees the device as it is under the account's lock. */
function update(
  { db, clock }: Services,
  accountUid: number,
  name: string,
  decide: (device: DeviceRow) => Columns,
): Promise<DeviceRow> {
  return changeAccount(db, accountUid, async (tx, account) => {
    const before = pickDevice(await devicesOf(tx, accountUid), name);
    const columns = decide(before);
    checkMove('device', before.status, columns.status ?? before.status);
    if (before.status === 'CANCELLED') {
      if (columns.status) return before;
      throw cancelled();
    }
    await checkNumbers(tx, columns, before.uid);
    const device = await tx
      .updateTable('devices')
      .set(columns)
      .where('uid', '=', before.uid)
      .returningAll()
      .executeTakeFirstOrThrow();
    // What signed on with a card or a password that has been replaced may be whoever took it.
    if (columns.provision_hash !== undefined || device.smartcard_id !== before.smartcard_id) {
      await tx.deleteFrom('sign_ons').where('device_uid', '=', device.uid).execute();
      await forgive(tx, accountUid, `box-${device.uid}/`);
    }
    await tellCas(tx, { account, device: before }, { account, device }, clock.now());
    return device;
  });
}

export async function changeDevice(
  headend: Services,
  accountUid: number,
  name: string,
  change: DeviceChange,
  permit?: (device: DeviceRow) => void,
): Promise<DeviceRow> {
  const provision_hash = await hashIfGiven(change.provisionPwd);
  return update(headend, accountUid, name, (device) => {
    permit?.(device);
    checkFields(device.type, change);
    return { ...columnsOf(change, device.details), provision_hash };
  });
}

function checkBox({ type }: DeviceRow): void {
  if (type !== 'STB') throw badRequest('That is an open device, not a set-top box.');
}

/** Gives a box another card, or, with none named, a new generated number. */
export function pairDevice(
  headend: Services,
  accountUid: number,
  name: string,
  pairing: Pairing,
): Promise<DeviceRow> {
  return update(headend, accountUid, name, (device) => {
    checkBox(device);
    if (!(device.ca_sn ?? device.nu_id ?? pairing.smartcardID)) throw nameless();
    return cardOf(pairing);
  });
}

/** Asks the CAS to reset a box's own PIN, or its keys. */
export function resetDevice(
  { db, clock }: Services,
  accountUid: number,
  name: string,
  what: 'pin' | 'keys',
): Promise<DeviceRow> {
  return changeAccount(db, accountUid, async (tx) => {
    const device = pickDevice(await devicesOf(tx, accountUid), name);
    checkBox(device);
    // Its numbers may be another household's by now.
    if (device.status === 'CANCELLED') throw cancelled();
    if (await queueCasCommand(tx, { command: `reset-${what}`, accountUid, device }, clock.now()))
      return device;
    throw new Refusal(409, 'no-webhook', 'There is no CAS to tell. Set one with "tenfoot cas set-webhook".');
  });
}
