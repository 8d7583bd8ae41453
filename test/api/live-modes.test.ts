import { replayOffer } from '../../src/core/replay';
import { readChannel, readProgramme } from '../../src/tv/backend/records';
import { liveService, type LiveService } from '../support/live';
import { sourceStream } from '../support/playback';

const DAY = 24 * 60;
let tv: LiveService;

beforeAll(async () => {
  tv = await liveService();
});
afterAll(() => tv.stop());

const restart = (from: number, more = {}) => ({ playbackMode: 'restart', startTime: tv.time(from), ...more });
const catchUp = (from: number, to: number, more = {}) =>
  restart(from, { playbackMode: 'catchup', endTime: tv.time(to), ...more });

test('restart runs from its start to the live edge, and catch-up to its end, by channel or programme', async () => {
  const id = await tv.channel([
    [-40, -10],
    [-10, 20],
  ]);
  for (const byProgramme of [false, true]) {
    const name = (from: number) => (byProgramme ? `${id}@${from}` : id);
    const type = { catalogType: byProgramme ? 'event' : 'channel' };
    const again = await tv.authorize(name(-10), restart(-10, type));
    expect(again).toMatchObject({
      playbackMode: 'restart',
      streamStartTime: tv.time(-10),
      liveEndTime: tv.time(20),
    });
    expect(await tv.playlist(again.contentUrl)).toEqual({ minutes: 10, ended: false });
    const earlier = await tv.authorize(name(-40), catchUp(-40, -10, type));
    expect(earlier).toMatchObject({
      playbackMode: 'catchup',
      liveStartTime: tv.time(-40),
      heartbeatFlag: true,
    });
    expect(await tv.playlist(earlier.contentUrl)).toEqual({ minutes: 30, ended: true });
  }
  expect(await tv.authorize(`${id}@-40`, restart(-5, { catalogType: 'event' }))).toMatchObject({
    status: 400,
    message: 'startTime is not within this programme.',
  });
});

test.each([
  [() => ({ playbackMode: 'restart' }), 400, 'needs a startTime'],
  [() => restart(-5, { playbackMode: 'catchup' }), 400, 'needs an endTime'],
  [() => restart(0, { startTime: 'yesterday' }), 400, 'startTime must be an ISO 8601 time'],
  [() => restart(0, { startTime: '2031-03-12T19:00:00' }), 400, 'with a zone'],
  [() => catchUp(-5, 0, { endTime: '2031-02-31T19:00:00Z' }), 400, 'endTime must be an ISO 8601 time'],
  [() => catchUp(-5, -5), 400, 'endTime must be after startTime'],
  [() => catchUp(-2 * DAY, -5), 400, 'at most 24 hours'],
  [() => ({ startTime: tv.time(3) }), 400, 'at most 120 seconds ahead'],
  [() => ({ startTime: tv.time(-121) }), 400, 'at most two hours behind'],
  [() => restart(1), 409, 'has not begun'],
  [() => catchUp(-5, 1), 409, 'has not ended'],
  [() => catchUp(-7 * DAY - 1, -7 * DAY + 9), 409, 'no longer'],
  [() => restart(-5, { ahead: true }), 409, 'loaded ahead'],
])('bad times are refused by name (%#)', async (request, status, message) => {
  const id = await tv.channel();
  expect(await tv.authorize(id, request())).toMatchObject({
    status,
    message: expect.stringContaining(message),
  });
});

test('what the metadata offers the app is exactly what is authorised', async () => {
  const slots: any = [
    [-7 * DAY - 10, -7 * DAY + 10],
    [-7 * DAY + 10, -7 * DAY + 30],
    [-60, -30, { catchUp: false }],
    [-30, -10],
    [-10, 20],
    [20, 50],
  ];
  const cases = [
    [slots, {}, [null, 'catchup', null, 'catchup', 'restart', null]],
    [slots, { catchUp: false }, [null, null, null, null, 'restart', null]],
    [slots, { startOver: false }, [null, 'catchup', null, 'catchup', null, null]],
    [[[-10, 20, { startOver: false }]], {}, [null]],
  ];
  for (const [listed, details, expected] of cases) {
    const id = await tv.channel(listed, details);
    const channel = readChannel((await tv.mds('services', { id }))[0])!;
    const programmes = (await tv.mds('programmes', { serviceRef: id })).map((item) => readProgramme(item));
    expect(programmes.map((item) => replayOffer(channel, item, tv.clock.now()))).toEqual(expected);
    const granted: unknown[] = [];
    for (const [from, to] of listed) {
      const answer = await tv.authorize(id, to > 0 ? restart(from) : catchUp(from, to));
      granted.push(answer.playbackMode ?? answer.code);
    }
    expect(granted).toEqual(expected.map((offer) => offer ?? 'not-offered'));
  }
});

test("an imported channel offers its playlist's catch-up days, and an encrypted one names its DRM", async () => {
  const address = 'http://127.0.0.1:9/live.m3u8';
  const archived = sourceStream(address, 'hls', { catchUp: { mode: 'shift', days: 2 } });
  const id = await tv.channel([[-30, -10]], {}, archived);
  expect(await tv.mds('services', { id })).toMatchObject([{ catchUpSupport: true, startOverSupport: true }]);
  expect(await tv.mds('programmes', { serviceRef: id })).toMatchObject([
    { isCatchUp: true, isStartOver: true, CUStartDate: tv.seconds(-30), CUEndDate: tv.seconds(2 * DAY - 30) },
  ]);
  expect(await tv.authorize(id, catchUp(-30, -10))).toMatchObject({ status: 200 });

  const plain = await tv.channel([[-30, -10]], {}, sourceStream(address, 'hls'));
  const [service] = await tv.mds('services', { id: plain });
  expect([service.catchUpSupport, service.startOverSupport, service.drmId]).toEqual([
    false,
    false,
    undefined,
  ]);
  expect(await tv.authorize(plain, catchUp(-30, -10))).toMatchObject({ code: 'not-offered' });

  const locked = await tv.channel([], {}, { ...tv.testCard, protection: 'clearkey' } as any);
  expect(await tv.mds('services', { id: locked })).toMatchObject([
    { drmId: locked, drmInstanceName: 'tenfoot-clearkey' },
  ]);
});

test('a replay needs the rights to every programme that it covers', async () => {
  const id = await tv.channel([
    [-60, -40],
    [-40, -20, { productIds: ['match'] }],
    [-20, 20],
  ]);
  expect(await tv.authorize(id, catchUp(-60, -40))).toMatchObject({ status: 200 });
  for (const request of [catchUp(-60, -39), catchUp(-21, -10), restart(-60, { endTime: tv.time(20) })]) {
    expect(await tv.authorize(id, request)).toMatchObject({ code: 'not-entitled', products: ['The Match'] });
    expect(await tv.authorize(id, { ...request, who: 'buyer' })).toMatchObject({ status: 200 });
  }
});

test('a subscription with isSOCU false covers live alone', async () => {
  const id = await tv.channel([[-10, 20]], { productIds: ['live-only', 'sport'] });
  expect(await tv.authorize(id, { who: 'thrifty' })).toMatchObject({ status: 200 });
  expect(await tv.authorize(id, restart(-10, { who: 'fan' }))).toMatchObject({ status: 200 });
  for (const request of [restart(-10), catchUp(-10, -5)]) {
    expect(await tv.authorize(id, { ...request, who: 'thrifty' })).toMatchObject({
      code: 'not-entitled',
      message: 'Your subscription does not cover restart and catch-up.',
      products: ['Sport Pack'],
    });
  }
});

test('a restart can be seen out after its end, but never runs into a closed programme', async () => {
  const id = await tv.channel(
    [
      [-10, 2],
      [2, 60, { productIds: ['match'] }],
    ],
    { catchUp: false },
  );
  const first = await tv.authorize(id, restart(-10));
  await tv.goTo(5);
  for (const { contentUrl } of [first, await tv.authorize(id, restart(-10))])
    expect(await tv.playlist(contentUrl)).toEqual({ minutes: 12, ended: true });
  await tv.goTo(14);
  expect(await tv.authorize(id, restart(-10))).toMatchObject({ code: 'not-offered' });
});

test("with live, a startTime names the playhead's programme, and opens no other", async () => {
  const id = await tv.channel([
    [-300, -1],
    [-1, 1],
    [1, 30, { productIds: ['match'] }],
  ]);
  const at = (minutes: number, who = 'guest') => tv.authorize(id, { startTime: tv.time(minutes), who });
  expect(await at(-300)).toMatchObject({ liveEndTime: tv.time(-1) });
  expect(await at(1)).toMatchObject({ code: 'not-entitled' });
  expect(await at(1, 'buyer')).toMatchObject({ liveStartTime: tv.time(1), liveEndTime: tv.time(30) });
  await tv.goTo(1.1);
  expect(await at(0.9)).toMatchObject({ liveEndTime: tv.time(1), expiresInSeconds: 9 });
  await tv.goTo(2);
  expect(await at(0.9)).toMatchObject({ code: 'not-entitled' });
});
