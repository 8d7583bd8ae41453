import { lineUp } from '../../src/headend/demo/line-up';
import { operate } from '../support/served-operator';
import { viewing } from '../support/viewing';

const TOKEN_SECONDS = 12;
const demo = viewing(() =>
  `--demo-channels 4 --demo-days 1 --session-timeout 6 --heartbeat-ms 2000 --token-seconds ${TOKEN_SECONDS}`.split(
    ' ',
  ),
);
const [one, two, three] = lineUp(4).map(({ id }) => id);

const operator = (method: string, path: string, body?: object) => operate(demo.server, method, path, body);
const streams = async (): Promise<any[]> => (await operator('GET', 'sessions')).sessions;
const streamsAre = (...ids: string[]) =>
  demo.tv.until(
    `streams of [${ids}]`,
    async () => String((await streams()).map(({ contentId }) => contentId)) === String(ids),
  );
const plays = (id: string) =>
  demo.tv.until(id, ({ playback }) => playback?.contentId === id && playback.state === 'playing');
const loads = () =>
  demo.tv.page.evaluate(
    () => (window as any).tenfoot.timeline().filter((event: any) => event.command === 'seturl').length,
  );

/** Counts the calls that the head-end accepts, by method and path. */
function accepted() {
  const calls: string[] = [];
  demo.tv.page.on('response', (answer) => {
    if (answer.ok()) calls.push(`${answer.request().method()} ${new URL(answer.url()).pathname}`);
  });
  return (start: string) => calls.filter((call) => call.startsWith(start)).length;
}

afterEach(() => operator('DELETE', 'accounts/demo/sessions'));

it('runs a keep-alive and a heartbeat as one stream, which a channel change, standby and stop release', async () => {
  const { tv, server } = demo;
  const count = accepted();
  await operator('PUT', 'accounts/demo/stream-limit', { limit: 1 });
  await tv.open(server.url, `#live/${one}`);
  await tv.until('both beats', () => count('PUT /srm/') > 0 && count('POST /playback/v1/heartbeat') > 1);
  await streamsAre(one);

  /** A stream that merely lapsed would leave the listing too, but with no tear-down. */
  async function released(act: () => Promise<unknown>, ...left: string[]) {
    const [sessions, beats] = [count('DELETE /srm/'), count('DELETE /playback/')];
    await act();
    await tv.until(
      'both tear-downs',
      () => count('DELETE /srm/') > sessions && count('DELETE /playback/') > beats,
    );
    await streamsAre(...left);
  }
  await released(() => tv.press('PageUp'), two);
  await plays(two);
  await released(() => tv.setHidden(true));
  await tv.setHidden(false);
  await plays(two);
  await released(() => tv.press('Backspace'));
});

it("holds an SSM session by OpenTV's authoriser, and stops for good when the operator ends it", async () => {
  const { tv, server } = demo;
  const count = accepted();
  await tv.open(server.url, `&authoriser=opentv&streamLimiter=ssm#live/${one}`);
  await plays(one);
  await tv.until("SSM's heartbeat", () => count('POST /ssm/v1/sessions/heartbeat'));
  expect(count('GET /urlbuilder/')).toBeGreaterThan(0);
  expect(tv.requests.filter((url) => /\/authorize|\/srm\//.test(url))).toEqual([]);

  const [stream, ...others] = await streams();
  expect(others).toEqual([]);
  await operator('DELETE', `sessions/${stream.sessionId}`);
  await tv.sees('Code S20');
  expect(await tv.page.evaluate(() => document.querySelector('video')!.readyState)).toBe(0);
  await streamsAre();
  await tv.choose('Try again');
  await plays(one);
  await streamsAre(one);
});

it("outlives its address and its programme's end with one load", async () => {
  const { tv, server } = demo;
  const asked: any[] = [];
  tv.page.on('response', async (answer) => {
    if (answer.url().endsWith('/authorize')) asked.push(await answer.json().catch(() => ({})));
  });
  const iso = (inMs: number) => new Date(Math.round((Date.now() + inMs) / 1000) * 1000).toISOString();
  await operator('PUT', 'events/short', {
    channelId: three,
    title: 'Short',
    startTime: iso(-600_000),
    endTime: iso(600_000),
  });
  await tv.open(server.url, `&loadAhead=0#live/${three}`);
  await plays(three);
  const first = tv.requests.find((url) => url.includes('.m3u8?token='))!;
  expect(asked[0].oneTimeEvent).toBe(true);

  await operator('POST', 'events/short/move', { endTime: iso(0) });
  await tv.until('what follows the event', () =>
    asked.some(({ contentUrl, oneTimeEvent }) => contentUrl && !oneTimeEvent),
  );
  await tv.until('the first address to expire', async () => (await fetch(first)).status === 401);
  const from = tv.requests.length;
  await tv.until(
    'more segments',
    () => tv.requests.slice(from).filter((url) => url.includes('.m4s')).length >= 3,
  );
  await tv.movingPicture();
  expect(await loads()).toBe(1);
  await streamsAre(three);
});
