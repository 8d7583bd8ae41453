/** Segments: named sets of accounts, at which pages, rails and sections can be aimed. */
import { Value } from '@sinclair/typebox/value';
import { inTransaction, type Db } from '../db/open';
import { Refusal } from '../errors';
import { findAccount } from '../accounts/find';
import { ID } from './format/fields';

/** Nobody is put in these: they follow from who is watching. */
export const GUEST_SEGMENT = 'guest';
export const CHILD_SEGMENT = 'child';

export async function segmentsOf(db: Db, accountUid: number | null, child: boolean): Promise<Set<string>> {
  if (accountUid === null) return new Set([GUEST_SEGMENT]);
  const rows = await db
    .selectFrom('segments')
    .select('segment')
    .where('account_uid', '=', accountUid)
    .execute();
  return new Set([...rows.map(({ segment }) => segment), ...(child ? [CHILD_SEGMENT] : [])]);
}

function segmentNamed(name: string): string {
  const segment = name.toLowerCase();
  if (!Value.Check(ID, name))
    throw new Refusal(400, 'bad-request', `A segment's name has ${ID.description}.`);
  if (segment !== GUEST_SEGMENT && segment !== CHILD_SEGMENT) return segment;
  throw new Refusal(400, 'bad-request', `The segment "${segment}" is built in, and has no list of accounts.`);
}

export async function listSegments(db: Db): Promise<{ segment: string; accounts: number }[]> {
  const rows = await db
    .selectFrom('segments')
    .select(({ fn }) => ['segment', fn.countAll().as('accounts')])
    .groupBy('segment')
    .orderBy('segment')
    .execute();
  return rows.map(({ segment, accounts }) => ({ segment, accounts: Number(accounts) }));
}

/** Their account numbers. */
export async function membersOf(db: Db, name: string): Promise<string[]> {
  const rows = await db
    .selectFrom('segments')
    .innerJoin('accounts', 'accounts.uid', 'segments.account_uid')
    .select('account_number')
    .where('segment', '=', segmentNamed(name))
    .orderBy('account_number')
    .execute();
  return rows.map(({ account_number }) => account_number);
}

/** Puts accounts in a segment or takes them out, all or none. Each is an account's number or a user's login. */
export async function setMembership(
  db: Db,
  name: string,
  accounts: string[],
  member: boolean,
): Promise<void> {
  const segment = segmentNamed(name);
  await inTransaction(db, async (tx) => {
    for (const account of accounts) {
      const { uid } = await findAccount(tx, account);
      await tx.deleteFrom('segments').where('account_uid', '=', uid).where('segment', '=', segment).execute();
      if (member) await tx.insertInto('segments').values({ account_uid: uid, segment }).execute();
    }
  });
}
