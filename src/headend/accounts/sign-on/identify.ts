/**
 * Who is signing on. A stranger's guesses are counted by address, and, against many addresses, by what they aim at.
 * That last count spares the household's own devices and address, or anyone could keep it locked out.
 */
import { createHash } from 'node:crypto';
import { HOUR, MINUTE } from '../../../core/time';
import type { BoxSignOn } from '../../../wire/ias';
import { OWNER as DEMO } from '../../demo/owner';
import { Refusal } from '../../errors';
import type { Headend } from '../../headend';
import { addressBudget, guess, networkOf, type Budget } from '../attempts';
import { accountByUid, devicesOf, usersOf } from '../find';
import type { DeviceRow, UserRow } from '../model';
import { secretMatches } from '../secrets';
import { isOnBoxNetwork } from './networks';

const FAILURES_AN_ADDRESS = 50;

const fromOnePlace = (subject: string, place: string): Budget => ({
  key: `${subject}/${place}`,
  limit: 10,
  windowMs: 15 * MINUTE,
});

function budgetsFor(subject: string, address: string | undefined, devices: DeviceRow[]): Budget[] {
  const network = networkOf(address);
  const anywhere = { key: `${subject}/anywhere`, limit: 30, windowMs: HOUR };
  if (!network) return [anywhere];
  const isHome = devices.some(
    (device) => device.status !== 'CANCELLED' && networkOf(device.address ?? '') === network,
  );
  return [fromOnePlace(subject, network), ...(isHome ? [] : [anywhere])];
}

/** Counted like one that exists, so that a lock tells nothing. It may be a mistyped password, so little of it is kept. */
const unknown = (name: string): string =>
  `unknown-${createHash('sha256').update(name).digest('hex').slice(0, 6)}`;

export async function identifyUser(
  headend: Headend,
  { username, password, clientId }: { username: string; password: string; clientId?: string },
  address: string | undefined,
): Promise<UserRow> {
  const { db } = headend;
  const user = await db.selectFrom('users').selectAll().where('login_id', '=', username).executeTakeFirst();
  const subject = user ? `account-${user.account_uid}/user-${user.uid}` : unknown(username);
  const devices = await devicesOf(db, user?.account_uid ?? 0);
  const own = devices.find(({ client_id, status }) => client_id === clientId && status !== 'CANCELLED');
  return guess(headend, {
    budgets: own
      ? [fromOnePlace(subject, `device-${own.uid}`)]
      : [...budgetsFor(subject, address, devices), addressBudget('password', address, FAILURES_AN_ADDRESS)],
    check: async () => ((await secretMatches(password, user?.password_hash)) ? user : undefined),
    wrong: () => new Refusal(401, 'wrong-credentials', 'The user name or password is wrong.'),
  });
}

export const BOX_COLUMNS = { smartCardId: 'smartcard_id', casn: 'ca_sn', nuId: 'nu_id' } as const;
export type BoxNumber = keyof typeof BOX_COLUMNS;

/** A card works only in the box that it is paired with. */
const isPaired = (box: DeviceRow, signOn: BoxSignOn): boolean =>
  (Object.keys(BOX_COLUMNS) as BoxNumber[]).every((name) => {
    const stored = box[BOX_COLUMNS[name]];
    return !signOn[name] || !stored || signOn[name] === stored;
  });

/** A box's number is a name, not a secret. It is enough only in the demo, and on the operator's own networks. */
export async function identifyBox(
  headend: Headend,
  by: BoxNumber,
  signOn: BoxSignOn,
  address: string | undefined,
): Promise<{ user: UserRow; device: DeviceRow; profile?: UserRow }> {
  const { db } = headend;
  const { [by]: number = '', provisionPwd } = signOn;
  const box = await db
    .selectFrom('devices')
    .selectAll()
    .where(BOX_COLUMNS[by], '=', number)
    .orderBy('uid', 'desc')
    .execute()
    .then((rows) => rows.find(({ status }) => status !== 'CANCELLED') ?? rows[0]);
  const isDemo = box !== undefined && (await accountByUid(db, box.account_uid)).owner === DEMO;
  const trusted = isDemo || (await isOnBoxNetwork(db, address));
  const subject = box ? `account-${box.account_uid}/box-${box.uid}` : unknown(number);
  const device = await guess(headend, {
    budgets: [
      ...(provisionPwd && !trusted ? budgetsFor(subject, address, box ? [box] : []) : []),
      addressBudget('box', address, FAILURES_AN_ADDRESS),
    ],
    async check() {
      const proven = trusted || (!!provisionPwd && (await secretMatches(provisionPwd, box?.provision_hash)));
      return proven && box && isPaired(box, signOn) ? box : undefined;
    },
    wrong: () => new Refusal(401, 'wrong-credentials', 'No box can sign on from here with what was sent.'),
  });
  const users = await usersOf(db, device.account_uid);
  // Else a restart would lift a limit. The demo's card is in every browser, so it remembers nothing.
  const profile = users.find(
    (one) => !isDemo && one.uid === device.user_uid && (one.child || one.age_limit !== null),
  );
  return { user: users.find(({ is_default }) => is_default)!, device, profile };
}
