import { Value } from '@sinclair/typebox/value';
import * as schemas from '../../src/headend/metadata/schemas';
import { addChannels, addDetails, addProgrammes, channel, mdsPath, programme } from '../support/catalogue';
import { testServer, type TestServer } from '../support/server';

/** 10:00 on the day of the reference's guide example. */
const TEN = 1414576800;
const at = (hours: number) => TEN + hours * 3600;

let server: TestServer;
let token: string;

const ask = (resource: string, parameters = {}) => server.get(mdsPath(resource, parameters), { token });
const list = async (resource: string, parameters = {}) => (await ask(resource, parameters)).body[resource];
const ids = async (resource: string, parameters = {}) =>
  (await list(resource, parameters)).map((record: any) => (record.editorial ?? record).id).join(' ');

beforeAll(async () => {
  server = await testServer();
  token = await server.guestToken();
  const url = 'http://viewer:hunter2@source.invalid/live.m3u8';
  await addChannels(server.db, [
    {
      ...channel('BBC1', 1, { title: { en: 'Zebra', fr: 'Zèbre' }, pictures: { card: 'c', logo: 'a/b c' } }),
      stream: { kind: 'source', url, format: 'hls', allowPrivate: false },
    },
    channel('ten', 10, { title: { '': 'apple' }, productIds: ['LYS23456', 'LYS9'], categories: ['Film'] }),
    channel('two', 2, { title: { '': 'Örn' }, productIds: ['LYS9'], rating: { code: '15', age: 15 } }),
  ]);
  const details = {
    title: { en: 'Harbour', fr: 'Le port' },
    episodeTitle: { en: 'Low tide' },
    synopsis: { en: 'Boats.', fr: 'Bateaux.' },
    rating: { code: 'PG', age: 8 },
    audio: ['Eng-Standard'],
    year: 2011,
    season: 3,
    episode: 2,
  };
  const episode = { contentId: '0000300794', seriesId: '00000000063628', details };
  await addProgrammes(server.db, [
    programme('early', 'BBC1', at(-3), at(-1)),
    programme('ABC123', 'BBC1', at(-1), at(1), episode),
    programme('next', 'BBC1', at(1), at(5), { seriesId: episode.seriesId }),
    programme('late', 'BBC1', at(5), at(6)),
    programme('repeat', 'two', at(24), at(26), episode),
  ]);
  await addDetails(server.db, 'series', {
    '00000000063628': { title: { en: 'Harbour' }, synopsis: { en: 'All about boats.' } },
    other: { title: { en: 'Airfield' } },
  });
  await addDetails(server.db, 'products', {
    LYS000494276: {
      title: { en: 'Final' },
      type: 'single',
      price: { minorUnits: 499, currency: 'EUR' },
      endPurchase: TEN,
    },
    LYS9: {
      title: { en: 'Films' },
      type: 'subscription',
      price: { minorUnits: 500, currency: 'JPY' },
      coversReplay: false,
    },
  });
});

afterAll(() => server.stop());

describe("the reference's examples, as they are written", () => {
  const get = async (rest: string) =>
    (await server.get(`/metadata/delivery/GLOBAL/btv/${rest}`, { token })).body;

  test('all channels, and those of some products', async () => {
    const rest = '&sort=[["Title",1]]&fields=["Title", "tvChannel"]&offset=0&limit=10';
    expect(await get(`services?filter={"locale":"en_gb"}${rest}`)).toEqual({
      version: expect.any(String),
      total_records: 3,
      services: [
        { Title: 'Zebra', tvChannel: 1 },
        { Title: 'apple', tvChannel: 10 },
        { Title: 'Örn', tvChannel: 2 },
      ],
    });
    const filter = '{"locale":"en_gb", "productRef": {$in: ["LYS12345", "LYS23456", "LYS34567"]}}';
    expect((await get(`services?filter=${filter}${rest}`)).services).toEqual([
      { Title: 'apple', tvChannel: 10 },
    ]);
  });

  test('a window of the guide, and one programme', async () => {
    const { programmes } = await get(
      'programmes?filter={"locale":"en_GB", "serviceRef":"BBC1","period.start":{"$lte":1414591200,"$gte":1414490400},"period.end":{"$gte":1414576800}}&fields=["id","Title","Description","period.duration","period.end","period.start","Rating"]',
    );
    expect(programmes).toEqual([
      {
        id: 'ABC123',
        Title: 'Harbour',
        Description: 'Boats.',
        period: { start: at(-1), end: at(1), duration: 7200 },
        Rating: { code: 'PG', name: 'PG', precedence: 8 },
      },
      { id: 'next', Title: 'next', period: { start: at(1), end: at(5), duration: 14400 } },
    ]);
    const one = await get(
      'programmes?filter={"id":"ABC123"}&fields=["Audio","Definition","Episode","Language","productRefs"]',
    );
    expect(one.programmes).toEqual([
      { Audio: ['Eng-Standard'], Episode: 'Season 3, Episode 2', productRefs: [] },
    ]);
  });

  test('all showings of a content', async () => {
    const { editorials } = await get(
      'editorials?filter={"editorial.id":"0000300794","locale":"en_GB"}&fields=["editorial.id","editorial.Title","programme.period.end","programme.period.start"]',
    );
    expect(editorials).toEqual([
      {
        editorial: { id: '0000300794', Title: 'Harbour' },
        programme: [{ period: { start: at(-1), end: at(1) } }, { period: { start: at(24), end: at(26) } }],
      },
    ]);
  });

  test('a product', async () => {
    const { products } = await get(
      'products?filter={"id":"LYS000494276"}&fields=["price.currency","price.endPurchase","price.startPurchase","price.value","type"]',
    );
    expect(products).toEqual([{ price: { currency: 'EUR', value: 4.99, endPurchase: TEN }, type: 'single' }]);
  });

  test('a series, and its contents', async () => {
    const rest = ':"00000000063628", "locale":"en_GB"}&fields=["title","description"]';
    expect((await get(`series?filter={"id"${rest}`)).series).toEqual([
      { title: 'Harbour', description: 'All about boats.' },
    ]);
    expect((await get(`editorials?filter={"editorial.seriesRef"${rest}`)).editorials).toEqual([
      { editorial: { title: 'Harbour', description: 'Boats.' } },
      { editorial: { title: 'next' } },
    ]);
  });
});

describe('records', () => {
  test.each([
    ['services', schemas.SERVICE],
    ['programmes', schemas.PROGRAMME],
    ['editorials', schemas.EDITORIAL],
    ['series', schemas.SERIES],
    ['products', schemas.PRODUCT],
  ])('of %s are as OpenAPI describes them', async (resource, schema) => {
    const records = await list(resource);
    expect(records.length).toBeGreaterThan(1);
    for (const record of records) {
      expect([...Value.Errors(schema, record)]).toEqual([]);
      expect(Value.Clean(schema, Value.Clone(record))).toEqual(record);
    }
  });

  test("a service names the head-end, never its stream's source, and shows its logo first", async () => {
    const { body, bytes } = await ask('services');
    expect(body.services[0].NetworkLocation).toContain(`${server.url}/`);
    expect(body.services[0].PromoImages[0]).toBe(`${server.url}/images/v1/image/imageid/a%2Fb%20c`);
    expect(body.services[1]).not.toHaveProperty('NetworkLocation');
    expect(bytes.toString()).not.toMatch(/hunter2|source\.invalid/);
  });

  test("a price is in its currency's own unit", async () => {
    const [films] = await list('products', { filter: { id: 'LYS9' } });
    expect(films).toMatchObject({
      price: { value: 500, currency: 'JPY' },
      isSOCU: false,
      TitleForProduct: 'Films',
    });
  });

  test('conditions on showings hold for one and the same showing, and only such are listed', async () => {
    const onTwo = { 'programme.serviceRef': 'two' };
    const [found] = await list('editorials', { filter: { ...onTwo, Title: 'Harbour' } });
    expect(found.programme.map(({ id }: any) => id)).toEqual(['repeat']);
    expect(await ids('editorials', { filter: { ...onTwo, 'programme.period.start': at(-1) } })).toBe('');
  });
});

test.each([
  ['services', { Categories: 'Film' }, 'ten'],
  ['services', { productRefs: [] }, 'BBC1'],
  ['services', { productRefs: ['LYS9'] }, 'two'],
  ['services', { productRefs: { $ne: 'LYS9' } }, 'BBC1'],
  ['services', { productRef: { $nin: ['LYS23456'] } }, 'BBC1 two'],
  ['services', { tvChannel: { $gt: 1, $lte: 2 } }, 'two'],
  ['services', { tvChannel: { $gte: 2, $lt: 10 } }, 'two'],
  ['services', { tvChannel: '1' }, ''],
  ['services', { 'Rating.precedence': { $exists: true } }, 'two'],
  ['services', { Rating: { $exists: false } }, 'BBC1 ten'],
  ['services', { Rating: null }, 'BBC1 ten'],
  ['services', { Rating: { precedence: 15, name: '15', code: '15' } }, 'two'],
  ['services', { 'Images.name': 'logo' }, 'BBC1'],
  ['services', { $or: [{ id: 'ten' }, { $and: [{ active: true }, { tvChannel: 1 }] }] }, 'BBC1 ten'],
  ['services', { 'editorial.tvChannel': 2, 'technical.deviceType': { $in: ['SmartTV'] } }, 'two'],
  ['services', { constructor: { $exists: true } }, ''],
  ['services', '{"__proto__":{"$exists":true}}', ''],
  ['programmes', { 'period.start': { $gte: '2014-10-29T15:00:00Z' } }, 'late repeat'],
  ['programmes', { 'editorial.id': '0000300794' }, 'ABC123 repeat'],
  ['programmes', { Year: { $gte: 2011 }, SeasonNumber: 3 }, 'ABC123 repeat'],
  ['programmes', { serviceRef: "BBC1' or '1'='1" }, ''],
  ['series', { Title: 'Airfield' }, 'other'],
  ['series', { id: { $in: [] } }, ''],
  ['products', { type: 'ppv' }, 'LYS000494276'],
  ['products', { type: { $in: ['transaction'] } }, 'LYS000494276'],
])('%s filtered by %j are "%s"', async (resource, filter, expected) => {
  expect(await ids(resource, { filter })).toBe(expected);
});

test.each([
  ['FR_fr', 'Le port', 'fr_FR'],
  ['fr-CA', 'Le port', 'fr_CA'],
  ['ja_JP', 'Harbour', 'en_GB'],
  ['not a locale', 'Harbour', 'en_GB'],
  [undefined, 'Harbour', 'en_GB'],
])('in the locale %s the title is "%s"', async (wanted, Title, locale) => {
  const [found] = await list('programmes', { filter: { id: 'ABC123', locale: wanted, Title } });
  expect(found).toMatchObject({ Title, nls: { Title }, locale, title: 'Harbour' });
});

test("nls.Title sorts by the locale's own alphabet", async () => {
  const sort = [['nls.Title', 1]];
  expect(await ids('services', { sort, filter: { locale: 'de_DE' } })).toBe('ten two BBC1');
  expect(await ids('services', { sort, filter: { locale: 'sv_SE' } })).toBe('ten BBC1 two');
});

test.each([
  ['services', { sort: [['tvChannel', -1]], offset: 1, limit: 1 }, 'two', 3],
  [
    'services',
    {
      sort: [
        ['Rating.precedence', -1],
        ['id', -1],
      ],
    },
    'two ten BBC1',
    3,
  ],
  ['programmes', { sort: [['period.start', -1]], limit: 2 }, 'repeat late', 5],
  ['programmes', { offset: 3, limit: 10 }, 'late repeat', 5],
  ['programmes', { offset: 9 }, '', 5],
  ['programmes', { limit: 0 }, '', 5],
  ['editorials', { sort: [['editorial.id', -1]], offset: 1, limit: 2 }, 'late early', 4],
  ['editorials', { sort: [['programme.period.start', -1]], limit: 2 }, '0000300794 late', 4],
  ['series', { offset: 1, limit: 1 }, 'other', 2],
])('%s with %j are "%s" of %i', async (resource, parameters, expected, total) => {
  expect(await ids(resource, parameters)).toBe(expected);
  expect((await ask(resource, parameters)).body.total_records).toBe(total);
});

test('a whole field wins over a part of it, and unknown fields are left out', async () => {
  const fields = ['nls', 'nls.nothing', 'Rating.code', 'toString', '__proto__.x', 'Title.length'];
  expect(await list('services', { filter: { id: 'two' }, fields })).toEqual([
    { nls: { Title: 'Örn' }, Rating: { code: '15' } },
  ]);
});

test.each([
  [{ filter: { Title: { $regex: 'a' } } }, '$regex'],
  [{ filter: { $or: [{ $where: '1' }] } }, '$where'],
  [{ filter: { locale: { $like: 'en' } } }, '$like'],
  [{ filter: '{"id":' }, 'filter is not JSON'],
  [{ filter: [] }, 'filter must be an object'],
  [{ filter: { id: { $in: 'a' } } }, '$in on id needs a list'],
  [{ filter: { $and: [] } }, '$and needs a list'],
  [{ filter: { id: { $exists: 'yes' } } }, 'true or false'],
  [{ filter: '{"period.start":{$gt:NaN}}' }, 'needs a number'],
  [{ filter: { 'period.start': { $gt: 'today' } } }, 'Unix seconds'],
  [{ filter: `{id:${'['.repeat(5000)}${']'.repeat(5000)}}` }, 'nested too deeply'],
  [{ filter: { $or: Array(201).fill({ id: 'a' }) } }, '200 conditions'],
  [{ sort: [['Title', 2]] }, 'sort must list'],
  [{ sort: 'Title' }, 'sort is not JSON'],
  [{ fields: [1] }, 'fields must list'],
  [{ limit: 10001 }, 'limit must be <= 10000'],
  [{ offset: -1 }, 'offset must be >= 0'],
])('bad query %# is refused, with its cause', async (parameters, cause) => {
  const { status, body } = await ask('programmes', parameters);
  expect([status, body.message]).toEqual([400, expect.stringContaining(cause)]);
});

test('pretty indents, and cache=false has the answer checked before reuse', async () => {
  const [plain, other] = [
    await ask('series'),
    await ask('series', { pretty: true, cache: false, version: 1 }),
  ];
  expect(other.bytes.toString()).toBe(JSON.stringify(plain.body, null, 2));
  expect([plain, other].map(({ headers }) => headers.get('cache-control'))).toEqual([
    'private, max-age=60',
    'private, max-age=0',
  ]);
});

test('a change to the catalogue shows at once, under a new version', async () => {
  const before = (await ask('services')).body;
  await addChannels(server.db, [channel('new', 3)]);
  const after = (await ask('services')).body;
  expect(after.total_records).toBe(before.total_records + 1);
  expect(after.version).not.toBe(before.version);
});
