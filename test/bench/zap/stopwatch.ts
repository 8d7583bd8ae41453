/** The one instrument for both sides: from a key to the next stream's first presented frame. */
import type { Browser, Page } from 'playwright-core';
import { NETWORK, throttle } from '../harness';

const PATIENCE_MS = 30_000;

/** Runs in the page, before anything else. `presentationTime` is when a frame was given to the compositor. */
function install() {
  performance.setResourceTimingBufferSize(10_000);
  const watch = { keyAt: 0, frameAt: 0 };
  Object.assign(window, { watch });
  addEventListener(
    'keydown',
    ({ timeStamp }) => Object.assign(watch, { keyAt: timeStamp, frameAt: 0 }),
    true,
  );
  // By the time that an element starts to load, it has dropped the frames of the stream before.
  const onLoadStart = ({ target }: Event) =>
    (target as HTMLVideoElement).requestVideoFrameCallback(
      (_, frame) => (watch.frameAt ||= frame.presentationTime),
    );
  document.addEventListener('loadstart', onLoadStart, true);
}

/** A page with no HTTP cache, behind the benchmarks' network. */
export async function timedPage(browser: Browser) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
  const page = await context.newPage();
  await page.addInitScript(install);
  const { cdp, slowCpu } = await throttle(page);
  await cdp.send('Network.setCacheDisabled', { cacheDisabled: true });
  return { page, slowCpu };
}

export async function firstFrame(page: Page) {
  const options = { polling: 100, timeout: PATIENCE_MS };
  await page.waitForFunction(() => (window as any).watch.frameAt > 0, null, options);
}

export async function timeKey(page: Page, key: string): Promise<number> {
  await page.keyboard.press(key);
  await firstFrame(page);
  return page.evaluate(() => (window as any).watch.frameAt - (window as any).watch.keyAt);
}

/** Throws if any authorisation, manifest or segment came faster than the line allows, as one from a cache would. */
export async function assertThrottled(page: Page) {
  const entries = await page.evaluate(() =>
    performance.getEntriesByType('resource').map((entry) => entry.toJSON()),
  );
  const fetched = entries.filter(
    ({ name, responseStatus }) => /\/(origin|playback)\//.test(name) && responseStatus === 200,
  );
  // The emulation works in packets and timer ticks, so it is not exact.
  const leastMs = (bytes: number) =>
    0.8 * Math.max(NETWORK.latencyMs, (bytes * 8) / (NETWORK.megabits * 1000));
  const early = fetched.find(({ duration, transferSize }) => duration < leastMs(transferSize));
  if (fetched.length === 0) throw new Error('The page fetched no stream.');
  if (early) throw new Error(`${early.name} escaped the throttle: it took ${early.duration} ms.`);
}
