import type { AccountSummary } from '../../../wire/adm';
import type { Headend } from '../../headend';
import type { Api } from '../../server/api';
import { creditSpent } from '../credit';
import { accountByUid, devicesOf } from '../find';
import { limitsOf } from '../limits';
import type { AccountRow, DeviceRow } from '../model';
import { CONTEXT_ANSWER } from '../sign-on/schemas';
import { standingOf } from '../standing';
import { accountOf } from '../status';
import { callerOf, route } from './caller';
import { wireDevice } from './devices';
import { profileOf } from './profiles';
import { SUMMARY } from './schemas';

export function registerSummary(api: Api, { db, clock }: Headend): void {
  async function rowsOf(
    accountUid: number,
    deviceId: string,
  ): Promise<{ account: AccountRow; device: DeviceRow }> {
    const device = (await devicesOf(db, accountUid)).find(({ client_id }) => client_id === deviceId)!;
    return { account: await accountByUid(db, accountUid), device };
  }

  api.get(
    '/adm/v1/user/account',
    route('The account, its profiles and this device', SUMMARY),
    async ({ viewer }): Promise<AccountSummary> => {
      const { me, users } = await callerOf(db, viewer);
      const { account, device } = await rowsOf(me.account_uid, viewer.deviceId);
      const {
        status,
        ppvStatus,
        mayPurchase,
        creditLimit: limit,
        creditPeriod: period,
        currency,
      } = await standingOf(db, viewer);
      return {
        accountId: String(account.uid),
        accountNumber: account.account_number,
        name: account.name,
        ...{ status, ppvStatus, mayPurchase },
        credit:
          limit === null
            ? undefined
            : { limit, spent: await creditSpent(db, account, clock.now()), currency, period },
        limits: await limitsOf(db, account),
        profileId: String(me.uid),
        profiles: users.map((user) => profileOf(user, me)),
        device: {
          ...wireDevice(device, viewer),
          smartcardId: device.smartcard_id ?? undefined,
          caSN: device.ca_sn ?? undefined,
          nUID: device.nu_id ?? undefined,
        },
      };
    },
  );

  for (const prefix of ['', '/adaptor']) {
    api.get(
      `${prefix}/hue-gateway/gateway/http/js/contextService/getCurrentContext`,
      route("The token's account and device", CONTEXT_ANSWER),
      async ({ viewer }) => {
        const { account, device } = await rowsOf(accountOf(viewer), viewer.deviceId);
        const result = {
          accountUid: account.uid,
          accountNumber: account.account_number,
          accountOriginId: account.origin_id ?? undefined,
          accountOriginKey: account.origin_key ?? undefined,
          accessPointUid: JSON.parse(account.details).accessPointUID,
          deviceUid: device.uid,
          deviceType: device.type,
          smartcardId: device.smartcard_id ?? undefined,
        };
        return { resultCode: '0', result };
      },
    );
  }
}
