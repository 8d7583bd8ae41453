import { randomBytes } from 'node:crypto';
import type { Db } from './open';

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
  // Even an insert that changes nothing would wait for a running import's write lock.
  const stored = await readMeta(db, key);
  if (stored) return Buffer.from(stored, 'hex');
  await db
    .insertInto('meta')
    .values({ key, value: randomBytes(32).toString('hex') })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return Buffer.from((await readMeta(db, key))!, 'hex');
}
