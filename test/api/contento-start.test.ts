/** The start page's modules, and what else Contento serves: pictures, video and analytics. */
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import jsQR from 'jsqr';
import sharp from 'sharp';
import { ANALYTICS_BOUNDS } from '../../src/headend/contento/analytics';
import { insertRows } from '../../src/headend/db/insert';
import { STATIONS } from '../../src/headend/demo/stations/all';
import { PACKAGE_ROOT } from '../../src/headend/headend';
import { makeList, putFavourite } from '../../src/headend/vault/favourites';
import { contentoServer, DAY, NOW, type ContentoServer } from '../support/contento';
import { iso } from '../support/origin';

let server: ContentoServer;
let token: string;
beforeAll(async () => {
  server = await contentoServer();
  await server.addHousehold('ada');
  token = await server.signOn('ada');
});
afterEach(() => server.db.deleteFrom('contento_notices').execute());
afterAll(() => server.stop());

const LIST = '{ id items { id } }';
const SELECTION = `selection ${LIST}`;
const SUPERHERO = `superhero { svtId ${SELECTION} }`;
const ids = (items: any[]) => items.map(({ id }) => id);

async function modules(fields: string, { root = 'filter: {}', paging = '{}', call = {} } = {}) {
  const query = `{ startForSvtPlay(${root}) { modules(pagination: ${paging}) { items { id ${fields} } } } }`;
  return (await server.read(query, {}, call)).modules.items;
}

describe('the top of the start page', () => {
  const WINDOW = ['show', 'kids', 'news', 'teens', 'themes', 'film', 'horror'];
  const LED = ['drama', ...WINDOW.slice(0, 6)];

  test('the superhero holds the display window only if that is asked of it', async () => {
    const [top, next] = await modules(`${SUPERHERO} hero { svtId } ${SELECTION}`);
    expect([top.superhero.svtId, top.hero, ids(top.superhero.selection.items), next.id]).toEqual([
      'drama',
      null,
      WINDOW,
      'live_start',
    ]);
    const [, window] = await modules(`superhero { heading } ${SELECTION}`);
    expect([window.id, ids(window.selection.items)]).toEqual(['recommended_start', WINDOW]);
  });

  test('a hero has a module only for a client that asks for one, and else heads the window', async () => {
    await server.operate('PUT', 'heroes/today', { contentId: 'film', prominence: 'hero' });
    const [hero] = await modules(`${SUPERHERO} hero { svtId ${SELECTION} } ${SELECTION}`);
    expect([hero.superhero, hero.hero.svtId, hero.hero.selection.id]).toEqual([
      null,
      'film',
      'recommended_start',
    ]);
    const [window] = await modules(`${SUPERHERO} ${SELECTION}`);
    expect(ids(window.selection.items).slice(0, 2)).toEqual(['film', 'drama']);
  });

  test('breaking news displaces the superhero to the head of the window, while it runs and is asked for', async () => {
    const news = { heading: 'Storm', contentId: 'news', relatedIds: ['film'], endTime: iso(NOW + 60) };
    expect((await server.operate('PUT', 'breaking-news/storm', news)).status).toBe(200);
    await server.operate('PUT', 'breaking-news/later', {
      heading: 'Later',
      level: 9,
      startTime: iso(NOW + DAY),
    });
    const asked = `breaking { current { heading } videoSvtId relatedList ${LIST} } ${SUPERHERO} ${SELECTION}`;
    const page = await modules(asked);
    expect(page[0].breaking).toMatchObject({
      current: { heading: 'Storm' },
      videoSvtId: 'news5',
      relatedList: { items: [{ id: 'film' }] },
    });
    expect([ids(page[1].selection.items), page.filter((one: any) => one.superhero)]).toEqual([LED, []]);
    const [held, next] = await modules(`breaking { ${SELECTION} } ${SUPERHERO} ${SELECTION}`);
    expect([ids(held.breaking.selection.items), next.id]).toEqual([LED, 'live_start']);
    expect((await modules(SUPERHERO))[0].id).toBe('superhero');
    await server.clock.advance(60_000);
    expect((await modules(asked))[0].id).toBe('superhero');
  });

  test.each([
    ['breaking-news/x', { heading: 'A', contentId: 'nothing' }, 404, /no title "nothing"/],
    ['breaking-news/x', { heading: 'A', headline: 'B' }, 400, /headline/],
    ['surveys/x', { heading: 'A', surveyUrl: 'javascript:alert(1)' }, 400, /http or https/],
    ['surveys/x', { heading: 'A', surveyUrl: 'https://example.com', platforms: ['tv'] }, 400, /platforms/],
  ])('a mistake in %s is named: %j', async (path, input, status, cause) => {
    expect(await server.operate('PUT', path, input)).toMatchObject({
      status,
      body: { message: expect.stringMatching(cause) },
    });
  });
});

describe('the other modules', () => {
  const root = 'history: [{ id: "film", progressSeconds: 60 }], favorites: [{ id: "kids" }]';

  test('keep watching falls back to a selection, and favourites are left out, unless each is asked for', async () => {
    const own = await modules(`continueWatching ${LIST} favorites ${LIST}`, { root });
    expect(own.map((one: any) => ids((one.continueWatching ?? one.favorites).items))).toEqual([
      ['film'],
      ['kids'],
    ]);
    const plain = ids(await modules(SELECTION, { root }));
    expect([plain[1], plain.includes('favorites_start')]).toEqual(['keepWatching_start', false]);
    expect(ids(await modules(`continueWatching ${LIST} favorites(includeIfEmpty: true) ${LIST}`))).toEqual([
      'favorites_start',
    ]);
  });

  test("a signed-on viewer's own list replaces the one that is sent", async () => {
    const user = await server.db.selectFrom('users').selectAll().executeTakeFirstOrThrow();
    const viewer = { accountUid: user.account_uid, userUid: user.uid, deviceId: '' };
    await putFavourite(
      server.db,
      (await makeList(server.db, viewer, 'my-list', {}, 1)).id,
      { contentId: 'show' },
      1,
    );
    const own = await modules(`continueWatching ${LIST} favorites ${LIST}`, { root, call: { token } });
    expect(own.map((one: any) => ids(one.favorites.items))).toEqual([['show']]);
  });

  const SURVEY = 'survey(platform: smarttv) { id }';
  const PROMPTS =
    'loginPromotion { heading } slurpPromotion { heading } pushNotificationPermission { heading }';
  test.each([
    [`${SURVEY} ${PROMPTS}`, false, ['survey']],
    [`survey(platform: web) { id } ${PROMPTS}`, false, ['loginPromotion']],
    [`survey(platform: smarttv, surveysToExclude: ["spring"]) { id } ${PROMPTS}`, true, ['slurpPromotion']],
    [
      'loginPromotion @include(if: false) { heading } slurpPromotion { heading } ... on Module { push: pushNotificationPermission { heading } }',
      false,
      ['pushNotificationPermission'],
    ],
    ['loginPromotion { heading } ... @skip(if: true) { slurpPromotion { heading } }', true, []],
  ])('one call to action, by priority: %s', async (fields, signedOn, expected) => {
    await server.operate('PUT', 'surveys/spring', {
      heading: 'Well?',
      surveyUrl: 'https://example.com/s',
      platforms: ['smarttv'],
    });
    expect(ids(await modules(fields, { call: signedOn ? { token } : {} }))).toEqual(expected);
  });

  test("a survey that belongs to a test goes to that test's variant alone, with a QR code", async () => {
    const abTest = { project: 'p', experiment: 'e', variant: 'b' };
    await server.operate('PUT', 'surveys/trial', {
      heading: 'Well?',
      surveyUrl: 'https://example.com/t?a=1&b',
      abTest,
    });
    const inVariant = (variant: string) =>
      modules('survey(platform: web) { qrCodeImage { id changed } }', {
        root: `abTestVariants: { project: "p", experiment: "e", variant: "${variant}" }`,
      });
    expect(await inVariant('a')).toEqual([]);
    const { id, changed } = (await inVariant('b'))[0].survey.qrCodeImage;
    const { bytes } = await server.get(`/contento/image/custom/200/${id}/${changed}`);
    const pixels = await sharp(bytes).ensureAlpha().raw().toBuffer();
    expect(jsQR(new Uint8ClampedArray(pixels), 200, 200)?.data).toBe('https://example.com/t?a=1&b');
  });

  test('modules and items are paged, by offset or by what has been seen', async () => {
    const all = ids(await modules(SELECTION));
    expect(ids(await modules(SELECTION, { paging: '{ limit: 2, offset: 1 }' }))).toEqual(all.slice(1, 3));
    expect(
      ids(await modules(SELECTION, { paging: `{ first: 2, after: ["${all[0]}", "${all[2]}"] }` })),
    ).toEqual([all[1], all[3]]);
    const { data } = await server.ask(`{
      startForSvtPlay { modules(pagination: { limit: 2, offset: 1 }) { totalSize numberOfItemsBefore numberOfItemsAfter items { selection { id } } } }
      selectionById(id: "all-humor") { itemsPaginated(pagination: { limit: 1, offset: 3 }) { totalSize items { id } } } }`);
    expect(data.startForSvtPlay.modules).toMatchObject({
      totalSize: all.length,
      numberOfItemsBefore: 1,
      numberOfItemsAfter: all.length - 3,
    });
    expect(data.selectionById.itemsPaginated).toEqual({ totalSize: 4, items: [{ id: 'teens' }] });
  });
});

describe('pictures and video', () => {
  test("a picture comes at any width from SVT's form of address", async () => {
    const recipe = { kind: 'logo', brand: STATIONS[0]!.brand };
    await server.db
      .insertInto('images')
      .values({ id: 'film-card', owner: 'test', origin: JSON.stringify({ kind: 'artwork', recipe }) })
      .execute();
    for (const id of ['film-card', 'image-missing']) {
      const { bytes } = await server.get(`/contento/image/wide/123/${id}/0?quality=70`);
      expect(await sharp(bytes).metadata()).toMatchObject({ format: 'jpeg', width: 123 });
    }
    expect((await server.get('/contento/image/wide/123/unknown/0')).status).toBe(404);
  });

  test('a video answer has working addresses in both formats, as one playback', async () => {
    const { body } = await server.get('/contento/video/drama1', {
      token,
      headers: { 'accept-language': 'sv' },
    });
    expect(body).toMatchObject({
      programTitle: 'Scott & Bailey',
      episodeTitle: '1. Bron',
      contentDuration: 1800,
      authorization: { heartbeatFlag: true },
    });
    const manifest = async (wanted: string) =>
      (await server.get(body.videoReferences.find(({ format }: any) => format === wanted).url)).body;
    expect([await manifest('hls-cmaf-avc'), await manifest('dash-avc')]).toEqual([
      expect.stringContaining('#EXTM3U'),
      expect.stringContaining('<MPD'),
    ]);
  });

  test('a video needs a token, and a paid one its product', async () => {
    await server.addHousehold('payer', { subscriptions: [{ productId: 'films', validFrom: 0 }] });
    const statusFor = async (call: object) => (await server.get('/contento/video/horror', call)).status;
    expect([
      await statusFor({}),
      await statusFor({ token }),
      await statusFor({ token: await server.signOn('payer') }),
    ]).toEqual([401, 403, 200]);
  });

  test.each(['horror', 'gone', 'drama5', 'nothing'])(
    '%s is refused as the playback call refuses it',
    async (id) => {
      const usual = await server.post(
        '/playback/v1/authorize',
        { contentId: id, catalogType: 'movie' },
        { token },
      );
      const { status, body } = await server.get(`/contento/video/${id}`, { token });
      expect(status).toBeGreaterThanOrEqual(400);
      expect([status, body.code]).toEqual([usual.status, usual.body.code]);
    },
  );
});

describe('analytics', () => {
  const send = async (events: unknown[]) =>
    server.post('/contento/analytics', { events }, { token: await server.guestToken() });
  const seen = (contentId: string, listId = 'a') => ({ type: 'impression', data: { contentId, listId } });
  const count = async (query = '') => (await server.operate('GET', `analytics${query}`)).body;

  test('events are counted by any of their keys, and a bad one costs only itself', async () => {
    const bad = [
      null,
      { type: 'hover', data: {} },
      { type: 'click', data: { a: {} } },
      seen('x'.repeat(1000)),
    ];
    const { body } = await send([
      seen('film'),
      seen('film'),
      seen('kids', 'b'),
      ...bad,
      { type: 'click', data: { contentId: 'kids' } },
    ]);
    expect(body).toEqual({ accepted: 4, rejected: 4 });
    await send([seen('film')]);
    expect(await count()).toEqual({
      impressions: 4,
      clicks: 1,
      groups: [
        { by: { contentId: 'kids' }, impressions: 1, clicks: 1 },
        { by: { contentId: 'film' }, impressions: 3, clicks: 0 },
      ],
    });
    expect((await count('?by=listId')).groups.map(({ by }: any) => by.listId)).toEqual([null, 'a', 'b']);
    expect((await send(Array(101).fill(seen('film')))).status).toBe(400);
  });

  /** This runs the built command, so it needs `dist`. */
  test('the commands count events and set a survey', async () => {
    const tenfoot = async (...args: string[]) =>
      (
        await promisify(execFile)(process.execPath, [
          join(PACKAGE_ROOT, 'bin/tenfoot.js'),
          ...args,
          '--data',
          server.headend.dataDir,
        ])
      ).stdout;
    const day = Math.floor(Date.now() / 1000 / DAY);
    await server.db
      .insertInto('contento_events')
      .values({ day, type: 'click', data: '{"tab":"all"}', count: 12 })
      .execute();
    const [table] = await Promise.all([
      tenfoot('analytics', '--by', 'tab'),
      tenfoot(
        'surveys',
        'set',
        'cli',
        '--heading',
        'Well?',
        '--url',
        'https://example.com/c',
        '--start',
        iso(NOW),
      ),
    ]);
    await server.db.deleteFrom('contento_events').where('count', '=', 12).execute();
    expect(table).toMatch(/^IMPRESSIONS +CLICKS +tab\n0 +12 +all\n/);
    expect((await modules('survey(platform: ios) { id }'))[0].survey.id).toBe('cli');
  });

  test('a day holds only so many different events, and old days go', async () => {
    const day = Math.floor(NOW / DAY);
    const filler = Array.from({ length: ANALYTICS_BOUNDS.rowsADay }, (_, n) => ({
      day,
      type: 'click' as const,
      data: `{"n":${n}}`,
      count: 0,
    }));
    await insertRows(server.db, 'contento_events', filler);
    await send([seen('new'), seen('newer'), seen('film')]);
    const stored = () =>
      server.db.selectFrom('contento_events').select(['data', 'count']).where('count', '>', 0).execute();
    expect(await stored()).toEqual(
      expect.arrayContaining([
        { data: '{}', count: 2 },
        { data: '{"contentId":"film","listId":"a"}', count: 4 },
      ]),
    );
    await server.clock.advance(ANALYTICS_BOUNDS.days * DAY * 1000);
    await send([seen('new')]);
    expect(await stored()).toEqual([{ data: '{"contentId":"new","listId":"a"}', count: 1 }]);
  });
});
