/** Sign-on with a code that the TV shows, and that a viewer approves elsewhere (OpenTV's DSRA). */
import { createHash, createHmac, randomBytes, randomInt } from 'node:crypto';
import type { Selectable } from 'kysely';
import { MINUTE } from '../../../core/time';
import type { Activation } from '../../../wire/ias';
import { inTransaction, type Db } from '../../db/open';
import { Refusal } from '../../errors';
import type { Headend } from '../../headend';
import { addressBudget, guess, spend } from '../attempts';
import { accountByUid } from '../find';
import type { AccountTables, DeviceRow, UserRow } from '../model';
import { checkAccountStatus } from '../status';
import { deviceFor, deviceNameOf } from './discover';
import type { Naming } from './schemas';

type CodeRow = Selectable<AccountTables['sign_on_codes']>;

export const CODE_LIFE_MS = 10 * MINUTE;
/** Without vowels it spells no word, and none of these looks like a digit. Eight give 25 billion codes. */
const LETTERS = 'BCDFGHJKLMNPQRSTVWXZ';
const CODE_LENGTH = 8;
const CODES_AN_ADDRESS = 60;
const WRONG_CODES_AN_ADDRESS = 10;

const digest = (token: string): string => createHash('sha256').update(token).digest('hex');
/** The same at each poll, so that a lost answer costs nothing. The database holds only a digest of it. */
const activationTokenOf = (dsraToken: string): string =>
  createHmac('sha256', dsraToken).update('activation').digest('base64url');
const expired = (): Refusal =>
  new Refusal(401, 'code-expired', 'This code has expired, or has been used. Ask for another.');

export const plainCode = (typed: string): string =>
  typed
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^A-Z\d]/g, '');

export async function issueCode(
  headend: Headend,
  address?: string,
): Promise<{ code: string; dsraToken: string }> {
  await spend(headend, [addressBudget('new-code', address, CODES_AN_ADDRESS)]);
  const code = Array.from({ length: CODE_LENGTH }, () => LETTERS[randomInt(LETTERS.length)]).join('');
  const dsraToken = randomBytes(32).toString('base64url');
  const row = {
    code,
    token_hash: digest(activationTokenOf(dsraToken)),
    expires_at: headend.clock.now() + CODE_LIFE_MS,
  };
  const { numInsertedOrUpdatedRows } = await inTransaction(headend.db, (tx) =>
    tx
      .insertInto('sign_on_codes')
      .values(row)
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow(),
  );
  if (!numInsertedOrUpdatedRows) throw new Refusal(409, 'taken', 'That code was in use. Ask again.');
  return { code, dsraToken };
}

const noSuchCode = (): Refusal =>
  new Refusal(404, 'code-expired', 'No TV is showing that code. It may have expired.');

/** A code that still waits for approval. Each look counts as a guess. */
export function findCode(headend: Headend, typed: string, address?: string): Promise<CodeRow> {
  return guess(headend, {
    budgets: [addressBudget('code', address, WRONG_CODES_AN_ADDRESS)],
    check: () =>
      headend.db
        .selectFrom('sign_on_codes')
        .selectAll()
        .where('code', '=', plainCode(typed))
        .where('user_uid', 'is', null)
        .where('expires_at', '>', headend.clock.now())
        .executeTakeFirst(),
    wrong: noSuchCode,
  });
}

/** Only the first approval counts. */
export async function approveCode({ db }: Headend, { code }: CodeRow, user: UserRow): Promise<void> {
  if (user.child) throw new Refusal(403, 'child-profile', "A child's profile cannot sign a TV on.");
  checkAccountStatus((await accountByUid(db, user.account_uid)).status);
  const { numUpdatedRows } = await inTransaction(db, (tx) =>
    tx
      .updateTable('sign_on_codes')
      .set({ user_uid: user.uid })
      .where('code', '=', code)
      .where('user_uid', 'is', null)
      .executeTakeFirstOrThrow(),
  );
  if (!numUpdatedRows) throw noSuchCode();
}

const userByUid = (db: Db, uid: number): Promise<UserRow> =>
  db.selectFrom('users').selectAll().where('uid', '=', uid).executeTakeFirstOrThrow();
const deviceByUid = (db: Db, uid: number): Promise<DeviceRow> =>
  db.selectFrom('devices').selectAll().where('uid', '=', uid).executeTakeFirstOrThrow();

/** Gives nothing until the code is approved. Then it registers the device, once. */
export async function pollCode(
  { db, clock }: Headend,
  dsraToken: string,
  naming: Naming,
): Promise<Activation | undefined> {
  const signOnActivationToken = activationTokenOf(dsraToken);
  const seen = await db
    .selectFrom('sign_on_codes')
    .selectAll()
    .where('token_hash', '=', digest(signOnActivationToken))
    .where('expires_at', '>', clock.now())
    .executeTakeFirst();
  if (!seen) throw expired();
  const device_name = deviceNameOf(naming) ?? null;
  if (seen.user_uid === null && seen.device_name === device_name) return undefined;
  return inTransaction(db, async (tx) => {
    const change = tx.updateTable('sign_on_codes').where('code', '=', seen.code);
    const row = await change.set({ device_name }).returningAll().executeTakeFirst();
    if (!row) throw expired();
    if (row.user_uid === null) return undefined;
    const device = await (row.device_uid === null
      ? deviceFor({ db: tx, clock }, await userByUid(tx, row.user_uid), naming)
      : deviceByUid(tx, row.device_uid));
    await change.set({ device_uid: device.uid }).execute();
    return { clientId: device.client_id, signOnActivationToken };
  });
}

/** An activation token works once. */
export function redeemCode(
  { db, clock }: Headend,
  token: string,
): Promise<{ user: UserRow; device: DeviceRow }> {
  return inTransaction(db, async (tx) => {
    const row = await tx
      .deleteFrom('sign_on_codes')
      .where('token_hash', '=', digest(token))
      .where('expires_at', '>', clock.now())
      .returningAll()
      .executeTakeFirst();
    if (!row?.user_uid || !row.device_uid) throw expired();
    return { user: await userByUid(tx, row.user_uid), device: await deviceByUid(tx, row.device_uid) };
  });
}
