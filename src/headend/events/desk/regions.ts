import { Type } from '@sinclair/typebox';
import type { Db } from '../../db/open';
import { readNetwork } from '../networks';
import { markRegionsChanged } from '../regions';
import { blackouts } from '../store';
import type { Limited } from '../tables';
import { badRequest } from '../times';
import { assertExist, conflict, ID, missing, only, type Ledger } from './ledger';

const REGION = only({
  networks: Type.Array(Type.String({ maxLength: 50 }), { description: 'CIDR ranges, or single addresses' }),
});
const HOME = only({ regionId: ID });
const LIMIT = only({ regions: Type.Array(ID, { minItems: 1, maxItems: 1000 }) });

async function useOf(db: Db, id: string): Promise<string | undefined> {
  const rule = (await blackouts.find(db, {})).find(({ regions }) => regions.includes(id));
  if (rule) return `the blackout ${JSON.stringify(rule.id)}`;
  const limits = await db.selectFrom('region_limits').selectAll().execute();
  const limit = limits.find(({ regions }) => JSON.parse(regions).includes(id));
  if (limit) return `the ${limit.type} ${JSON.stringify(limit.subject)}`;
  const home = db.selectFrom('home_regions').select('account_uid').where('region_id', '=', id);
  return (await home.executeTakeFirst()) && 'a household, as its home';
}

export const regionLedger: Ledger<typeof REGION> = {
  path: 'regions',
  noun: 'region',
  input: REGION,
  async list(db) {
    const rows = await db.selectFrom('regions').selectAll().orderBy('id').execute();
    return rows.map(({ id, networks }) => ({ id, networks: JSON.parse(networks) }));
  },
  set: ({ db }, id, { networks }) =>
    db.transaction().execute(async (tx) => {
      const wrong = networks.find((text) => !readNetwork(text));
      if (wrong !== undefined)
        throw badRequest(`${JSON.stringify(wrong)} is no network, such as 10.1.0.0/16.`);
      for (const other of await regionLedger.list(tx)) {
        const taken = other.id !== id && other.networks.find((text) => networks.includes(text));
        if (taken) throw conflict(`${taken} is in the region ${JSON.stringify(other.id)} already.`);
      }
      const row = { id, networks: JSON.stringify(networks) };
      await tx
        .insertInto('regions')
        .values(row)
        .onConflict((clash) => clash.column('id').doUpdateSet(row))
        .execute();
      await markRegionsChanged(tx);
      return { id, networks };
    }),
  remove: ({ db }, id) =>
    db.transaction().execute(async (tx) => {
      const use = await useOf(tx, id);
      if (use) throw conflict(`The region ${JSON.stringify(id)} is still named by ${use}.`);
      await markRegionsChanged(tx);
      const { numDeletedRows } = await tx
        .deleteFrom('regions')
        .where('id', '=', id)
        .executeTakeFirstOrThrow();
      return numDeletedRows > 0;
    }),
};

async function accountUid(db: Db, accountNumber: string): Promise<number> {
  const rows = db.selectFrom('accounts').select('uid').where('account_number', '=', accountNumber);
  return (await rows.executeTakeFirstOrThrow(() => missing('account', accountNumber))).uid;
}

/** By account number. */
export const homeLedger: Ledger<typeof HOME> = {
  path: 'home-regions',
  noun: 'home region of the account',
  input: HOME,
  list: (db) =>
    db
      .selectFrom('home_regions')
      .innerJoin('accounts', 'uid', 'account_uid')
      .select(['account_number as id', 'region_id as regionId'])
      .orderBy('account_number')
      .execute(),
  async set({ db }, id, { regionId }) {
    await assertExist(db, 'regions', [regionId]);
    const row = { account_uid: await accountUid(db, id), region_id: regionId };
    await db
      .insertInto('home_regions')
      .values(row)
      .onConflict((clash) => clash.column('account_uid').doUpdateSet(row))
      .execute();
    return { id, regionId };
  },
  async remove({ db }, id) {
    const rows = db.deleteFrom('home_regions').where('account_uid', '=', await accountUid(db, id));
    return (await rows.executeTakeFirstOrThrow()).numDeletedRows > 0;
  },
};

async function playableId(db: Db, type: Limited, id: string): Promise<string> {
  if (type === 'programme') {
    const rows = db.selectFrom('programmes').select('channel_id').where('id', '=', id);
    return (await rows.executeTakeFirstOrThrow(() => missing(type, id))).channel_id;
  }
  await assertExist(db, type === 'channel' ? 'channels' : 'contents', [id]);
  return id;
}

export const LIMITED: readonly Limited[] = ['channel', 'programme', 'title'];

export const limitLedger = (type: Limited): Ledger<typeof LIMIT> => ({
  path: `${type}-regions`,
  noun: `limit on the ${type}`,
  input: LIMIT,
  async list(db) {
    const rows = db.selectFrom('region_limits').selectAll().where('type', '=', type).orderBy('subject');
    return (await rows.execute()).map(({ subject, regions }) => ({
      id: subject,
      regions: JSON.parse(regions),
    }));
  },
  async set({ db }, id, { regions }) {
    await assertExist(db, 'regions', regions);
    const row = { playable_id: await playableId(db, type, id), regions: JSON.stringify(regions) };
    await db
      .insertInto('region_limits')
      .values({ type, subject: id, ...row })
      .onConflict((clash) => clash.columns(['type', 'subject']).doUpdateSet(row))
      .execute();
    return { id, regions };
  },
  async remove({ db }, id) {
    const rows = db.deleteFrom('region_limits').where('type', '=', type).where('subject', '=', id);
    return (await rows.executeTakeFirstOrThrow()).numDeletedRows > 0;
  },
});
