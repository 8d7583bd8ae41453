/** What a key press costs in the guide, against a peer and against a small line-up. See docs/performance.md. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../../support/browser';
import { interleave, progress, row, WEAK_BOX, type Benchmark } from '../harness';
import { scriptTime } from './script-time';
import { serveDemo } from './servers';
import { keys, visit } from './session';
import { tenfoot, uiComponents, type Subject } from './subjects';

const RUNS = 3;
const KEY_GAP_MS = 400;
/** It scrolls in all four directions, and goes back in time along the row on which it went forward. */
const KEYS = keys(
  ['ArrowDown', 12],
  ['ArrowRight', 8],
  ['ArrowDown', 8],
  ['ArrowUp', 8],
  ['ArrowLeft', 8],
  ['ArrowUp', 6],
);
/** What the last key set going is over by then. */
const TAIL_MS = 600;
/** The quietest of a few spells counts as idle, so that the clock's minute or a late picture does not. */
const IDLE = { spells: 3, ms: 500 };
const HEAP_BUDGET_MB = 25;

async function measure(browser: Browser, name: string, subject: Subject) {
  const guide = await visit(browser, subject);
  await guide.slowCpu(WEAK_BOX);
  const busy = await scriptTime(browser, guide.page, () =>
    guide.press(KEYS, KEY_GAP_MS).then(() => sleep(TAIL_MS)),
  );
  if (busy === 0) throw new Error('The trace shows no script on the main thread.');
  // Frames that would have run with no key pressed are not a key's cost.
  let idle = Infinity;
  for (let spell = 0; spell < IDLE.spells; spell++) {
    idle = Math.min(idle, await scriptTime(browser, guide.page, () => sleep(IDLE.ms)));
  }
  const idleShare = (idle / IDLE.ms) * (KEYS.length * KEY_GAP_MS + TAIL_MS);
  await guide.slowCpu(1);
  const result = {
    msPerKey: (busy - idleShare) / KEYS.length,
    idleMsPerKey: idleShare / KEYS.length,
    heapMb: await guide.liveHeapMb(),
    endsOn: await guide.focusedTitle(),
  };
  await guide.screenshot(`guide-${name}`);
  await guide.close();
  return result;
}

/** A way through every channel and then onwards in time: the most heap in use, garbage included, and what is left. */
async function browse(browser: Browser, subject: Subject) {
  progress('Browsing every channel');
  const guide = await visit(browser, subject);
  let peak = 0;
  const sample = async () => (peak = Math.max(peak, await guide.heapMb()));
  await guide.press(keys(['PageDown', 125], ['ArrowRight', 75]), 200, sample);
  await guide.focusedTitle();
  await guide.screenshot('guide-browsed');
  const live = await guide.liveHeapMb();
  await guide.close();
  return { peak, live };
}

async function compare(browser: Browser, large: string, small: string, runs: number) {
  const peer = uiComponents(large);
  const results = await interleave(runs, {
    large: () => measure(browser, 'large', tenfoot(large)),
    peer: () => measure(browser, 'peer', peer),
    small: () => measure(browser, 'small', tenfoot(small)),
  });
  const against = (side: 'peer' | 'small', figure: 'msPerKey' | 'heapMb') => ({
    unit: figure === 'heapMb' ? 'MB' : 'ms',
    ours: results.large.map((run) => run[figure]),
    peer: results[side].map((run) => run[figure]),
    peerName: side === 'peer' ? '@lightningjs/ui-components, lazy rows' : 'Tenfoot at 70 channels × 2 days',
    target: side === 'peer' ? 0.5 : 1.1,
  });
  const { peak, live } = await browse(browser, tenfoot(large));
  const budget = { unit: 'MB', peer: [HEAP_BUDGET_MB], peerName: 'the budget', target: 1 };
  return [
    row({ name: 'guide: script time a key press, 1,000 channels', ...against('peer', 'msPerKey') }),
    row({ name: 'guide: script time a key press, 1,000 × 14 days', ...against('small', 'msPerKey') }),
    row({ name: 'guide: heap, 1,000 × 14 days', ...against('small', 'heapMb') }),
    row({ name: 'guide: heap after browsing every channel', ...budget, ours: [live] }),
    row({ name: 'guide: peak heap while browsing, garbage included', ...budget, ours: [peak] }),
  ];
}

const guide: Benchmark = async ({ runs = RUNS }) => {
  const stops: (() => Promise<unknown>)[] = [];
  try {
    const large = await serveDemo(1000, 14);
    stops.push(large.stop);
    const small = await serveDemo(70, 2);
    stops.push(small.stop);
    const browser = await launchBrowser();
    stops.push(() => browser.close());
    return await compare(browser, large.url, small.url, runs);
  } finally {
    await Promise.all(stops.map((stop) => stop()));
  }
};

export default guide;
