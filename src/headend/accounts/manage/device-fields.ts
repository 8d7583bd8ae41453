import type { Static } from '@sinclair/typebox';
import {
  clearable,
  FLAG,
  isoTime,
  oneOf,
  only,
  optional,
  orNull,
  secret,
  text,
  whole,
  withoutNulls,
} from '../fields';
import { STATUSES, type DeviceRow } from '../model';

const ANY_DETAILS = clearable({
  description: text(256),
  deviceClassifierUID: whole(),
  drmInstanceName: text(320),
  profileID: text(100),
});
export const BOX_DETAILS = clearable({
  drmDeviceID: text(50),
  externalGroupUID: text(100),
  ipAddress: text(20),
  macAddress: text(20),
  network: text(256),
  port: whole(1, 65535),
  provisionId: text(100),
  serialNumber: text(100),
  version: text(100),
});
export const PLAYER_DETAILS = clearable({ drmClientId: text(256) });
export const DEVICE_DETAILS = { ...ANY_DETAILS, ...BOX_DETAILS, ...PLAYER_DETAILS };

export const DEVICE_NAME = text(100);
export const PAIRING = only(
  optional({ smartcardID: text(100), smartcardType: oneOf(['CARDBASED', 'CARDLESS', 'UNSPECIFIED']) }),
);
const BOX = { caSN: text(256), provisionPwd: orNull(secret(10)) };

export const DEVICE_CHANGE = only(
  optional({
    name: DEVICE_NAME,
    status: oneOf(STATUSES),
    deviceEnabled: FLAG,
    banned: FLAG,
    ...BOX,
    ...DEVICE_DETAILS,
  }),
);
export const NEW_DEVICE = only({
  ...optional({ deviceType: oneOf(['STB', 'MP']), nUID: text(256), mediaPlayerId: text(100) }),
  ...PAIRING.properties,
  ...DEVICE_CHANGE.properties,
});

/** The fields that only the other type of device has. */
export const FOREIGN_FIELDS = {
  MP: ['nUID', ...Object.keys({ ...BOX, ...BOX_DETAILS, ...PAIRING.properties })],
  STB: ['mediaPlayerId', ...Object.keys(PLAYER_DETAILS)],
};

export type Pairing = Static<typeof PAIRING>;
export type DeviceChange = Static<typeof DEVICE_CHANGE>;
export type NewDevice = Static<typeof NEW_DEVICE>;

export function deviceView(row: DeviceRow): object {
  return withoutNulls({
    UID: row.uid,
    accountUID: row.account_uid,
    deviceType: row.type,
    name: row.name,
    status: row.status,
    deviceEnabled: row.enabled === 1,
    banned: row.banned === 1,
    smartcardID: row.smartcard_id,
    smartcardType: row.smartcard_type,
    caSN: row.ca_sn,
    nUID: row.nu_id,
    hasProvisionPwd: row.type === 'STB' ? row.provision_hash !== null : null,
    mediaPlayerId: row.type === 'MP' ? (row.media_player_id ?? row.client_id) : null,
    clientId: row.client_id,
    physicalAddress: row.address,
    created: isoTime(row.created_at),
    lastSignOn: row.signed_on_at && isoTime(row.signed_on_at),
    ...JSON.parse(row.details),
  });
}
