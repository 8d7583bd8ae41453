import { HOUR, MINUTE } from '../../src/core/time';
import { accountServer, ACTIONS, from, outcome, SUMMARY, type AccountServer } from '../support/accounts';
import { listen } from '../support/server';

const TV = {
  deviceInformation: { hardwareId: 'hw-1', device: { hardware: { manufacturer: '<b>Acme', model: 'X1' } } },
};
const [OK, WRONG, LOCKED] = [
  [200, undefined],
  [401, 'wrong-credentials'],
  [429, 'too-many-attempts'],
];
const [INSIDE, OUTSIDE] = ['10.20.0.7', '192.0.2.1'];

let tv: AccountServer;

const byBox = (way: string, body: object, address = OUTSIDE) =>
  tv.post(`${ACTIONS}/signOnBy${way}`, body, from(address));
const devices = async (account: string) => (await tv.operate('GET', `accounts/${account}/devices`)).items;
const summary = (token: string) => tv.get(SUMMARY, { token });

beforeAll(async () => {
  tv = await accountServer();
  await Promise.all([tv.addAccount('ann'), tv.addAccount('bob')]);
  await tv.operate('POST', 'accounts/ann/devices', {
    smartcardID: 'S',
    caSN: 'C',
    nUID: 'N',
    provisionPwd: 'pwd',
    status: 'ACTIVE',
  });
  await tv.operate('PUT', 'box-networks', { networks: ['10.20.0.0/16'] });
});
// Every count of attempts runs out.
afterEach(() => tv.clock.advance(HOUR));
afterAll(() => tv.stop());

describe('a set-top box', () => {
  test.each([
    ['SmartCardId', { smartCardId: 'S' }],
    ['Casn', { casn: 'C' }],
    ['NuId', { nuId: 'N' }],
  ])('signs on by %s alone from a listed network, and elsewhere with its password', async (way, number) => {
    const answers = [
      await byBox(way, number, INSIDE),
      await byBox(way, { ...number, provisionPwd: 'pwd' }),
      await byBox(way, number),
      await byBox(way, { ...number, provisionPwd: 'bad' }),
    ];
    expect(answers.map(outcome)).toEqual([OK, OK, WRONG, WRONG]);
    expect((await summary(answers[0].body.access_token)).body.device).toMatchObject({
      smartcardId: 'S',
      caSN: 'C',
      nUID: 'N',
    });
    expect(await devices('ann')).toHaveLength(1);
  });

  test('is not on a listed network on the word of a proxy that is not trusted', async () => {
    await tv.operate('PUT', 'box-networks', { networks: ['10.20.0.0/16', '127.0.0.1'] });
    const direct = await listen(tv.headend);
    const answers = [
      await direct.post(`${ACTIONS}/signOnByCasn`, { casn: 'C' }),
      await direct.post(`${ACTIONS}/signOnByCasn`, { casn: 'C' }, from(INSIDE)),
    ];
    await direct.close();
    expect(answers.map(outcome)).toEqual([OK, WRONG]);
  });

  test('is told that it is banned or disabled, and needs the card that it is paired with', async () => {
    const token = (await byBox('Casn', { casn: 'C' }, INSIDE)).body.access_token;
    for (const [change, reason] of [
      [{ banned: true }, 'banned'],
      [{ banned: false, deviceEnabled: false }, 'disabled'],
    ] as const) {
      await tv.operate('PUT', 'accounts/ann/devices/C', change);
      expect((await byBox('Casn', { casn: 'C' }, INSIDE)).body).toMatchObject({ code: 20004, reason });
    }
    await tv.operate('PUT', 'accounts/ann/devices/C', { deviceEnabled: true, status: 'RESTRICTED' });
    expect((await summary(token)).body).toMatchObject({ status: 'RESTRICTED', mayPurchase: false });
    await tv.operate('POST', 'accounts/ann/devices/C/pair', { smartcardID: 'S2' });
    expect(outcome(await summary(token))).toEqual([401, 'token-invalid']);
    expect(outcome(await byBox('Casn', { casn: 'C', smartCardId: 'S' }, INSIDE))).toEqual(WRONG);
    expect(outcome(await byBox('Casn', { casn: 'C', smartCardId: 'S2' }, INSIDE))).toEqual(OK);
  });
});

test('an open device is discovered once, and a sign-out or a new password ends its tokens', async () => {
  const [first, second] = (
    await Promise.all([tv.byPassword('bob', TV, OUTSIDE), tv.byPassword('bob', TV, OUTSIDE)])
  ).map(({ body }) => body);
  expect(await devices('bob')).toMatchObject([
    { deviceType: 'MP', name: '<b>Acme X1', mediaPlayerId: 'hw-1', physicalAddress: OUTSIDE },
  ]);
  const statuses = async ({ access_token, refresh_token: token }: any) => [
    (await summary(access_token)).status,
    (await tv.post(`${ACTIONS}/refresh`, {}, { token })).status,
  ];
  await tv.post(`${ACTIONS}/signOut`, {}, { token: first.access_token });
  expect([await statuses(first), await statuses(second)]).toEqual([
    [401, 401],
    [200, 200],
  ]);
  await tv.operate('PUT', 'accounts/bob/users/bob', { password: 'bob' });
  expect(await statuses(second)).toEqual([401, 401]);
});

describe('a code', () => {
  const newCode = async () => (await tv.get('/dsra/v1/user/deviceRegistrationCode')).body;
  const poll = ({ dsraToken: token }: any) =>
    tv.send('PUT', '/dsra/v1/user/signOnActivationToken', { token }, TV);
  const redeem = (activation: object) => tv.post(`${ACTIONS}/signOnByActivationToken`, activation);
  const approve = (code: string, username = 'bob') =>
    tv.post('/activate', { code, username, password: username });

  test('is approved once, typed in any form, and signs the known device on once', async () => {
    const issued = await newCode();
    const code = issued.deviceRegistrationCode;
    expect((await poll(issued)).status).toBe(204);
    expect((await approve(`${code.slice(0, 4)} - ${code.slice(4)}`.toLowerCase())).status).toBe(200);
    expect((await approve(code, 'ann')).status).toBe(404);
    const activation = (await poll(issued)).body;
    expect((await poll(issued)).body).toEqual(activation);
    expect((await summary((await redeem(activation)).body.access_token)).body.accountNumber).toBe('bob');
    expect([await redeem(activation), await poll(issued)].map(outcome)).toEqual(
      Array(2).fill([401, 'code-expired']),
    );
    expect(await devices('bob')).toHaveLength(1);
  });

  test('can be approved with a token, and lasts ten minutes', async () => {
    const [approved, late] = [await newCode(), await newCode()];
    const token = await tv.signOn('ann');
    await tv.clock.advance(10 * MINUTE - 1);
    expect((await tv.post('/dsra/v1/user/actions/approve', approved, { token })).status).toBe(204);
    expect((await poll(approved)).status).toBe(200);
    await tv.clock.advance(1);
    expect(outcome(await poll(late))).toEqual([401, 'code-expired']);
    expect((await approve(late.deviceRegistrationCode)).body).toContain('It may have expired.');
  });

  test('can be guessed at ten times from one network, and asked for sixty', async () => {
    const look = async (code: string, address: string) =>
      (await tv.get(`/activate?code=${code}`, from(address))).status;
    const code = (await newCode()).deviceRegistrationCode;
    for (let n = 1; n <= 10; n++) expect(await look('WRONG', `2001:db8::${n}`)).toBe(404);
    expect([await look(code, '2001:db8::ff'), await look(code, '2001:db8:1::1')]).toEqual([429, 200]);
    const asked = await Promise.all(
      Array.from({ length: 61 }, () => tv.get('/dsra/v1/user/deviceRegistrationCode', from(OUTSIDE))),
    );
    expect(asked.filter(({ status }) => status === 429)).toHaveLength(1);
  });
});

describe('wrong attempts', () => {
  test('at a password stop at ten, sent at once to two servers, and lock only that address out', async () => {
    const other = await listen(tv.headend, { trustProxy: ['127.0.0.1'] });
    const guesses = await Promise.all(
      Array.from({ length: 14 }, (_, n) =>
        [tv, other][n % 2].post(
          `${ACTIONS}/signOnByUserNamePassword`,
          { username: 'ann', password: `${n}` },
          from('192.0.2.9'),
        ),
      ),
    );
    await other.close();
    expect(guesses.map(outcome).sort()).toEqual([...Array(10).fill(WRONG), ...Array(4).fill(LOCKED)]);
    const right = await tv.byPassword('ann', {}, '192.0.2.9');
    expect([outcome(right), right.headers.get('retry-after')]).toEqual([LOCKED, '900']);
    expect(outcome(await tv.byPassword('ann', {}, OUTSIDE))).toEqual(OK);
    await tv.clock.advance(15 * MINUTE);
    expect(outcome(await tv.byPassword('ann', {}, '192.0.2.9'))).toEqual(OK);
  });

  test("from many addresses stop at thirty, which spares the household's own until the operator unlocks", async () => {
    const { client_id: clientId } = (await tv.byPassword('bob', TV, OUTSIDE)).body;
    for (let n = 1; n <= 30; n++) await tv.byPassword('bob', { password: 'no' }, `198.51.100.${n}`);
    const answers = [
      await tv.byPassword('bob', {}, '203.0.113.1'),
      await tv.byPassword('bob', {}, OUTSIDE),
      await tv.byPassword('bob', { clientId }, '203.0.113.2'),
    ];
    expect(answers.map(outcome)).toEqual([LOCKED, OK, OK]);
    await tv.operate('POST', 'accounts/bob/unlock');
    expect(outcome(await tv.byPassword('bob', {}, '203.0.113.1'))).toEqual(OK);
  });

  test("at boxes' numbers stop at fifty", async () => {
    for (let n = 0; n < 50; n++)
      expect(outcome(await byBox('Casn', { casn: `${n}` }, INSIDE))).toEqual(WRONG);
    expect(outcome(await byBox('Casn', { casn: 'C' }, INSIDE))).toEqual(LOCKED);
  });
});
