/** Each side opens on the first of some channels, and gives the function that times a change to another. */
import type { Page } from 'playwright-core';
import { firstFrame, timeKey } from './stopwatch';

export type Format = 'hls' | 'dash';

export interface Stream {
  id: string;
  number: number;
  /** Already authorised. */
  url: string;
}

export interface Visit {
  page: Page;
  server: string;
  format: Format;
  streams: Stream[];
  /** Lets the present channel play for a moment. */
  watch(): Promise<void>;
}

export type Side = (visit: Visit) => Promise<(to: Stream) => Promise<number>>;

const SETTLED_MS = 10 * 60_000;

/** Runs in the page. hls.js's manual changes stream with a new instance, and dash.js's with `attachSource`. */
function bareBox({ format, urls }: { format: Format; urls: string[] }) {
  const { Hls, dashjs } = window as any;
  document.body.innerHTML = '<video autoplay style="position:fixed;inset:0;width:100%;height:100%"></video>';
  const video = document.querySelector('video');
  let player: any;
  if (format === 'dash') {
    player = dashjs.MediaPlayer().create();
    player.initialize(video, null, true);
    player.clearDefaultUTCTimingSources();
  }
  addEventListener('keydown', () => {
    if (format === 'dash') return player.attachSource(urls.shift());
    player?.destroy();
    player = new Hls();
    player.loadSource(urls.shift());
    player.attachMedia(video);
  });
}

export const stock: Side = async ({ page, server, format, streams, watch }) => {
  // Any page of the head-end will do, to share the streams' origin as the app does.
  await page.goto(`${server}healthz`);
  await page.addScriptTag({ url: `${server}static/vendor/${format === 'hls' ? 'hls' : 'dash.all'}.min.js` });
  await page.evaluate(bareBox, { format, urls: streams.map(({ url }) => url) });
  await timeKey(page, 'PageUp');
  return async () => {
    await watch();
    return timeKey(page, 'PageUp');
  };
};

/** Opens the app, and gives the function that times a key and checks where it led. */
async function openApp({ page, server, format, streams }: Visit, settings = '') {
  await page.goto(`${server}?streamFormat=${format}${settings}#live/${streams[0].id}`);
  await firstFrame(page);
  return async (key: string, to: Stream) => {
    const ms = await timeKey(page, key);
    if (!page.url().endsWith(`/${to.id}`)) throw new Error(`${key} led to ${page.url()}, not to ${to.id}.`);
    return ms;
  };
}

export const surfing: Side = async (visit) => {
  const time = await openApp(visit);
  return async (to) => {
    await visit.watch();
    return time('PageUp', to);
  };
};

/** The app's clock leaps ten minutes, so that it lets go of all that it would have let go of by then. */
export const settled: Side = async (visit) => {
  const { page } = visit;
  const time = await openApp(visit);
  return async (to) => {
    await page.waitForFunction(
      (id) => performance.getEntriesByType('resource').some(({ name }) => name.includes(`/channel/${id}/`)),
      to.id,
      { polling: 100 },
    );
    await page.evaluate((ms) => {
      const now = performance.now.bind(performance);
      performance.now = () => now() + ms;
    }, SETTLED_MS);
    await visit.watch();
    return time('PageUp', to);
  };
};

export const typed: Side = async (visit) => {
  const time = await openApp(visit, '&loadAhead=0');
  return async (to) => {
    await visit.watch();
    // Every number here has two digits, as the highest has, so it is accepted at its second.
    const [tens, units] = String(to.number);
    await visit.page.keyboard.press(tens, { delay: 300 });
    return time(units, to);
  };
};
