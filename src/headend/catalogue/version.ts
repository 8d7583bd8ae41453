import { readMeta, writeMeta } from '../db/meta';
import type { Db } from '../db/open';

const KEY = 'catalogue.version';

/** Changes whenever any process changes the catalogue, so it can key a cache. */
export async function catalogueVersion(db: Db): Promise<string> {
  return (await readMeta(db, KEY)) ?? '0';
}

/** Call it in the transaction that made the change. */
export async function markCatalogueChanged(db: Db): Promise<void> {
  await writeMeta(db, KEY, String(Number(await catalogueVersion(db)) + 1));
}
