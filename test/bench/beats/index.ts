/** Bytes allocated by a tick, a keep-alive and a heartbeat. docs/performance.md gives the method. */
import type { Browser, Page } from 'playwright-core';
import { lineUp } from '../../../src/headend/demo/line-up';
import { launchBrowser } from '../../support/browser';
import { serve } from '../../support/serve';
import { interleave, row, type Benchmark } from '../harness';
import { bundle, toEs5 } from './compile';
import type { Given, Measure } from './counter';

const CHANNELS = 10;
const BEATS = 'setInterval, fetch and JSON';
const MEASURES = [
  {
    measure: 'tick',
    name: 'a scheduler tick',
    peerName: 'an async job on setInterval',
    target: 0.4,
    times: 2000,
  },
  { measure: 'keepAlive', name: 'a whole keep-alive', peerName: BEATS, target: 0.2, times: 200 },
  { measure: 'heartbeat', name: 'a whole heartbeat', peerName: BEATS, target: 0.2, times: 200 },
] as const;
const SAMPLING = {
  samplingInterval: 16,
  includeObjectsCollectedByMajorGC: true,
  includeObjectsCollectedByMinorGC: true,
};

interface Node {
  selfSize: number;
  children: Node[];
}
const bytesIn = ({ selfSize, children }: Node): number =>
  children.reduce((sum, node) => sum + bytesIn(node), selfSize);

async function bytesEach(browser: Browser, server: string, script: string, measure: Measure, times: number) {
  const page = await browser.newPage();
  try {
    await page.goto(`${server}healthz`);
    await page.addScriptTag({ content: script });
    const given = await authorised(page, server);
    const cdp = await page.context().newCDPSession(page);
    // Not `page.evaluate`, whose own helpers allocate more than a thousand ticks do.
    const run = async (expression: string) => {
      const { result, exceptionDetails } = await cdp.send('Runtime.evaluate', {
        expression,
        awaitPromise: true,
      });
      if (exceptionDetails) throw new Error(result.description);
      return result.value as number;
    };
    await run(`subject.start(${JSON.stringify(measure)}, ${JSON.stringify(given)})`);
    await run(`subject.pass(${times / 2})`);
    await cdp.send('HeapProfiler.startSampling', SAMPLING);
    const before = await run('subject.counted()');
    await run(`subject.pass(${times})`);
    const after = await run('subject.counted()');
    const { profile } = await cdp.send('HeapProfiler.stopSampling');
    await run('subject.end()');
    return bytesIn(profile.head) / (after - before);
  } finally {
    await page.context().close();
  }
}

async function authorised(page: Page, server: string): Promise<Given> {
  const post = async (path: string, data: object, headers = {}) =>
    (await page.request.post(server + path, { data, headers, failOnStatusCode: true })).json();
  const login = { username: 'demo', password: 'demo' };
  const accessToken = (await post('ias/v3/token/actions/signOnByUserNamePassword', login)).access_token;
  const channelId = lineUp(CHANNELS)[0].id;
  const request = { contentId: channelId, catalogType: 'channel' };
  const { heartbeatToken } = await post('playback/v1/authorize', request, {
    authorization: `Bearer ${accessToken}`,
  });
  return { channelId, accessToken, heartbeatToken };
}

const beats: Benchmark = async ({ runs = 3 }) => {
  const scripts = { ours: toEs5(bundle('ours.ts')), peer: bundle('peer.ts') };
  const server = await serve('--demo-channels', String(CHANNELS), '--demo-days', '1');
  try {
    const browser = await launchBrowser();
    try {
      // Side by side, since one page's heap is not another's, and most of the time goes in waiting.
      return await Promise.all(
        MEASURES.map(async ({ measure, name, times, ...against }) => {
          const side = (script: string) => () => bytesEach(browser, server.url, script, measure, times);
          const [ours, peer] = [`${measure}, ours`, `${measure}, peer`];
          const results = await interleave(runs, { [ours]: side(scripts.ours), [peer]: side(scripts.peer) });
          return row({
            name: `Allocated by ${name}`,
            unit: 'bytes',
            ours: results[ours],
            peer: results[peer],
            ...against,
          });
        }),
      );
    } finally {
      await browser.close();
    }
  } finally {
    await server.stop();
  }
};

export default beats;
