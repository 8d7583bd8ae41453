/** Limits on guesses and on calls. They are counted in the database, so that every process keeps the same ones. */
import { isIP, SocketAddress } from 'node:net';
import { sql } from 'kysely';
import { MINUTE, SECOND } from '../../core/time';
import { inTransaction, type Db } from '../db/open';
import { Refusal } from '../errors';
import type { Headend } from '../headend';

/** So many in a window, which opens with the first. A key that begins `account-UID/` is the account's. */
export interface Budget {
  key: string;
  limit: number;
  windowMs: number;
}

interface Spent {
  key: string;
  left: number;
  until: number;
}

/** All who come through a proxy that is not trusted look alike, so they share a larger budget. */
const SHARED_FACTOR = 20;

/** An IPv6 subscriber has a whole /64 to choose addresses from. */
export function networkOf(address = ''): string | undefined {
  if (isIP(address) !== 6) return isIP(address) ? address : undefined;
  const plain = new SocketAddress({ address, family: 'ipv6' }).address;
  if (plain.includes('.')) return plain.slice(plain.lastIndexOf(':') + 1);
  const [head = [], tail = []] = plain.split('::').map((part) => part.split(':').filter(Boolean));
  return [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail].slice(0, 4).join(':');
}

export function addressBudget(purpose: string, address: string | undefined, limit: number): Budget {
  const network = networkOf(address);
  return {
    key: `${purpose}/${network}`,
    limit: network ? limit : limit * SHARED_FACTOR,
    windowMs: 15 * MINUTE,
  };
}

export function lockedOut(code: string, ms: number): Refusal {
  const minutes = Math.ceil(ms / MINUTE);
  const message = `Too many attempts. Try again in ${minutes} ${minutes === 1 ? 'minute' : 'minutes'}.`;
  return new Refusal(429, code, message, { retryAfter: Math.ceil(ms / SECOND) });
}

/** Takes one from each budget, or, where one is used up, refuses and takes none. */
export function spend(
  { db, clock }: Headend,
  budgets: Budget[],
  code = 'too-many-attempts',
): Promise<Spent[]> {
  return inTransaction(db, async (tx) => {
    const now = clock.now();
    const spent: Spent[] = [];
    for (const { key, limit, windowMs } of budgets) {
      const { used, until } = await tx
        .insertInto('attempts')
        .values({ key, used: 1, until: now + windowMs })
        .onConflict((conflict) =>
          conflict.column('key').doUpdateSet({
            used: sql`case when attempts.until > ${now} then attempts.used + 1 else 1 end`,
            until: sql`case when attempts.until > ${now} then attempts.until else excluded.until end`,
          }),
        )
        .returning(['used', 'until'])
        .executeTakeFirstOrThrow();
      spent.push({ key, left: limit - used, until });
    }
    const ends = spent.filter(({ left }) => left < 0).map(({ until }) => until);
    if (ends.length > 0) throw lockedOut(code, Math.max(...ends) - now);
    return spent;
  });
}

function refund(db: Db, spent: Spent[]): Promise<void> {
  return inTransaction(db, async (tx) => {
    for (const { key, until } of spent) {
      await tx
        .updateTable('attempts')
        .set((row) => ({ used: row('used', '-', 1) }))
        .where('key', '=', key)
        .where('until', '=', until)
        .execute();
      await tx.deleteFrom('attempts').where('key', '=', key).where('used', '<=', 0).execute();
    }
  });
}

const turns = new Map<string, Promise<unknown>>();

/** Else a burst of right answers would use a budget up before the first of them had been given back. */
async function inTurn<Result>(keys: string[], work: () => Promise<Result>): Promise<Result> {
  const turn = Promise.allSettled(keys.map((key) => turns.get(key))).then(work);
  for (const key of keys) turns.set(key, turn);
  try {
    return await turn;
  } finally {
    for (const key of keys) if (turns.get(key) === turn) turns.delete(key);
  }
}

export interface Guess<Found> {
  budgets: Budget[];
  /** Gives nothing for a wrong guess. */
  check(): Promise<Found | undefined>;
  /** `lockMs` is above 0 once no attempt is left. */
  wrong(left: number, lockMs: number): Refusal;
  lockCode?: string;
}

/** A guess is paid for before it is checked, so that no number of them at once passes a limit. A right one is free. */
export function guess<Found>(
  headend: Headend,
  { budgets, check, wrong, lockCode }: Guess<Found>,
): Promise<Found> {
  const keys = budgets.map(({ key }) => key);
  return inTurn(keys, async () => {
    const spent = await spend(headend, budgets, lockCode);
    const found = await check();
    if (found === undefined) {
      const waits = spent.map(({ left, until }) => (left > 0 ? 0 : until - headend.clock.now()));
      throw wrong(Math.min(...spent.map(({ left }) => left)), Math.max(...waits));
    }
    await refund(headend.db, spent);
    return found;
  });
}

/** How long until none of the budgets is used up. */
export async function lockMsOf({ db, clock }: Headend, budgets: Budget[]): Promise<number> {
  const keys = budgets.map(({ key }) => key);
  const rows = await db.selectFrom('attempts').selectAll().where('key', 'in', keys).execute();
  const full = rows.filter(({ key, used }) => used >= budgets[keys.indexOf(key)]!.limit);
  return Math.max(0, ...full.map(({ until }) => until - clock.now()));
}

/** Forgets the account's wrong guesses whose keys go on with `part`. */
export async function forgive(db: Db, accountUid: number, part = ''): Promise<void> {
  await inTransaction(db, (tx) =>
    tx.deleteFrom('attempts').where('key', 'like', `account-${accountUid}/${part}%`).execute(),
  );
}
