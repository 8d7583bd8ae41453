import { promisifyRequest } from 'idb-keyval';
import { digest } from '../../core/digest';
import { SECOND } from '../../core/time';
import { copiesIn, openCacheDatabase } from './cache-database';
import type { Job, Scheduler } from './scheduler';

/** All copies together, at two bytes a character. */
export const CACHE_BYTES = 8 * 1024 * 1024;
const PATIENCE_MS = 10 * SECOND;
const INDEX = 'index';

/** It changes in the same transaction as the copies, so it holds even with two tabs open. */
interface Index {
  scope: string;
  /** Null until a sign-on has said. */
  household: string | null;
  /** The least recently written comes first. */
  sizes: [key: string, bytes: number][];
}

const recordOf = (key: string): string => `copy ${key}`;

function isIndex(value: unknown, scope: string): value is Index {
  const index = value as Index | null | undefined;
  const isSize = (size: Index['sizes'][0]): boolean => Array.isArray(size) && size[1] >= 0;
  return index?.scope === scope && Array.isArray(index.sizes) && index.sizes.every(isSize);
}

function remove(store: IDBObjectStore, index: Index, key: string): void {
  store.delete(recordOf(key));
  index.sizes = index.sizes.filter((size) => size[0] !== key);
}

function empty(store: IDBObjectStore, index: Index): void {
  store.clear();
  index.sizes = [];
}

function put(store: IDBObjectStore, index: Index, key: string, json: string): void {
  const sealed = `${digest(index.scope + key)}${digest(json)} ${json}`;
  const bytes = 2 * (recordOf(key).length + sealed.length);
  remove(store, index, key);
  if (bytes > CACHE_BYTES) return;
  index.sizes.push([key, bytes]);
  while (index.sizes.reduce((sum, size) => sum + size[1], 0) > CACHE_BYTES) {
    remove(store, index, index.sizes[0]![0]);
  }
  store.put(sealed, recordOf(key));
}

/** Copies of what the service sent, for the next start. No call rejects or hangs, and any copy may be gone. */
export class OfflineCache {
  private readonly opened: Promise<[IDBDatabase, string]>;
  private readonly waiting = new Set<() => void>();
  private readonly deadline: Job;
  /** Storage has stopped answering. It is asked nothing more until it does. */
  private stuck = false;
  private closed = false;

  /** @param scope whom the copies are for. Those made for another are never read, and go at the first write. */
  constructor(scheduler: Scheduler, scope: Promise<string> | string, name = 'tenfoot-cache') {
    this.opened = Promise.all([openCacheDatabase(name), scope]);
    this.opened.catch(() => undefined);
    this.deadline = scheduler.job(() => {
      this.stuck = true;
      this.waiting.forEach((giveUp) => giveUp());
      this.waiting.clear();
    });
  }

  /** Resolves to undefined where there is no sound copy. */
  read<T>(key: string): Promise<T | undefined> {
    return this.attempt(async (database, scope) => {
      const sealed = await promisifyRequest<string>(copiesIn(database, 'readonly').get(recordOf(key)));
      const json = sealed.slice(sealed.indexOf(' ') + 1);
      return sealed.startsWith(`${digest(scope + key)}${digest(json)} `)
        ? (JSON.parse(json) as T)
        : undefined;
    });
  }

  /** @param value what JSON can hold; undefined removes the copy */
  async write(key: string, value: unknown): Promise<void> {
    const written =
      value !== undefined &&
      (await this.edit((store, index) => put(store, index, key, JSON.stringify(value))));
    // On a full disk the old copy would pass for the new one, and its room is better given back.
    if (!written) await this.edit((store, index) => remove(store, index, key));
  }

  /** Says who has signed on. Another household's copies go. */
  async belongTo(household: string): Promise<void> {
    await this.edit((store, index) => {
      if (index.household !== null && index.household !== household) empty(store, index);
      index.household = household;
    });
  }

  async clear(): Promise<void> {
    await this.edit((store, index) => {
      empty(store, index);
      index.household = null;
    });
  }

  /** Reads and writes nothing from now on. */
  close(): void {
    this.closed = true;
  }

  private edit(change: (store: IDBObjectStore, index: Index) => void): Promise<boolean | undefined> {
    return this.attempt(async (database, scope) => {
      const store = copiesIn(database, 'readwrite');
      const request = store.get(INDEX);
      // Old engines end a transaction before a promise's handler runs.
      request.onsuccess = () => {
        try {
          const found: unknown = request.result;
          const index = isIndex(found, scope) ? found : { scope, household: null, sizes: [] };
          if (index !== found) store.clear();
          change(store, index);
          store.put(index, INDEX);
        } catch {
          store.transaction.abort();
        }
      };
      await promisifyRequest(store.transaction);
      return true;
    });
  }

  private attempt<T>(work: (database: IDBDatabase, scope: string) => Promise<T>): Promise<T | undefined> {
    if (this.stuck || this.closed) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const giveUp = (): void => resolve(undefined);
      this.waiting.add(giveUp);
      this.deadline.within(PATIENCE_MS);
      void this.opened
        .then(([database, scope]) => work(database, scope))
        .then(resolve, giveUp)
        .then(() => {
          this.stuck = false;
          this.waiting.delete(giveUp);
          if (this.waiting.size > 0) this.deadline.after(PATIENCE_MS);
          else this.deadline.cancel();
        });
    });
  }
}
