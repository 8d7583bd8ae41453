import { HOUR } from '../../src/core/time';
import { putTitles } from '../../src/headend/catalogue/put-titles';
import { listTitles } from '../../src/headend/catalogue/titles';
import { addDetails, mdsPath } from '../support/catalogue';
import { ManualClock } from '../support/clock';
import { testCardStream } from '../support/playback';
import { testServer, type TestServer } from '../support/server';
import { series, single, STREAM } from '../support/titles';

let server: TestServer;
let token: string;
const NOW = new ManualClock().now() / 1000;
const twelve = { code: '12', age: 12 };

const TITLES = [
  {
    ...single('zebra', 'Zebra', {
      categories: ['Drama', 'Film'],
      productIds: ['rent'],
      actors: ['Ann Lee'],
      year: 1999,
      publishedAt: NOW - 50,
    }),
    trailer: { id: 'zebra-trailer', details: { durationSeconds: 20 }, stream: STREAM },
  },
  single('angel', 'Ängel', { categories: ['Comedy'], year: 2020, validTo: NOW + 1800, popularity: 90 }),
  single('soon', 'Soon', { categories: ['Drama'], validFrom: NOW + 1800 }),
  single('gone', 'Gone', { categories: ['Western'], validTo: NOW }),
  single('blue', 'Blue', { categories: ['Adult', 'Drama'], actors: ['Ann Lee'] }),
  single('mild', 'Mild', { categories: ['Drama'] }),
  series(
    'tide',
    'Tide',
    [
      { episodeTitle: { en: 'Neap' }, creditsAt: 50, pictures: { still: 'frame' } },
      { publishedAt: NOW - 10 },
      { season: 2, episode: 1, live: { start: NOW + 1800, end: NOW + 1860 } },
    ],
    {
      categories: ['Drama'],
      actors: ['Ann Lee'],
      rating: twelve,
      pictures: { card: 'wide', poster: 'tall' },
    },
  ),
];

beforeAll(async () => {
  [server] = await Promise.all([testServer(), testCardStream()]);
  const product = (en: string) => ({
    title: { en },
    type: 'single',
    price: { minorUnits: 399, currency: 'EUR' },
  });
  await addDetails(server.db, 'products', { rent: product('Rental'), match: product('A match') });
  await addDetails(server.db, 'series', { broadcast: { title: { en: 'On TV' } } });
  await putTitles(server.headend, 'test', TITLES);
  const user = (name: string, more = {}) => ({ loginId: name, name, password: name, pin: '0000', ...more });
  await server.addHousehold('home', {
    users: [user('parent'), user('child', { childProfile: true, ageLimit: 7 })],
  });
  token = await server.signOn('parent');
});
afterAll(() => server.stop());

async function vod(resource: string, parameters = {}, version = '') {
  const path = mdsPath(resource, parameters).replace('GLOBAL/btv', `${version}GLOBAL/vod`);
  const { body } = await server.get(path, { token });
  return Object.assign(body[resource], { total: body.total_records });
}
const idsOf = (records) => records.map(({ id }) => id).join(' ');
const editorials = async (filter, more = {}) => idsOf(await vod('editorials', { filter, ...more }));
const authorise = (contentId: string) =>
  server.post('/playback/v1/authorize', { contentId, catalogType: 'movie' }, { token });

describe('vod/editorials', () => {
  test.each([
    [{}, 'zebra angel soon blue mild tide-1 tide-2 tide-3'],
    [
      {
        'editorial.id': { $in: ['gone', 'zebra-trailer', 'none'] },
        'technical.deviceType': { $in: ['SmartTV'] },
      },
      'zebra-trailer gone',
    ],
    [{ isVisible: false }, 'zebra-trailer gone'],
    [{ isValid: false }, 'soon tide-3'],
    [{ 'editorial.seasonRef': 'tide-s1' }, 'tide-1 tide-2'],
    [{ 'editorial.seriesRef': 'tide', 'editorial.episodeNumber': { $lt: 2 } }, 'tide-1 tide-3'],
    [{ 'voditem.nodeRefs': { $in: ['films/drama', 'films/comedy'] } }, 'zebra angel soon mild'],
    [{ Categories: 'Drama', Actors: 'Ann Lee', contentType: 'movie' }, 'zebra blue'],
    [{ $or: [{ Year: { $gte: 2000 } }, { 'product.price.value': { $gt: 3 } }] }, 'zebra angel'],
    [{ 'voditem.period.end': { $lt: new Date((NOW + 3600) * 1000).toISOString() } }, 'angel'],
  ])('%j finds %s', async (filter, ids) => expect(await editorials(filter)).toBe(ids));

  test('sorts by the locale’s alphabet, and pages', async () => {
    const sorted = (locale: string, more = {}) =>
      editorials({ contentType: 'movie', locale }, { sort: [['editorial.nls.Title', 1]], ...more });
    expect(await sorted('en_GB')).toBe('angel blue mild soon zebra');
    expect(await sorted('sv_SE', { offset: 3, limit: 2 })).toBe('zebra angel');
  });

  test('has the products on the technical in version 1, and on the editorial in version 2', async () => {
    const parameters = {
      filter: { id: 'zebra' },
      fields: ['editorial.Title', 'technical.media', 'product.price.value'],
    };
    const media = {
      AV_PlaylistName: { uri: `${server.url}/origin/title/zebra/master.m3u8`, fileName: 'master.m3u8' },
    };
    const products = [{ price: { value: 3.99 } }];
    expect((await vod('editorials', parameters))[0]).toEqual({
      Title: 'Zebra',
      technicals: [{ media, products }],
    });
    expect((await vod('editorials', parameters, 'v2/'))[0]).toEqual({
      Title: 'Zebra',
      technicals: [{ media }],
      products,
    });
    expect((await server.get(media.AV_PlaylistName.uri)).status).toBe(401);
  });

  test('an episode has its series’ name, rating and missing pictures, and a film its free trailer', async () => {
    const [film, episode] = await vod('editorials', { filter: { id: { $in: ['zebra', 'tide-1'] } } });
    expect(episode).toMatchObject({
      Title: 'Tide',
      ShortTitle: 'Neap',
      titleType: 'TvSeries',
      Rating: { precedence: 12 },
      creditsAt: 50,
    });
    const pictures = Object.fromEntries(episode.Images.map(({ name, uri }) => [name, uri.split('/').pop()]));
    expect(pictures).toEqual({ card: 'frame', backdrop: 'frame', still: 'frame', poster: 'tall' });
    expect(film.promotions).toMatchObject([
      { id: 'zebra-trailer', mainContentRef: 'zebra', duration: 20, productRefs: [] },
    ]);
  });
});

test('vod/series has series, or the seasons of one, and none of the guide’s', async () => {
  expect([...(await vod('series'))]).toMatchObject([{ id: 'tide', episodeCount: 2, publishedAt: NOW - 10 }]);
  expect([...(await vod('series', { filter: { seriesRef: 'tide', locale: 'sv_SE' } }))]).toMatchObject([
    { id: 'tide-s1', Title: 'Säsong 1', SeasonNumberNumeric: 1, grouping: 'season' },
    { id: 'tide-s2', SeasonNumber: 2 },
  ]);
  expect(idsOf(await vod('series', { filter: { id: 'tide-s2' } }))).toBe('tide-s2');
  expect(idsOf((await server.get(mdsPath('series'), { token })).body.series)).toBe('broadcast');
});

test('vod/nodes is a tree of the categories on offer, and vod/products what opens a title', async () => {
  const roots = await vod('nodes', { filter: { isRoot: true }, sort: [['nodeOrder', 1]] });
  expect(roots.map(({ Title, children }) => [Title, children])).toEqual([
    ['Films', ['films/adult', 'films/comedy', 'films/drama']],
    ['Series', ['series/drama']],
  ]);
  expect([...(await vod('nodes', { filter: { parent: 'series' } }))]).toMatchObject([
    { Title: 'Drama', ancestors: ['series'] },
  ]);
  expect(idsOf(await vod('products'))).toBe('rent');
  expect(idsOf(await vod('products', { filter: { id: 'match' } }))).toBe('');
});

test.each([
  [{}, 'zebra angel mild tide'],
  [{ sort: 'name' }, 'angel mild tide zebra'],
  [{ sort: 'newest', limit: 2 }, 'tide zebra'],
  [{ sort: 'last-chance' }, 'angel'],
  [{ category: 'DRAMA', ageLimit: 7, upcoming: true }, 'zebra soon mild'],
  [{ type: 'TvSeries' }, 'tide'],
  [{ productId: 'rent' }, 'zebra'],
])('the list of titles for %j is %s', async (query: any, ids) => {
  expect(idsOf((await listTitles(server.headend, query)).titles)).toBe(ids);
});

describe('recommendations', () => {
  const recommended = async (query: string, as = token) =>
    idsOf((await server.get(`/metadata/v1/recommendations${query}`, { token: as })).body.recommendations);

  test('are the most alike first, and never the title itself, nor adult, nor off offer', async () => {
    expect(await recommended('?content=zebra')).toBe('tide mild angel');
    expect(await recommended('?content=tide-2&limit=1')).toBe('zebra');
    expect(await recommended('?content=zebra', await server.signOn('child'))).toBe('mild angel');
  });

  test('go by popularity until a viewer has a history, and then by that profile’s', async () => {
    expect(await recommended('')).toBe('angel zebra mild tide');
    const { accountId, userId } = JSON.parse(Buffer.from(token.split('.')[1], 'base64url').toString());
    const path = `/useractivityvault/v1/clientdata/account/${accountId}/user/${userId}/bookmarks/tide-1`;
    expect(
      (await server.send('PUT', path, { token }, { contentType: 'vod-ed', position: 20 })).status,
    ).toBeLessThan(300);
    expect(await recommended('')).toBe('zebra mild angel');
    expect(await recommended('', await server.signOn('child'))).toBe('angel zebra mild');
  });
});

test('a faulty set of titles is refused with its cause, and changes nothing', async () => {
  const put = (owner: string, drafts) => putTitles(server.headend, owner, drafts);
  const before = await editorials({});
  await expect(put('test', [single('a', 'A'), single('a', 'B')])).rejects.toThrow('Two titles have the id a');
  await expect(put('test', [single('a', 'A', { durationSeconds: 0 })])).rejects.toThrow('a needs a length');
  await expect(put('test', [series('s', 'S', [{ groupId: 'x' }])])).rejects.toThrow(
    's-1 is in none of the seasons',
  );
  await expect(put('test', [single('broadcast', 'B')])).rejects.toThrow('broadcast is already');
  expect(await editorials({})).toBe(before);
});

test('episodes, live ones and trailers are authorised within their validity', async () => {
  const statuses = () =>
    Promise.all(
      ['tide-1', 'zebra-trailer', 'zebra', 'tide-3', 'angel'].map(async (id) => (await authorise(id)).status),
    );
  expect(await statuses()).toEqual([200, 200, 403, 409, 200]);
  expect((await authorise('tide-3')).body).toMatchObject({
    code: 'not-offered',
    message: 'This can be played from 2031-03-12T19:40:00.000Z.',
  });
  const { contentUrl } = (await authorise('angel')).body;
  await server.clock.advance(HOUR / 2);
  token = await server.signOn('parent');
  expect(await statuses()).toEqual([200, 200, 403, 200, 409]);
  expect((await server.get(contentUrl)).status).toBe(401);
});

test('a change reaches the log with its record, and an episode’s is its series’ too', async () => {
  const changes = async (since: number) =>
    (await server.get(`/metadata/delivery/changes?type=vod&since=${since}`, { token })).body;
  const { cursor } = await changes(0);
  await putTitles(server.headend, 'test', TITLES);
  expect((await changes(cursor)).changes).toEqual([]);
  const tide: any = TITLES.at(-1);
  await putTitles(server.headend, 'test', [
    ...TITLES.slice(0, -1),
    { ...tide, episodes: tide.episodes.slice(0, 2) },
  ]);
  expect((await changes(cursor)).changes).toMatchObject([
    { id: 'tide-3', action: 'delete' },
    { id: 'tide', action: 'update', change: { contentType: 'series', episodeCount: 2 } },
  ]);
  expect(await editorials({ seriesRef: 'tide' })).toBe('tide-1 tide-2');
});

test('the remembered order of a broad query follows changes and the clock', async () => {
  const now = server.clock.now() / 1000;
  const many = Array.from({ length: 1200 }, (_, at) =>
    single(`m${at}`, 'Many', { year: at + 1, validTo: at === 1198 ? now + 1 : undefined }),
  );
  const newest = () => editorials({ Title: 'Many' }, { sort: [['Year', -1]], limit: 2 });
  await putTitles(server.headend, 'bulk', many);
  expect(await newest()).toBe('m1199 m1198');
  await server.clock.advance(1000);
  expect(await newest()).toBe('m1199 m1197');
  await putTitles(server.headend, 'bulk', many.slice(0, -1));
  expect(await newest()).toBe('m1197 m1196');
});
