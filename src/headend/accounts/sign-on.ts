import { randomUUID } from 'node:crypto';
import { inTransaction, type Db } from '../db/open';
import { OWNER as DEMO } from '../demo/owner';
import { Refusal } from '../errors';
import { secretMatches } from './secrets';
import { checkAccountStatus } from './status';
import type { Claims } from './tokens';

export interface PasswordSignOn {
  username: string;
  password: string;
  clientId?: string;
  deviceInformation?: { device?: { hardware?: { manufacturer?: string; model?: string } } };
}

async function registerDevice(db: Db, accountUid: number, clientId: string, name: string): Promise<string> {
  await inTransaction(db, (tx) =>
    tx
      .insertInto('devices')
      .values({
        account_uid: accountUid,
        client_id: clientId,
        name,
        type: 'MP',
        status: 'ACTIVE',
        created_at: 0,
      })
      .onConflict((conflict) => conflict.doNothing())
      .execute(),
  );
  return clientId;
}

/** The device that a user signs on from, which is registered if it is new. */
async function deviceFor(
  db: Db,
  user: { uid: number; account_uid: number },
  { clientId, deviceInformation }: PasswordSignOn,
): Promise<string> {
  // Scripts name no device. They share one for each user, or every run would add another.
  const wanted = clientId || (deviceInformation ? randomUUID() : `user-${user.uid}`);
  const known = await db
    .selectFrom('devices')
    .select('account_uid')
    .where('client_id', '=', wanted)
    .executeTakeFirst();
  if (known?.account_uid === user.account_uid) return wanted;
  if (known) throw new Refusal(403, 20006, 'This device belongs to another account.');
  if (clientId && !deviceInformation) {
    throw new Refusal(403, 20003, 'No device has that clientId. Sign on with deviceInformation instead.');
  }
  const { manufacturer, model } = deviceInformation?.device?.hardware ?? {};
  const name = [manufacturer, model].filter(Boolean).join(' ') || 'Unnamed device';
  return registerDevice(db, user.account_uid, clientId ? randomUUID() : wanted, name);
}

export async function identifyUser(db: Db, signOn: PasswordSignOn): Promise<Claims> {
  const user = await db
    .selectFrom('users')
    .innerJoin('accounts', 'accounts.uid', 'users.account_uid')
    .select(['users.uid', 'account_uid', 'users.password_hash', 'status'])
    .where('login_id', '=', signOn.username)
    .executeTakeFirst();
  if (!(await secretMatches(signOn.password, user?.password_hash ?? undefined)) || !user) {
    throw new Refusal(401, 'wrong-credentials', 'The user name or password is wrong.');
  }
  checkAccountStatus(user.status);
  const deviceId = await deviceFor(db, user, signOn);
  return { deviceId, accountId: String(user.account_uid), userId: String(user.uid) };
}

/** A card's or chip's number is a name, not a secret, so it is enough only for the demo's boxes. */
export async function identifyBox(db: Db, by: 'smartcard_id' | 'ca_sn', number: string): Promise<Claims> {
  const box = await db
    .selectFrom('devices')
    .innerJoin('accounts', 'accounts.uid', 'devices.account_uid')
    .innerJoin('users', 'users.account_uid', 'accounts.uid')
    .select(['devices.account_uid', 'client_id', 'users.uid'])
    .where('is_default', '=', 1)
    .where(by, '=', number)
    .where('accounts.owner', '=', DEMO)
    .executeTakeFirst();
  if (!box) throw new Refusal(401, 'wrong-credentials', 'No box can sign on with that number alone.');
  return { deviceId: box.client_id, accountId: String(box.account_uid), userId: String(box.uid) };
}
