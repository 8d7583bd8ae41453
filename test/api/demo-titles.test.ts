import { TITLE_TYPES } from '../../src/core/play-order';
import { DAY, HOUR, MINUTE } from '../../src/core/time';
import {
  availabilityOf,
  episodesOf,
  isLiveNow,
  titleTypeOf,
  type Series,
} from '../../src/headend/catalogue/on-demand';
import { shelfOf } from '../../src/headend/catalogue/shelf';
import { listTitles } from '../../src/headend/catalogue/titles';
import { breakingLedger } from '../../src/headend/contento/desk/notices';
import { startDemo } from '../../src/headend/demo/demo';
import { addressesIn } from '../support/playback';
import { testServer, type TestServer } from '../support/server';

let server: TestServer;
const now = () => server.clock.now() / 1000;

// The first test to run may have to make the video.
beforeAll(async () => {
  server = await testServer();
  await startDemo(server.headend, { channels: 1, days: 1, progress: () => {} });
}, 240_000);
afterAll(() => server.stop());

test('there are at least 60 titles on offer, of all six types, each with pictures of its own', async () => {
  const { titles } = await listTitles(server.headend);
  expect(titles.length).toBeGreaterThanOrEqual(60);
  expect(new Set(titles.map(titleTypeOf))).toEqual(new Set(TITLE_TYPES));
  expect(new Set(titles.flatMap(({ details }) => Object.values(details.pictures!))).size).toBe(
    titles.length * 5,
  );
  const all = titles.filter((title) => title.kind === 'series');
  expect(new Set(all.map(({ details }) => details.groups[0].kind))).toEqual(
    new Set(['season', 'productionPeriod', 'section']),
  );
  const episodes = all.filter(({ details }) => !details.timeFocused).flatMap((series) => series.episodes);
  expect(new Set(episodes.map(({ details }) => details.synopsis!.en)).size).toBe(episodes.length);
});

test('every film, episode and trailer plays, for the length that its metadata states', async () => {
  const products = await server.db.selectFrom('products').select('id').execute();
  await server.addHousehold('all', {
    subscriptions: products.map(({ id }) => ({ productId: id, validFrom: 0 })),
  });
  const token = await server.signOn('all');
  const filter = JSON.stringify({ isValid: true, isVisible: { $exists: true } });
  const { editorials } = (
    await server.get(`/metadata/delivery/v2/GLOBAL/vod/editorials?filter=${filter}`, { token })
  ).body;
  expect(editorials.length).toBeGreaterThan(200);

  async function secondsOf(contentId: string): Promise<number> {
    const { status, body } = await server.post(
      '/playback/v1/authorize',
      { contentId, catalogType: 'movie' },
      { token },
    );
    expect([contentId, status]).toEqual([contentId, 200]);
    const manifest = (await server.get(body.contentUrl)).body;
    if (body.mediaFormat === 'dash') return Number(/mediaPresentationDuration="PT(\d+)S"/.exec(manifest)![1]);
    const url = addressesIn(manifest, body.contentUrl).at(-1)!;
    const playlist: string = (await server.get(url)).body;
    const last = playlist.trim().split('\n').slice(-2);
    expect([last[1], (await server.send('HEAD', new URL(last[0], url).href)).status]).toEqual([
      '#EXT-X-ENDLIST',
      200,
    ]);
    return [...playlist.matchAll(/#EXTINF:([\d.]+)/g)].reduce((sum, [, seconds]) => sum + Number(seconds), 0);
  }
  for (const { id, duration } of editorials) expect([id, await secondsOf(id)]).toEqual([id, duration]);
}, 120_000);

test("Contento's start page has a survey, and its superhero takes turns with breaking news", async () => {
  const query = `{ startForSvtPlay(history: { id: "demo-film-encore", progressSeconds: 20 }, favorites: { id: "demo-film-encore" }) {
    modules { items { id breaking { videoSvtId } superhero { id } continueWatching { id } favorites { id } survey(platform: smarttv) { id } } } } }`;
  async function modulesAfter(minutes: number): Promise<string[]> {
    await server.clock.advance(minutes * MINUTE);
    const { data } = (await server.post('/contento/graphql', { query })).body;
    return data.startForSvtPlay.modules.items.map(({ id }: { id: string }) => id);
  }
  expect(await modulesAfter(0)).toEqual(['superhero', 'keepWatching_start', 'favorites_start', 'survey']);
  const tops: string[] = [];
  for (const minutes of [10, 5, 5, 10]) tops.push((await modulesAfter(minutes))[0]);
  expect(tops).toEqual(['breaking', 'superhero', 'superhero', 'breaking']);

  await breakingLedger.remove(server.headend, 'demo-news');
  for (const minutes of [10, 10]) expect((await modulesAfter(minutes))[0]).toBe('superhero');
});

test('whenever it is, news and sport are live now and again soon, and something is leaving and coming', async () => {
  for (const wait of [0, 0.9 * HOUR, 7 * HOUR, 19.5 * DAY]) {
    await server.clock.advance(wait);
    const { byId } = await shelfOf(server.db);
    for (const id of ['demo-show-the-hour', 'demo-show-harbour-cup-tennis']) {
      const series = byId.get(id) as Series;
      expect(
        episodesOf(series, now())
          .map(({ details }) => isLiveNow(details, now()))
          .slice(-2),
      ).toEqual([false, true]);
      expect(episodesOf(series, now(), 'upcoming')).toHaveLength(2);
    }
    expect((await listTitles(server.headend, { sort: 'last-chance' })).total).toBe(3);
    expect(availabilityOf(byId.get('demo-film-the-winter-ferry')!, now())).toBe('upcoming');
  }
});
