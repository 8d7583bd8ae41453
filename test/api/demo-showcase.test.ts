import { HOUR, MINUTE } from '../../src/core/time';
import { startDemo } from '../../src/headend/demo/demo';
import { lineUp } from '../../src/headend/demo/line-up';
import { mdsPath } from '../support/catalogue';
import { testServer, type TestServer } from '../support/server';

const ids = lineUp(16).map(({ id }) => id);
const channel = (number: number) => ids[number - 1];
let server: TestServer;
let stopDemo: () => void;

// With an empty cache, this makes all of the demo's video.
beforeAll(async () => {
  server = await testServer({ adminToken: 'operator' });
  stopDemo = await startDemo(server.headend, { days: 1, progress: () => undefined });
}, 300_000);
afterAll(async () => {
  stopDemo();
  await server.stop();
});

async function viewer(name = 'demo') {
  const token = await server.signOn(name);
  return {
    authorize: async (contentId: string) =>
      (await server.post('/playback/v1/authorize', { contentId, catalogType: 'channel' }, { token })).body,
    buy: (productId: string) =>
      server.post('/purchase_service/v1/user/product/actions/purchase', { productId }, { token }),
    programmes: async (filter: object) =>
      (await server.get(mdsPath('programmes', { filter }), { token })).body.programmes,
  };
}

test('each feature is on, at the start and days later', async () => {
  for (const wait of [0, 53 * HOUR + 7 * MINUTE]) {
    await server.clock.advance(wait);
    const { authorize } = await viewer();
    const answers = await Promise.all([1, 7, 8, 10, 11, 12, 13].map((number) => authorize(channel(number))));
    expect(answers).toMatchObject([
      { blackoutAction: 'ALLOW', liveEventType: 'regular' },
      { drm: { scheme: 'aes-128' }, mediaFormat: 'hls' },
      { drm: { scheme: 'clearkey' }, mediaFormat: 'dash' },
      { liveEventType: 'overflow' },
      { blackoutAction: 'ALLOW_WITH_UPGRADE', upgradeProducts: [{ title: 'Premium Pack' }] },
      { blackoutAction: 'DENY' },
      { views: [{ kind: '360' }, { kind: 'angle' }] },
    ]);
    const views = await Promise.all(answers[6].views.map(({ contentId }) => authorize(contentId)));
    const urls = [...answers, ...views].map(({ contentUrl }) => contentUrl);
    for (const url of [...urls, answers[3].preSlateUrl, answers[3].postSlateUrl])
      expect([url, (await server.get(url)).status]).toEqual([url, 200]);
  }
  expect(await (await viewer('neighbour')).authorize(channel(11))).toMatchObject({ blackoutAction: 'ALLOW' });
});

test('the overflow event goes through its phases every ten minutes, as its guide says', async () => {
  await server.clock.advance(10 * MINUTE - (server.clock.now() % (10 * MINUTE)));
  const { authorize, programmes } = await viewer();
  let phases = '';
  for (let minute = 0; minute < 10; minute++, await server.clock.advance(MINUTE)) {
    const { liveStartTime, liveEndTime } = await authorize(channel(10));
    const [start, end, now] = [Date.parse(liveStartTime), Date.parse(liveEndTime), server.clock.now()];
    phases += now < start ? '<' : now < end ? '=' : '>';
    expect(await programmes({ serviceRef: channel(10), 'period.start': start / 1000 })).toMatchObject([
      { Title: 'Lift-off', period: { end: end / 1000 } },
    ]);
  }
  expect(phases).toBe('=====>><<<');
});

test("an end that the operator has moved stays moved when the demo's guide rolls on", async () => {
  const start = (Math.ceil(server.clock.now() / (10 * MINUTE)) * 10 * MINUTE + 7 * HOUR) / 1000;
  const endTime = new Date((start + 420) * 1000).toISOString();
  await server.post(`/operator/v1/events/${channel(10)}-${start}/move`, { endTime }, { token: 'operator' });
  await server.clock.advance(start * 1000 - server.clock.now());
  expect(await (await viewer()).authorize(channel(10))).toMatchObject({ liveEndTime: endTime });
});

test("a listing's tracks are those of its video", async () => {
  const { authorize, programmes } = await viewer();
  const tracks = async (number: number) => {
    const { body } = await server.get((await authorize(channel(number))).contentUrl);
    const [{ Audio, Subtitles = [] }] = await programmes({ serviceRef: channel(number) });
    const count = (type: string) => body.split(`#EXT-X-MEDIA:TYPE=${type}`).length - 1;
    expect([count('AUDIO'), count('SUBTITLES')]).toEqual([Audio.length, Subtitles.length]);
    return [...Audio, ...Subtitles].join();
  };
  expect(await tracks(1)).toBe('Eng-Standard');
  expect(await tracks(5)).toBe('Eng-Standard,Swe-Standard,Eng-Standard,Swe-Standard');
});

test('the first household has free, subscribed, locked and pay-per-view channels, and can buy', async () => {
  const { authorize, programmes, buy } = await viewer();
  const codes = () =>
    Promise.all([1, 9, 14, 15].map(async (number) => (await authorize(channel(number))).code ?? 'plays'));
  expect(await codes()).toEqual(['plays', 'plays', 'not-entitled', 'not-entitled']);
  const now = server.clock.now() / 1000;
  const onNow = { serviceRef: channel(14), 'period.start': { $lte: now }, 'period.end': { $gt: now } };
  const [{ productRefs }] = await programmes(onNow);
  expect(productRefs[0]).toMatch(/^demo-event-/);
  expect((await buy(productRefs[0])).status).toBe(201);
  expect(await codes()).toEqual(['plays', 'plays', 'plays', 'not-entitled']);
  expect((await buy('demo-premium')).status).toBe(201);
  expect(await codes()).toEqual(['plays', 'plays', 'plays', 'plays']);
  const bill = await server.get('/operator/v1/billing?account=demo', { token: 'operator' });
  expect(bill.body.totals).toEqual([{ currency: 'EUR', amount: '18.98' }]);
});
