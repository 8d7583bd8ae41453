import type { Browser } from 'playwright-core';
import { systemClock } from '../../src/headend/clock';
import { launchBrowser } from '../support/browser';
import { scratchHeadend } from '../support/headend';
import { addChannel, addTitle, contentUrl, sourceStream, testCardStream } from '../support/playback';
import { listen } from '../support/server';
import { liveSourceServer, loopbackServer } from '../support/source-server';

const ENGINES = {
  hls: 'node_modules/hls.js/dist/hls.min.js',
  dash: 'node_modules/dashjs/dist/legacy/umd/dash.all.min.js',
};
type Format = keyof typeof ENGINES;

let browser: Browser;
let headend: Awaited<ReturnType<typeof scratchHeadend>>;
let server: Awaited<ReturnType<typeof listen>>;
let site: Awaited<ReturnType<typeof loopbackServer>>;
let source: Awaited<ReturnType<typeof liveSourceServer>>;

beforeAll(async () => {
  [browser, source, headend] = await Promise.all([launchBrowser(), liveSourceServer(), scratchHeadend()]);
  server = await listen({ ...headend, clock: systemClock });
  // The page has an origin of its own, as a packaged app has.
  site = await loopbackServer((_request, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html' })
      .end('<video muted autoplay width="320"></video>'),
  );
});

afterAll(async () => {
  await browser.close();
  await Promise.all([server.close(), site.stop(), source.stop()]);
  await headend.dispose();
});

/** Plays with an engine's stock settings until one unbroken stretch of `seconds` has been shown, or to the end. */
async function play(format: Format, url: string, seconds: number) {
  const page = await browser.newPage();
  const strays: string[] = [];
  page.on('request', (request) => {
    if (![server.url, site.url].includes(new URL(request.url()).origin)) strays.push(request.url());
  });
  await page.goto(site.url);
  await page.addScriptTag({ path: ENGINES[format] });
  const result = await page.evaluate(
    ({ format, url, seconds }) =>
      new Promise<{ duration: number; ended: boolean; frames: number; audioBytes: number; behind: number }>(
        (resolve, reject) => {
          const { Hls, dashjs } = window as any;
          const video: any = document.querySelector('video');
          let playheadMs: () => number;
          if (format === 'hls') {
            const hls = new Hls();
            hls.on(
              Hls.Events.ERROR,
              (_: unknown, error: any) => error.fatal && reject(new Error(error.details)),
            );
            hls.attachMedia(video);
            hls.loadSource(url);
            playheadMs = () => Number(hls.playingDate);
          } else {
            const player = dashjs.MediaPlayer().create();
            player.on('error', ({ error }: any) => reject(new Error(error.message)));
            player.initialize(video, null, true);
            player.clearDefaultUTCTimingSources();
            player.attachSource(url);
            playheadMs = () => video.currentTime * 1000;
          }
          let from: number | undefined;
          video.onseeking = () => (from = undefined);
          const check = () => {
            const { currentTime, duration, ended, seeking, readyState } = video;
            if (seeking || readyState < video.HAVE_CURRENT_DATA) return;
            from ??= currentTime;
            if (!ended && currentTime - from! < seconds) return;
            const frames = video.getVideoPlaybackQuality().totalVideoFrames;
            const behind = (Date.now() - playheadMs()) / 1000;
            resolve({ duration, ended, frames, audioBytes: video.webkitAudioDecodedByteCount, behind });
          };
          video.ontimeupdate = video.onended = check;
        },
      ),
    { format, url, seconds },
  );
  await page.close();
  expect(strays).toEqual([]);
  expect(result.frames).toBeGreaterThan(25);
  expect(result.audioBytes).toBeGreaterThan(0);
  return result;
}

// A loop, because tests in different describe blocks do not run at the same time.
for (const mediaFormat of ['hls', 'dash'] as const) {
  test.concurrent(
    `${mediaFormat}: a live channel plays across its loop point, a little behind the wall clock`,
    async () => {
      const id = await addChannel(headend.db, await testCardStream());
      const { behind } = await play(mediaFormat, await contentUrl(server, id, { mediaFormat }), 9);
      expect(behind).toBeGreaterThan(2);
      expect(behind).toBeLessThan(60);
    },
  );

  test.concurrent(`${mediaFormat}: a title plays to its stated end`, async () => {
    const id = await addTitle(headend.db, await testCardStream(), 4);
    const url = await contentUrl(server, id, { catalogType: 'movie', mediaFormat });
    const { ended, duration } = await play(mediaFormat, url, Infinity);
    expect(ended).toBe(true);
    expect(duration).toBeCloseTo(4, 1);
  });

  test.concurrent(
    `${mediaFormat}: a live source with a password and no CORS plays through the head-end`,
    async () => {
      const address = mediaFormat === 'hls' ? source.hlsUrl : source.dashUrl;
      const id = await addChannel(headend.db, sourceStream(address, mediaFormat));
      // Longer than the first manifest reaches, so it takes reloads too.
      const { ended } = await play(mediaFormat, await contentUrl(server, id), 7);
      expect(ended).toBe(false);
    },
  );
}
