import { randomInt } from 'node:crypto';
import type { Static } from '@sinclair/typebox';
import { sql, type Updateable } from 'kysely';
import { parseMoney, toMajorUnits } from '../../../core/money';
import { tellCas } from '../../cas/boxes';
import { inTransaction, type Db } from '../../db/open';
import type { Headend } from '../../headend';
import { creditSpent } from '../credit';
import { badRequest, flag, withDetails, withoutNulls } from '../fields';
import { devicesOf, taken } from '../find';
import { limitsOf } from '../limits';
import type { AccountRow, AccountTables } from '../model';
import { hashIfGiven } from '../secrets';
import { checkMove } from '../status';
import { ACCOUNT_DETAILS, type ACCOUNT_QUERY, type AccountChange, type NewAccount } from './account-fields';
import { changeAccount, type Services } from './change';
import { checkPaymentReference } from './payment';
import { findProfile, limitColumns, limitFields } from './profiles';
import { addUser, hashesOf } from './users';

function creditLimitOf(
  { creditLimit, currency }: AccountChange,
  before: AccountRow,
): number | null | undefined {
  if (creditLimit === undefined && currency && currency !== before.currency && before.credit_limit !== null) {
    throw badRequest('Give creditLimit again, in the new currency.');
  }
  if (creditLimit === undefined || creditLimit === null) return creditLimit;
  const money = parseMoney(creditLimit, currency ?? before.currency);
  if (!money) throw badRequest(`creditLimit is not an amount in ${currency ?? before.currency}.`);
  return money.minorUnits;
}

function holderOf(details: string): string {
  const { firstName, lastname } = JSON.parse(details);
  return [firstName, lastname].filter(Boolean).join(' ');
}

/** An account that goes by its holder's name follows a change of it. */
function nameAfter(details: string, before: AccountRow): string {
  return (before.name === holderOf(before.details) && holderOf(details)) || before.name;
}

async function columnsOf(
  tx: Db,
  change: AccountChange,
  before: AccountRow,
): Promise<Updateable<AccountTables['accounts']>> {
  checkMove('account', before.status, change.status ?? before.status);
  if (change.paymentReference) checkPaymentReference(change.paymentReference);
  const details = withDetails(before.details, ACCOUNT_DETAILS, change);
  const profile = change.accountProfile === undefined ? change.accountProfileUID : change.accountProfile;
  return {
    name: change.name ?? nameAfter(details, before),
    status: change.status,
    ppv_status: flag(change.ppvStatus ?? change.isPPVEnabled),
    currency: change.currency,
    credit_limit: creditLimitOf(change, before),
    credit_period: change.creditPeriod,
    payment_reference: change.paymentReference,
    profile_uid: profile === null || profile === undefined ? profile : (await findProfile(tx, profile)).uid,
    ...limitColumns(change),
    details,
  };
}

/** Cancelling an account cancels its devices, whose numbers can then go to others. Its own number is never reused. */
function apply(
  { db, clock }: Services,
  uid: number,
  change: AccountChange,
  password_hash?: string | null,
): Promise<AccountRow> {
  return changeAccount(db, uid, async (tx, before) => {
    const account = await tx
      .updateTable('accounts')
      .set({ ...(await columnsOf(tx, change, before)), password_hash })
      .where('uid', '=', uid)
      .returningAll()
      .executeTakeFirstOrThrow();
    const cancelled = account.status === 'CANCELLED' && { status: account.status };
    for (const device of await devicesOf(tx, uid)) {
      await tellCas(
        tx,
        { account: before, device },
        { account, device: { ...device, ...cancelled } },
        clock.now(),
      );
    }
    if (cancelled) await tx.updateTable('devices').set(cancelled).where('account_uid', '=', uid).execute();
    return account;
  });
}

export async function updateAccount(
  headend: Headend,
  account: AccountRow,
  change: AccountChange,
): Promise<AccountRow> {
  checkMove('account', account.status, change.status ?? account.status);
  const isRepeat = account.status === 'CANCELLED' && change.status && Object.keys(change).length === 1;
  return isRepeat ? account : apply(headend, account.uid, change, await hashIfGiven(change.password));
}

/** It starts INACTIVE unless told, and is stored with its first user or not at all. */
export async function createAccount({ db, clock }: Headend, input: NewAccount): Promise<AccountRow> {
  const { user, accountNumber, originId, originKey, firstName, lastname } = input;
  if (!originId !== !originKey) throw badRequest('Give originId and originKey together.');
  const [hashes, passwordHash] = await Promise.all([hashesOf(user), hashIfGiven(input.password)]);
  const name = [firstName, lastname].filter(Boolean).join(' ') || user.name;
  return inTransaction(db, async (tx) => {
    const number = accountNumber ?? String(randomInt(1e13, 1e14));
    const row = await tx
      .insertInto('accounts')
      .values({
        account_number: number,
        name,
        status: 'INACTIVE',
        owner: 'operator',
        origin_id: originId,
        origin_key: originKey,
      })
      .onConflict((conflict) => conflict.doNothing())
      .returning('uid')
      .executeTakeFirst();
    if (!row) throw taken(`The account number "${number}"${originId ? ', or its origin,' : ''}`);
    await addUser({ db: tx, clock }, row.uid, user, hashes);
    return apply({ db: tx, clock }, row.uid, input, passwordHash);
  });
}

export async function accountView({ db, clock }: Headend, row: AccountRow): Promise<object> {
  const amount = (minorUnits: number): number => toMajorUnits({ minorUnits, currency: row.currency });
  return withoutNulls({
    UID: row.uid,
    accountNumber: row.account_number,
    name: row.name,
    status: row.status,
    originId: row.origin_id,
    originKey: row.origin_key,
    accountProfileUID: row.profile_uid,
    accountProfile: row.profile_uid && (await findProfile(db, row.profile_uid)).name,
    ...limitFields(row),
    limits: await limitsOf(db, row),
    ppvStatus: row.ppv_status === 1,
    creditLimit: row.credit_limit && amount(row.credit_limit),
    creditSpent: amount(await creditSpent(db, row, clock.now())),
    creditPeriod: row.credit_period,
    currency: row.currency,
    paymentReference: row.payment_reference,
    accessPointUID: 0,
    rolloutProfileUID: 0,
    ...JSON.parse(row.details),
  });
}

/** `search` is a part of a number or a name, or all of a login or of a box's number. */
export async function listAccounts(
  headend: Headend,
  { search, status, limit = 100, offset = 0 }: Static<typeof ACCOUNT_QUERY>,
): Promise<{ total: number; items: object[] }> {
  const { db } = headend;
  let found = db.selectFrom('accounts');
  if (status) found = found.where('status', '=', status);
  if (search) {
    const pattern = `%${search.replace(/[\\%_]/g, '\\$&')}%`;
    const boxes = db
      .selectFrom('devices')
      .select('account_uid')
      .where((row) =>
        row.or(
          (['smartcard_id', 'ca_sn', 'nu_id', 'client_id'] as const).map((column) =>
            row(column, '=', search),
          ),
        ),
      );
    found = found.where((row) =>
      row.or([
        sql<boolean>`lower(account_number || ' ' || name) like lower(${pattern}) escape '\\'`,
        row('uid', 'in', db.selectFrom('users').select('account_uid').where('login_id', '=', search)),
        row('uid', 'in', boxes),
      ]),
    );
  }
  const { total } = await found.select(({ fn }) => fn.countAll().as('total')).executeTakeFirstOrThrow();
  const rows = await found.selectAll().orderBy('uid').limit(limit).offset(offset).execute();
  return { total: Number(total), items: await Promise.all(rows.map((row) => accountView(headend, row))) };
}
