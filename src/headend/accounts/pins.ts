import { DAY, MINUTE } from '../../core/time';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { forgive, guess, lockedOut, lockMsOf, type Budget } from './attempts';
import { usersOf } from './find';
import type { UserRow } from './model';
import { secretMatches } from './secrets';

/** One count for all of an account's PINs and boxes. The second keeps a patient child from trying all 10,000. */
const budgetsOf = (accountUid: number): Budget[] => [
  { key: `account-${accountUid}/pin/recent`, limit: 5, windowMs: 15 * MINUTE },
  { key: `account-${accountUid}/pin/day`, limit: 25, windowMs: DAY },
];

export function pinLockMs(headend: Headend, accountUid: number): Promise<number> {
  return lockMsOf(headend, budgetsOf(accountUid));
}

/** Refuses all but a super-user's PIN, and that of the user `orOf`. Gives whose it is, a super-user first. */
export async function checkPin(
  headend: Headend,
  accountUid: number,
  pin: string,
  orOf?: number,
): Promise<UserRow> {
  const users = await usersOf(headend.db, accountUid);
  const holders = new Set([
    ...users.filter(({ type }) => type === 'SUP'),
    ...users.filter(({ uid }) => uid === orOf),
  ]);
  const holder = await guess(headend, {
    budgets: budgetsOf(accountUid),
    lockCode: 'pin-locked',
    async check() {
      for (const user of holders) if (await secretMatches(pin, user.pin_hash)) return user;
      return undefined;
    },
    wrong: (attemptsLeft, lockMs) =>
      lockMs > 0
        ? lockedOut('pin-locked', lockMs)
        : new Refusal(401, 'wrong-pin', 'That PIN is wrong.', { attemptsLeft }),
  });
  // Not for a normal user's, who could otherwise guess at a super-user's without end.
  if (holder.type === 'SUP') await forgive(headend.db, accountUid, 'pin/recent');
  return holder;
}

const mayBuy = (user: UserRow): boolean => user.purchase_ability === 'ALLOWED' && !user.child;

/** A change of profile takes a PIN wherever it could gain the viewer anything. */
export function needsPin(from: UserRow, to: UserRow): boolean {
  if (from.uid === to.uid) return false;
  if (from.child || to.pin_prompt) return true;
  const seesMore = (to.age_limit ?? Infinity) > (from.age_limit ?? Infinity);
  return seesMore || (to.type === 'SUP' && from.type !== 'SUP') || (mayBuy(to) && !mayBuy(from));
}
