/** An account's users and devices. */
import { randomInt } from 'node:crypto';
import { oneOf, only, optional, PIN } from '../accounts/fields';
import { devicesOf, findAccount, pickDevice, pickUser, usersOf } from '../accounts/find';
import { DEVICE_CHANGE, deviceView, NEW_DEVICE, PAIRING } from '../accounts/manage/device-fields';
import { addDevice, changeDevice, pairDevice, resetDevice } from '../accounts/manage/devices';
import { NEW_USER, USER_CHANGE, userView } from '../accounts/manage/user-fields';
import { addUser, changeUser, hashesOf, removeUser } from '../accounts/manage/users';
import type { Headend } from '../headend';
import { listOf, operation, type Params, type Topic } from './operation';

const uidOf = async ({ db }: Headend, { account }: Params): Promise<number> =>
  (await findAccount(db, account)).uid;

export const USERS: Topic = {
  name: 'users',
  description: "Manage an account's users, who are also its profiles.",
  columns: ['uid', 'loginId', 'name', 'type', 'defaultUser', 'childProfile', 'ageLimit', 'purchaseAbility'],
  operations: [
    operation({
      route: 'GET accounts/:account/users',
      command: 'list demo',
      summary: "List an account's users",
      run: async (headend, at) => listOf((await usersOf(headend.db, await uidOf(headend, at))).map(userView)),
    }),
    operation({
      route: 'POST accounts/:account/users',
      creates: true,
      command: 'add 1001 --login-id tim --name Tim --pin 1357 --child-profile true --age-limit 9',
      summary: 'Add a user',
      input: NEW_USER,
      run: async (headend, at, user) =>
        userView(await addUser(headend, await uidOf(headend, at), user, await hashesOf(user))),
    }),
    operation({
      route: 'GET accounts/:account/users/:user',
      command: 'show 1001 tim',
      summary: 'Show a user',
      run: async (headend, at) =>
        userView(pickUser(await usersOf(headend.db, await uidOf(headend, at)), at.user)),
    }),
    operation({
      route: 'PUT accounts/:account/users/:user',
      command: 'set 1001 tim --child-profile false --clear ageLimit',
      summary: "Change the given fields of a user. A new password ends the user's sign-ons",
      input: USER_CHANGE,
      run: async (headend, at, change) =>
        userView(await changeUser(headend, await uidOf(headend, at), at.user, change)),
    }),
    operation({
      route: 'DELETE accounts/:account/users/:user',
      command: 'remove 1001 tim',
      summary: 'Remove a user',
      run: async (headend, at) => userView(await removeUser(headend, await uidOf(headend, at), at.user)),
    }),
    operation({
      route: 'POST accounts/:account/users/:user/reset-pin',
      command: 'reset-pin 1001 ada',
      summary: "Set a user's PIN and lift the lock on PINs. With none given, one is made and shown once",
      input: only(optional({ pin: PIN })),
      async run(headend, at, given) {
        const pin = given.pin ?? String(randomInt(10_000)).padStart(4, '0');
        const { login_id } = await changeUser(headend, await uidOf(headend, at), at.user, { pin });
        return { loginId: login_id, newPin: given.pin ? undefined : pin };
      },
    }),
  ],
};

export const DEVICES: Topic = {
  name: 'devices',
  description: "Manage an account's set-top boxes and open devices.",
  columns: [
    'UID',
    'deviceType',
    'name',
    'status',
    'deviceEnabled',
    'banned',
    'smartcardID',
    'caSN',
    'lastSignOn',
  ],
  operations: [
    operation({
      route: 'GET accounts/:account/devices',
      command: 'list demo',
      summary: "List an account's devices",
      run: async (headend, at) =>
        listOf((await devicesOf(headend.db, await uidOf(headend, at))).map(deviceView)),
    }),
    operation({
      route: 'POST accounts/:account/devices',
      creates: true,
      command: 'add 1001 --smartcard-id 7100000001 --ca-sn 2200000001 --status ACTIVE',
      summary:
        'Provision a set-top box, or an open device. A box is INACTIVE unless told, and cardless without a card',
      input: NEW_DEVICE,
      run: async (headend, at, device) =>
        deviceView(await addDevice(headend, await uidOf(headend, at), device)),
    }),
    operation({
      route: 'GET accounts/:account/devices/:device',
      command: 'show 1001 7100000001',
      summary: 'Show a device',
      run: async (headend, at) =>
        deviceView(pickDevice(await devicesOf(headend.db, await uidOf(headend, at)), at.device)),
    }),
    operation({
      route: 'PUT accounts/:account/devices/:device',
      command: 'set 1001 7100000001 --banned true',
      summary: 'Change the given fields of a device',
      input: DEVICE_CHANGE,
      run: async (headend, at, change) =>
        deviceView(await changeDevice(headend, await uidOf(headend, at), at.device, change)),
    }),
    operation({
      route: 'DELETE accounts/:account/devices/:device',
      command: 'cancel 1001 7100000001',
      summary: 'Cancel a device for good. Its numbers can then be given again',
      run: async (headend, at) =>
        deviceView(await changeDevice(headend, await uidOf(headend, at), at.device, { status: 'CANCELLED' })),
    }),
    operation({
      route: 'POST accounts/:account/devices/:device/pair',
      command: 'pair 1001 2200000001 --smartcard-id 7100000002',
      summary: 'Pair a box with another card, or, with none, with a new generated number',
      input: PAIRING,
      run: async (headend, at, pairing) =>
        deviceView(await pairDevice(headend, await uidOf(headend, at), at.device, pairing)),
    }),
    operation({
      route: 'POST accounts/:account/devices/:device/reset',
      command: 'reset 1001 2200000001 --what keys',
      summary: "Have the CAS reset a box's own PIN, or its keys",
      input: only({ what: oneOf(['pin', 'keys']) }),
      run: async (headend, at, { what }) =>
        deviceView(await resetDevice(headend, await uidOf(headend, at), at.device, what)),
    }),
  ],
};
