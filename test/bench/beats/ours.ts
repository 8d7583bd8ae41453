/** Runs in the page: the app's own scheduler and guards, wired as in the app. */
import type { Asset } from '../../../src/core/playback';
import { Platform } from '../../../src/tv/backend/platform';
import { Session } from '../../../src/tv/backend/session';
import { createGuards } from '../../../src/tv/playback/guards/guards';
import { Timeline } from '../../../src/tv/playback/timeline';
import { browserHost, type Host } from '../../../src/tv/runtime/host';
import { Http, xhrTransport } from '../../../src/tv/runtime/http';
import { browserLines, type Lines } from '../../../src/tv/runtime/lines';
import { createRuntime } from '../../../src/tv/runtime/runtime';
import { readSettings } from '../../../src/tv/runtime/settings';
import { count, fail, offer, TICK_MS, type Given } from './counter';

/** About as many as the app makes. The scheduler looks at each at every tick. */
const OTHER_JOBS = 40;

function busyRuntime(host: Host) {
  const runtime = createRuntime(host);
  for (let i = 0; i < OTHER_JOBS; i++) runtime.scheduler.job(() => undefined);
  return runtime;
}

/** Skips the wait between one beat's answer and the next beat. What that allocates counts against the app. */
function impatient() {
  let skippedMs = 0;
  let waitMs = 0;
  let wake: () => void;
  const host: Host = {
    ...browserHost,
    monotonic: () => (performance.now() | 0) + skippedMs,
    setTimer(run, ms) {
      wake = run;
      waitMs = ms;
      return 0;
    },
    clearTimer() {},
  };
  function skip() {
    skippedMs += waitMs;
    setTimeout(wake, 0);
  }
  return { host, skip };
}

async function beat(name: string, { channelId, heartbeatToken }: Given) {
  const { host, skip } = impatient();
  let steady = false;
  const lines: Lines = {
    ...browserLines,
    open: (answered) =>
      browserLines.open((status, text) => {
        answered(status, text);
        if (!steady) return;
        if (status !== (name === 'srm' ? 200 : 204)) fail(`A beat was answered ${status}: ${text}`);
        count();
        skip();
      }),
  };
  const runtime = busyRuntime(host);
  const settings = readSettings({}, '');
  // The server's dates and its token's life know nothing of the skipped time.
  const apart = createRuntime(browserHost);
  const platform = new Platform(new Http(xhrTransport, apart.clock), settings);
  const session = new Session(platform, apart.scheduler, async () => ({
    smartcardId: settings.simulatedCard,
  }));
  const parts = {
    runtime,
    session,
    settings,
    timeline: new Timeline(runtime.clock),
    secondary: false,
    lines,
  };
  const guard = createGuards(parts).find((one) => one.name === name)!;

  const asset = { content: { kind: 'channel', id: channelId }, mode: 'live' } as Asset;
  const heartbeat = { token: heartbeatToken, contentId: channelId, catalogType: 'channel' };
  const told = () => fail('The playback did not go on steadily.');
  const listener = {
    refused: told,
    lost: told,
    regained: told,
    blackout: told,
    moved: told,
    outdated: told,
    positionMs: () => 0,
  };
  await guard.open(asset, Promise.resolve({ url: '', format: 'hls', heartbeat }), listener);
  steady = true;
  skip();
  return async () => {
    steady = false;
    guard.close();
    while (guard.state !== 'closed') await new Promise((resolve) => setTimeout(resolve, 5));
  };
}

offer({
  async tick() {
    const job = busyRuntime(browserHost).scheduler.job(count);
    job.every(TICK_MS);
    return () => job.cancel();
  },
  keepAlive: (given) => beat('srm', given),
  heartbeat: (given) => beat('heartbeat', given),
});
