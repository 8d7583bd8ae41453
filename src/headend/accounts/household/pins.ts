import { Type } from '@sinclair/typebox';
import { SECOND } from '../../../core/time';
import type { PinStatus } from '../../../wire/adm';
import type { Headend } from '../../headend';
import type { Api } from '../../server/api';
import { checked, PIN, UNCHECKED } from '../fields';
import { notFound } from '../find';
import { changeUser } from '../manage/users';
import { checkPin, pinLockMs } from '../pins';
import { NAME, PIN_GUESS } from '../sign-on/schemas';
import { notePin } from '../sign-on/sign-ons';
import { userOf } from '../standing';
import { callerOf, ONE_CHANGED, pageOf, refuseChild, route } from './caller';
import { MODIFIED, PIN_STATUS, setOf } from './schemas';

const ACCOUNTS = '/adm/v1/user/accounts';
const PIN_TYPES = ['parental', 'purchase'] as const;

export function registerPins(api: Api, headend: Headend): void {
  api.post(
    `${ACCOUNTS}/actions/validatePin`,
    route('Check a PIN', Type.Object({}), { body: Type.Object({ type: NAME, value: PIN_GUESS }) }),
    async ({ viewer, body }) => {
      const { me } = await callerOf(headend.db, viewer);
      // The vendor's pages also spell it `Parental` and `ParentalPin`.
      const type = PIN_TYPES.find((name) => body.type.toLowerCase().replace(/pin$/, '') === name);
      if (!type) throw notFound(`There is no such type of PIN. Give ${PIN_TYPES.join(' or ')}.`);
      const holder = await checkPin(
        headend,
        me.account_uid,
        body.value,
        type === 'purchase' && !me.child ? me.uid : undefined,
      );
      if (holder.type === 'SUP') await notePin(headend, viewer);
      return {};
    },
  );

  const change = Type.Object({ oldValue: PIN_GUESS, newValue: PIN });
  api.put(
    `${ACCOUNTS}/actions/changePin`,
    { ...route("Change the active profile's PIN", MODIFIED, { body: change }), ...UNCHECKED },
    async ({ viewer, body }) => {
      const { me } = await callerOf(headend.db, viewer);
      refuseChild(me);
      const { oldValue, newValue } = checked(change, body);
      await checkPin(headend, me.account_uid, oldValue, me.uid);
      await changeUser(headend, me.account_uid, me.uid, { pin: newValue }, (_users, user) =>
        refuseChild(user),
      );
      return ONE_CHANGED;
    },
  );

  api.get(
    `${ACCOUNTS}/pins/status`,
    route('Whether PINs are locked, and for how long', setOf(PIN_STATUS)),
    async ({ viewer }) => {
      const lockTimeRemaining = Math.ceil((await pinLockMs(headend, userOf(viewer).accountUid)) / SECOND);
      const status = lockTimeRemaining > 0 ? 'LOCKED' : 'SET';
      return pageOf(
        PIN_TYPES.map((pinType): PinStatus => ({
          pinType,
          status,
          extendedStatus: 'MANDATORY',
          lockTimeRemaining,
        })),
      );
    },
  );
}
