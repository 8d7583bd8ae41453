import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DiskCache } from '../../../src/headend/images/disk-cache';
import { removeFolder, scratchFolder } from '../../support/headend';

let folder: string;
let made: string[];
let errors: unknown[];

/** It has room for three of the files that `get` makes. */
const cacheIn = (where: string) => new DiskCache(where, 30, (error) => errors.push(error));
const get = (cache: DiskCache, key: string) =>
  cache.get(key, async () => {
    made.push(key);
    return Buffer.alloc(10, key);
  });

beforeEach(() => {
  folder = scratchFolder();
  made = [];
  errors = [];
});

afterEach(() => removeFolder(folder));

test('callers at the same time share one making', async () => {
  const cache = cacheIn(folder);
  const files = await Promise.all([get(cache, 'a'), get(cache, 'a')]);
  expect([files.map(String), made]).toEqual([['aaaaaaaaaa', 'aaaaaaaaaa'], ['a']]);
});

test('the least recently used file makes room', async () => {
  const cache = cacheIn(folder);
  for (const key of 'abcadab') await get(cache, key);
  expect(made.join('')).toBe('abcdb');
  expect(readdirSync(folder)).toHaveLength(3);
});

test('what earlier runs left counts towards the size', async () => {
  for (const key of 'abcde') await get(cacheIn(folder), key);
  expect(readdirSync(folder)).toHaveLength(3);
});

test('a folder that cannot be written is reported, and the file is still given', async () => {
  writeFileSync(join(folder, 'file'), '');
  expect(String(await get(cacheIn(join(folder, 'file/cache')), 'a'))).toBe('aaaaaaaaaa');
  expect(errors).toHaveLength(1);
});
