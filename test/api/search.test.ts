import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAY, HOUR } from '../../src/core/time';
import { putTitles } from '../../src/headend/catalogue/put-titles';
import { addChannels, addProgrammes, channel, programme } from '../support/catalogue';
import { ManualClock } from '../support/clock';
import { runImport } from '../support/serve';
import { testServer, type TestServer } from '../support/server';
import { series, single, STREAM } from '../support/titles';
import { xmltv } from '../support/xmltv';

let server: TestServer;
let token: string;
const NOW = new ManualClock().now() / 1000;
const rated = (age: number) => ({ rating: { code: String(age), age } });

const showing = (id: string, on: string, hours: number, title: string, details = {}) =>
  programme(id, on, NOW + hours * 3600 - 60, NOW + (hours + 1) * 3600 - 60, {
    details: { title: { en: title }, ...details },
  });

const TITLES = [
  single('lights', 'Harbour Lights', {
    actors: ['Zoë Ångström'],
    categories: ['Drama'],
    title: { en: 'Harbour Lights', sv_SE: 'Hamnljus' },
  }),
  single('cold', 'Cold Harbour', { ...rated(15), directors: ['Zoe Angstrom'], categories: ['Thriller'] }),
  single('blue', 'Harbour Nights', { categories: ['ADULT'], actors: ['Zoë Ångström', 'Zoey Blue'] }),
  single('gone', 'Harbour Days', { validTo: NOW }),
  series(
    'tide',
    'The Tide Office',
    [{ episodeTitle: { en: 'Slack Water' } }, { episodeTitle: { en: 'Neap' }, validFrom: NOW + 3600 }],
    { categories: ['Drama'] },
  ),
];

beforeAll(async () => {
  server = await testServer();
  await addChannels(server.db, [
    { ...channel('one', 1, { title: { en: 'Harbour' } }), stream: STREAM },
    { ...channel('two', 22, { title: { en: 'Live Only' }, catchUp: false }), stream: STREAM },
    { ...channel('late', 3, { title: { en: 'Harbour Late' }, categories: ['Adult'] }), stream: STREAM },
  ]);
  await addProgrammes(server.db, [
    showing('too-old', 'one', -8 * 24, 'Harbour Watch'),
    showing('older', 'one', -5, 'Harbour Watch'),
    showing('past', 'one', -3, 'Harbour Watch', { episodeTitle: { en: 'Fog' } }),
    showing('barred', 'one', -2, 'Harbour Watch', { catchUp: false }),
    showing('unkept', 'two', -1, 'Harbour Watch'),
    showing('on-now', 'two', 0, 'HARBOUR WATCH'),
    showing('next', 'one', 1, 'Harbour Watch'),
    showing('match', 'one', 2, 'Football', {
      episodeTitle: { en: 'Rovers v United' },
      actors: ['Zoë Ångström'],
    }),
    showing('grim', 'one', 3, 'Harbour Murders', rated(18)),
    showing('adult', 'one', 4, 'Harbour Secrets', { categories: ['Adult'] }),
    showing('on-adult', 'late', 0, 'Harbour Talk'),
  ]);
  await putTitles(server.headend, 'test', TITLES);
  const user = (name: string, more = {}) => ({ loginId: name, name, password: name, pin: '0000', ...more });
  await server.addHousehold('home', {
    users: [user('parent', { ageLimit: 12 }), user('child', { childProfile: true, ageLimit: 7 })],
  });
  token = await server.signOn('parent');
});
afterAll(() => server.stop());

const ask = (q: string, more = {}, call = {}) =>
  server.get(`/search/v1/search?${new URLSearchParams({ q, ...more })}`, { token, ...call });
const named = (results) => results.map(({ type, record, name }) => `${type} ${record?.id ?? name}`);
const found = async (q: string, more = {}, call = {}) => named((await ask(q, more, call)).body.results);

test('finds every kind, best first, with repeats merged and nothing adult or expired', async () => {
  const { results, total_records } = (await ask('harbour')).body;
  expect(named(results)).toEqual([
    'channel one',
    'vod lights',
    'programme on-now',
    'programme grim',
    'ltcu past',
    'vod cold',
  ]);
  expect(total_records).toBe(6);
  expect(results.map(({ showings }) => showings)).toEqual([undefined, undefined, 2, 1, 2, undefined]);
});

test('sends whole records, in the language asked for, and matches in any', async () => {
  const { results } = (await ask('harb', {}, { headers: { 'accept-language': 'sv' } })).body;
  expect(results[0].record).toMatchObject({ tvChannel: 1, catchUpSupport: true });
  expect(results[1].record).toMatchObject({ Title: 'Hamnljus', duration: 60, productRefs: [] });
  expect(results[4].record).toMatchObject({ serviceRef: 'one', isCatchUp: true, period: { duration: 3600 } });
  expect(await found('hamn')).toEqual(['vod lights']);
});

test('finds episodes by their own names, a channel by its number, and titles by category', async () => {
  expect(await found('tide')).toEqual(['series tide']);
  expect(await found('slack')).toEqual(['vod tide-1']);
  expect(await found('tide water')).toEqual(['vod tide-1']);
  expect(await found('football united')).toEqual(['programme match']);
  expect(await found('22')).toEqual(['channel two']);
  expect(await found('drama')).toEqual(['vod lights', 'series tide']);
});

test('finds a person once, however spelt, with their titles and programmes', async () => {
  const { results } = (await ask('zoe')).body;
  expect(named(results)).toEqual(['person Zoë Ångström']);
  expect(named(results[0].results)).toEqual(['vod lights', 'vod cold', 'programme match']);
});

test('leaves out what is above a child’s limit', async () => {
  const child = { token: await server.signOn('child') };
  expect(await found('harbour', {}, child)).toEqual([
    'channel one',
    'vod lights',
    'programme on-now',
    'ltcu past',
  ]);
  expect(named((await ask('angstrom', {}, child)).body.results[0].results)).toEqual([
    'vod lights',
    'programme match',
  ]);
});

test('narrows by type and category, and pages', async () => {
  expect(await found('harbour', { type: 'stcu,channel' })).toEqual(['channel one', 'ltcu past']);
  expect(await found('harbour', { category: 'thriller' })).toEqual(['vod cold']);
  expect(await found('harbour', { limit: 2, page: 2 })).toEqual(['programme on-now', 'programme grim']);
  expect(await found('harbour', { limit: 2, offset: 5 })).toEqual(['vod cold']);
  expect(await found('harbour', { limitPerType: 1 })).toEqual([
    'channel one',
    'vod lights',
    'programme on-now',
    'ltcu past',
  ]);
});

test('takes punctuation for no query, and names what is wrong with a request', async () => {
  expect(await found("%' (.*")).toEqual([]);
  expect(await ask('a', { type: 'vod,radio' })).toMatchObject({
    status: 400,
    body: { message: expect.stringContaining('"radio"') },
  });
  expect((await ask('a'.repeat(201))).status).toBe(400);
  expect((await ask('a', {}, { token: undefined })).status).toBe(401);
});

test('follows the clock: what ends becomes catch-up, and what opens is found', async () => {
  expect(await found('neap')).toEqual([]);
  await server.clock.advance(2 * HOUR);
  token = await server.signOn('parent');
  expect(await found('neap')).toEqual(['vod tide-2']);
  expect(await found('harbour watch')).toEqual(['ltcu next']);
});

test('follows imports made by another process', async () => {
  const file = join(server.headend.dataDir, 'guide.xml');
  const start = server.clock.now() + HOUR;
  for (const [title, wanted, gone] of [
    ['晚间新闻', '新闻', 'ειδησ'],
    ['Ειδήσεις', 'ειδησ', '新闻'],
  ]) {
    writeFileSync(file, xmltv([['world', start, start + HOUR, title]]));
    await runImport(server.headend.dataDir, file);
    expect((await ask(wanted)).body.results.map(({ record }) => record.Title)).toEqual([title]);
    expect(await found(gone)).toEqual([]);
  }
}, 60_000);

test('follows changes that the log has already dropped', async () => {
  await putTitles(server.headend, 'test', [single('new', 'Quayside')]);
  await server.clock.advance(9 * DAY);
  await putTitles(server.headend, 'other', [single('newer', 'Quay Two')]);
  token = await server.signOn('parent');
  expect(await found('quay')).toEqual(['vod newer', 'vod new']);
  expect(await found('lights')).toEqual([]);
});
