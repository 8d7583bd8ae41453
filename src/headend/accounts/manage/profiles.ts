/** Account profiles: limits that many accounts share. */
import type { Static } from '@sinclair/typebox';
import type { Selectable } from 'kysely';
import { inTransaction, type Db } from '../../db/open';
import { Refusal } from '../../errors';
import { checked, clearable, only, optional, text, whole, withoutNulls } from '../fields';
import { notFound } from '../find';
import type { AccountTables } from '../model';

type Row = Selectable<AccountTables['account_profiles']>;

export const HIGHEST_LIMIT = 10_000;
export const LIMITS = clearable({
  maxMPDeviceAllowed: whole(0, HIGHEST_LIMIT),
  maxUserAllowed: whole(1, HIGHEST_LIMIT),
  maxStreamsAllowed: whole(0, HIGHEST_LIMIT),
});
export const PROFILE = only(
  optional({ ...LIMITS, ...clearable({ maxDeviceActivations: whole(0, HIGHEST_LIMIT) }) }),
);
const NAMED = only({ name: text(50) });

type LimitColumns = Pick<Row, 'device_limit' | 'user_limit' | 'stream_limit'>;

export const limitColumns = (input: Static<typeof PROFILE>): Partial<LimitColumns> => ({
  device_limit: input.maxMPDeviceAllowed,
  user_limit: input.maxUserAllowed,
  stream_limit: input.maxStreamsAllowed,
});

export const limitFields = (row: LimitColumns): object => ({
  maxMPDeviceAllowed: row.device_limit,
  maxUserAllowed: row.user_limit,
  maxStreamsAllowed: row.stream_limit,
});

const viewOf = (row: Row): object =>
  withoutNulls({
    UID: row.uid,
    name: row.name,
    ...limitFields(row),
    maxDeviceActivations: row.activation_limit,
  });

/** By its name, or by its uid as a number. */
export async function findProfile(db: Db, name: string | number): Promise<Row> {
  const row = await db
    .selectFrom('account_profiles')
    .selectAll()
    .where(typeof name === 'number' ? 'uid' : 'name', '=', name)
    .executeTakeFirst();
  if (!row) throw notFound(`There is no account profile "${name}".`);
  return row;
}

export async function listProfiles(db: Db): Promise<object[]> {
  return (await db.selectFrom('account_profiles').selectAll().orderBy('uid').execute()).map(viewOf);
}

/** Adds it, or changes the limits given. What an account already has over a lower limit stays. */
export function setProfile(db: Db, name: string, input: Static<typeof PROFILE>): Promise<object> {
  const values = {
    ...checked(NAMED, { name }),
    ...limitColumns(input),
    activation_limit: input.maxDeviceActivations,
  };
  return inTransaction(db, (tx) =>
    tx
      .insertInto('account_profiles')
      .values(values)
      .onConflict((conflict) => conflict.column('name').doUpdateSet(values))
      .returningAll()
      .executeTakeFirstOrThrow()
      .then(viewOf),
  );
}

export function removeProfile(db: Db, name: string): Promise<object> {
  return inTransaction(db, async (tx) => {
    const row = await findProfile(tx, name);
    const holders = tx.selectFrom('accounts').select('account_number').where('profile_uid', '=', row.uid);
    const holder = await holders.executeTakeFirst();
    if (holder)
      throw new Refusal(409, 'in-use', `The account ${holder.account_number} still has this profile.`);
    await tx.deleteFrom('account_profiles').where('uid', '=', row.uid).execute();
    return viewOf(row);
  });
}
