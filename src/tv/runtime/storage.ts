import { clear, createStore, get, promisifyRequest, set, type UseStore } from 'idb-keyval';

/** All that the viewer has chosen on this box, by key. What is read back may be damaged, so check it. */
export interface Stored {
  /** Who the box is signed on as. */
  signOn: object;
  /** By the list's name and the profile's id. */
  [list: `list ${string}`]: object;
  /** Only those that the viewer has set, so that the others follow the operator's settings. */
  switches: Record<string, boolean>;
  /** One profile's history, list or searches: see `stores/personal.ts`. */
  [own: `own ${string}`]: unknown;
}

/** What is the box's own. Any other key is taken to be the household's. */
const OF_THE_BOX: readonly IDBValidKey[] = ['format', 'signOn', 'switches'];

/** `MIGRATIONS[n]` turns format n + 1 into format n + 2. A released one never changes. */
const MIGRATIONS: readonly ((store: UseStore) => Promise<void>)[] = [];
export const STORAGE_FORMAT = MIGRATIONS.length + 1;

/** Resolves to null for a newer app's data, which is left as it is for that app. */
async function open(name: string): Promise<UseStore | null> {
  const store = createStore(name, 'values');
  const found: unknown = await get('format', store);
  if (typeof found !== 'number') {
    await clear(store);
    await set('format', STORAGE_FORMAT, store);
    return store;
  }
  for (let format = found; format < STORAGE_FORMAT; format++) {
    await MIGRATIONS[format - 1]!(store);
    await set('format', format + 1, store);
  }
  return found > STORAGE_FORMAT ? null : store;
}

/** The box's IndexedDB. Where that is missing, full or broken, nothing is remembered and nothing fails. */
export class Storage {
  private readonly opened: Promise<UseStore | null>;
  private closed = false;

  constructor(name = 'tenfoot') {
    this.opened = open(name).catch(() => null);
  }

  async read<K extends keyof Stored>(key: K): Promise<Stored[K] | undefined> {
    const store = await this.opened;
    return store ? get<Stored[K]>(key, store).catch(() => undefined) : undefined;
  }

  async write<K extends keyof Stored>(key: K, value: Stored[K]): Promise<void> {
    if (this.closed) return;
    const store = await this.opened;
    if (store) await set(key, value, store).catch(() => undefined);
  }

  /** Removes all that is the household's, in one transaction, so that a later write stays. */
  async erase(): Promise<void> {
    const store = await this.opened;
    await store?.('readwrite', (values) => {
      const request = values.openCursor();
      request.onsuccess = () => {
        const cursor = request.result;
        if (cursor && !OF_THE_BOX.includes(cursor.key)) cursor.delete();
        cursor?.continue();
      };
      return promisifyRequest(values.transaction);
    }).catch(() => undefined);
  }

  /** Writes nothing from now on. */
  close(): void {
    this.closed = true;
  }
}
