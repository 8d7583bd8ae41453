import { promisifyRequest } from 'idb-keyval';

/** Raise it when the shape of any copy changes. Copies in another format are dropped, never migrated. */
export const CACHE_FORMAT = 1;
const STORE = 'copies';

async function open(name: string): Promise<IDBDatabase> {
  const request = indexedDB.open(name, CACHE_FORMAT);
  request.onupgradeneeded = () => {
    if (request.result.objectStoreNames.contains(STORE)) request.result.deleteObjectStore(STORE);
    request.result.createObjectStore(STORE);
  };
  const database = await promisifyRequest(request);
  // An open connection would keep another tab from replacing the database.
  database.onversionchange = () => database.close();
  if (database.objectStoreNames.contains(STORE)) return database;
  database.close();
  throw new Error('The cache has lost its store.');
}

/** A database that is damaged, or is a newer app's, is made anew. It rejects where there is no IndexedDB. */
export function openCacheDatabase(name: string): Promise<IDBDatabase> {
  return open(name).catch(async () => {
    await promisifyRequest(indexedDB.deleteDatabase(name));
    return open(name);
  });
}

export function copiesIn(database: IDBDatabase, mode: IDBTransactionMode): IDBObjectStore {
  return database.transaction(STORE, mode).objectStore(STORE);
}
