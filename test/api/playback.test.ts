import { HOUR, MINUTE, SECOND, toUnixSeconds } from '../../src/core/time';
import type { ProductDetails, Stream } from '../../src/headend/catalogue/model';
import { programmeRow } from '../../src/headend/catalogue/rows';
import { addChannel, addTitle, sourceStream, testCardStream } from '../support/playback';
import { testServer, type TestServer } from '../support/server';

/** Each household, and the product that it subscribes to. */
const HOUSEHOLDS = { sporty: 'sport', fan: 'match', late: 'ended' };
type Who = keyof typeof HOUSEHOLDS | 'guest';

let server: TestServer;
let stream: Stream;

const now = () => toUnixSeconds(server.clock.now());

beforeAll(async () => {
  [server, stream] = await Promise.all([testServer({ guests: true }), testCardStream()]);
  const products: Record<string, Partial<ProductDetails>> = {
    sport: { title: { en: 'Sport Pack' } },
    match: { title: { en: 'The Match' } },
    ended: { title: { en: 'Old Pack' }, endValidity: now() },
    coming: { title: { en: 'New Pack' }, startValidity: now() + 1_000_000 },
  };
  const rows = Object.entries(products).map(([id, details]) => ({
    id,
    owner: 'test',
    details: JSON.stringify(details),
  }));
  await server.db.insertInto('products').values(rows).execute();
  for (const [name, productId] of Object.entries(HOUSEHOLDS)) {
    await server.addHousehold(name, { subscriptions: [{ productId, validFrom: 0 }] });
  }
});
afterAll(() => server.stop());

async function authorize(contentId: string, more: object = {}, who: Who = 'guest') {
  const token = await (who === 'guest' ? server.guestToken() : server.signOn(who));
  return server.post('/playback/v1/authorize', { contentId, catalogType: 'channel', ...more }, { token });
}

/** Times are minutes from now. */
async function addProgramme(channelId: string, from: number, to: number, productIds: string[] = []) {
  const id = `${channelId}@${from}`;
  const times = { start: now() + 60 * from, stop: now() + 60 * to };
  const programme = {
    id,
    channelId,
    ...times,
    contentId: id,
    seriesId: null,
    details: { title: {}, productIds },
  };
  await server.db.insertInto('programmes').values(programmeRow(programme)).execute();
  return id;
}

describe('the call', () => {
  test('gives an address in the wished format, and the times of what is on', async () => {
    const id = await addChannel(server.db, stream);
    await addProgramme(id, -10, 20);
    const { body } = await authorize(id, {
      playbackMode: 'live',
      mediaFormat: 'dash',
      drmScheme: 'none',
      endTime: '',
    });
    expect(body).toEqual({
      contentId: id,
      catalogType: 'channel',
      playbackMode: 'live',
      mediaFormat: 'dash',
      contentUrl: expect.stringContaining('.mpd?token='),
      expiresInSeconds: 3600,
      thumbnails: { url: expect.stringContaining('{seconds}'), intervalSeconds: 2 },
      heartbeatFlag: true,
      heartbeatFreq: 60_000,
      heartbeatFrequencyMs: 60_000,
      heartbeatToken: expect.any(String),
      blackoutAction: 'ALLOW',
      liveEventType: 'regular',
      liveStartTime: new Date(server.clock.now() - 10 * MINUTE).toISOString(),
      liveEndTime: new Date(server.clock.now() + 20 * MINUTE).toISOString(),
    });
  });

  test.each(['movie', 'episode', 'vod'])('finds a title as a %s, whatever the mode', async (catalogType) => {
    const { body } = await authorize(await addTitle(server.db, stream, 60), {
      catalogType,
      playbackMode: 'live',
    });
    expect(body).toMatchObject({ catalogType, playbackMode: 'vod', mediaFormat: 'hls' });
  });

  test("plays an event's channel while it is on, and only then", async () => {
    const id = await addChannel(server.db, stream);
    const [onNow, next] = [await addProgramme(id, -1, 1), await addProgramme(id, 1, 2)];
    const { body } = await authorize(onNow, { catalogType: 'event' });
    expect(body.contentUrl).toContain(`/channel/${encodeURIComponent(id)}/`);
    expect(await authorize(next, { catalogType: 'sportsliveevent' })).toMatchObject({ status: 409 });
  });

  test("needs a viewer's token", async () => {
    const request = { contentId: await addChannel(server.db, stream), catalogType: 'channel' };
    expect((await server.post('/playback/v1/authorize', request)).status).toBe(401);
  });

  test.each([{ catalogType: 'CHANNEL', playbackMode: 'LIVE' }, { playbackMode: null }])(
    'with %j plays live',
    async (more) => {
      const { body } = await authorize(await addChannel(server.db, stream), more);
      expect(body.playbackMode).toBe('live');
    },
  );

  test.each([
    [{ contentId: 'absent' }, 404, 'not-found'],
    [{ catalogType: 'movie' }, 404, 'not-found'],
    [{ catalogType: 'event' }, 404, 'not-found'],
    [{ contentId: undefined }, 400, 'bad-request'],
    [{ mediaFormat: 'flash' }, 400, 'bad-request'],
    [{ playbackMode: 'rewind' }, 400, 'unsupported-mode'],
  ])('with %j is refused: %d %s', async (more, status, code) => {
    expect(await authorize(await addChannel(server.db, stream), more)).toMatchObject({
      status,
      body: { code },
    });
  });

  test.each<[Stream | null, number, object]>([
    [null, 409, { code: 'no-stream' }],
    [{ kind: 'origin', assetId: 'never-made', format: 'hls' }, 409, { code: 'no-stream' }],
    [
      sourceStream('udp://@127.0.0.1:1234', 'unplayable'),
      422,
      { code: 'unsupported-stream', protocol: 'UDP' },
    ],
    [sourceStream('rtsp://me:secret@127.0.0.1/1', 'unplayable'), 422, { protocol: 'RTSP' }],
  ])('says why the stream %j cannot play', async (stream, status, body) => {
    const answer = await authorize(await addChannel(server.db, stream));
    expect(answer).toMatchObject({ status, body });
    expect(String(answer.bytes)).not.toMatch(/secret|127/);
  });
});

describe('who may watch', () => {
  test.each<[string, string[], string[], Who[]]>([
    ['a channel with no products is free', [], [], ['guest', 'sporty', 'fan']],
    ['a programme with no products follows its channel', ['sport'], [], ['sporty']],
    ['a programme with products needs one, and that alone', ['sport'], ['match'], ['fan']],
    ['any one product is enough', [], ['match', 'sport'], ['sporty', 'fan']],
  ])('%s', async (_rule, productIds, ofProgramme, allowed) => {
    const id = await addChannel(server.db, stream, { productIds });
    await addProgramme(id, -1, 1, ofProgramme);
    for (const who of ['guest', 'sporty', 'fan'] as const) {
      expect([who, (await authorize(id, {}, who)).status]).toEqual([who, allowed.includes(who) ? 200 : 403]);
    }
  });

  test('a product outside its validity opens nothing, and is not offered', async () => {
    const id = await addTitle(server.db, stream, 60, ['ended', 'coming', 'sport']);
    expect(await authorize(id, { catalogType: 'movie' }, 'late')).toMatchObject({
      status: 403,
      body: { code: 'not-entitled', products: ['Sport Pack'] },
    });
    expect((await authorize(id, { catalogType: 'movie' }, 'sporty')).status).toBe(200);
  });

  test.each<[string, Who, string[], [number, number, string[]][]]>([
    [
      'a paid programme starts on a free channel',
      'guest',
      [],
      [
        [-5, 10, []],
        [30, 90, ['match']],
      ],
    ],
    [
      'a bought programme gives way to another',
      'fan',
      ['sport'],
      [
        [-5, 10, ['match']],
        [10, 30, ['match']],
        [30, 60, []],
      ],
    ],
    [
      'a bought programme gives way to a hole',
      'fan',
      ['sport'],
      [
        [-5, 30, ['match']],
        [40, 60, ['match']],
      ],
    ],
  ])('a playback ends just after %s', async (_case, who, productIds, programmes) => {
    const id = await addChannel(server.db, stream, { productIds });
    for (const programme of programmes) await addProgramme(id, ...programme);
    const { contentUrl } = (await authorize(id, {}, who)).body;
    await server.clock.advance(HOUR / 2 + 14 * SECOND);
    expect((await server.get(contentUrl)).status).toBe(200);
    await server.clock.advance(SECOND);
    expect((await server.get(contentUrl)).status).toBe(401);
    expect((await authorize(id, {}, who)).status).toBe(403);
  });
});

describe('an authorisation made ahead', () => {
  const ahead = async (contentId: string, catalogType = 'channel') =>
    server.post(
      '/playback/v1/authorize-ahead',
      { contentId, catalogType },
      { token: await server.guestToken() },
    );
  const statusOf = async (url: string) => (await fetch(url)).status;

  test('opens the sound and the smallest picture, for five minutes, and cannot pass for a viewing', async () => {
    const { contentUrl, aheadSeconds } = (await ahead(await addChannel(server.db, stream))).body;
    expect(aheadSeconds).toBe(300);
    const files = ['master.m3u8', '360p/index.m3u8', 'audio/init.mp4', '720p/index.m3u8', '720p/init.mp4'];
    const urls = files.map((file) => contentUrl.replace('master.m3u8', file));
    expect(await Promise.all(urls.map(statusOf))).toEqual([200, 200, 200, 403, 403]);
    expect(await statusOf(contentUrl.replace('token=a', 'token='))).toBe(401);
    server.clock.advance(5 * MINUTE);
    expect(await statusOf(contentUrl)).toBe(401);
  });

  test('ends with the rights', async () => {
    const id = await addChannel(server.db, stream);
    await addProgramme(id, 1, 30, ['match']);
    expect((await ahead(id)).body.aheadSeconds).toBe(75);
  });

  test('is refused for a locked channel, an imported one and a title', async () => {
    const answers = [
      await ahead(await addChannel(server.db, stream, { productIds: ['sport'] })),
      await ahead(await addChannel(server.db, sourceStream('http://127.0.0.1:9/live.m3u8', 'hls'))),
      await ahead(await addTitle(server.db, stream, 60), 'movie'),
    ];
    expect(answers.map(({ body }) => body.code)).toEqual(['not-entitled', 'not-ahead', 'not-ahead']);
  });
});
