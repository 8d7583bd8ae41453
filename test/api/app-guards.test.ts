import { HOUR, MINUTE, SECOND } from '../../src/core/time';
import { quickplayAuthoriser } from '../../src/tv/backend/quickplay-authoriser';
import { createGuards } from '../../src/tv/playback/guards/guards';
import { Timeline } from '../../src/tv/playback/timeline';
import { NO_ANSWER, type Call, type Lines } from '../../src/tv/runtime/lines';
import { readSettings } from '../../src/tv/runtime/settings';
import { headlessBox } from '../support/box';
import { channel, hearer, title } from '../support/guarded';
import { sessionServer, type SessionServer } from '../support/sessions';

let server: SessionServer;
beforeAll(async () => void (server = await sessionServer()));
beforeEach(async () => {
  await server.db.deleteFrom('sessions').execute();
  await server.setLimit(1);
});
afterAll(() => server.stop());

/** A box of the household `home`, with its guards. */
function viewer(card: number, launched: object = {}) {
  const box = headlessBox(server.url, { smartcardId: `${card}` });
  const { host, runtime, session, network } = box;
  const trouble: { losesAnswer(call: Call): boolean } = { losesAnswer: () => false };
  const statuses: number[] = [];

  async function send(call: Call) {
    const { url, method, headers, body } = call;
    network.open++;
    const answer = await fetch(url, { method, headers, body });
    const text = await answer.text();
    network.open--;
    statuses.push(answer.status);
    return trouble.losesAnswer(call) ? { status: NO_ANSWER, text: '' } : { status: answer.status, text };
  }
  const lines: Lines = {
    open: (answered) => ({
      send: (call) => void send(call).then(({ status, text }) => answered(status, text)),
    }),
    sendParting: send,
  };
  const settings = readSettings({ backend: server.url, ...launched }, '');
  const timeline = new Timeline(runtime.clock);
  const guards = createGuards({ runtime, session, settings, timeline, secondary: false, lines });
  const listener = hearer();
  const authorise = (asset = channel()) => quickplayAuthoriser(session).authorise(asset, { format: 'hls' });

  async function stop() {
    guards.forEach((guard) => guard.close());
    await box.settled();
  }

  return {
    trouble,
    statuses,
    listener,
    authorise,
    stop,
    states: () => guards.map(({ state }) => state),
    async play(asset = channel()) {
      const authorisation = authorise(asset);
      await Promise.all(guards.map((guard) => guard.open(asset, authorisation, listener)));
    },
    /** On the server's clock and the box's. */
    async pass(ms: number, stepMs = 5 * SECOND) {
      for (let passed = 0; passed < ms; passed += stepMs) {
        await server.clock.advance(stepMs);
        host.advance(stepMs);
        await box.settled();
      }
    },
  };
}

describe.each(['srm', 'ssm', 'none'])('with the limiter %s', (streamLimiter) => {
  it('holds one stream through channel changes, shows it to a box at the limit, and gives it back', async () => {
    const [lounge, bedroom] = [viewer(1, { streamLimiter }), viewer(2, { streamLimiter })];
    await lounge.play(channel('one'));
    await lounge.play(channel('two'));
    await lounge.pass(2 * MINUTE, 20 * SECOND);
    expect([await server.running(), lounge.listener.heard]).toEqual([1, []]);
    expect(Math.max(...lounge.statuses)).toBeLessThan(300);
    await expect(bedroom.play()).rejects.toMatchObject({
      kind: 'stream-limit',
      watchers: [{ title: 'Channel Two' }],
    });
    await bedroom.stop();
    await lounge.stop();
    expect(await server.running()).toBe(0);
    await bedroom.play();
  });

  it('stops when the operator ends the stream, and starts again when the viewer asks', async () => {
    const lounge = viewer(1, { streamLimiter });
    await lounge.play();
    await server.operator('DELETE', '/accounts/home/sessions');
    await lounge.pass(MINUTE, 20 * SECOND);
    expect([...new Set(lounge.listener.heard)]).toEqual(['stream-revoked']);
    await lounge.play();
    expect(await server.running()).toBe(1);
  });

  it('takes its place again after the head-end has let it lapse', async () => {
    const lounge = viewer(1, { streamLimiter });
    await lounge.play();
    await server.clock.advance(5 * MINUTE);
    expect(await server.running()).toBe(0);
    await lounge.pass(MINUTE, 20 * SECOND);
    expect([await server.running(), lounge.listener.heard]).toEqual([1, []]);
    expect(new Set(lounge.states())).toEqual(new Set(['open']));
  });
});

it('leaves no session behind a set-up whose answer was lost', async () => {
  await server.setLimit(2);
  const lounge = viewer(1);
  lounge.trouble.losesAnswer = ({ method, url }) => method === 'POST' && url.includes('/srm/');
  await lounge.play();
  lounge.trouble.losesAnswer = () => false;
  await lounge.pass(5 * SECOND);
  expect([lounge.states(), await server.running()]).toEqual([['open', 'open'], 1]);
});

it('never lets a proposed id take over another session', async () => {
  const id = await server.neighbour.session();
  const { body } = await server.lounge.setUp('one', 'LIVE', `/srm/v1/sessions?sessionId=${id}`);
  expect(body.successResponse.sessionId).not.toBe(id);
  expect((await server.neighbour.keepAlive(id)).status).toBe(200);
});

it('keeps a bookmark, through a stream-concurrency address too', async () => {
  const heartbeat = { streamConcurrencyEndPointUrl: `${server.url}/playback/v1/streams` };
  const lounge = viewer(1, { streamLimiter: 'none', heartbeat });
  await lounge.play(title());
  lounge.listener.position = 42000;
  await lounge.stop();
  expect(lounge.statuses).toEqual([204, 204, 204, 204]);
  expect(await lounge.authorise(title())).toMatchObject({ bookmarkMs: 42000 });
});

it('outlives its first heartbeat token', async () => {
  const lounge = viewer(1, { streamLimiter: 'none' });
  await lounge.play(title());
  await lounge.pass(2.5 * HOUR, 15 * MINUTE);
  expect([lounge.listener.heard, await server.running()]).toEqual([[], 1]);
});
