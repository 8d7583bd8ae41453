/** What a key press costs on a page of rails, and what a visit leaves in memory. See docs/performance.md. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page, Request } from 'playwright-core';
import { launchBrowser } from '../../support/browser';
import { scriptTime } from '../guide/script-time';
import { keys, visit } from '../guide/session';
import type { Subject } from '../guide/subjects';
import { interleave, median, progress, row, WEAK_BOX, type Benchmark } from '../harness';
import { serveRails } from './service';
import { subjectOf, type Side } from './subjects';

const RUNS = 3;
const KEY_GAP_MS = 400;
/** It changes rail only from a first tile, where all three agree on the next. It ends on tile 9 of rail 5. */
const KEYS = keys(
  ['ArrowRight', 16],
  ['ArrowLeft', 16],
  ['ArrowDown', 12],
  ['ArrowUp', 8],
  ['ArrowRight', 8],
);
const PEERS = ['ui', 'ui-components'] as const;

/** A key also waits for the tiles that the last one asked for, so that a busy machine loses no step. */
export async function pressAll(page: Page) {
  const open = new Set<Request>();
  page.on('request', (request) => request.url().includes('/rails/') && open.add(request));
  page.on('requestfinished', (request) => open.delete(request));
  page.on('requestfailed', (request) => open.delete(request));
  for (const key of KEYS) {
    await page.keyboard.press(key);
    await sleep(KEY_GAP_MS);
    while (open.size > 0) await sleep(KEY_GAP_MS);
  }
}

async function timeKeys(browser: Browser, side: Side, subject: Subject, rails: string[][]) {
  const page = await visit(browser, subject);
  await page.slowCpu(WEAK_BOX);
  const busy = await scriptTime(browser, page.page, () => pressAll(page.page));
  await page.slowCpu(1);
  const endsOn = await page.focusedTitle();
  await page.screenshot(`rails-${side}`);
  await page.close();
  if (endsOn !== rails[4][8]) throw new Error(`${side} ended on ${endsOn}, not on ${rails[4][8]}.`);
  return { msPerKey: busy / KEYS.length };
}

/** Presses a key, some times in each frame, until the focus is on one of these tiles. */
function pressUntil(page: Page, keyCode: number, perFrame: number, ids: string[]) {
  return page.evaluate(
    async ({ keyCode, perFrame, ids }) => {
      const focus = () => (window as any).tenfoot.state().focus.id;
      for (const deadline = performance.now() + 120_000; !ids.includes(focus());) {
        if (performance.now() > deadline) throw new Error(`The focus is stuck on ${focus()}.`);
        for (let press = 0; press < perFrame; press++)
          dispatchEvent(new KeyboardEvent('keydown', { keyCode }));
        await new Promise(requestAnimationFrame);
      }
    },
    { keyCode, perFrame, ids },
  );
}

/** The live heap at the first screen, after going down through every rail, and after going back up, each to its end. */
async function weigh(browser: Browser, side: Side, subject: Subject, rails: string[][]) {
  const { page, liveHeapMb, screenshot, close } = await visit(browser, subject);
  const changeRail = async (key: string, to: string[]) => {
    await page.keyboard.press(key);
    await pressUntil(page, 0, 0, to.slice(0, 4));
  };
  const first = await liveHeapMb();
  for (const rail of rails.slice(1)) await changeRail('ArrowDown', rail);
  const starts = await liveHeapMb();
  for (let index = rails.length - 1; index >= 0; index--) {
    await pressUntil(page, 39, 20, rails[index].slice(-1));
    if (index > 0) await changeRail('ArrowUp', rails[index - 1]);
  }
  const whole = await liveHeapMb();
  await screenshot(`rails-${side}-walked`);
  await close();
  return { first, starts, whole };
}

/** Against whichever peer does better on this figure. */
function against<Result>(results: Record<Side, Result[]>, figure: (result: Result) => number) {
  const [best] = [...PEERS].sort((a, b) => median(results[a].map(figure)) - median(results[b].map(figure)));
  return {
    ours: results.tenfoot.map(figure),
    peer: results[best].map(figure),
    peerName: `@lightningjs/${best}`,
  };
}

const rails: Benchmark = async ({ runs = RUNS }) => {
  const stops: (() => Promise<unknown>)[] = [];
  try {
    const server = await serveRails();
    stops.push(server.stop);
    progress('Building the three apps');
    const subjects = {} as Record<Side, Subject>;
    for (const side of ['tenfoot', ...PEERS] as const) subjects[side] = await subjectOf(side, server.url);
    const browser = await launchBrowser();
    stops.push(() => browser.close());
    const each = <Result>(measure: (...given: Parameters<typeof weigh>) => Promise<Result>) =>
      Object.fromEntries(
        Object.entries(subjects).map(([side, subject]) => [
          side,
          () => measure(browser, side as Side, subject, server.rails),
        ]),
      ) as Record<Side, () => Promise<Result>>;
    // The head-end draws each picture at its first request, which would cost the first side alone.
    await timeKeys(browser, 'tenfoot', subjects.tenfoot, server.rails);
    const times = await interleave(runs, each(timeKeys));
    const heaps = await interleave(1, each(weigh));
    const heap = { unit: 'MB', target: 0.5 };
    return [
      row({
        name: 'rails: script time a key press',
        unit: 'ms',
        target: 0.67,
        ...against(times, (run) => run.msPerKey),
      }),
      row({
        name: 'rails: heap after visiting every rail to its end',
        ...heap,
        ...against(heaps, (run) => run.whole),
      }),
      row({
        name: 'rails: heap after only the start of every rail',
        ...heap,
        target: null,
        ...against(heaps, (run) => run.starts),
      }),
    ];
  } finally {
    await Promise.all(stops.map((stop) => stop()));
  }
};

export default rails;
