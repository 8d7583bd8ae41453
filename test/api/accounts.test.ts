import { DAY, HOUR } from '../../src/core/time';
import { heldProducts } from '../../src/headend/commerce/held';
import type { Status } from '../../src/headend/accounts/model';
import { mdsPath } from '../support/catalogue';
import { testServer, type TestServer } from '../support/server';

const ACTIONS = '/ias/v3/token/actions';
const CONTEXT = '/hue-gateway/gateway/http/js/contextService/getCurrentContext';
const TV = { deviceType: 'OPEN', device: { hardware: { manufacturer: 'Acme', model: 'X1' } } };

let server: TestServer;
let ann: number;

const signOn = (more: object = {}) =>
  server.post(`${ACTIONS}/signOnByUserNamePassword`, { username: 'ann', password: 'ann', ...more });
const byCard = (smartCardId = '111') => server.post(`${ACTIONS}/signOnBySmartCardId`, { smartCardId });
const refresh = (token: string) => server.post(`${ACTIONS}/refresh`, {}, { token });
const context = (token: string) => server.get(CONTEXT, { token });
const outcome = ({ status, body }: { status: number; body: any }) => [status, body.code];
const deviceCount = async () => (await server.db.selectFrom('devices').select('uid').execute()).length;

beforeAll(async () => {
  server = await testServer();
  ann = await server.addHousehold('ann', {
    owner: 'demo',
    boxes: [{ smartcardId: '111', caSn: 'CA-111' }],
    subscriptions: [
      { productId: 'films', validFrom: 100, expiresAt: 200 },
      { productId: 'sport', validFrom: 150 },
    ],
  });
  await server.addHousehold('bob', { boxes: [{ smartcardId: '222', caSn: 'CA-222' }] });
});

afterEach(async () => {
  await server.db.updateTable('accounts').set({ status: 'ACTIVE' }).execute();
  await server.db.updateTable('devices').set({ status: 'ACTIVE' }).execute();
});

afterAll(() => server.stop());

describe('by name and password', () => {
  test('gives tokens that open the account', async () => {
    const { body, headers } = await signOn({ deviceInformation: TV });
    expect(body).toMatchObject({ token_type: 'bearer', expires_in: 3600, refresh_expires_in: 172800 });
    expect(headers.get('cache-control')).toBe('no-store');
    expect((await context(body.access_token)).body).toEqual({
      resultCode: '0',
      result: { accountUid: ann, accountNumber: 'ann', deviceUid: expect.any(Number), deviceType: 'MP' },
    });
  });

  test('an unknown user and a wrong password get the same 401', async () => {
    const [stranger, forgetful] = [
      await signOn({ username: "' or 1=1 --" }),
      await signOn({ password: 'bob' }),
    ];
    expect(outcome(stranger)).toEqual([401, 'wrong-credentials']);
    expect(forgetful.body).toEqual(stranger.body);
  });

  test('a missing field is named', async () => {
    const { status, body } = await signOn({ password: undefined });
    expect([status, body.message]).toEqual([400, expect.stringContaining('password')]);
  });

  test('a known clientId registers no second device, and nor does a script that names none', async () => {
    const clientId = (await signOn({ deviceInformation: TV })).body.client_id;
    await signOn();
    const devices = await deviceCount();
    expect((await signOn({ clientId })).body.client_id).toBe(clientId);
    expect((await signOn({ clientId, deviceInformation: TV })).body.client_id).toBe(clientId);
    await signOn();
    expect(await deviceCount()).toBe(devices);
  });

  test("another account's clientId is 20006, and an unknown one 20003 unless the device is described", async () => {
    const bobs = (await signOn({ username: 'bob', password: 'bob' })).body.client_id;
    expect(outcome(await signOn({ clientId: bobs }))).toEqual([403, 20006]);
    expect(outcome(await signOn({ clientId: 'gone' }))).toEqual([403, 20003]);
    const { status, body } = await signOn({ clientId: 'gone', deviceInformation: TV });
    expect([status, body.client_id === 'gone']).toEqual([200, false]);
  });

  test('passwords and PINs are stored as salted hashes', async () => {
    const users = await server.db.selectFrom('users').select(['password_hash', 'pin_hash']).execute();
    const hashes = users.flatMap(Object.values);
    expect(hashes).toEqual(Array(4).fill(expect.stringMatching(/^scrypt\$/)));
    expect(new Set(hashes).size).toBe(4);
  });
});

describe("by a box's number", () => {
  test.each(['/ias', ''])('works for the demo under "%s/v3"', async (prefix) => {
    const card = await server.post(`${prefix}/v3/token/actions/signOnBySmartCardId`, { smartCardId: '111' });
    const chip = await server.post(`${prefix}/v3/token/actions/signOnByCasn`, { casn: 'CA-111' });
    expect(chip.body.client_id).toBe(card.body.client_id);
    const { result } = (await context(card.body.access_token)).body;
    expect(result).toMatchObject({ accountUid: ann, deviceType: 'STB', smartcardId: '111' });
  });

  test('is not enough outside the demo, which looks the same as an unknown card', async () => {
    expect(outcome(await byCard('999'))).toEqual([401, 'wrong-credentials']);
    expect((await byCard('222')).body).toEqual((await byCard('999')).body);
    expect((await server.post(`${ACTIONS}/signOnByCasn`, { casn: 'CA-222' })).status).toBe(401);
  });
});

describe('tokens', () => {
  test('are read from a bearer header, Client-Token or the query', async () => {
    const token = (await byCard()).body.access_token;
    const answers = [
      await server.get(CONTEXT, { headers: { authorization: `bearer ${token}` } }),
      await server.get(CONTEXT, { headers: { 'client-token': token } }),
      await server.get(`${CONTEXT}?token=${token}`),
    ];
    expect(answers.map(({ body }) => body.result.accountUid)).toEqual([ann, ann, ann]);
  });

  test('expire after an hour, and either form of refresh replaces both', async () => {
    const first = (await byCard()).body;
    await server.clock.advance(HOUR);
    expect(outcome(await context(first.access_token))).toEqual([401, 'token-expired']);

    const headers = { 'content-type': 'application/json' };
    const second = (await server.send('POST', `${ACTIONS}/refresh`, { token: first.refresh_token, headers }))
      .body;
    const grant = `/ias/v2/token?grant_type=refresh_token&refresh_token=${second.refresh_token}`;
    const third = (await server.send('POST', grant)).body;
    const all = [first, second, third].flatMap((answer) => [answer.access_token, answer.refresh_token]);
    expect(new Set(all).size).toBe(6);
    expect(third.client_id).toBe(first.client_id);
    expect((await context(third.access_token)).status).toBe(200);
  });

  test('of one kind do not pass for the other', async () => {
    const { access_token, refresh_token } = (await byCard()).body;
    expect(outcome(await context(refresh_token))).toEqual([401, 'token-invalid']);
    expect(outcome(await refresh(access_token))).toEqual([401, 'token-invalid']);
  });

  test('with changed claims are refused, signed or not', async () => {
    const [header, payload, signature] = (await byCard()).body.access_token.split('.');
    const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');
    const claims = encode({ ...JSON.parse(Buffer.from(payload, 'base64url').toString()), accountId: '2' });
    for (const token of [`${header}.${claims}.${signature}`, `${encode({ alg: 'none' })}.${claims}.`]) {
      expect(outcome(await context(token))).toEqual([401, 'token-invalid']);
    }
  });

  test('cannot be refreshed after two idle days, nor past 90 days in all', async () => {
    const idle = (await byCard()).body.refresh_token;
    await server.clock.advance(2 * DAY);
    expect(outcome(await refresh(idle))).toEqual([401, 'token-expired']);

    let answer = await byCard();
    let days = 0;
    for (; answer.status === 200 && days < 100; days++) {
      await server.clock.advance(DAY);
      answer = await refresh(answer.body.refresh_token);
    }
    expect(days).toBe(90);
  });
});

test.each<[Status, Status, number, unknown]>([
  ['RESTRICTED', 'RESTRICTED', 200, undefined],
  ['CANCELLED', 'ACTIVE', 403, 20001],
  ['SUSPENDED', 'ACTIVE', 403, 20002],
  ['INACTIVE', 'ACTIVE', 403, 'account-inactive'],
  ['ACTIVE', 'CANCELLED', 403, 20003],
  ['RESTRICTED', 'SUSPENDED', 403, 20004],
  ['ACTIVE', 'INACTIVE', 403, 20004],
])(
  'a %s account with a %s box gets %i %s at sign-on, refresh and any call',
  async (account, box, ...expected) => {
    const { access_token: token, refresh_token, client_id: clientId } = (await byCard()).body;
    await server.db.updateTable('accounts').set({ status: account }).execute();
    await server.db.updateTable('devices').set({ status: box }).execute();
    const answers = [
      await byCard(),
      await signOn({ clientId }),
      await refresh(refresh_token),
      await server.get(mdsPath('services'), { token }),
    ];
    expect(answers.map(outcome)).toEqual(Array(4).fill(expected));
  },
);

test('a subscription is held from its start until just before its expiry', async () => {
  const held = await Promise.all([99, 100, 199, 200].map((time) => heldProducts(server.db, ann, time)));
  expect(held).toEqual([[], ['films'], ['films', 'sport'], ['sport']]);
  expect(await heldProducts(server.db, ann + 1, 199)).toEqual([]);
});

test('a household that clashes with another leaves nothing behind', async () => {
  await expect(
    server.addHousehold('cat', { boxes: [{ smartcardId: '111', caSn: 'new' }] }),
  ).rejects.toThrow();
  expect(await server.db.selectFrom('accounts').select('uid').execute()).toHaveLength(2);
});
