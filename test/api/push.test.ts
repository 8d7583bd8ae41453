import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import WebSocket, { WebSocketServer } from 'ws';
import { HOUR, SECOND } from '../../src/core/time';
import { KEPT_CHANGES, logChanges } from '../../src/headend/changes/log';
import { ChangeSet } from '../../src/headend/changes/model';
import { announceChanges } from '../../src/headend/push/announcer';
import { PING_MS, SocketPush } from '../../src/headend/push/sockets';
import { openPush } from '../support/push';
import { serve } from '../support/serve';
import { listen } from '../support/server';
import { at, guide, hourly, programme, useImporter } from '../unit/import/support';

let server: Awaited<ReturnType<typeof listen>>;
afterEach(() => server.close());
const tv = useImporter();
beforeEach(async () => void (server = await listen(tv.headend)));

// The first test starts three processes.
jest.setTimeout(180_000);

const connect = async (options = {}) => openPush(server.url, await server.guestToken(), options);
const wait = (ms: number) => tv.headend.clock.advance(ms);
const notice = (Details: string, Reference: string, Start: number, End: number) => ({
  Details,
  Reference,
  Start,
  End,
  Status: 'Update',
  Spread: 0,
});

/** One transaction that moves half of `count` programmes and describes the rest anew. */
function logBurst(count: number) {
  const set = new ChangeSet();
  for (let n = 0; n < count; n++) {
    const old = { id: `p${n}`, channel_id: `c${n % 100}`, start: 1000, stop: 2000 };
    set.putProgramme({ ...old, stop: n % 2 ? 2000 : 3000 }, old);
  }
  return tv.headend.db.transaction().execute((tx) => logChanges(tx, tv.headend.clock, set));
}

test('a running server tells of a `tenfoot import` in another process, and its rails and log have it by then', async () => {
  const running = await serve('--no-demo');
  try {
    const call = async (path: string, init = {}) =>
      (await fetch(new URL(path, running.url), init)).json() as any;
    const token = (await call('/ias/v2/anonymoustoken', { method: 'POST' })).access_token;
    const read = (path: string) => call(path, { headers: { authorization: `Bearer ${token}` } });
    const box = await openPush(running.url, token);
    async function importAndHear(name: string, when: string) {
      const file = join(running.data, 'guide.xml');
      writeFileSync(
        file,
        guide(`<channel id="one"><display-name>${name}</display-name></channel>`, programme(when, 'Quiz')),
      );
      const heard = once(box.socket, 'message');
      await running.import(file);
      await heard;
    }
    await importAndHear('Before', '19:00-20:00');
    expect(JSON.stringify(await read('/contentdelivery/v1/templateviews/home'))).toContain('Before');
    const { cursor } = await read('/metadata/delivery/changes?limit=0');
    await importAndHear('After', '19:30-20:30');
    expect(JSON.stringify(await read('/contentdelivery/v1/templateviews/home'))).not.toContain('Before');
    expect((await read(`/metadata/delivery/changes?since=${cursor}`)).changes).toMatchObject([
      { action: 'update', change: { Title: 'After' } },
      { action: 'reschedule', change: { Title: 'Quiz', period: { start: at('19:30') } } },
    ]);
    await running.stop();
    expect(await box.closed).toBe(1001);
    expect(running.output()).not.toContain(token);
  } finally {
    await running.stop();
  }
});

test('a new time names the channel, a new description the programme, and no change nothing', async () => {
  await tv.readGuide(...hourly(19, 22));
  await wait(SECOND);
  const box = await connect();
  expect(box.socket.protocol).toBe('tenfoot.v1');
  const corrected = [
    programme('19:00-20:00', 'Renamed'),
    ...hourly(20, 21),
    programme('21:30-22:30', 'Show 21'),
  ];
  await tv.readGuide(...corrected);
  await wait(SECOND);
  expect(await box.received()).toEqual([
    notice('EPG Change', 'one', at('21:00'), at('22:30')),
    notice('Content Change', (await tv.programmes())[0].id, at('19:00'), at('20:00')),
  ]);
  await tv.readGuide(...corrected);
  await wait(SECOND);
  expect(await box.received()).toEqual([]);
});

test('10,000 changes in five transactions are two messages', async () => {
  const box = await connect();
  for (let transaction = 0; transaction < 5; transaction++) {
    await logBurst(2000);
    await wait(1.5 * SECOND);
  }
  await wait(SECOND);
  expect(await box.received()).toEqual([
    notice('EPG Change', '*', 1000, 3000),
    notice('Content Change', '*', 1000, 2000),
  ]);
});

test('changes that never pause are still told, and so are more than the log holds', async () => {
  const box = await connect();
  for (let step = 0; step < 45; step++) {
    await logBurst(1);
    await wait(250);
  }
  expect(await box.received()).toEqual([notice('EPG Change', 'c0', 1000, 3000)]);
  await logBurst(KEPT_CHANGES);
  await wait(3 * SECOND);
  expect((await box.received()).map(({ Reference }) => Reference)).toEqual(['*', '*']);
});

test('another push service gets a spread that grows with its audience and the burst, and is tried again', async () => {
  const spreads: number[] = [];
  const failures: unknown[] = [];
  let isDown = true;
  const send = async ({ data }: any) => {
    if (isDown) throw new Error('down');
    if (data.Details === 'EPG Change') spreads.push(data.Spread);
  };
  await announceChanges(tv.headend, { audience: () => 5000, send }, (error) => failures.push(error));
  await logBurst(1);
  for (const down of [true, true, false]) {
    isDown = down;
    await wait(SECOND);
  }
  await logBurst(4000);
  await wait(3 * SECOND);
  expect([spreads, failures.length]).toEqual([[10, 50], 1]);
});

test('a bad token gets a 401, and an expired one closes the line with 4401', async () => {
  await expect(openPush(server.url, 'bad')).rejects.toThrow('401');
  const box = await connect();
  await wait(HOUR);
  expect(await box.closed).toBe(4401);
  expect(server.log).toEqual([]);
});

test('a box that answers no ping, or sends a long message, is dropped, and others stay', async () => {
  const [good, dead, talkative] = [await connect(), await connect({ autoPong: false }), await connect()];
  talkative.socket.send('x'.repeat(2000));
  expect(await talkative.closed).toBe(1009);
  for (let round = 0; round < 2; round++) {
    await Promise.all([once(good.socket, 'ping'), wait(PING_MS)]);
    await good.received();
  }
  expect(await dead.closed).toBe(1006);
  expect([good.socket.readyState, server.log]).toEqual([WebSocket.OPEN, []]);
});

test('a message can go to one household, and a box that reads nothing is dropped', async () => {
  const push = new SocketPush(tv.headend.clock);
  const sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  let accountUid = 0;
  sockets.on('connection', (socket) =>
    push.add(socket, { accountUid: ++accountUid, deviceId: 'box' }, Infinity),
  );
  await once(sockets, 'listening');
  const url = `http://127.0.0.1:${(sockets.address() as AddressInfo).port}`;
  const [first, second] = [await openPush(url, 'a'), await openPush(url, 'b')];
  try {
    await push.send({ data: 'yours' }, 2);
    expect([await first.received(), await second.received()]).toEqual([[], ['yours']]);
    second.socket.pause();
    const dropped = once([...sockets.clients][1], 'close');
    for (let sent = 0; sent < 50; sent++) await push.send({ data: 'x'.repeat(1e6) }, 2);
    await dropped;
    expect(push.audience()).toBe(1);
  } finally {
    second.socket.terminate();
    await push.close();
    sockets.close();
  }
});

test('the server stops though a box does not answer its farewell', async () => {
  const box = await connect();
  box.socket.pause();
  await server.close();
  box.socket.resume();
  expect(await box.closed).toBe(1001);
});

test('a plain request is told to upgrade, and an offer of HTTP/2 elsewhere is passed over', async () => {
  const plain = await server.get('/push/v1/notifications', { token: await server.guestToken() });
  expect([plain.status, plain.body.code]).toEqual([426, 'upgrade-required']);
  const [answer] = await once(
    get(`${server.url}/healthz`, { headers: { connection: 'Upgrade', upgrade: 'h2c' } }),
    'response',
  );
  expect(answer.resume().statusCode).toBe(200);
});
