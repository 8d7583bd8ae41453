import type { OfflineCache } from '../../src/tv/runtime/offline-cache';

/** An offline cache that answers at once, for tests of what is kept in it. */
export function memoryCache() {
  const copies = new Map<string, string>();
  return {
    read: async (key: string) => (copies.has(key) ? JSON.parse(copies.get(key)!) : undefined),
    write: async (key: string, value: unknown) => void copies.set(key, JSON.stringify(value)),
  } as OfflineCache;
}
