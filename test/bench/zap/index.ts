/** Key to first frame at a channel change. docs/performance.md gives the method. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../../support/browser';
import { serve } from '../../support/serve';
import { interleave, row, WEAK_BOX, type Benchmark, type Row } from '../harness';
import { lineUp } from '../../../src/headend/demo/line-up';
import { settled, stock, surfing, typed, type Format, type Side, type Stream } from './sides';
import { assertThrottled, timedPage } from './stopwatch';

const CHANNELS = 70;
/** The slowdown at each change of a visit. */
const CHANGES = [1, 1, 1, WEAK_BOX, WEAK_BOX];
/** Uneven, so that keys fall at every point of a two-second segment. */
const WATCH_MS = [1500, 1900, 1300, 2100, 1700];
const PEERS = { hls: 'stock hls.js', dash: 'stock dash.js' };
const MEASURES = [
  { side: 'surfing', name: 'next channel', target: 0.5 },
  { side: 'settled', name: 'next channel after ten minutes', target: 0.5 },
  { side: 'typed', name: 'typed number, nothing loaded ahead', target: 1 },
] as const;

async function post(url: string, body: object, token?: string): Promise<any> {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  const answer = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) });
  if (!answer.ok) throw new Error(`${url} answered ${answer.status}: ${await answer.text()}`);
  return answer.json();
}

/** A run of neighbouring channels, another in each round, from those that the demo's household may watch. */
async function streamsFor(server: string, mediaFormat: Format, round: number): Promise<Stream[]> {
  const signOn = `${server}ias/v3/token/actions/signOnByUserNamePassword`;
  const { access_token } = await post(signOn, { username: 'demo', password: 'demo' });
  // The first 16 show off encryption, blackouts and events, which a stock engine could not play alike.
  // Later ones repeat their stations, of which the ninth is radio and has no frame to time.
  const first = 16 * (1 + (round % 3));
  const channels = lineUp(CHANNELS).slice(first, first + CHANGES.length + 1);
  return Promise.all(
    channels.map(async ({ id, number }) => {
      const request = { contentId: id, catalogType: 'channel', mediaFormat };
      return {
        id,
        number,
        url: (await post(`${server}playback/v1/authorize`, request, access_token)).contentUrl,
      };
    }),
  );
}

/** One side's times for `CHANGES`, in a page of its own. */
async function visit(browser: Browser, server: string, format: Format, side: Side, round: number) {
  const streams = await streamsFor(server, format, round);
  const { page, slowCpu } = await timedPage(browser);
  try {
    const times: number[] = [];
    const watch = () => sleep(WATCH_MS[(round + times.length) % WATCH_MS.length]);
    const changeTo = await side({ page, server, format, streams, watch });
    for (const [at, slowdown] of CHANGES.entries()) {
      await slowCpu(slowdown);
      times.push(await changeTo(streams[at + 1]));
    }
    await assertThrottled(page);
    return times;
  } finally {
    // Leaving gives the stream back. A page that is only closed would hold it against the household's limit.
    await page.goto('about:blank');
    await page.context().close();
  }
}

async function measure(browser: Browser, server: string, format: Format, runs: number): Promise<Row[]> {
  const run = (side: Side) => (round: number) => visit(browser, server, format, side, round);
  const sides = { stock: run(stock), surfing: run(surfing), settled: run(settled), typed: run(typed) };
  const results = await interleave(runs, sides);
  return [1, WEAK_BOX].flatMap((slowdown) => {
    const timesOf = (visits: number[][]) =>
      visits.flatMap((times) => times.filter((_, at) => CHANGES[at] === slowdown));
    return MEASURES.map(({ side, name, target }) =>
      row({
        name: `${format.toUpperCase()} first frame: ${name}${slowdown > 1 ? `, CPU slowed ${slowdown}×` : ''}`,
        unit: 'ms',
        ours: timesOf(results[side]),
        peer: timesOf(results.stock),
        peerName: PEERS[format],
        target: slowdown > 1 ? null : target,
      }),
    );
  });
}

const zap: Benchmark = async ({ runs = 3 }) => {
  const server = await serve('--demo-channels', String(CHANNELS), '--demo-days', '2');
  try {
    const browser = await launchBrowser();
    try {
      return [
        ...(await measure(browser, server.url, 'hls', runs)),
        ...(await measure(browser, server.url, 'dash', runs)),
      ];
    } finally {
      await browser.close();
    }
  } finally {
    await server.stop();
  }
};

export default zap;
