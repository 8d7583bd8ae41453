import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMeta, secretKey, writeMeta } from '../../../src/headend/db/meta';
import { MIGRATIONS } from '../../../src/headend/db/migrations';
import { openDatabase, type Db } from '../../../src/headend/db/open';
import { removeFolder, scratchFolder } from '../../support/headend';

let folder: string;
let opened: Db[];
const file = () => join(folder, 'test.sqlite');

async function open() {
  opened.push(await openDatabase(file()));
  return opened.at(-1)!;
}

beforeEach(() => {
  folder = scratchFolder();
  opened = [];
});

afterEach(async () => {
  for (const db of opened) await db.destroy();
  removeFolder(folder);
});

test('a database is migrated once, and keeps its keys when opened again', async () => {
  const key = await secretKey(await open(), 'one');
  const again = await open();
  expect(await again.selectFrom('migrations').selectAll().execute()).toHaveLength(MIGRATIONS.length);
  expect(await secretKey(again, 'one')).toEqual(key);
  expect(await secretKey(again, 'another')).not.toEqual(key);
});

test('once closed, the one file holds everything', async () => {
  const db = await openDatabase(join(folder, 'original.sqlite'));
  await writeMeta(db, 'word', 'kept');
  await db.destroy();
  copyFileSync(join(folder, 'original.sqlite'), file());
  expect(await readMeta(await open(), 'word')).toBe('kept');
});

test('a database from a newer Tenfoot is refused', async () => {
  await (
    await open()
  )
    .insertInto('migrations')
    .values({ version: MIGRATIONS.length + 1 })
    .execute();
  await expect(open()).rejects.toThrow('a newer Tenfoot wrote it');
});

test('a file that is no database is named', async () => {
  writeFileSync(file(), 'These are my notes. '.repeat(100));
  await expect(open()).rejects.toThrow(`Cannot open the database ${file()}`);
});

test("reads go on while a transaction waits for another connection's lock", async () => {
  const [importer, server] = [await open(), await open()];
  const importing = await importer.startTransaction().execute();
  await writeMeta(importing, 'word', 'imported');

  const waiting = server
    .transaction()
    .execute(async (tx) => writeMeta(tx, 'word', `${await readMeta(tx, 'word')}!`));
  expect(await readMeta(server, 'word')).toBeUndefined();

  await importing.commit().execute();
  await waiting;
  expect(await readMeta(server, 'word')).toBe('imported!');
});
