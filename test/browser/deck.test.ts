import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import type { Browser, Page, Request } from 'playwright-core';
import { systemClock } from '../../src/headend/clock';
import { launchBrowser } from '../support/browser';
import { scratchHeadend, TEST_CACHE } from '../support/headend';
import { download } from '../support/origin';
import { addChannel, addTitle, bilingualStream } from '../support/playback';
import { listen, type TestServer } from '../support/server';
import { loopbackServer } from '../support/source-server';

declare const deck: any, heard: any, load: any, playhead: any, timeline: any, video: HTMLVideoElement;

const WINDOW_S = 60;

let browser: Browser;
let page: Page;
let headend: Awaited<ReturnType<typeof scratchHeadend>>;
let server: Awaited<ReturnType<typeof listen>>;
let site: Awaited<ReturnType<typeof loopbackServer>>;
let stream: Awaited<ReturnType<typeof bilingualStream>>;
let requests: Request[];
let pageErrors: string[];
/** How far the head-end's clock and the page's have been put forward. */
let leapMs = 0;

jest.setTimeout(120_000);

beforeAll(async () => {
  [browser, headend, stream] = await Promise.all([launchBrowser(), scratchHeadend(), bilingualStream()]);
  const clock = { ...systemClock, now: () => systemClock.now() + leapMs };
  server = await listen({ ...headend, cacheDir: TEST_CACHE, clock, origin: { liveWindowSeconds: WINDOW_S } });
  const [bundle] = buildSync({
    entryPoints: ['test/support/bare-deck.ts'],
    bundle: true,
    write: false,
  }).outputFiles;
  site = await loopbackServer(({ url = '' }, response) => {
    if (url.startsWith('/static/vendor/')) return response.end(readFileSync(`dist/app${url}`));
    response
      .writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
      .end(`<body><script>${bundle.text}</script>`);
  });
  page = await browser.newPage();
  page.setDefaultTimeout(45_000);
  page.on('request', (request) => request.url().startsWith(server.url) && requests.push(request));
  page.on('pageerror', ({ message }) => pageErrors.push(message));
});
afterEach(() => expect(pageErrors).toEqual([]));
afterAll(async () => {
  await browser.close();
  await Promise.all([server.close(), site.stop()]);
  await headend.dispose();
});

async function openPage(settings = '') {
  [requests, pageErrors] = [[], []];
  await page.unrouteAll();
  await page.goto(`${site.url}${settings}`);
  [requests, leapMs] = [[], 0];
}

/** What the app would hand the deck for a new guest, whose stream is running unless `session` is false. */
async function authorise(contentId: string, mediaFormat: string, more: object = {}, session = true) {
  const request = { contentId, catalogType: 'channel', mediaFormat, ...more };
  const { body } = await server.post('/playback/v1/authorize', request, { token: await server.guestToken() });
  if (!body.contentUrl) throw new Error(body.message);
  if (session)
    await server.post(
      '/playback/v1/heartbeat',
      {},
      { headers: { 'x-heartbeat-token': body.heartbeatToken } },
    );
  return {
    url: body.contentUrl as string,
    format: body.mediaFormat,
    startsAt: body.streamStartTime && Date.parse(body.streamStartTime),
    protection: body.drm && { scheme: body.drm.scheme, licenceUrl: body.drm.licenseUrl ?? '', headers: {} },
  };
}

async function replay(format: string, playbackMode: string, start: number, end: number) {
  const id = await addChannel(headend.db, stream);
  const programme = {
    id,
    channel_id: id,
    content_id: id,
    details: JSON.stringify({ title: { en: 'Test' } }),
  };
  await headend.db
    .insertInto('programmes')
    .values({ ...programme, start: start / 1000, stop: end / 1000 })
    .execute();
  const [startTime, endTime] = [start, end].map((ms) => new Date(ms).toISOString());
  return authorise(id, format, { playbackMode, startTime, endTime });
}

const until = (holds: () => unknown) =>
  page.waitForFunction(holds, null, { polling: 25 }).catch(async (error) => {
    const state = await page.evaluate(() =>
      JSON.stringify([heard, playhead(), video.currentTime, timeline.events().slice(-6)]),
    );
    throw new Error(`${error.message}\n${holds}\n${state}`);
  });
const open = (source: object, options: object) =>
  page.evaluate(([source, options]) => load(source, options), [source, options]);
const read = () => page.evaluate(() => playhead());
const events = (filter: object = {}): Promise<any[]> =>
  page.evaluate((filter) => timeline.events(filter), filter);
const commands = async (type: string) => (await events({ type })).map(({ command }) => command);
const behind = () => page.evaluate(() => heard.behind);

/** Waits until the picture is moving, and gives the playhead then. */
async function moving() {
  await until(
    () => heard.state === 'playing' && !video.seeking && ((window as any).from = video.currentTime + 0.1),
  );
  await until(() => video.currentTime > (window as any).from);
  return read();
}

/** Acts, and gives the playhead from before anything else can happen. */
const after = (method: string, ms?: number) =>
  page.evaluate(([method, ms]) => (deck[method!](ms), playhead()), [method, ms] as const);

/** Where the element began to play, on the deck's own scale. It does not depend on how long the test took. */
const beganAt = (property: 'epoch' | 'time') =>
  page.evaluate(
    (property) =>
      playhead()[property] - (video.currentTime - video.played.start(video.played.length - 1)) * 1000,
    property,
  );

function expectNear(actual: number, expected: number, tolerance: number) {
  expect(actual).toBeGreaterThanOrEqual(expected - tolerance);
  expect(actual).toBeLessThanOrEqual(expected + tolerance);
}

function leap(ms: number) {
  leapMs += ms;
  return page.evaluate((ms) => {
    const [Real, monotonic] = [Date, performance.now.bind(performance)];
    performance.now = () => monotonic() + ms;
    (window as any).Date = new Proxy(Real, {
      construct: (_, given: any[]) => new Real(...((given.length ? given : [Real.now() + ms]) as [number])),
      get: (_, key) => (key === 'now' ? () => Real.now() + ms : (Real as any)[key]),
    });
  }, ms);
}

describe.each(['hls', 'dash'])('over %s', (format) => {
  it('keeps its place in a live window, and goes to its start on falling behind', async () => {
    await openPage();
    const source = await authorise(await addChannel(headend.db, stream), format);
    await open(source, { live: true, headStart: true });
    const edge = await moving();
    expect(edge.offset).toBeLessThan(3000);
    expectNear(edge.duration, (WINDOW_S - 8) * 1000, 7000);
    expectNear(edge.time + edge.offset, edge.duration, 1000);
    expectNear(edge.now - edge.epoch, 10_000, 7000);
    const health = await page.evaluate(() => deck.health());
    expect(health).toMatchObject({ width: (health.height * 16) / 9, droppedFrames: expect.any(Number) });
    expect(
      Math.min(health.bitrate, health.height, health.totalFrames, health.bufferedAheadMs),
    ).toBeGreaterThan(0);

    const sought = await after('seek', 25_000);
    expect(sought.time).toBe(25_000);
    expectNear(sought.offset, sought.duration - 25_000, 1);
    expect((await moving()).offset).toBeGreaterThan(sought.offset - 500);
    expect(await page.evaluate(() => video.playbackRate)).toBe(1);

    const paused = await after('togglePause');
    await until(() => heard.state === 'paused');
    await leap(40_000);
    await until(() => playhead().time === 0);
    const left = await read();
    expectNear(left.epoch, paused.epoch, 200);
    expect(left.offset).toBeGreaterThan(left.duration);
    expect(await behind()).toBe(0);
    expect((await after('togglePause')).time).toBe(4000);
    expect((await moving()).offset).toBeGreaterThan(40_000);
    expect(await behind()).toBe(1);

    expect((await after('seekToLiveEdge')).offset).toBe(0);
    expect((await moving()).offset).toBeLessThan(3000);
    expect((await after('seek', -1)).time).toBe(4000);
    expect(await behind()).toBe(2);

    // A stall: no segment comes while the window moves on.
    await page.route(/m4s/, () => undefined);
    await after('seek', 28_000);
    await until(() => heard.state === 'buffering');
    await leap(40_000);
    await until(() => heard.behind === 3);
    await page.unrouteAll();
    expect((await moving()).offset).toBeGreaterThan(40_000);
    expect(await page.evaluate(() => heard.faults)).toEqual([]);

    const wanted = Date.now() + leapMs - 30_000;
    await open(source, { live: true, startAtEpochMs: wanted, paused: true });
    await until(() => heard.state === 'paused' && video.readyState > 2);
    expectNear((await read()).epoch, wanted, 1500);
    await leap(40_000);
    await until(() => playhead().time === 0);
  });

  it('starts, pauses and seeks in a restart, a catch-up and a title', async () => {
    await openPage();
    const start = Math.floor(Date.now() / 60_000) * 60_000 - 600_000;
    const restart = await replay(format, 'restart', start, start + 3_600_000);
    await open(restart, { live: true });
    const edge = await moving();
    expect(edge.offset).toBeLessThan(3000);
    expectNear(edge.epoch - edge.time, start, 100);
    expectNear(edge.now - edge.epoch, 10_000, 7000);

    await open(restart, { live: true, startAtMs: 0 });
    expect((await moving()).offset).toBeGreaterThan(500_000);
    expectNear(await beganAt('epoch'), start, 200);
    expect((await after('seek', -5000)).time).toBe(0);
    expect(await behind()).toBe(0);

    await open(await replay(format, 'catchup', start - 600_000, start), {
      live: false,
      startAtEpochMs: start - 500_000,
      paused: true,
    });
    await until(() => heard.state === 'paused' && video.readyState > 2);
    const held = await after('seekToLiveEdge');
    expect(held.offset).toBe(0);
    expectNear(held.time, 100_000, 100);
    expectNear(held.epoch, start - 500_000, 100);
    expectNear(held.duration, 600_000, 100);
    expect(await page.evaluate(() => video.paused)).toBe(true);
    await after('seek', 300_000);
    await after('togglePause');
    await moving();
    expectNear(await beganAt('time'), 300_000, 100);

    const title = await authorise(await addTitle(headend.db, stream, 120), format, { catalogType: 'movie' });
    await open(title, { live: false, startAtMs: 50_000 });
    expect(await moving()).toMatchObject({ epoch: NaN, offset: 0 });
    // Chromium may count a start that was set before any frame as played from 0. The segments, below, show it too.
    expect((await moving()).time).toBeGreaterThan(50_000);
    await until(() => deck.health().bufferedAheadMs > 17_000);
    expectNear((await after('seek', 1e9)).time, 119_000, 100);
    await until(() => heard.state === 'ended');
    const fetched = requests.map((request) => Number(/title.*\/(\d+)\.m4s/.exec(request.url())?.[1]));
    expect(fetched.filter((number) => number < 24 || (number > 45 && number < 57))).toEqual([]);

    // An engine may stop the element itself, a moment short of the element's own end.
    await open(title, { live: false, startAtMs: 110_000 });
    await moving();
    await page.evaluate(() => ((video.currentTime = 119.9), video.pause()));
    await until(() => heard.state !== 'playing' && heard.state !== 'buffering');
    expect(await page.evaluate(() => heard.state)).toBe('ended');
  });

  it('starts on the tracks that are wished for, gives cues, and renews its token, all with CMCD', async () => {
    await openPage('?cmcd=1');
    const id = await addChannel(headend.db, stream);
    const asked = (pattern: RegExp, from = 0) =>
      requests
        .slice(from)
        .map((request) => request.url())
        .filter((url) => pattern.test(url));
    const chosen = () =>
      page.evaluate(() => {
        const { audio, audioId, subtitles, subtitlesId } = deck.tracks;
        const languageOf = (tracks: any[], id: string) => tracks.find((track) => track.id === id)?.language;
        return [languageOf(audio, audioId), languageOf(subtitles, subtitlesId)];
      });
    await page.evaluate(() => deck.tracks.prefer({ language: 'swe', assistive: false }, null));
    await open(await authorise(id, format), { live: true, headStart: true });
    await moving();
    const both = [
      { language: 'en', label: 'English', assistive: false },
      { language: 'sv', assistive: false },
    ];
    expect(await page.evaluate(() => [deck.tracks.audio, deck.tracks.subtitles])).toMatchObject([both, both]);
    expect(await chosen()).toEqual(['sv', undefined]);
    expect(asked(/\/audio\/|\/text[^/]*\/\d/)).toEqual([]);

    // What the head start fetched is not fetched again, though its addresses had CMCD on them.
    expect(asked(/master|manifest|360p\/init/)).toHaveLength(2);
    const data = asked(/m4s|m3u8|mpd|mp4/).map((url) => new URL(url).searchParams.getAll('CMCD'));
    expect(new Set(data.map((all) => all.map((one) => /sid="[\da-f-]{36}"/.exec(one)![0]).join())).size).toBe(
      1,
    );
    expect(data[0][0]).toMatch(new RegExp(`^ot=m,sf=${format[0]},sid="[^"]+",st=l,su$`));
    expect(data.join(' ')).toMatch(/bl=\d+,br=\d+,d=2000,(mtp=\d+,)?ot=v/);

    const renewed = await authorise(id, format);
    await page.evaluate((source) => deck.renew(source), renewed);
    await moving();
    const from = requests.length;
    await page.evaluate(() => {
      deck.tracks.chooseAudio(deck.tracks.audio[0].id);
      deck.tracks.chooseSubtitles(deck.tracks.subtitles[0].id);
    });
    await until(() => heard.cues.length > 0);
    expect(await chosen()).toEqual(['en', 'en']);
    expect(asked(/\/audio\/\d/, from)).not.toEqual([]);
    const tokens = asked(/m4s|m3u8|mp4|vtt/, from).map((url) => new URL(url).searchParams.get('token'));
    expect([...new Set(tokens)]).toEqual([new URL(renewed.url).searchParams.get('token')]);
    expect(await page.evaluate(() => [heard.frames, heard.faults, heard.cues[0]])).toEqual([
      1,
      [],
      expect.stringMatching(/^Hello/),
    ]);
    expect(JSON.stringify(await events())).not.toMatch(/token|CMCD/);

    await page.evaluate(() => deck.tracks.prefer(null, { language: 'sv-FI', assistive: true }));
    const title = await authorise(await addTitle(headend.db, stream, 120), format, { catalogType: 'movie' });
    await open(title, { live: false, startAtMs: 14_000 });
    await until(() => heard.cues.includes('Hallå 6\n<b> & -->'));
    expect(await chosen()).toEqual(['en', 'sv']);
    expect(await page.evaluate(() => (deck.tracks.chooseSubtitles(''), deck.tracks.cue))).toBe('');
    expect(
      await page.evaluate(() => Array.from(video.textTracks).some(({ mode }) => mode === 'showing')),
    ).toBe(false);
  });

  it('recovers from one broken segment, fails at a second, and records what it drops', async () => {
    await openPage();
    const title = await authorise(await addTitle(headend.db, stream, 600), format, { catalogType: 'movie' });
    let toBreak = 1;
    await page.route(/0p\/(1|100)\.m4s/, async (route) => {
      const response = await route.fetch();
      const body = await response.body();
      if (toBreak-- > 0) body.fill(0xff, body.indexOf('mdat') + 4);
      await route.fulfill({ response, body });
    });
    await page.evaluate(() => video.addEventListener('emptied', () => ((window as any).broke = true)));
    await open(title, { live: false, startAtMs: 1000 });
    await until(() => (window as any).broke && video.currentTime > 2.2 && heard.state === 'playing');
    expect(await page.evaluate(() => [heard.frames, heard.faults])).toEqual([1, []]);
    toBreak = Infinity;
    await after('seek', 200_000);
    await until(() => heard.faults[0] === 'P70');

    await page.route(/m4s/, () => undefined);
    await open(title, { live: false });
    await until(() =>
      timeline.events({ type: 'SEGMENT_DL' }).some(({ extra }: any) => /m4s/.test(extra.url)),
    );
    await after('unload');
    const segments = await commands('SEGMENT_DL');
    expect(segments).toContain('network_cancel');
    expect(segments.filter((command) => command === 'network_start')).toHaveLength(segments.length / 2);

    await open({ ...title, url: title.url.replace('token=', 'token=x') }, { live: false });
    await until(() => heard.faults[0] === 'P50-401');
    expect((await events({ type: 'MANIFEST_DL' })).slice(0, 2)).toMatchObject([
      { command: 'network_start' },
      { command: 'network_error', extra: { url: title.url.split('?')[0], error: 'HTTP 401' } },
    ]);
  });
});

it('plays protected and clear channels one after another, and says why it cannot', async () => {
  await openPage();
  const clear = await addChannel(headend.db, stream);
  const clearKey = await addChannel(headend.db, { ...stream, protection: 'clearkey' });
  const aes = await addChannel(headend.db, { ...stream, protection: 'aes-128' });
  const turns = [
    [clearKey, 'hls'],
    [clearKey, 'dash'],
    [clear, 'hls'],
    [aes, 'hls'],
    [clearKey, 'dash'],
    [clearKey, 'hls'],
    [clear, 'dash'],
  ];
  for (const [id, format] of turns) {
    const [first, renewed] = [await authorise(id, format, {}, false), await authorise(id, format)];
    if (renewed.protection) renewed.protection.headers = { 'X-Session': 'one' };
    const from = requests.length;
    // Only the renewal has a session, so a key comes only if its request carries the new token.
    await page.evaluate(
      ([first, renewed]) => load(first, { live: true }).then(() => deck.renew(renewed)),
      [first, renewed],
    );
    await moving();
    const keys = requests.slice(from).filter((request) => /\/(key|licence)\?/.test(request.url()));
    expect(keys.length > 0).toBe(id !== clear);
    expect(keys.map((request) => request.headers()['x-session'])).toEqual(keys.map(() => 'one'));
    const distinct = async (type: string) => [...new Set(await commands(type))];
    expect(await distinct('LICENCE_REQUEST')).toEqual(
      id === clear ? [] : ['key_request_start', 'key_request_success'],
    );
    expect(await distinct('DRM_DL')).toEqual(id === clear ? [] : ['network_start', 'network_complete']);
  }

  for (const [id, format] of [turns[0], turns[1], turns[3]]) {
    await open(await authorise(id, format, {}, false), { live: true });
    await until(() => heard.faults.length > 0);
    expect(await page.evaluate(() => [heard.faults[0], heard.frames])).toEqual(['D10-403', 0]);
    expect((await events({ command: 'key_request_failure' }))[0].extra.error).toBe('HTTP 403');
  }

  const source = await authorise(clearKey, 'dash');
  for (const protection of [{ ...source.protection, scheme: 'fairplay' }, undefined]) {
    await open({ ...source, protection }, { live: true });
    await until(() => heard.faults[0] === 'D20');
  }
});

it("plays a plain file in the platform's own engine, from a position and with the element's own subtitles", async () => {
  await openPage();
  const title = await authorise(await addTitle(headend.db, stream, 8), 'hls', { catalogType: 'movie' });
  const parts = await download(server as TestServer, title.url, '360p', 0, 4);
  await page.evaluate(async (base64) => {
    const file = await (await fetch(`data:video/mp4;base64,${base64}`)).blob();
    deck.tracks.prefer(null, { language: 'en', assistive: false });
    await load(
      { url: URL.createObjectURL(file), format: 'file' },
      { live: false, startAtMs: 3000, paused: true },
    );
    video.addTextTrack('subtitles', '', 'eng').addCue(new VTTCue(5, 8, '<i>Hello</i>'));
  }, Buffer.concat(parts).toString('base64'));
  await until(() => heard.state === 'paused' && video.readyState > 2 && deck.tracks.subtitlesId);
  expect(await read()).toMatchObject({ time: 3000, offset: 0, epoch: NaN });
  await after('seek', 6000);
  await until(() => deck.tracks.cue === 'Hello');
  await after('togglePause');
  await until(() => heard.state === 'ended');
});
