import { randomBytes } from 'node:crypto';
import { inTransaction, type Db } from './open';

export async function readMeta(db: Db, key: string): Promise<string | undefined> {
  return (await db.selectFrom('meta').select('value').where('key', '=', key).executeTakeFirst())?.value;
}

export async function writeMeta(db: Db, key: string, value: string): Promise<void> {
  await db
    .insertInto('meta')
    .values({ key, value })
    .onConflict((conflict) => conflict.column('key').doUpdateSet({ value }))
    .execute();
}

/** A 32-byte key for one purpose, made at first need and shared by every process on this database. */
export async function secretKey(db: Db, purpose: string): Promise<Buffer> {
  const key = `secret.${purpose}`;
  const make = async (tx: Db): Promise<string> => {
    const value = (await readMeta(tx, key)) ?? randomBytes(32).toString('hex');
    await writeMeta(tx, key, value);
    return value;
  };
  return Buffer.from((await readMeta(db, key)) ?? (await inTransaction(db, make)), 'hex');
}
