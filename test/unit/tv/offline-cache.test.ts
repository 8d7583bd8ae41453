import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { createStore, promisifyRequest, set, update, values } from 'idb-keyval';
import { CACHE_FORMAT } from '../../../src/tv/runtime/cache-database';
import { CACHE_BYTES, OfflineCache } from '../../../src/tv/runtime/offline-cache';
import { Scheduler } from '../../../src/tv/runtime/scheduler';
import { ManualHost } from '../../support/box';

let host: ManualHost;
beforeEach(() => {
  host = new ManualHost();
  globalThis.indexedDB = new IDBFactory();
});
afterEach(() => jest.restoreAllMocks());

const open = (scope = 'here') => new OfflineCache(new Scheduler(host), scope);
const disk = () => createStore('tenfoot-cache', 'copies');
const storedBytes = async () =>
  (await values(disk())).reduce((sum, value) => sum + (typeof value === 'string' ? 2 * value.length : 0), 0);

it('stays within its size with two tabs writing, dropping the oldest, and refuses what cannot fit', async () => {
  const tabs = [open(), open()];
  const third = 'x'.repeat(CACHE_BYTES / 6 - 100);
  await Promise.all(['a', 'b', 'c', 'd', 'e'].map((key, index) => tabs[index % 2].write(key, third)));
  await tabs[0].write('f', third);
  await tabs[1].write('huge', third.repeat(4));
  expect(await storedBytes()).toBeLessThanOrEqual(CACHE_BYTES);
  const kept = await Promise.all(['a', 'f', 'huge'].map((key) => tabs[0].read<string>(key)));
  expect(kept.map((text) => text?.length)).toEqual([undefined, third.length, undefined]);
  expect(host.timers.size).toBe(0);
});

it('reads nothing from a damaged copy, and starts afresh after a damaged index', async () => {
  const cache = open();
  for (const key of ['a', 'b', 'c']) await cache.write(key, { number: 1 });
  await update('copy a', (text) => text.replace(':1', ':2'), disk());
  await set('copy b', { not: 'text' }, disk());
  expect(await Promise.all(['a', 'b', 'c'].map((key) => cache.read(key)))).toEqual([
    undefined,
    undefined,
    { number: 1 },
  ]);
  await set('index', 5, disk());
  await cache.write('d', 4);
  expect([await cache.read('c'), await cache.read('d')]).toEqual([undefined, 4]);
});

it.each([CACHE_FORMAT, CACHE_FORMAT + 1])('replaces a strange database of version %i', async (version) => {
  (await promisifyRequest(indexedDB.open('tenfoot-cache', version))).close();
  await open().write('a', 1);
  expect(await open().read('a')).toBe(1);
});

it('removes another scope’s copies at its first write, and everything when cleared', async () => {
  await open('there').write('a', 1);
  const cache = open();
  await cache.write('b', 2);
  expect([await open('there').read('a'), await cache.read('b')]).toEqual([undefined, 2]);
  await cache.clear();
  expect(await storedBytes()).toBe(0);
});

it('does not pass an old copy off as the one that a full disk refused', async () => {
  const cache = open();
  await cache.write('a', 'old');
  jest.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
    throw new DOMException('full', 'QuotaExceededError');
  });
  await cache.write('a', 'new');
  expect(await cache.read('a')).toBeUndefined();
});

it('gives up on storage that hangs, and does without storage that is missing', async () => {
  jest.spyOn(indexedDB, 'open').mockReturnValue({} as IDBOpenDBRequest);
  const cache = open();
  const calls = Promise.all([cache.read('a'), cache.write('a', 1)]);
  host.advance(10_000);
  expect([...(await calls), await cache.read('a')]).toEqual([undefined, undefined, undefined]);

  Reflect.deleteProperty(globalThis, 'indexedDB');
  await open().write('a', 1);
  expect(await open().read('a')).toBeUndefined();
});
