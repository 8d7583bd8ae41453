import { HOUR, SECOND, toUnixSeconds } from '../../src/core/time';
import type { SourceStream } from '../../src/headend/catalogue/model';
import { replayDays } from '../../src/headend/origin/entry';
import { addProgrammes, programme } from '../support/catalogue';
import { device, iso, replay } from '../support/origin';
import { mediaPlaylist, passThroughRig } from '../support/pass-through';
import { addressesIn, sourceStream, withTokenOf } from '../support/playback';
import { SOURCE_AUTHORIZATION } from '../support/source-server';

type CatchUp = NonNullable<SourceStream['catchUp']>;

const rig = passThroughRig();
const NOW = Date.UTC(2031, 3, 5, 10) / SECOND;
/** An hour's programme that is over, and one that is on. */
const PAST = Date.UTC(2031, 3, 5, 7, 8, 9) / SECOND;
const ON = NOW - 600;

beforeAll(() => rig.server.clock.advance(NOW * SECOND - rig.server.clock.now()));

async function channelWith(path: string, catchUp: CatchUp, catchUpId?: string) {
  const id = await rig.channel(path, 'hls', {
    catchUp: { ...catchUp, source: catchUp.source?.replace('HOME', rig.home.url) },
  });
  const details = { title: {}, catchUpId };
  await addProgrammes(rig.server.db, [
    programme(`past ${id}`, id, PAST, PAST + 3600, { details }),
    programme(`on ${id}`, id, ON, ON + 1800, { details }),
  ]);
  return id;
}

const authorize = async (id: string, more: object) =>
  device(rig.server, await rig.server.guestToken()).authorize(id, more);
const CATCH_UP = replay('catchup', PAST, PAST + 3600);
const RESTART = replay('restart', ON);

/** Opens an address as a player does, and gives where it ends up. */
async function follow(url: string) {
  const response = await fetch(url);
  return { url: response.url, status: response.status, text: await response.text() };
}

test.each<[string, CatchUp, object, string]>([
  [
    '/a.m3u8',
    { mode: 'default', source: 'HOME/{utc}-{utcend}/${start}-${end}.m3u8' },
    CATCH_UP,
    `/${PAST}-${PAST + 3600}/${PAST}-${PAST + 3600}.m3u8`,
  ],
  [
    '/a.m3u8',
    { mode: 'default', source: 'HOME/{Y}/{m}/{d}/{H}{M}{S}.m3u8?x={other}' },
    CATCH_UP,
    '/2031/04/05/070809.m3u8?x={other}',
  ],
  [
    '/a.m3u8',
    { mode: 'append', source: '?a={utc:Y-m-dTH.M.S}&b=${end:HM}&c={lutc:H}' },
    CATCH_UP,
    '/a.m3u8?a=2031-04-05T07.08.09&b=0808&c=10',
  ],
  [
    '/a.m3u8?k=1',
    { mode: 'append', source: '?d={duration}&e=${duration}&m={duration:60}' },
    RESTART,
    '/a.m3u8?k=1&d=1800&e=1800&m=30',
  ],
  [
    '/a.m3u8',
    { mode: 'default', source: '&o={offset:1}&p={offset:60}&n=${now}' },
    RESTART,
    `/a.m3u8?o=600&p=10&n=${NOW}`,
  ],
  ['/a.m3u8', { mode: 'shift' }, RESTART, `/a.m3u8?utc=${ON}&lutc=${NOW}`],
  [
    '/a.m3u8?k=1',
    { mode: 'timeshift', correctionHours: -1.5 },
    CATCH_UP,
    `/a.m3u8?k=1&utc=${PAST + 5400}&lutc=${NOW}`,
  ],
  ['/one/index.m3u8?k=1', { mode: 'flussonic' }, CATCH_UP, `/one/archive-${PAST}-3600.m3u8?k=1`],
  ['/one/video.m3u8', { mode: 'flussonic-hls' }, RESTART, `/one/video-${ON}-now.m3u8`],
  ['/one/mpegts', { mode: 'fs' }, CATCH_UP, `/one/archive-${PAST}-3600.m3u8`],
  ['/live/me/pw/7.m3u8', { mode: 'xc' }, CATCH_UP, '/timeshift/me/pw/60/2031-04-05:07-08/7.m3u8'],
  ['/me/pw/7', { mode: 'xc', correctionHours: 2 }, RESTART, '/timeshift/me/pw/30/2031-04-05:07-50/7.m3u8'],
  [
    '/a.m3u8',
    { mode: 'vod', source: 'HOME/v.m3u8?id={catchup-id}' },
    CATCH_UP,
    '/v.m3u8?id=a%26b%20%7Butc%7D',
  ],
])('%s with %j asks its source for the right address', async (path, catchUp, request, expected) => {
  const { contentUrl } = await authorize(await channelWith(path, catchUp, 'a&b {utc}'), request);
  rig.pages[expected.split('?')[0]] = mediaPlaylist('#EXTINF:2,', '1.ts');
  expect((await follow(contentUrl)).status).toBe(200);
  expect(rig.home.requests.map(({ url, headers }) => [url, headers.authorization])).toEqual([
    [expected, SOURCE_AUTHORIZATION],
  ]);
});

test("a guide's id may be the whole address, but not lead to another private host", async () => {
  rig.pages['/film.mp4'] = '....ftypfilm';
  const watch = async (id?: string) => authorize(await channelWith('/a.m3u8', { mode: 'vod' }, id), CATCH_UP);
  const film = await watch(`${rig.home.url}/film.mp4`);
  expect(film.mediaFormat).toBe('file');
  expect(film.expiresInSeconds).toBeGreaterThan(HOUR / SECOND);
  expect((await follow(film.contentUrl)).text).toBe('....ftypfilm');
  expect((await follow((await watch(`${rig.other.url}/film.mp4`)).contentUrl)).status).toBe(502);
  expect(rig.other.requests).toEqual([]);
  await expect(watch('film.mp4')).rejects.toThrow('not-offered');
  await expect(watch()).rejects.toThrow('not-offered');
});

test('an archive whose address does not show its format is asked once', async () => {
  rig.pages['/archive'] = '<MPD type="static"></MPD>';
  const id = await channelWith('/a.m3u8', { mode: 'default', source: 'HOME/archive?from={utc}' });
  expect(await authorize(id, CATCH_UP)).toMatchObject({ mediaFormat: 'dash', streamStartTime: iso(PAST) });
  expect(await authorize(id, RESTART)).toMatchObject({ mediaFormat: 'dash' });
  expect(await authorize(id, {})).toMatchObject({ mediaFormat: 'hls' });
  expect(rig.home.requests).toHaveLength(1);
});

test.each<[CatchUp | undefined, number]>([
  [undefined, 0],
  [{ mode: 'default' }, 0],
  [{ mode: 'default', source: 'rtsp://127.0.0.1/{utc}' }, 0],
  [{ mode: 'xc', days: 3 }, 0],
  [{ mode: 'shift' }, 5],
  [{ mode: 'append', source: '?a', days: 14 }, 14],
])('%j can be replayed for %d days', (catchUp, days) => {
  expect(replayDays(sourceStream('http://127.0.0.1/a.m3u8', 'hls', { catchUp }))).toBe(days);
});

test("a replay's links outlive a renewal and keep their moment, and no other window's token opens them", async () => {
  rig.pages['/a.m3u8'] = mediaPlaylist('#EXT-X-KEY:METHOD=AES-128,URI="k.key"', '#EXTINF:2,', '1.ts');
  const id = await channelWith('/a.m3u8', { mode: 'append', source: '?ago={offset:1}' });
  const offset = toUnixSeconds(rig.server.clock.now()) - ON;
  const first = await authorize(id, RESTART);
  const playlist = await follow(first.contentUrl);
  const links = [playlist.url, ...addressesIn(playlist.text, playlist.url)];
  expect(links.join()).not.toContain(rig.home.url);

  await rig.server.clock.advance(HOUR);
  const [renewed, live, other] = await Promise.all(
    [replay('restart', ON), {}, CATCH_UP].map(async (request) => (await authorize(id, request)).contentUrl),
  );
  expect(withTokenOf(renewed, first.contentUrl)).toBe(renewed);
  const statusesWith = async (url: string) => {
    const statuses = [];
    for (const link of links) statuses.push((await follow(withTokenOf(url, link))).status);
    return statuses;
  };
  expect(await statusesWith(first.contentUrl)).toEqual([401, 401, 401]);
  expect(await statusesWith(live)).toEqual([404, 404, 404]);
  expect(await statusesWith(other)).toEqual([404, 404, 404]);
  expect(await statusesWith(renewed)).toEqual([200, 200, 200]);
  const asked = `/a.m3u8?ago=${offset}`;
  expect(rig.home.requests.map(({ url }) => url)).toEqual([asked, asked, '/k.key', '/1.ts']);
});
