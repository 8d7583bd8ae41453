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

const KEPT_RESULTS = 4;

/** Remembers what `load` gave for its last few arguments, until the catalogue changes. */
export function untilCatalogueChanges<Args extends string[], Result>(
  load: (db: Db, ...args: Args) => Promise<Result>,
): (db: Db, ...args: Args) => Promise<Result> {
  const caches = new WeakMap<Db, { version: string; results: Map<string, Result> }>();
  return async (db, ...args) => {
    const version = await catalogueVersion(db);
    if (caches.get(db)?.version !== version) caches.set(db, { version, results: new Map() });
    const { results } = caches.get(db)!;
    const key = JSON.stringify(args);
    const result = results.get(key) ?? (await load(db, ...args));
    results.set(key, result);
    if (results.size > KEPT_RESULTS) results.delete(results.keys().next().value!);
    return result;
  };
}
