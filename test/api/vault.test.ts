import { DAY, MINUTE, SECOND } from '../../src/core/time';
import { MOST_BOOKMARKS, putBookmark } from '../../src/headend/vault/bookmarks';
import { MOST_FAVOURITES, MOST_LISTS, putFavourite } from '../../src/headend/vault/favourites';
import { Vault } from '../../src/tv/backend/vault';
import { headlessBox } from '../support/box';
import { shopServer, type ShopServer } from '../support/shop';

const ODD = 'é /?#%&';

let server: ShopServer;
beforeAll(async () => {
  server = await shopServer();
}, 120_000);
afterAll(() => server.stop());

/** A new household's profile, by the app's client and by plain calls. */
async function profile() {
  const home = await server.household();
  const newVault = () => new Vault(headlessBox(server.url, { smartcardId: home.card }).session);
  const users = server.db.selectFrom('users').select('uid').where('account_uid', '=', home.uid);
  const userUid = (await users.executeTakeFirstOrThrow()).uid;
  const account = `/useractivityvault/v1/clientdata/account/${home.uid}`;
  const base = `${account}/user/${userUid}`;
  const call = async (method: string, path: string, json?: object) =>
    server.send(method, base + path, { token: await home.token() }, json);
  return { home, userUid, account, base, call, newVault, vault: newVault() };
}

const place = (contentId: string, more = {}) => ({
  ...{ contentId, positionMs: 1500, durationMs: MINUTE, finished: false, seriesId: '' },
  ...more,
});
const ids = (records: { contentId: string }[]) => records.map(({ contentId }) => contentId);

test('the app and the heartbeat keep the same bookmarks, the latest first', async () => {
  const { home, vault, newVault, call } = await profile();
  expect([(await call('GET', '/bookmarks/film')).status, (await call('GET', '/bookmarks/x')).status]).toEqual(
    [204, 404],
  );
  await vault.putBookmark(place(ODD, { finished: true, seriesId: 's' }));
  const earlier = server.clock.now();
  await server.clock.advance(SECOND);
  const box = await home.box();
  await box.beat(await box.grant('film'), { offsetMs: 40_000 });
  expect(await newVault().bookmarks()).toEqual([
    place('film', { positionMs: 40_000, durationMs: 100_000, updatedAt: server.clock.now() }),
    place(ODD, { finished: true, seriesId: 's', updatedAt: earlier }),
  ]);
  await vault.deleteBookmark(ODD);
  await vault.deleteBookmark(ODD);
  expect([await vault.bookmark(ODD), ids(await vault.bookmarks())]).toEqual([null, ['film']]);
  await vault.deleteBookmarks();
  expect(await vault.bookmarks()).toEqual([]);
});

test('bookmarks are sorted, paged, filtered, deleted by series, and expire', async () => {
  const { call, vault, home, account } = await profile();
  await vault.putBookmark(place('c', { seriesId: 's' }));
  await vault.putBookmark(place('a', { finished: true }));
  await call('PUT', '/bookmarks/b?expires=60', { position: 3, tags: ['In Progress'] });
  const list = async (query = '') => (await call('GET', `/bookmarks?sort=contentId&${query}`)).body;
  expect(await list('offset=1&limit=1&fields=contentId,position')).toEqual({
    bookmarks: [{ contentId: 'b', position: 3 }],
    totalRecords: 3,
  });
  expect(ids((await list('filter=In Progress')).bookmarks)).toEqual(['b', 'c']);
  await call('DELETE', '/bookmarks?metadata.seriesId=s');
  await server.clock.advance(MINUTE);
  expect(ids((await home.get(`${account}/bookmarks`)).body.bookmarks)).toEqual(['a']);
  expect((await call('PUT', '/bookmarks/a', { position: -1 })).body.message).toMatch(/position/);
  const metadata = { note: 'x'.repeat(2000) };
  expect((await call('PUT', '/bookmarks/a', { position: 1, metadata })).body.message).toMatch(/metadata/);
});

test("a list follows the profile to another box, in order, and outlasts that box's deleting it", async () => {
  const { vault, newVault, call } = await profile();
  const other = newVault();
  expect(await vault.items('channels')).toEqual([]);
  await Promise.all([vault.putItem('my-list', { id: 'z' }), other.putItem('my-list', { id: 'z' })]);
  const item = { id: ODD, type: 'series', name: 'Odd', metadata: { season: 2 } };
  await vault.putItem('my-list', item);
  await other.putItem('my-list', { id: 'z', name: 'Zed' });
  expect(await other.items('my-list')).toMatchObject([{ id: 'z', name: 'Zed' }, item]);
  await other.deleteItem('my-list', ODD);
  await other.deleteItem('my-list', ODD);
  expect(await vault.items('my-list')).toMatchObject([{ id: 'z' }]);

  const { favouritesLists } = (await call('GET', '/favouriteslist')).body;
  expect(favouritesLists).toMatchObject([{ name: 'my-list' }]);
  await call('DELETE', `/favouriteslists/${favouritesLists[0].id}`);
  await other.putItem('my-list', { id: 'new' });
  expect(await vault.items('my-list')).toMatchObject([{ id: 'new' }]);
});

test('a full list refuses more, and a full history drops its oldest', async () => {
  const { vault, call, userUid } = await profile();
  const now = server.clock.now();
  const makeList = (name: string) => call('POST', '/favouriteslists', { name });
  const { id } = (await makeList('channels')).body;
  await server.db.transaction().execute(async (tx) => {
    for (let n = 1; n <= MOST_FAVOURITES; n++) await putFavourite(tx, id, { contentId: `${n}` }, now);
    for (let n = 1; n <= MOST_BOOKMARKS; n++) {
      const times = { offsetMs: 1, updatedAt: now - n, expiresAt: now + DAY };
      await putBookmark(
        tx,
        { userUid, deviceId: 'd' },
        { ...place(`${n}`), contentType: 'vod-ed', ...times },
      );
    }
  });
  await expect(vault.putItem('channels', { id: 'more' })).rejects.toMatchObject({ kind: 'list-full' });
  await vault.putItem('channels', { id: '1', name: 'Renamed' });
  expect(await vault.items('channels')).toHaveLength(MOST_FAVOURITES);
  await vault.putBookmark(place('new'));
  const kept = ids(await vault.bookmarks());
  expect([kept[0], await vault.bookmark(`${MOST_BOOKMARKS}`), kept.length]).toEqual([
    'new',
    null,
    MOST_BOOKMARKS,
  ]);
  for (let n = 1; n < MOST_LISTS; n++) expect((await makeList(`${n}`)).status).toBe(201);
  expect((await makeList('more')).body.code).toBe('list-full');
});

test("a profile's data is its own, and goes when it is removed", async () => {
  const [own, stranger] = [await profile(), await profile()];
  const users = `/accounts/${own.home.name}/users`;
  const { uid } = await server.operate('POST', users, {
    loginId: 'bo',
    name: 'Bo',
    password: 'bo',
    pin: '1234',
  });
  const [bo, call] = [`${own.account}/user/${uid}`, { token: await server.signOn('bo') }];
  await server.send('PUT', `${bo}/bookmarks/film`, call, { position: 5 });
  const list = (await server.post(`${bo}/favouriteslists`, { name: 'channels' }, call)).body.id;
  expect(await own.vault.bookmarks()).toEqual([]);
  expect((await own.home.get(`${bo}/bookmarks`)).body.code).toBe('not-your-profile');
  expect((await stranger.home.get(`${bo}/bookmarks`)).body.code).toBe('not-your-account');
  expect((await own.call('DELETE', `/favouriteslists/${list}`)).status).toBe(404);
  const rows = async () =>
    (await server.db.selectFrom('bookmarks').select('keeper').where('user_uid', '=', uid).execute()).length;
  expect(await rows()).toBe(1);
  await server.operate('DELETE', `${users}/bo`);
  expect(await rows()).toBe(0);
});
