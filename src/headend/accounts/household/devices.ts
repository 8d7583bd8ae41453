/** A household's own view of its devices and of what they are playing. */
import { Type } from '@sinclair/typebox';
import type { WireDevice, WireStream } from '../../../wire/adm';
import { Refusal } from '../../errors';
import type { Headend } from '../../headend';
import { endSession, LARGEST_PAGE, listSessions, type ListedSession } from '../../operator/streams';
import type { Api, Viewer } from '../../server/api';
import { checked, isoTime, UNCHECKED } from '../fields';
import { devicesOf, notFound } from '../find';
import { DEVICE_NAME } from '../manage/device-fields';
import { changeDevice } from '../manage/devices';
import type { DeviceRow, UserRow } from '../model';
import { barOn } from '../status';
import { callerOf, demandSuperUser, ONE_CHANGED, pageOf, refuseChild, route } from './caller';
import { BY_ID, DEVICE, MODIFIED, PAGING, setOf, STREAM } from './schemas';

const USER = '/adm/v1/user';
const RENAMING = Type.Object({ name: DEVICE_NAME });

/** A barred device that could be removed would come back as a new one. */
const isRemovable = (device: DeviceRow): boolean => device.type === 'MP' && !barOn(device);

/** It has no client id, with which one member could pass for another's device. */
export function wireDevice(device: DeviceRow, viewer: Viewer): WireDevice {
  return {
    _id: String(device.uid),
    publicId: String(device.uid),
    name: device.name,
    deviceType: device.type === 'STB' ? 'MANAGED' : 'OPEN',
    activationStatus: device.banned || !device.enabled ? 'SUSPENDED' : device.status,
    created: isoTime(device.created_at),
    deviceInformation: JSON.parse(device.details).deviceInformation,
    thisDevice: device.client_id === viewer.deviceId,
    removable: isRemovable(device),
    lastSignOn: device.signed_on_at ? isoTime(device.signed_on_at) : undefined,
  };
}

function checkOwnOrSuper(me: UserRow, viewer: Viewer, deviceId: string): void {
  if (deviceId === viewer.deviceId) refuseChild(me);
  else demandSuperUser(me);
}

export function registerDevices(api: Api, headend: Headend): void {
  const { db } = headend;
  const liveDevices = async ({ account_uid }: UserRow): Promise<DeviceRow[]> =>
    (await devicesOf(db, account_uid)).filter(({ status }) => status !== 'CANCELLED');
  const running = async ({ account_uid }: UserRow): Promise<ListedSession[]> =>
    (await listSessions(headend, { account: `uid:${account_uid}`, limit: LARGEST_PAGE })).sessions;

  api.get(
    `${USER}/devices`,
    route("List the account's devices", setOf(DEVICE), { querystring: PAGING }),
    async ({ viewer, query }) => {
      const devices = await liveDevices((await callerOf(db, viewer)).me);
      return pageOf(
        devices.map((device) => wireDevice(device, viewer)),
        query,
      );
    },
  );
  api.put(
    `${USER}/devices/:id/name`,
    { ...route('Rename a device', MODIFIED, { params: BY_ID, body: RENAMING }), ...UNCHECKED },
    async ({ viewer, params, body }) => {
      const { me } = await callerOf(db, viewer);
      const { name } = checked(RENAMING, body);
      await changeDevice(headend, me.account_uid, params.id, { name }, (device) =>
        checkOwnOrSuper(me, viewer, device.client_id),
      );
      return ONE_CHANGED;
    },
  );
  api.delete(
    `${USER}/devices/:id`,
    route('Remove an open device', MODIFIED, { params: BY_ID }),
    async ({ viewer, params }) => {
      const { me } = await callerOf(db, viewer);
      await changeDevice(headend, me.account_uid, params.id, { status: 'CANCELLED' }, (device) => {
        demandSuperUser(me);
        if (device.status === 'CANCELLED' || isRemovable(device)) return;
        throw new Refusal(409, 'operator-device', 'Only the operator can remove this device.');
      });
      return ONE_CHANGED;
    },
  );

  api.get(
    `${USER}/streams`,
    route("List the household's running streams", setOf(STREAM)),
    async ({ viewer }) => {
      const { me } = await callerOf(db, viewer);
      const streams = (await running(me)).map(
        ({ sessionId, deviceId, deviceName, title, startedAt }): WireStream => {
          const thisDevice = deviceId === viewer.deviceId;
          return {
            _id: sessionId,
            deviceName,
            thisDevice,
            title: me.child && !thisDevice ? '' : title,
            startedAt,
          };
        },
      );
      return pageOf(streams);
    },
  );
  api.delete(
    `${USER}/streams/:id`,
    route('End a stream', MODIFIED, { params: BY_ID }),
    async ({ viewer, params }) => {
      const { me } = await callerOf(db, viewer);
      const stream = (await running(me)).find(({ sessionId }) => sessionId === params.id);
      if (!stream) throw notFound('This household has no such stream.');
      checkOwnOrSuper(me, viewer, stream.deviceId);
      await endSession(headend, stream.sessionId);
      return ONE_CHANGED;
    },
  );
}
