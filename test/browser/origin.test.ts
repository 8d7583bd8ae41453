import type { Browser } from 'playwright-core';
import type { OriginStream } from '../../src/headend/catalogue/model';
import { systemClock } from '../../src/headend/clock';
import { launchBrowser } from '../support/browser';
import { scratchHeadend } from '../support/headend';
import { device, replay } from '../support/origin';
import {
  addChannel,
  addTitle,
  bilingualStream,
  contentUrl,
  sourceStream,
  testCardStream,
} from '../support/playback';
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
let bilingual: OriginStream;
let source: Awaited<ReturnType<typeof liveSourceServer>>;

beforeAll(async () => {
  [browser, source, headend, bilingual] = await Promise.all([
    launchBrowser(),
    liveSourceServer(),
    scratchHeadend(),
    bilingualStream(),
  ]);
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

interface Played {
  duration: number;
  ended: boolean;
  frames: number;
  audioBytes: number;
  behind: number;
  /** The time of day, in seconds, at which the picture's window starts. */
  windowStart: number;
  languages: string[];
  /** The subtitles that the engine has placed, with the time of day at which each starts. */
  cues: { text: string; start: number }[];
}

/** Plays with an engine's stock settings until one unbroken stretch of `seconds` has been shown, or to the end. */
async function play(format: Format, url: string, seconds: number, licenseUrl?: string) {
  const page = await browser.newPage();
  const strays: string[] = [];
  page.on('request', (request) => {
    if (![server.url, site.url].includes(new URL(request.url()).origin)) strays.push(request.url());
  });
  await page.goto(site.url);
  await page.addScriptTag({ path: ENGINES[format] });
  const result = await page.evaluate(
    ({ format, url, seconds, licenseUrl }) =>
      new Promise<Played>((resolve, reject) => {
        const { Hls, dashjs } = window as any;
        const video: any = document.querySelector('video');
        let playheadMs: () => number;
        let sounds: () => { lang: string }[];
        if (format === 'hls') {
          const hls = new Hls({
            subtitlePreference: { lang: 'sv' },
            ...(licenseUrl && { emeEnabled: true, drmSystems: { 'org.w3.clearkey': { licenseUrl } } }),
          });
          sounds = () => hls.audioTracks;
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
          player.setInitialMediaSettingsFor('text', { lang: 'sv' });
          if (licenseUrl)
            player.setProtectionData({
              'org.w3.clearkey': {
                serverURL: licenseUrl,
                httpRequestHeaders: { 'nv-authorizations': 'a,b' },
              },
            });
          let zeroMs = 0;
          player.on('manifestLoaded', ({ data }: any) => (zeroMs = Number(data.availabilityStartTime)));
          player.attachSource(url);
          sounds = () => player.getTracksFor('audio');
          playheadMs = () => zeroMs + video.currentTime * 1000;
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
          const zero = playheadMs() / 1000 - currentTime;
          const cues = Array.from<TextTrack>(video.textTracks)
            .filter(({ kind }) => kind !== 'metadata')
            .flatMap((track) => Array.from(track.cues ?? []) as VTTCue[])
            .map(({ text, startTime }) => ({ text, start: zero + startTime }));
          const languages = sounds().map(({ lang }) => lang);
          resolve({
            duration,
            ended,
            frames,
            audioBytes: video.webkitAudioDecodedByteCount,
            behind,
            windowStart: zero + video.seekable.start(0),
            languages,
            cues,
          });
        };
        video.ontimeupdate = video.onended = check;
      }),
    { format, url, seconds, licenseUrl },
  );
  await page.close();
  expect(strays).toEqual([]);
  expect(result.frames).toBeGreaterThan(25);
  expect(result.audioBytes).toBeGreaterThan(0);
  return result;
}

/** A cue starts where its text says in the eight-second loop, or at a segment's start where it runs on. */
function expectSubtitled({ cues, languages }: Played) {
  const starts: Record<string, number[]> = { 'Hallå 0.5': [0.5], 'Hallå 3': [3, 4], 'Hallå 6': [6] };
  expect(languages).toEqual(['en', 'sv']);
  expect(cues.length).toBeGreaterThan(0);
  for (const { text, start } of cues) {
    expect(starts[text.split('\n')[0]]).toContain((Math.round(start * 10) % 80) / 10);
  }
}

/** Authorises a guest who has a session. */
async function watch(stream: OriginStream, more: object) {
  const id = await addChannel(headend.db, stream);
  const guest = device(server, await server.guestToken());
  await guest.setUp(id);
  return guest.authorize(id, more);
}

const evenSecondsAgo = (seconds: number) => 2 * Math.floor(Date.now() / 2000) - seconds;

test.concurrent('hls: an AES-128 channel plays', async () => {
  const { contentUrl } = await watch({ ...(await testCardStream()), protection: 'aes-128' }, {});
  expect((await play('hls', contentUrl, 2)).ended).toBe(false);
});

// A loop, because tests in different describe blocks do not run at the same time.
for (const mediaFormat of ['hls', 'dash'] as const) {
  test.concurrent(
    `${mediaFormat}: a live channel plays across its loop point, a little behind the wall clock, subtitled`,
    async () => {
      const id = await addChannel(headend.db, bilingual);
      const played = await play(mediaFormat, await contentUrl(server, id, { mediaFormat }), 9);
      const { behind } = played;
      expectSubtitled(played);
      expect(behind).toBeGreaterThan(2);
      expect(behind).toBeLessThan(60);
    },
  );

  test.concurrent(
    `${mediaFormat}: a ClearKey catch-up plays to its end, at its time of day, subtitled`,
    async () => {
      const start = evenSecondsAgo(7200);
      const request = { mediaFormat, ...replay('catchup', start, start + 4) };
      const { contentUrl, drm } = await watch({ ...bilingual, protection: 'clearkey' }, request);
      const played = await play(mediaFormat, contentUrl, Infinity, drm.licenseUrl);
      expect(played.duration).toBeCloseTo(4, 1);
      expect(played.windowStart).toBeCloseTo(start, 0);
      expectSubtitled(played);
    },
  );

  test.concurrent(
    `${mediaFormat}: a restart joins at the live edge, and reaches back to its start`,
    async () => {
      const start = evenSecondsAgo(1200);
      const { contentUrl } = await watch(bilingual, { mediaFormat, ...replay('restart', start) });
      const played = await play(mediaFormat, contentUrl, 2);
      expect(played.behind).toBeLessThan(60);
      expect(played.windowStart).toBeCloseTo(start, 0);
      expectSubtitled(played);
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
