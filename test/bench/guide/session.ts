/** One visit to a screen, in a browser profile of its own. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { throttle } from '../harness';
import type { Subject } from './subjects';

const RESULTS = join(__dirname, '../../../test-results');
const PATIENCE_MS = 60_000;
/** For the pictures and the rows ahead, which follow the first focus. */
const SETTLE_MS = 1500;

export async function visit(browser: Browser, subject: Subject) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
  const page = await context.newPage();
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  const { cdp, slowCpu } = await throttle(page);

  async function focusedTitle() {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(100)) {
      if (errors.length > 0) throw errors[0];
      const title = await subject.focus(page);
      if (title) return title;
    }
    throw new Error('Nothing came into focus.');
  }
  const heapMb = async () => (await cdp.send('Runtime.getHeapUsage')).usedSize / 1e6;

  await subject.open(page);
  await focusedTitle();
  await sleep(SETTLE_MS);
  return {
    page,
    slowCpu,
    focusedTitle,
    heapMb,
    close: () => context.close(),

    /** Each key is due a fixed time after the first, however long the last one took. */
    async press(keys: readonly string[], gapMs: number, afterEach?: () => Promise<unknown>) {
      const start = Date.now();
      for (const [index, key] of keys.entries()) {
        await page.keyboard.press(key);
        await sleep(start + (index + 1) * gapMs - Date.now());
        await afterEach?.();
      }
    },

    async liveHeapMb() {
      await cdp.send('HeapProfiler.collectGarbage');
      return heapMb();
    },

    screenshot(name: string) {
      mkdirSync(RESULTS, { recursive: true });
      return page.screenshot({ path: join(RESULTS, `bench-${name}.png`) });
    },
  };
}

export const keys = (...runs: [key: string, times: number][]) =>
  runs.flatMap(([key, times]) => Array<string>(times).fill(key));
