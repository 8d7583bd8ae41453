import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { HOUR, SECOND } from '../../src/core/time';
import { openHeadend } from '../../src/headend/headend';
import { accountServer, outcome, type AccountServer } from '../support/accounts';
import { addDetails } from '../support/catalogue';
import { ManualClock } from '../support/clock';
import { listen } from '../support/server';

const DEVICES = 'accounts/ann/devices';

let tv: AccountServer;
let url: string;
let secret: string;
let statusFor: (command: any) => number | 'hang up';
const received: { body: string; signature: string }[] = [];

const cas = createServer(async (request, response) => {
  const body = await text(request);
  received.push({ body, signature: String(request.headers['tenfoot-signature']) });
  const status = statusFor(JSON.parse(body));
  if (status === 'hang up') request.socket.destroy();
  else response.writeHead(status, { location: `${url}/moved` }).end();
});

const taken = () => received.splice(0).map(({ body }) => JSON.parse(body));
const brief = ({ command, productId, boxes }: any) => `${command} ${productId ?? boxes[0].smartcardID}`;
async function sentAfter(ms = 2 * SECOND) {
  await tv.clock.advance(ms);
  return taken().map(brief);
}
const reset = (account: string, what: string) =>
  tv.operator('POST', `accounts/${account}/devices/${account}/reset`, { what });

beforeAll(async () => {
  await once(cas.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${(cas.address() as AddressInfo).port}/commands`;
  tv = await accountServer();
  await addDetails(tv.db, 'products', { pack: { title: { en: 'Pack' }, type: 'subscription' } });
  await Promise.all([tv.addAccount('ann'), tv.addAccount('bob')]);
  await tv.operate('POST', 'accounts/bob/devices', { caSN: 'bob', smartcardID: 'B' });
});
beforeEach(() => void (statusFor = () => 204));
afterAll(async () => {
  await tv.stop();
  cas.close().closeAllConnections();
});

test('nothing is queued until there is a webhook, whose secret is shown once', async () => {
  expect(outcome(await reset('bob', 'pin'))).toEqual([409, 'no-webhook']);
  expect(outcome(await tv.operator('PUT', 'cas/webhook', { url: 'not an address' }))).toEqual([
    400,
    'bad-request',
  ]);
  ({ secret } = await tv.operate('PUT', 'cas/webhook', { url }));
  const later = [await tv.operate('PUT', 'cas/webhook', { url }), await tv.operate('GET', 'cas/webhook')];
  expect(JSON.stringify(later)).not.toContain(secret);
  expect(await sentAfter()).toEqual([]);
});

test("a box's life is told in order, and signed", async () => {
  await tv.operate('POST', 'accounts/ann/subscriptions', { productId: 'pack' });
  const { UID } = await tv.operate('POST', DEVICES, {
    caSN: 'ann',
    nUID: 'N',
    smartcardID: 'A1',
    status: 'ACTIVE',
  });
  await tv.clock.advance(2 * SECOND);
  const time = tv.clock.now() / SECOND;
  expect(received[0].signature).toBe(
    `t=${time},v1=${createHmac('sha256', secret).update(`${time}.${received[0].body}`).digest('hex')}`,
  );
  expect(taken()).toMatchObject([
    { command: 'pair', accountNumber: 'ann', boxes: [{ UID, smartcardID: 'A1', caSN: 'ann', nUID: 'N' }] },
    { command: 'activate', heldProducts: ['pack'] },
  ]);

  const steps: [string, string, object | undefined, string[]][] = [
    ['PUT', 'accounts/ann', { status: 'RESTRICTED' }, []],
    ['PUT', 'accounts/ann', { status: 'SUSPENDED' }, ['deactivate A1']],
    ['PUT', 'accounts/ann', { status: 'ACTIVE' }, ['activate A1']],
    [
      'POST',
      `${DEVICES}/ann/pair`,
      { smartcardID: 'A2' },
      ['deactivate A1', 'unpair A1', 'pair A2', 'activate A2'],
    ],
    ['POST', `${DEVICES}/ann/reset`, { what: 'keys' }, ['reset-keys A2']],
    ['DELETE', 'accounts/ann/subscriptions/pack', undefined, ['deactivate pack']],
    ['POST', 'accounts/ann/subscriptions', { productId: 'pack' }, ['activate pack']],
    ['PUT', `${DEVICES}/ann`, { banned: true }, ['deactivate A2']],
  ];
  for (const [method, path, body, commands] of steps) {
    await tv.operate(method, path, body);
    expect([path, await sentAfter()]).toEqual([path, commands]);
  }
});

test('a change that is refused tells nothing, and nor does a box that was handed back', async () => {
  expect((await tv.operator('POST', `${DEVICES}/ann/pair`, { smartcardID: 'B' })).status).toBe(409);
  await tv.operate('POST', DEVICES, { smartcardID: 'old' });
  await tv.operate('DELETE', `${DEVICES}/old`);
  expect(outcome(await tv.operator('POST', `${DEVICES}/old/reset`, { what: 'keys' }))).toEqual([
    409,
    'device-cancelled',
  ]);
  expect(await sentAfter()).toEqual(['pair old', 'unpair old']);
});

test("a failure is tried again ever more slowly, and holds up only its account's commands", async () => {
  const failures = [503, 'hang up', 307, 500] as const;
  let attempt = 0;
  statusFor = ({ accountNumber, command }) =>
    accountNumber === 'ann' && command === 'reset-pin' ? failures[attempt++] : 200;
  for (const [account, what] of [
    ['ann', 'pin'],
    ['ann', 'keys'],
    ['bob', 'pin'],
  ])
    await reset(account, what);
  expect((await sentAfter()).sort()).toEqual(['reset-pin A2', 'reset-pin B']);
  for (const seconds of [5, 10]) {
    expect(await sentAfter((seconds - 2) * SECOND)).toEqual([]);
    expect(await sentAfter()).toEqual(['reset-pin A2']);
  }
  const { items } = await tv.operate('GET', 'cas/commands');
  expect(items).toMatchObject([{ attempts: 3, lastError: 'it answered 307' }, { attempts: 0 }]);
  expect(tv.log.join()).toContain('The CAS webhook failed: it answered 307');

  await tv.operate('POST', 'cas/commands/retry');
  await tv.clock.advance(2 * SECOND);
  expect(taken().map(({ id }) => id)).toEqual([items[0].id]);
  await tv.operate('DELETE', `cas/commands/${items[0].id}`);
  expect(await sentAfter()).toEqual(['reset-keys A2']);
  expect(await sentAfter(HOUR)).toEqual([]);
});

test('what a stopped server left is sent by the next, and by only one of two', async () => {
  statusFor = () => 503;
  await reset('bob', 'keys');
  await tv.clock.advance(2 * SECOND);
  const failed = taken();
  await tv.close();

  statusFor = () => 200;
  const start = async () => {
    const clock = new ManualClock(tv.clock.now());
    const headend = await openHeadend({ ...tv.headend, clock });
    return { clock, db: headend.db, server: await listen(headend) };
  };
  const next = [await start(), await start()];
  await Promise.all(next.map(({ clock }) => clock.advance(HOUR)));
  for (const { server, db } of next) await server.close().then(() => db.destroy());
  expect(failed.map(brief)).toEqual(['reset-keys B']);
  expect(taken()).toEqual(failed);
});
