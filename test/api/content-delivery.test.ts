import { MINUTE } from '../../src/core/time';
import { setImportedRails } from '../../src/headend/catalogue/pages';
import { putTitles } from '../../src/headend/catalogue/put-titles';
import type { Section } from '../../src/headend/content-delivery/format/sections';
import { addChannels, addProgrammes, channel, programme } from '../support/catalogue';
import { single } from '../support/pages';
import { testServer, type TestServer } from '../support/server';

const FEEDS: Record<string, Section> = {
  now: { kind: 'on-now' },
  'now/sport': { kind: 'on-now', group: 'Sport' },
  channels: { kind: 'channels' },
  soon: { kind: 'coming-up', hours: 2 },
  'soon-films': { kind: 'coming-up', hours: 2, category: 'film' },
  films: { kind: 'on-demand' },
  comedies: { kind: 'on-demand', category: 'Comedy' },
};

let server: TestServer;
let token: string;
let at: (minutes: number) => number;

const get = (path: string, headers = {}) => server.get(`/contentdelivery/${path}`, { token, headers });
const rail = (id: string, query = '') => get(`v1/templateviews/home/rails/${encodeURIComponent(id)}${query}`);
const itemsOf = (answer: any) => answer.sections.flatMap((section: any) => section.contents);
const idsOf = (answer: any) =>
  itemsOf(answer)
    .map(({ id }: any) => id)
    .join(' ');

async function startService() {
  server = await testServer();
  token = await server.guestToken();
  const { db, clock } = server;
  const start = clock.now() / 1000;
  at = (minutes) => start + minutes * 60;
  await addChannels(db, [
    channel('quiet', 3),
    channel('one', 1),
    channel('sport', 2, { categories: ['Sport'], productIds: ['sport-pack'] }),
  ]);
  const film = { contentId: 'film', details: { title: { en: 'Film' }, categories: ['Film'] } };
  await addProgrammes(db, [
    programme('news', 'one', at(-10), at(2), { details: { title: { en: 'News', fr: 'Journal' } } }),
    programme('quiz', 'one', at(2), at(60)),
    programme('film-1', 'one', at(60), at(130), film),
    programme('night', 'one', at(130), at(200)),
    programme('match', 'sport', at(-30), at(90)),
    programme('film-2', 'sport', at(90), at(160), film),
    programme('dawn', 'quiet', at(3), at(20)),
  ]);
  await putTitles(server, 'test', [
    single('z', { durationSeconds: 480, pictures: { poster: 'z' } }),
    single('a', { categories: ['Comedy'] }),
  ]);
  const rails = Object.entries(FEEDS).map(([id, feed]) => {
    const blueprint = feed.kind === 'on-demand' ? 'Standard: 2:3' : undefined;
    return { id, title: { en: id, fr: `le ${id}` }, blueprint, sections: [feed] };
  });
  await setImportedRails(db, rails);
}

/** For a test that changes the clock or the guide, so that the next finds them as they were. */
async function restartService() {
  await server.stop();
  await startService();
}

beforeAll(startService);
afterAll(() => server.stop());

test('the menu comes as a tree and as a flat list', async () => {
  const [root, ...others] = (await get('v1/templateviews/hierarchy')).body.templates;
  expect([root.name, root.title, others]).toEqual(['Main_Menu', null, []]);
  expect(root.children.map((page: any) => [page.title, page.properties.routeName, page.children])).toEqual([
    ['Home', 'page', []],
    ['TV guide', 'guide', []],
    ['Live TV', 'live', []],
  ]);
  const flat = (await get('v1/templateviews')).body.templates;
  expect(flat.map(({ children }: any) => children)).toEqual([['home', 'guide', 'live'], [], [], []]);
});

test('a summary, by id or name, lists standard strips without their items', async () => {
  const { body } = await get('v1/templatesummary/home');
  expect((await get('v1/templatesummary/Home')).body).toEqual(body);
  expect(body.rails.map(({ id }: any) => id)).toEqual(Object.keys(FEEDS));
  expect(body.rails.at(-1)).toMatchObject({
    layout: 'portrait',
    sections: [],
    hasNext: null,
    configurationProperties: { type: 'standard_strip', tile_pattern: ['2x3'] },
  });
});

test.each([
  ['now', 'news match quiet'],
  ['now/sport', 'match'],
  ['channels', 'one sport quiet'],
  ['soon', 'quiz dawn film-1'],
  ['soon-films', 'film-1'],
  ['films', 'z a'],
  ['comedies', 'a'],
])('the rail %s holds %s, one to a section', async (id, expected) => {
  const { body } = await rail(id);
  expect([idsOf(body), body.sections.length, body.hasNext]).toEqual([
    expected,
    expected.split(' ').length,
    false,
  ]);
});

test('an item says how it plays and what opens it', async () => {
  expect(itemsOf((await rail('now')).body).slice(1)).toMatchObject([
    {
      playbackType: 'live-event',
      serviceRef: 'sport',
      productRefs: ['sport-pack'],
      period: { start: at(-30), end: at(90) },
    },
    { playbackType: 'channel', serviceRef: 'quiet', productRefs: [] },
  ]);
  expect(itemsOf((await rail('films')).body)[0]).toMatchObject({
    playbackType: 'vod-ed',
    duration: 480,
    Images: [{ name: 'poster', aspectRatio: '2x3', uri: `${server.url}/images/v1/image/imageid/z` }],
  });
});

test.each([
  ['now', '?limit=2', 'news match', true],
  ['now', '?limit=3', 'news match quiet', false],
  ['now', '?limit=2&page=2', 'quiet', false],
  ['soon', '?limit=1&offset=1', 'dawn', true],
  ['films', '?offset=5', '', false],
])('%s%s is "%s"', async (id, query, ...expected) => {
  const { body } = await get(`v2/templateviews/home/rails/${id}${query}`);
  expect([idsOf(body), body.hasNext]).toEqual(expected);
});

test('a whole template pages its rails one way and their items the other', async () => {
  const rails = async (query: string) => (await get(`v1/templateviews/Home${query}`)).body.rails.map(idsOf);
  expect(await rails('')).toHaveLength(7);
  expect(await rails('?vLimit=2&vOffset=2&limit=2')).toEqual(['one sport', 'quiz dawn']);
  expect(await rails('?vLimit=3&vPage=3')).toEqual(['a']);
});

test('Accept-Language chooses the words', async () => {
  const { body, headers } = await get('v1/templateviews/home/rails/now', { 'accept-language': 'fr_FR' });
  expect([body.title, itemsOf(body)[0].Title]).toEqual(['le now', 'Journal']);
  expect(headers.get('vary')).toContain('Accept-Language');
});

test.each([
  ['v1/templatesummary/nowhere', 404, 'nowhere'],
  ['v1/templateviews/guide/rails/now', 404, 'no rail "now"'],
  ['v1/templateviews/home/rails/now?page=2', 400, 'page needs limit'],
  ['v1/templateviews/home/rails/now?limit=501', 400, 'limit'],
  ['v1/templateviews/home?vPage=2', 400, 'vPage needs vLimit'],
])('%s gets a %i', async (path, expected, cause) => {
  const { status, body } = await get(path);
  expect([status, body.message]).toEqual([expected, expect.stringContaining(cause)]);
});

describe('as things change', () => {
  afterEach(restartService);

  test('what is coming up is found past any number of programmes that start together', async () => {
    const filler = Array.from({ length: 1200 }, (_, n) => programme(`a${n}`, 'quiet', at(60), at(61)));
    await addProgrammes(server.db, filler);
    expect(idsOf((await rail('soon-films')).body)).toBe('film-1');
  });

  test('what is coming up has one episode of a series', async () => {
    const episode = (id: string, start: number) => ({
      ...programme(id, 'quiet', at(start), at(start + 1)),
      seriesId: 'saga',
    });
    await addProgrammes(server.db, [episode('saga-1', 70), episode('saga-2', 71)]);
    expect(idsOf((await rail('soon')).body).match(/saga-\d/g)).toEqual(['saga-1']);
  });

  test('an answer is fresh until time alone would change it', async () => {
    const maxAge = async (id: string) => (await rail(id)).headers.get('cache-control');
    expect(await maxAge('now')).toBe('private, max-age=120');
    expect(await maxAge('soon')).toBe('private, max-age=120');
    expect(await maxAge('channels')).toBe('private, max-age=300');
    await server.clock.advance(2 * MINUTE);
    expect(idsOf((await rail('now')).body)).toBe('quiz match quiet');
    expect(await maxAge('now')).toBe('private, max-age=60');
  });
});
