/** An account always has a super-user, and exactly one default user. Every change of a user goes through here. */
import type { Updateable } from 'kysely';
import type { Db } from '../../db/open';
import { Refusal } from '../../errors';
import type { Headend } from '../../headend';
import { ageOf } from '../../import/xmltv/ratings';
import { forgive } from '../attempts';
import { badRequest, flag, isoTime, withDetails } from '../fields';
import { pickUser, taken, usersOf } from '../find';
import type { AccountTables, UserRow } from '../model';
import { hashIfGiven, hashSecret } from '../secrets';
import { changeAccount, type Services } from './change';
import { USER_DETAILS, type NewUser, type Threshold, type UserChange } from './user-fields';

const CHILD_AGE_LIMIT = 7;

export interface Hashes {
  pin_hash: string;
  password_hash?: string | null;
}

export async function hashesOf({ pin, password }: Pick<NewUser, 'pin' | 'password'>): Promise<Hashes> {
  const [pin_hash, password_hash] = await Promise.all([hashSecret(pin), hashIfGiven(password)]);
  return { pin_hash, password_hash };
}

function ageOfThreshold({ ratingsBody, ratingsThreshold }: Threshold): number {
  const age = ageOf(ratingsBody, ratingsThreshold);
  if (age === undefined)
    throw badRequest(`The rating "${ratingsThreshold}" names no age. Give one such as 12 or fsk12.`);
  return age;
}

/** Thresholds set the age limit, by the strictest. A limit that is itself changed replaces them. */
function ratingOf(
  change: UserChange,
  before?: UserRow,
): { ageLimit?: number | null; ratingsThresholds?: Threshold[] | null } {
  const { ageLimit, ratingSpecification } = change;
  if (ageLimit !== undefined && ageLimit !== before?.age_limit) return { ageLimit, ratingsThresholds: null };
  const ratingsThresholds = change.ratingsThresholds ?? (ratingSpecification && [ratingSpecification]);
  if (!ratingsThresholds) return {};
  const ages = ratingsThresholds.map(ageOfThreshold);
  return ages.length > 0
    ? { ageLimit: Math.min(...ages), ratingsThresholds }
    : { ageLimit: null, ratingsThresholds: null };
}

function checkBirth(date: string, now: number): void {
  const time = Date.parse(date);
  if (!(time <= now) || !isoTime(time).startsWith(date))
    throw badRequest('dateOfBirth is not a date in the past.');
}

function columnsOf(change: UserChange, now: number, before?: UserRow): Updateable<AccountTables['users']> {
  if (change.dateOfBirth) checkBirth(change.dateOfBirth, now);
  const rating = ratingOf(change, before);
  const details = withDetails(before?.details ?? '{}', USER_DETAILS, change);
  const becomesChild = change.childProfile && !before?.child && (before?.age_limit ?? null) === null;
  return {
    name: change.name,
    type: change.type,
    is_default: flag(change.defaultUser),
    child: flag(change.childProfile),
    pin_prompt: flag(change.pinPromptRequired),
    purchase_ability: change.purchaseAbility,
    age_limit: becomesChild ? (rating.ageLimit ?? CHILD_AGE_LIMIT) : rating.ageLimit,
    details: withDetails(details, { ratingsThresholds: null }, rating),
  };
}

/** Looks at the account as the transaction has left it, and undoes that by refusing. */
async function keepRules(tx: Db, changed: UserRow): Promise<UserRow> {
  if (changed.is_default) {
    const others = tx
      .updateTable('users')
      .where('account_uid', '=', changed.account_uid)
      .where('uid', '!=', changed.uid);
    await others.set({ is_default: 0 }).execute();
  }
  if (changed.child && changed.type === 'SUP') throw badRequest("A child's profile cannot be a super-user.");
  const users = await usersOf(tx, changed.account_uid);
  if (!users.some(({ type }) => type === 'SUP')) {
    throw new Refusal(409, 'last-super-user', 'An account needs a super-user. Make another user one first.');
  }
  if (!users.some(({ is_default }) => is_default)) {
    throw new Refusal(
      409,
      'default-user',
      'An account needs a default user. Make another user the default first.',
    );
  }
  return changed;
}

/** The first of an account is its default user and a super-user. */
export function addUser(
  { db, clock }: Services,
  accountUid: number,
  user: UserChange & Pick<NewUser, 'loginId' | 'name'>,
  hashes: Hashes,
  mostUsers = Infinity,
): Promise<UserRow> {
  return changeAccount(db, accountUid, async (tx, _account, limits) => {
    const count = (await usersOf(tx, accountUid)).length;
    const limit = limits.users ?? mostUsers;
    if (count >= limit)
      throw new Refusal(409, 'user-limit', `This account has all the users that it may have: ${limit}.`);
    const columns = columnsOf({ ...user, defaultUser: user.defaultUser ?? count === 0 }, clock.now());
    const type = user.type ?? (count === 0 ? 'SUP' : 'NOR');
    const row = await tx
      .insertInto('users')
      .values({
        ...columns,
        ...hashes,
        account_uid: accountUid,
        login_id: user.loginId,
        name: user.name,
        type,
      })
      .onConflict((conflict) => conflict.doNothing())
      .returningAll()
      .executeTakeFirst();
    if (!row) throw taken(`The login "${user.loginId}"`);
    return keepRules(tx, row);
  });
}

/** Refuses a change that its maker may not make. It sees the users as they are under the account's lock. */
export type Permit = (users: UserRow[], user: UserRow) => void;

/** A new password ends the user's sign-ons. It and a new PIN each lift the lock that wrong ones caused. */
export async function changeUser(
  { db, clock }: Headend,
  accountUid: number,
  name: string | number,
  change: UserChange,
  permit?: Permit,
): Promise<UserRow> {
  const [pin_hash, password_hash] = await Promise.all([
    hashIfGiven(change.pin),
    hashIfGiven(change.password),
  ]);
  return changeAccount(db, accountUid, async (tx) => {
    const users = await usersOf(tx, accountUid);
    const before = pickUser(users, name);
    permit?.(users, before);
    if (password_hash !== undefined) {
      await tx.deleteFrom('sign_ons').where('user_uid', '=', before.uid).execute();
      await tx.deleteFrom('sign_on_codes').where('user_uid', '=', before.uid).execute();
      await forgive(tx, accountUid, `user-${before.uid}/`);
    }
    // Only the operator's: a viewer could otherwise wipe the count between guesses.
    if (pin_hash && !permit) await forgive(tx, accountUid, 'pin/');
    const row = await tx
      .updateTable('users')
      .set({ ...columnsOf(change, clock.now(), before), pin_hash, password_hash })
      .where('uid', '=', before.uid)
      .returningAll()
      .executeTakeFirstOrThrow();
    return keepRules(tx, row);
  });
}

export function removeUser(
  { db }: Headend,
  accountUid: number,
  name: string,
  permit?: Permit,
): Promise<UserRow> {
  return changeAccount(db, accountUid, async (tx) => {
    const users = await usersOf(tx, accountUid);
    const user = pickUser(users, name);
    permit?.(users, user);
    await tx.deleteFrom('users').where('uid', '=', user.uid).execute();
    await keepRules(tx, { ...user, is_default: 0 });
    return user;
  });
}
