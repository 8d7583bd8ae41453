/** Rows by the names that callers have for them. Another account's user or device is answered like none at all. */
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import type { AccountRow, DeviceRow, UserRow } from './model';

export const ACCOUNT_NAMES = "an account's number, the login of one of its users, uid:UID or origin:ID:KEY";

export const notFound = (message: string): Refusal => new Refusal(404, 'not-found', message);
export const taken = (what: string): Refusal => new Refusal(409, 'taken', `${what} is already in use.`);

export async function findAccount(db: Db, name: string): Promise<AccountRow> {
  const accounts = db.selectFrom('accounts').selectAll();
  const [, uid, id, key = ''] = /^(?:uid:(\d{1,9})|origin:([^:]+):(.+))$/.exec(name) ?? [];
  const ofLogin = db.selectFrom('users').select('account_uid').where('login_id', '=', name);
  const queries = uid
    ? [accounts.where('uid', '=', Number(uid))]
    : id
      ? [accounts.where('origin_id', '=', id).where('origin_key', '=', key)]
      : [accounts.where('account_number', '=', name), accounts.where('uid', 'in', ofLogin)];
  for (const query of queries) {
    const account = await query.executeTakeFirst();
    if (account) return account;
  }
  throw notFound(`No account has the number or the login "${name}".`);
}

export function accountByUid(db: Db, uid: number): Promise<AccountRow> {
  return db.selectFrom('accounts').selectAll().where('uid', '=', uid).executeTakeFirstOrThrow();
}

export function usersOf(db: Db, accountUid: number): Promise<UserRow[]> {
  return db.selectFrom('users').selectAll().where('account_uid', '=', accountUid).orderBy('uid').execute();
}

/** By uid or by login. */
export function pickUser(users: UserRow[], name: string | number): UserRow {
  const user =
    users.find(({ uid }) => String(uid) === String(name)) ?? users.find((one) => one.login_id === name);
  if (!user) throw notFound(`This account has no user "${name}".`);
  return user;
}

/** Cancelled ones too. */
export function devicesOf(db: Db, accountUid: number): Promise<DeviceRow[]> {
  return db.selectFrom('devices').selectAll().where('account_uid', '=', accountUid).orderBy('uid').execute();
}

/** By uid, client id or one of a box's numbers. Of several that have had a number, the newest. */
export function pickDevice(devices: DeviceRow[], name: string): DeviceRow {
  const device =
    devices.find(({ uid }) => String(uid) === name) ??
    devices.filter((one) => [one.client_id, one.smartcard_id, one.ca_sn, one.nu_id].includes(name)).pop();
  if (!device) throw notFound(`This account has no device "${name}".`);
  return device;
}
