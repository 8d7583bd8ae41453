import { HOUR, SECOND } from '../../src/core/time';
import type { Stream } from '../../src/headend/catalogue/model';
import { runFfmpeg } from '../../src/headend/media/ffmpeg';
import { networkLocation } from '../../src/headend/playback/locations';
import { removeFolder, scratchFolder } from '../support/headend';
import { download, framesOf } from '../support/origin';
import {
  addChannel,
  addressesIn,
  addTitle,
  beside,
  contentUrl,
  sourceStream,
  testCardStream,
  TONE_HERTZ,
} from '../support/playback';
import { testServer, type TestServer } from '../support/server';

// Not the shared cache, so that it is today's encoder and packager that are tested.
const cacheDir = scratchFolder();
let server: TestServer;
let stream: Stream;
let channel: string;

beforeAll(async () => {
  [server, stream] = await Promise.all([testServer({ cacheDir }), testCardStream(cacheDir)]);
  channel = await addChannel(server.db, stream);
});
afterAll(async () => {
  await server.stop();
  removeFolder(cacheDir);
});

const newestSegment = () => Math.floor(server.clock.now() / (2 * SECOND)) - 1;
const statusOf = async (url: string) => (await server.get(url)).status;

describe('live segments', () => {
  test.each([
    ['720p', 90_000, 3600],
    ['360p', 90_000, 3600],
    ['audio', 48_000, 1024],
  ])('%s is stamped with the wall clock, with no gap at the loop point', async (track, timescale, step) => {
    const first = newestSegment() - 8;
    const file = await download(server, await contentUrl(server, channel), track, first, 8);
    const times = (await framesOf(file, '-copyts -c copy')).map(({ pts }) => pts);
    expect(times).toHaveLength((16 * timescale) / step);
    expect(Math.abs(times[0] - first * 2 * timescale)).toBeLessThan(step);
    expect(times).toEqual(times.map((_, at) => times[0] + at * step));
  });

  test.each([
    ['720p', 1280 * 720],
    ['360p', 640 * 360],
  ])('%s decodes from any segment, moves, and repeats after eight seconds', async (track, pixels) => {
    const file = await download(server, await contentUrl(server, channel), track, newestSegment() - 4, 5);
    const frames = await framesOf(file, '-c:v rawvideo');
    const checksums = frames.map(({ checksum }) => checksum);
    expect(frames[0].size).toBe(pixels * 1.5);
    expect(new Set(checksums).size).toBe(200);
    expect(checksums.slice(200)).toEqual(checksums.slice(0, 50));
  });

  test('the sound runs through the loop point without a click, in step with the clock', async () => {
    const loopStart = newestSegment() - 8 - (newestSegment() % 4);
    const file = await download(server, await contentUrl(server, channel), 'audio', loopStart, 6);
    const pcm = await runFfmpeg('-i pipe:0 -af pan=mono|c0=c0 -f f32le -'.split(' '), { stdin: file });
    const samples = Array.from({ length: pcm.length / 4 }, (_, at) => pcm.readFloatLE(4 * at));
    const [from, to] = [7 * 48_000, 9 * 48_000];
    const peak = samples.slice(from, to).reduce((most, sample) => Math.max(most, sample));
    const tone = (at: number) => peak * Math.sin((2 * Math.PI * TONE_HERTZ * at) / 48_000);
    const worst = samples
      .slice(from, to)
      .reduce((most, sample, at) => Math.max(most, Math.abs(sample - tone(at))), 0);
    expect(worst / peak).toBeLessThan(0.15);
  });

  test('one appears when it is complete, and goes a minute after it has left the window', async () => {
    const next = beside(await contentUrl(server, channel), `360p/${newestSegment() + 1}.m4s`);
    const early = await server.get(next);
    expect([early.status, early.headers.get('cache-control')]).toEqual([404, 'no-store']);
    await server.clock.advance(2 * SECOND);
    const due = await server.get(next);
    expect([due.status, due.headers.get('cache-control')]).toEqual([200, 'public, max-age=3600, immutable']);
    await server.clock.advance(358 * SECOND);
    expect(await statusOf(next)).toBe(200);
    await server.clock.advance(2 * SECOND);
    expect(await statusOf(next)).toBe(404);
  });

  test.each([
    ['1080p/init.mp4', 404],
    ['__proto__/index.m3u8', 404],
    ['..%2F..%2Faudio/init.mp4', 404],
    ['360p/-1.m4s', 400],
    ['360p/1e9.m4s', 400],
    ['360p/99999999999999999999.m4s', 404],
  ])('%s is a %d', async (path, status) => {
    expect(await statusOf(beside(await contentUrl(server, channel), path))).toBe(status);
  });
});

describe('manifests', () => {
  test('live HLS has two renditions, and a dated window that slides with the clock', async () => {
    const url = await contentUrl(server, channel);
    const master = await server.get(url);
    expect(master.body.match(/RESOLUTION=\w+/g)).toEqual(['RESOLUTION=1280x720', 'RESOLUTION=640x360']);
    for (const address of addressesIn(master.body, url)) {
      await server.clock.advance(2 * SECOND);
      const { body, headers } = await server.get(address);
      expect(headers.get('cache-control')).toBe('no-cache');
      expect(body).toContain(`#EXT-X-MEDIA-SEQUENCE:${newestSegment() - 149}\n`);
      expect(body).not.toContain('ENDLIST');
      expect(body.match(/#EXTINF/g)).toHaveLength(150);
      expect(body.match(/(?<=PROGRAM-DATE-TIME:).*/g).map(Date.parse)).toEqual([
        server.clock.now() - 300 * SECOND,
      ]);
      expect(await statusOf(addressesIn(body, address).at(-1)!)).toBe(200);
    }
  });

  test('live DASH counts from the epoch, by the clock of this head-end', async () => {
    const { body, headers } = await server.get(await contentUrl(server, channel, { mediaFormat: 'dash' }));
    expect(headers.get('content-type')).toContain('application/dash+xml');
    expect(body).toContain('type="dynamic" availabilityStartTime="1970-01-01T00:00:00Z"');
    const clock = /<UTCTiming .*value="(.*?)"/.exec(body)![1];
    expect(new URL(clock).origin).toBe(server.url);
    expect(Date.parse((await server.get(clock)).body)).toBe(server.clock.now());
  });

  test('a title loops its asset for its stated length, and no further', async () => {
    const url = await contentUrl(server, await addTitle(server.db, stream, 5400), { catalogType: 'movie' });
    const playlist = (await server.get(beside(url, '720p/index.m3u8'))).body;
    expect(playlist.match(/#EXTINF:2\.0+,/g)).toHaveLength(2700);
    expect(playlist).toMatch(/PLAYLIST-TYPE:VOD[^]*#EXT-X-ENDLIST\n$/);
    expect((await server.get(beside(url, 'manifest.mpd'))).body).toContain(
      'type="static" mediaPresentationDuration="PT5400S"',
    );
    const last = await framesOf(await download(server, url, '360p', 2699, 1), '-copyts -c copy');
    expect(last[0].pts).toBe(5398 * 90_000);
    expect(await statusOf(beside(url, '360p/2700.m4s'))).toBe(404);
  });
});

describe('the playback token', () => {
  const paths = () => [
    ...['master.m3u8', 'manifest.mpd', 'file', 'source.ts', 'key', 'thumbnails/0.jpg', 'text-en/0.vtt'],
    ...['audio/index.m3u8', 'audio/init.mp4', `audio/${newestSegment()}.m4s`],
  ];

  test("every address refuses none, an altered one, another channel's, a title's and a viewer's", async () => {
    const url = await contentUrl(server, channel);
    const tokenIn = (address: string) => new URL(address).searchParams.get('token')!;
    const title = await addTitle(server.db, stream, 8);
    await server.db.updateTable('contents').set({ id: channel }).where('id', '=', title).execute();
    const wrong = [
      tokenIn(url).replace(/^\d/, '9'),
      tokenIn(await contentUrl(server, await addChannel(server.db, stream))),
      tokenIn(await contentUrl(server, channel, { catalogType: 'movie' })),
      await server.guestToken(),
    ];
    for (const query of ['', ...wrong.map((token) => `?token=${token}`)]) {
      for (const path of paths()) expect(await statusOf(new URL(path + query, url).href)).toBe(401);
    }
  });

  test('it lasts an hour', async () => {
    const url = await contentUrl(server, channel);
    await server.clock.advance(HOUR - SECOND);
    expect(await statusOf(url)).toBe(200);
    await server.clock.advance(SECOND);
    expect(await server.get(url)).toMatchObject({ status: 401, body: { code: 'playback-token-expired' } });
  });

  test.each<[Stream, string]>([
    [{ kind: 'origin', assetId: 'test-card', format: 'hls' }, '.m3u8'],
    [{ kind: 'origin', assetId: 'test-card', format: 'dash' }, '.mpd'],
    [sourceStream('http://127.0.0.1/a', 'dash'), '.mpd'],
    [sourceStream('http://127.0.0.1/a', 'unknown'), '.m3u8'],
  ])('the NetworkLocation of %j ends in %s, and needs one', async (stream, ending) => {
    const id = await addChannel(server.db, stream);
    const location = networkLocation(server.url, { id, number: 1, details: { title: {} }, stream })!;
    expect(location.endsWith(ending)).toBe(true);
    expect(await statusOf(location)).toBe(401);
    if (stream.kind === 'origin') expect(await contentUrl(server, id)).toContain(`${location}?token=`);
  });
});
