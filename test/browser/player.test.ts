import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { systemClock } from '../../src/headend/clock';
import { makeAsset } from '../../src/headend/media/assets';
import { launchBrowser } from '../support/browser';
import { scratchHeadend } from '../support/headend';
import { addChannel, addTitle, contentUrl, testCardStream } from '../support/playback';
import { listen } from '../support/server';
import { loopbackServer } from '../support/source-server';

declare const player: any, timeline: any, video: HTMLVideoElement, asked: string[], dashOpening: any;

let browser: Browser;
let page: Page;
let headend: Awaited<ReturnType<typeof scratchHeadend>>;
let server: Awaited<ReturnType<typeof listen>>;
let site: Awaited<ReturnType<typeof loopbackServer>>;

jest.setTimeout(120_000);

beforeAll(async () => {
  [browser, headend] = await Promise.all([launchBrowser(), scratchHeadend()]);
  server = await listen({ ...headend, clock: systemClock });
  const [bundle] = buildSync({
    entryPoints: ['test/support/bare-player.ts'],
    bundle: true,
    write: false,
  }).outputFiles;
  site = await loopbackServer(({ url = '' }, response) => {
    if (url.startsWith('/static/vendor/')) return response.end(readFileSync(`dist/app${url}`));
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<body><script>${bundle.text}</script>`);
  });
  page = await browser.newPage();
  page.setDefaultTimeout(45_000);
});
beforeEach(() => page.goto(site.url));
afterAll(async () => {
  await browser.close();
  await Promise.all([server.close(), site.stop()]);
  await headend.dispose();
});

const play = (channel: object) =>
  page.evaluate(
    (channel) =>
      player.play({ content: { kind: 'channel', id: 'one', format: 'hls', ...channel }, mode: 'live' }),
    channel,
  );
const reaches = (state: string) => page.waitForFunction((state) => player.current.state === state, state);
const count = (command: string) =>
  page.evaluate(
    (command) => timeline.events().filter((event: any) => event.command === command).length,
    command,
  );

it.each(['hls', 'dash'])('plays radio over %s', async (format) => {
  await makeAsset(headend.cacheDir, 'tone', {
    inputArgs: [],
    filter: 'sine=r=48000[a]',
    seconds: 8,
    audioOnly: true,
  });
  const id = await addChannel(headend.db, { kind: 'origin', assetId: 'tone', format: 'hls' });
  await play({ format, granted: { format, url: await contentUrl(server, id, { mediaFormat: format }) } });
  await reaches('playing');
  await page.waitForFunction(() => video.played.length && video.played.end(0) - video.played.start(0) > 0.2);
  expect(await page.evaluate(() => video.videoWidth)).toBe(0);
  expect(await count('firstframe')).toBe(1);
});

it('plays a local channel with no authorisation, and takes its end for a break', async () => {
  const title = await addTitle(headend.db, await testCardStream(headend.cacheDir), 2);
  const local = { format: 'hls', url: await contentUrl(server, title, { catalogType: 'movie' }) };
  await page.evaluate(() => (video.defaultPlaybackRate = 4));
  await play({ local });
  await page.evaluate(
    (local) => player.expect([{ kind: 'channel', id: 'two', format: 'hls', local }]),
    local,
  );
  await reaches('failed');
  expect(await page.evaluate(() => player.current.fault.kind)).toBe('stream-stalled');

  // One that has played for a minute is started again without a key.
  await page.evaluate(() => {
    const now = performance.now.bind(performance);
    video.addEventListener('playing', () => (performance.now = () => now() + 60_000), { once: true });
  });
  await play({ local });
  await page.waitForFunction(
    () => timeline.events().filter((event: any) => event.command === 'seturl').length > 2,
  );
  expect(await page.evaluate(() => asked)).toEqual([]);
});

it('plays what the viewing is granted, where that is not what was loaded ahead', async () => {
  const stream = await testCardStream(headend.cacheDir);
  const grant = async (format: string) => ({
    format,
    url: await contentUrl(server, await addChannel(headend.db, stream), { mediaFormat: format }),
    lifetimeMs: 300_000,
  });
  const [early, granted] = [await grant('hls'), await grant('dash')];
  const loaded = page.waitForResponse(/\.m4s/);
  await page.evaluate(
    (granted) => player.expect([{ kind: 'channel', id: 'one', format: 'hls', granted }]),
    early,
  );
  await loaded;
  await play({ granted });
  await page.waitForFunction(() => player.current.state === 'playing' && player.current.engine === 'dash.js');
});

it("names the first files of a DASH stream with a timeline, from its last period and that period's base", async () => {
  const data = `<MPD type="dynamic" availabilityStartTime="1970-01-01T00:16:40Z" suggestedPresentationDelay="PT10S">
    <BaseURL>../media/</BaseURL>
    <Period start="PT0S"/>
    <Period start="PT1M40S"><BaseURL>b/</BaseURL>
      <AdaptationSet mimeType="audio/mp4"><Representation id="en" bandwidth="64000">
        <SegmentTemplate duration="4" initialization="$RepresentationID$.mp4" media="en-$Number%04d$.m4s"/>
      </Representation></AdaptationSet>
      <AdaptationSet mimeType="video/mp4">
        <SegmentTemplate timescale="10" presentationTimeOffset="5000" initialization="$Bandwidth$.mp4" media="$Bandwidth$-$Time$.m4s">
          <SegmentTimeline><S t="5000" d="40" r="1"/><S d="20"/><S d="40" r="4"/></SegmentTimeline>
        </SegmentTemplate>
        <Representation bandwidth="3000000" height="720"/><Representation bandwidth="700000" height="360"/>
      </AdaptationSet>
    </Period></MPD>`;
  const opening = await page.evaluate(
    (data) =>
      dashOpening('http://127.0.0.1/live/a.mpd', async (url: string) => ({ url, data }), {
        now: () => 1_125_000,
      }),
    data,
  );
  const base = 'http://127.0.0.1/media/b/';
  expect(opening).toMatchObject({
    headers: [`${base}700000.mp4`, `${base}en.mp4`],
    segments: [`${base}700000-5140.m4s`, `${base}en-0005.m4s`],
    startS: 114,
    behindS: 11,
    periodMs: 4000,
  });
});
