import sharp from 'sharp';
import { DAY, SECOND, toUnixSeconds } from '../../src/core/time';
import type { OriginStream } from '../../src/headend/catalogue/model';
import { blackouts } from '../../src/headend/events/store';
import { openHeadend } from '../../src/headend/headend';
import { runFfmpeg } from '../../src/headend/media/ffmpeg';
import { streamEntries } from '../../src/headend/origin/entry';
import { findPlayable } from '../../src/headend/playback/playable';
import { addProgrammes, programme } from '../support/catalogue';
import { device, download, iso, replay } from '../support/origin';
import {
  addChannel,
  addressesIn,
  addTitle,
  beside,
  bilingualStream,
  contentUrl,
  testCardStream,
  TONE_HERTZ,
  withTokenOf,
} from '../support/playback';
import { serve } from '../support/serve';
import { listen, testServer, type TestServer } from '../support/server';

let server: TestServer;
let card: OriginStream;
let channel: string;
let bilingual: string;

beforeAll(async () => {
  [server, card] = await Promise.all([testServer(), testCardStream()]);
  channel = await addChannel(server.db, card);
  bilingual = await addChannel(server.db, await bilingualStream());
});
afterAll(() => server.stop());

const now = () => toUnixSeconds(server.clock.now());
/** A past moment at which the eight-second loop starts. */
const loopStart = (secondsAgo: number) => now() - secondsAgo - ((now() - secondsAgo) % 8);
const authorize = async (id: string, more = {}) =>
  device(server, await server.guestToken()).authorize(id, more);
const textOf = async (url: string, path: string) => (await server.get(beside(url, path))).body as string;
const statuses = (url: string, paths: string[]) =>
  Promise.all(paths.map(async (path) => (await server.get(beside(url, path))).status));
const segmentsAt = (...seconds: number[]) => seconds.map((second) => `360p/${second / 2}.m4s`);
const listed = (playlist: string) => playlist.match(/^\d+(?=\.)/gm)!.map((number) => 2 * Number(number));

describe('windows', () => {
  test('a catch-up is static and dated, and its token opens nothing outside it', async () => {
    const start = loopStart(7200);
    const { contentUrl: url, streamStartTime } = await authorize(
      channel,
      replay('catchup', start + 1, start + 7),
    );
    expect(streamStartTime).toBe(iso(start));
    const playlist = await textOf(url, '360p/index.m3u8');
    expect(listed(playlist)).toEqual([start, start + 2, start + 4, start + 6]);
    expect(playlist).toMatch(new RegExp(`TYPE:VOD[^]*DATE-TIME:${iso(start)}\n#EXTINF[^]*ENDLIST\n$`));
    const mpd = await textOf(url, 'manifest.mpd');
    expect(mpd).toContain(
      `type="static" availabilityStartTime="${iso(start)}" mediaPresentationDuration="PT8S"`,
    );
    expect(mpd).toContain(`startNumber="${start / 2}" presentationTimeOffset="${start * 90_000}"`);
    const asked = segmentsAt(start - 2, start, start + 6, start + 8, loopStart(10));
    expect(await statuses(url, asked)).toEqual([404, 200, 200, 404, 404]);
    expect(await statuses(await contentUrl(server, channel), asked)).toEqual([404, 404, 404, 404, 200]);
  });

  test("a restart keeps its start and grows past its programme's end, until the rights end", async () => {
    const id = await addChannel(server.db, card);
    const start = loopStart(1800);
    const edge = now() - (now() % 2);
    await addProgrammes(server.db, [
      programme('on', id, start, edge + 10),
      programme('next', id, edge + 10, edge + 40),
      programme('sold', id, edge + 40, edge + 900, { details: { title: {}, productIds: ['match'] } }),
    ]);
    const url = await contentUrl(server, id, replay('restart', start));

    await server.clock.advance(20 * SECOND);
    const growing = await textOf(url, '360p/index.m3u8');
    expect([listed(growing)[0], listed(growing).at(-1)]).toEqual([start, edge + 18]);
    expect(growing).toContain('TYPE:EVENT');
    expect(growing).not.toContain('ENDLIST');
    const mpd = await textOf(url, 'manifest.mpd');
    expect(mpd).toContain(`type="dynamic" availabilityStartTime="${iso(start)}"`);
    expect(mpd).not.toContain('timeShiftBufferDepth');

    await server.clock.advance(600 * SECOND);
    const ended = await textOf(url, '360p/index.m3u8');
    expect([listed(ended).at(-1), ended.endsWith('#EXT-X-ENDLIST\n')]).toEqual([edge + 38, true]);
    expect(await textOf(url, 'manifest.mpd')).toContain('type="static"');
    expect(await statuses(url, segmentsAt(start - 2, start, edge + 38, edge + 40))).toEqual([
      404, 200, 200, 404,
    ]);
  });

  test('a live window stops short of a programme that was closed to the viewer, and deepens from there', async () => {
    const id = await addChannel(server.db, card);
    const opened = loopStart(100);
    const sold = { details: { title: {}, productIds: ['match'] } };
    await addProgrammes(server.db, [programme('just over', id, opened - 3600, opened, sold)]);
    const url = await contentUrl(server, id);
    expect(listed(await textOf(url, '360p/index.m3u8'))[0]).toBe(opened - 12);
    expect(await statuses(url, segmentsAt(opened - 14, opened - 12))).toEqual([404, 200]);
    expect(await textOf(url, 'manifest.mpd')).toContain(
      `minimumUpdatePeriod="PT10S" timeShiftBufferDepth="PT${now() - (now() % 2) - opened + 12}S"`,
    );
    await server.clock.advance(300 * SECOND);
    expect(await textOf(url, 'manifest.mpd')).toContain(
      'minimumUpdatePeriod="PT1H" timeShiftBufferDepth="PT300S"',
    );
  });

  test('nor does it reach into a blackout that is over, wherever the playhead is said to be', async () => {
    const channelId = await addChannel(server.db, card);
    const stop = loopStart(100);
    const rule = { id: 'over', channelId, start: stop - 60, stop, regions: [], productIds: [] };
    await blackouts.put(server.db, { ...rule, action: 'DENY' });
    for (const request of [{}, { startTime: iso(now() - 3600) }]) {
      const url = await contentUrl(server, channelId, request);
      expect(await statuses(url, segmentsAt(stop - 14, stop))).toEqual([404, 200]);
    }
  });

  test("the operator chooses the live window and the token's life, and a renewal differs only in its token", async () => {
    const other = await listen({ ...server.headend, origin: { liveWindowSeconds: 20, tokenSeconds: 5 } });
    const guest = device(other, await other.guestToken());
    const first = await guest.authorize(channel);
    const playlist = beside(first.contentUrl, '360p/index.m3u8');
    const before = await other.get(playlist);
    await server.clock.advance(4 * SECOND);
    const renewed = await guest.authorize(channel);
    await server.clock.advance(2 * SECOND);
    const segment = addressesIn(before.body, playlist).at(-1)!;
    const answers = await Promise.all(
      [segment, withTokenOf(renewed.contentUrl, segment)].map((url) => other.get(url)),
    );
    await other.close();

    expect([first.expiresInSeconds, listed(before.body).length]).toEqual([5, 10]);
    expect(withTokenOf(renewed.contentUrl, first.contentUrl)).toBe(renewed.contentUrl);
    expect(answers.map(({ status, body }) => [status, body.code])).toEqual([
      [401, 'playback-token-expired'],
      [200, undefined],
    ]);
  });

  test('tenfoot serve takes both as flags', async () => {
    const served = await serve('--no-demo', '--live-window', '20', '--token-seconds', '600');
    const { db } = await openHeadend({ dataDir: served.data });
    const post = async (path: string, json: object, token?: string): Promise<any> => {
      const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
      return (await fetch(served.url + path, { method: 'POST', headers, body: JSON.stringify(json) })).json();
    };
    try {
      const request = { contentId: await addChannel(db, card), catalogType: 'channel' };
      const { access_token } = await post('ias/v2/anonymoustoken', {});
      const answer = await post('playback/v1/authorize', request, access_token);
      expect(answer.expiresInSeconds).toBe(600);
      expect(listed(await textOf(answer.contentUrl, '360p/index.m3u8'))).toHaveLength(10);
    } finally {
      await db.destroy();
      await served.stop();
    }
  });

  test("a slate is a live loop whose token does not open the channel, and a replay's length is bounded", async () => {
    const entries = await streamEntries(server.headend);
    const request = {
      playable: await findPlayable(server.db, { type: 'channel', id: channel }),
      holder: { accountUid: null, deviceId: 'box-in-the-hall' },
      purpose: 'viewing' as const,
      until: server.clock.now() + 30 * SECOND,
      base: server.url,
    };
    const slate = await entries({ ...request, feed: { stream: card } });
    expect(slate.expiresInSeconds).toBe(30);
    expect(await statuses(slate.contentUrl, ['manifest.mpd', ...segmentsAt(loopStart(10))])).toEqual([
      200, 200,
    ]);
    expect((await server.get(withTokenOf(slate.contentUrl, await contentUrl(server, channel)))).status).toBe(
      401,
    );
    expect(Buffer.from(slate.contentUrl.split('.').at(-1)!, 'base64url').includes('box-in')).toBe(false);
    const window = { mode: 'restart' as const, start: now() - DAY / SECOND - 1 };
    await expect(entries({ ...request, window })).rejects.toMatchObject({ code: 'not-offered' });
  });
});

describe('thumbnails', () => {
  const pictureAt = ({ thumbnails }: any, seconds: number) =>
    server.get(thumbnails.url.replace('{seconds}', seconds));

  test('every mode has them, within its own window', async () => {
    const [recent, past] = [loopStart(100), loopStart(3600)];
    const modes = [
      [await authorize(channel), recent, past],
      [await authorize(channel, replay('restart', past)), past, past - 2],
      [await authorize(channel, replay('catchup', past, past + 60)), past, past + 60],
      [await authorize(await addTitle(server.db, card, 60), { catalogType: 'movie' }), 56, 60],
    ];
    for (const [answer, inside, outside] of modes) {
      const { status, headers } = await pictureAt(answer, inside);
      expect([answer.thumbnails.intervalSeconds, status, headers.get('content-type')]).toEqual([
        2,
        200,
        'image/jpeg',
      ]);
      expect(headers.get('cache-control')).toContain('max-age=3600');
      expect((await pictureAt(answer, outside)).status).toBe(404);
    }
  });

  test('one shows the picture of its moment', async () => {
    const answer = await authorize(channel);
    const start = loopStart(100);
    const video = await download(server, answer.contentUrl, '360p', start / 2, 4);
    const options = '-skip_frame nokey -i pipe:0 -vsync 0 -s 320x180 -pix_fmt rgb24 -f rawvideo -';
    const frames = await runFfmpeg(options.split(' '), { stdin: video });
    for (const index of [0, 1, 2, 3]) {
      const pixels = await sharp((await pictureAt(answer, start + 2 * index)).bytes)
        .raw()
        .toBuffer();
      const errors = [0, 1, 2, 3].map((frame) =>
        pixels.reduce((sum, value, at) => sum + Math.abs(value - frames[frame * pixels.length + at]), 0),
      );
      expect([pixels.length, errors.indexOf(Math.min(...errors))]).toEqual([320 * 180 * 3, index]);
    }
  });
});

describe('tracks', () => {
  test('both formats name two sounds and two subtitles, by their languages', async () => {
    const url = await contentUrl(server, bilingual);
    const names = (await textOf(url, 'master.m3u8')).matchAll(/TYPE=(\w+).*NAME="(.*?)",LANGUAGE="(.*?)"/g);
    expect([...names].map((match) => match.slice(1).join(' '))).toEqual([
      ...['AUDIO English en', 'AUDIO Svenska sv'],
      ...['SUBTITLES English en', 'SUBTITLES Svenska sv'],
    ]);
    const sets = (await textOf(url, 'manifest.mpd')).matchAll(/contentType="(\w+)".* lang="(\w+)"/g);
    expect([...sets].map((match) => match.slice(1).join(' '))).toEqual([
      'audio en',
      'audio sv',
      'text en',
      'text sv',
    ]);
  });

  test.each([
    ['audio', TONE_HERTZ],
    ['audio2', 2 * TONE_HERTZ],
  ])('%s holds its own sound', async (track, hertz) => {
    const file = await download(server, await contentUrl(server, bilingual), track, loopStart(20) / 2, 1);
    const pcm = await runFfmpeg('-i pipe:0 -ss 0.5 -t 1 -ac 1 -f s16le -'.split(' '), { stdin: file });
    const signs = Array.from({ length: pcm.length / 2 }, (_, at) => pcm.readInt16LE(2 * at) > 0);
    expect(signs.filter((sign, at) => sign && signs[at - 1] === false).length).toBeCloseTo(hertz, -1);
  });

  test("WebVTT segments are tied to the picture's 33-bit clock, and a cue's text stays text", async () => {
    const start = loopStart(7200);
    const url = await contentUrl(server, bilingual, replay('catchup', start, start + 8));
    const playlist = beside(url, 'text-sv/index.m3u8');
    const addresses = addressesIn((await server.get(playlist)).body, playlist);
    const segments = await Promise.all(addresses.map(async (address) => (await server.get(address)).body));
    const head = (second: number) =>
      `WEBVTT\nX-TIMESTAMP-MAP=MPEGTS:${(BigInt(start + second) * 90_000n) % 2n ** 33n},LOCAL:00:00:00.000\n\n`;
    expect(segments).toEqual([
      `${head(0)}00:00:00.500 --> 00:00:01.500\nHallå 0.5\n\n`,
      `${head(2)}00:00:01.000 --> 00:00:02.000\nHallå 3\n\n`,
      `${head(4)}00:00:00.000 --> 00:00:01.000\nHallå 3\n\n`,
      `${head(6)}00:00:00.000 --> 00:00:02.000\nHallå 6\n&lt;b&gt; &amp; --&gt;\n\n`,
    ]);
    expect(
      await statuses(url, [
        `text-sv/${start / 2 + 4}.vtt`,
        `text-de/${start / 2}.vtt`,
        `audio/${start / 2}.vtt`,
      ]),
    ).toEqual([404, 404, 404]);
  });
});
