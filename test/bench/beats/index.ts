/** Bytes allocated by a tick, a keep-alive and a heartbeat. docs/performance.md gives the method. */
import { request } from 'playwright-core';
import { lineUp } from '../../../src/headend/demo/line-up';
import { serve } from '../../support/serve';
import { interleave, row, type Benchmark } from '../harness';
import { bareBrowser, type BareBrowser } from './bare-browser';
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

async function bytesEach(
  browser: BareBrowser,
  server: string,
  script: string,
  measure: Measure,
  times: number,
) {
  const given = await authorised(server);
  const { run, command, close } = await browser.open(`${server}healthz`);
  try {
    await run(script);
    await run(`subject.start(${JSON.stringify(measure)}, ${JSON.stringify(given)})`);
    await run(`subject.pass(${times / 2})`);
    await command('HeapProfiler.startSampling', SAMPLING);
    const before = await run('subject.counted()');
    await run(`subject.pass(${times})`);
    const [after, { profile }] = await Promise.all([
      run('subject.counted()'),
      command('HeapProfiler.stopSampling'),
    ]);
    await run('subject.end()');
    return bytesIn(profile.head) / (after - before);
  } finally {
    await close();
  }
}

async function authorised(server: string): Promise<Given> {
  const api = await request.newContext({ baseURL: server, failOnStatusCode: true });
  const post = async (path: string, data: object, headers = {}) =>
    (await api.post(path, { data, headers })).json();
  const login = { username: 'demo', password: 'demo' };
  const accessToken = (await post('ias/v3/token/actions/signOnByUserNamePassword', login)).access_token;
  const channelId = lineUp(CHANNELS)[0].id;
  const asked = { contentId: channelId, catalogType: 'channel' };
  const { heartbeatToken } = await post('playback/v1/authorize', asked, {
    authorization: `Bearer ${accessToken}`,
  });
  await api.dispose();
  return { channelId, accessToken, heartbeatToken };
}

const beats: Benchmark = async ({ runs = 3 }) => {
  const scripts = { ours: toEs5(bundle('ours.ts')), peer: bundle('peer.ts') };
  const server = await serve('--demo-channels', String(CHANNELS), '--demo-days', '1');
  try {
    const browser = await bareBrowser();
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
