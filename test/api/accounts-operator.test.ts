import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAY } from '../../src/core/time';
import { STATUSES } from '../../src/headend/accounts/model';
import { DATABASE_FILE } from '../../src/headend/headend';
import { accountServer, outcome, SUMMARY, type AccountServer } from '../support/accounts';

let tv: AccountServer;

beforeAll(async () => {
  tv = await accountServer();
  await tv.addAccount('ann');
  await tv.addAccount('bob');
});
afterAll(() => tv.stop());

const user = (loginId: string, more = {}) => ({ loginId, name: loginId, pin: '1357', ...more });
const refusal = async (method: string, path: string, json?: unknown) =>
  outcome(await tv.operator(method, path, json));

/** Each field is kept at its longest, and refused by name with one character more. */
async function checkLengths(path: string, lengths: Record<string, number>) {
  const longest = Object.fromEntries(Object.entries(lengths).map(([name, most]) => [name, 'é'.repeat(most)]));
  await tv.operate('PUT', path, longest);
  for (const [name, most] of Object.entries(lengths)) {
    const { status, body } = await tv.operator('PUT', path, { [name]: 'x'.repeat(most + 1) });
    expect([status, body.message]).toEqual([
      400,
      `${name} is not valid: give text of 1 to ${most} characters.`,
    ]);
  }
  expect(await tv.operate('GET', path)).toMatchObject(longest);
}

describe('an account', () => {
  test('starts inactive with a number of its own, and is found by each of its names', async () => {
    const given = { firstName: 'Cy', lastname: 'Ode', originId: 'crm', originKey: 'k:1', user: user('cy') };
    const { status, body } = await tv.operator('POST', 'accounts', given);
    expect(status).toBe(201);
    expect(body).toMatchObject({
      status: 'INACTIVE',
      name: 'Cy Ode',
      ppvStatus: true,
      creditSpent: 0,
      accessPointUID: 0,
    });
    expect(body.accountNumber).toMatch(/^\d{14}$/);
    for (const name of [body.accountNumber, 'cy', `uid:${body.UID}`, 'origin:crm:k:1']) {
      expect(await tv.operate('GET', `accounts/${name}`)).toEqual(body);
    }
    expect((await tv.operate('PUT', 'accounts/cy', { lastname: 'Ash' })).name).toBe('Cy Ash');
    expect(await tv.operate('GET', 'accounts?search=y%20as')).toMatchObject({
      total: 1,
      items: [{ UID: body.UID }],
    });
    expect((await tv.operate('GET', 'accounts?search=%25')).total).toBe(0);
    expect(await tv.operate('GET', 'accounts?status=ACTIVE&limit=1&offset=1')).toMatchObject({
      total: 2,
      items: [{ accountNumber: 'bob' }],
    });
  });

  test('that cannot be made whole is not made', async () => {
    const before = await tv.operate('GET', 'accounts');
    expect([
      await refusal('POST', 'accounts', { accountNumber: 'ann', user: user('new') }),
      await refusal('POST', 'accounts', { user: user('ann') }),
      await refusal('POST', 'accounts', { user: user('new', { type: 'NOR' }) }),
      await refusal('POST', 'accounts', { user: user('new'), accountProfile: 'none' }),
      await refusal('POST', 'accounts', { user: user('new'), accountNumber: '1'.repeat(21) }),
      await refusal('POST', 'accounts', {}),
    ]).toEqual([
      [409, 'taken'],
      [409, 'taken'],
      [409, 'last-super-user'],
      [404, 'not-found'],
      [400, 'bad-request'],
      [400, 'bad-request'],
    ]);
    expect(await tv.operate('GET', 'accounts')).toEqual(before);
  });

  test("has OpenTV's lengths, and a null empties a field", async () => {
    const lengths = {
      address1: 150,
      address2: 150,
      country: 50,
      county: 100,
      lastname: 100,
      locality: 100,
      npvrProfile: 32,
      postcode: 10,
    };
    await checkLengths('accounts/ann', lengths);
    expect(await tv.operate('PUT', 'accounts/ann', { postcode: null })).not.toHaveProperty('postcode');
  });

  test.each([
    { accountNumber: '9' },
    { creditSpent: 0 },
    { creditLimt: 5 },
    { cardNumber: '1' },
    { ppvStatus: null },
    { maxUserAllowed: 0 },
    { creditLimit: '1.005' },
    { creditLimit: -1 },
    { password: 'x'.repeat(21) },
  ])('refuses %j, and names the field', async (change) => {
    const { status, body } = await tv.operator('PUT', 'accounts/ann', change);
    expect([status, body.message.split(' ')[0]]).toEqual([400, Object.keys(change)[0]]);
  });

  test('keeps its credit limit in minor units, and shows its terms to the household', async () => {
    const terms = { creditLimit: 19.99, creditPeriod: 'WEEK' };
    expect(await tv.operate('PUT', 'accounts/ann', { ...terms, isPPVEnabled: false })).toMatchObject({
      ...terms,
      ppvStatus: false,
    });
    expect((await tv.get(SUMMARY, { token: await tv.signOn('ann') })).body).toMatchObject({
      ppvStatus: false,
      credit: { limit: 1999, spent: 0, currency: 'EUR', period: 'WEEK' },
    });
    expect(await refusal('PUT', 'accounts/ann', { currency: 'JPY' })).toEqual([400, 'bad-request']);
    expect((await tv.operate('PUT', 'accounts/ann', { currency: 'JPY', creditLimit: 0 })).creditLimit).toBe(
      0,
    );
  });

  test('takes a reference to a payment method, and never card data', async () => {
    await tv.operate('PUT', 'accounts/ann', { paymentReference: 'pm_1Nv0 4111' });
    for (const paymentReference of ['4111111111111111', 'visa 4111-1111-1111-1111 12/31', 'cvc: 123']) {
      const { body } = await tv.operator('PUT', 'accounts/ann', { paymentReference });
      expect(body).toEqual({ code: 'card-data', message: expect.not.stringMatching(/\d/) });
    }
    expect((await tv.operate('GET', 'accounts/ann')).paymentReference).toBe('pm_1Nv0 4111');
  });

  test('when cancelled keeps its number and takes no change, and its box can go to another', async () => {
    await tv.addAccount('gone');
    await tv.operate('POST', 'accounts/gone/devices', { caSN: 'returned' });
    await tv.operate('DELETE', 'accounts/gone');
    expect((await tv.operate('DELETE', 'accounts/gone')).status).toBe('CANCELLED');
    expect(await refusal('PUT', 'accounts/gone', { city: 'X' })).toEqual([409, 'account-cancelled']);
    expect(await refusal('POST', 'accounts', { accountNumber: 'gone', user: user('new') })).toEqual([
      409,
      'taken',
    ]);
    expect((await tv.operator('POST', 'accounts/bob/devices', { caSN: 'returned' })).status).toBe(201);
  });
});

test.each(['accounts', 'devices'] as const)(
  '%s make just the allowed moves between statuses',
  async (table) => {
    const { UID } =
      table === 'accounts'
        ? await tv.addAccount('mover')
        : await tv.operate('POST', 'accounts/bob/devices', { caSN: 'mover' });
    const path = table === 'accounts' ? 'accounts/mover' : 'accounts/bob/devices/mover';
    const moves: Record<string, string[]> = {};
    for (const from of STATUSES) {
      moves[from] = [];
      for (const status of STATUSES) {
        await tv.db.updateTable(table).set({ status: from }).where('uid', '=', UID).execute();
        const { body } = await tv.operator('PUT', path, { status });
        if (body.code !== 'bad-status-move') moves[from].push(body.status);
      }
    }
    const running = ['ACTIVE', 'RESTRICTED', 'SUSPENDED', 'CANCELLED'];
    expect(moves).toEqual({
      INACTIVE: ['INACTIVE', 'ACTIVE', 'CANCELLED'],
      ACTIVE: running,
      RESTRICTED: running,
      SUSPENDED: running,
      CANCELLED: ['CANCELLED'],
    });
  },
);

describe('users', () => {
  const USERS = 'accounts/bob/users';
  const roles = async () =>
    (await tv.operate('GET', USERS)).items.map((one: any) => [one.loginId, one.type, one.defaultUser]);

  test('always include a super-user, and exactly one default user', async () => {
    await tv.operate('POST', USERS, user('tim'));
    expect([
      await refusal('PUT', `${USERS}/bob`, { type: 'NOR' }),
      await refusal('PUT', `${USERS}/bob`, { defaultUser: false }),
      await refusal('PUT', `${USERS}/bob`, { childProfile: true }),
      await refusal('DELETE', `${USERS}/bob`),
      await refusal('GET', `${USERS}/ann`),
    ]).toEqual([
      [409, 'last-super-user'],
      [409, 'default-user'],
      [400, 'bad-request'],
      [409, 'last-super-user'],
      [404, 'not-found'],
    ]);
    expect(await roles()).toEqual([
      ['bob', 'SUP', true],
      ['tim', 'NOR', false],
    ]);

    await tv.operate('PUT', `${USERS}/tim`, { type: 'SUP', defaultUser: true });
    expect(await refusal('DELETE', `${USERS}/tim`)).toEqual([409, 'default-user']);
    const both = await Promise.all(
      ['bob', 'tim'].map((name) => tv.operator('PUT', `${USERS}/${name}`, { type: 'NOR' })),
    );
    expect(both.map(({ status }) => status).sort()).toEqual([200, 409]);
  });

  test('have their lengths, a rating and an ability to purchase', async () => {
    await checkLengths(`${USERS}/tim`, { name: 20 });
    for (const wrong of [
      { loginId: 'x'.repeat(101) },
      { password: 'x'.repeat(101) },
      { pin: '1'.repeat(11) },
      { pin: 1234 },
      { originKey: 'x'.repeat(21) },
      { dateOfBirth: '2001-02-30' },
    ]) {
      expect((await tv.operator('POST', USERS, user('new', wrong))).body.message).toContain(
        Object.keys(wrong)[0],
      );
    }
    const change = {
      purchaseAbility: 'DENIED',
      dateOfBirth: '2019-02-28',
      ratingSpecification: { ratingsBody: 'FSK', ratingsThreshold: 'fsk12' },
    };
    expect(await tv.operate('PUT', `${USERS}/tim`, change)).toMatchObject({ ...change, ageLimit: 12 });
    expect(await tv.operate('PUT', `${USERS}/tim`, { ageLimit: null })).not.toHaveProperty(
      'ratingSpecification',
    );
    expect(await tv.operate('POST', USERS, user('kid', { childProfile: true }))).toMatchObject({
      ageLimit: 7,
      purchaseAbility: 'DENIED',
    });
  });
});

test('no password or PIN is stored, sent back or logged, whatever hashSalt says', async () => {
  const secrets = { password: 'open-sesame', pin: '9081726354' };
  const answers = [
    await tv.addAccount('hush', {
      password: 'account-sesame',
      user: user('hush', { ...secrets, hashSalt: '' }),
    }),
    await tv.operate('POST', 'accounts/hush/devices', { caSN: 'hush', provisionPwd: 'box-sesame' }),
    await tv.operate('GET', 'accounts/hush/users'),
    (await tv.get(SUMMARY, { token: await tv.signOn('hush', secrets.password) })).body,
  ];
  expect(JSON.stringify([answers, tv.log])).not.toMatch(/sesame|9081726354|scrypt/);
  const stored = ['', '-wal']
    .map((end) => readFileSync(join(tv.headend.dataDir, DATABASE_FILE + end), 'latin1'))
    .join();
  expect(['hush', 'sesame', secrets.pin].map((text) => stored.includes(text))).toEqual([true, false, false]);
});

describe('a set-top box', () => {
  const DEVICES = 'accounts/ann/devices';

  test('has its card, or is given a number, and can be paired anew', async () => {
    const card = await tv.operate('POST', DEVICES, { caSN: 'c1', nUID: 'n1', smartcardID: 's1' });
    expect(card).toMatchObject({
      deviceType: 'STB',
      smartcardType: 'CARDBASED',
      status: 'INACTIVE',
      banned: false,
      deviceEnabled: true,
    });
    const cardless = await tv.operate('POST', DEVICES, { caSN: 'c2' });
    expect(cardless).toMatchObject({
      smartcardType: 'CARDLESS',
      smartcardID: expect.stringMatching(/^9\d{15}$/),
    });
    expect((await tv.operate('POST', `${DEVICES}/c2/pair`)).smartcardID).not.toBe(cardless.smartcardID);
    expect(await refusal('POST', `${DEVICES}/c2/pair`, { smartcardID: 's1' })).toEqual([409, 'taken']);
    expect(await tv.operate('POST', `${DEVICES}/n1/pair`, { smartcardID: 's2' })).toMatchObject({
      UID: card.UID,
      smartcardID: 's2',
    });
    expect((await tv.operate('GET', 'accounts?search=s2')).items).toMatchObject([{ accountNumber: 'ann' }]);
    await checkLengths(`${DEVICES}/n1`, {
      caSN: 256,
      drmInstanceName: 320,
      drmDeviceID: 50,
      ipAddress: 20,
      macAddress: 20,
      network: 256,
      serialNumber: 100,
    });
  });

  test('needs numbers of its own, the fields of its kind and an active account', async () => {
    for (const wrong of [
      {},
      { caSN: 'x', smartcardType: 'CARDBASED' },
      { smartcardID: 'x', smartcardType: 'CARDLESS' },
      { caSN: 'x', mediaPlayerId: 'x' },
      { deviceType: 'MP', caSN: 'x' },
      { caSN: 'x', provisionPwd: 'x'.repeat(11) },
    ]) {
      expect([wrong, await refusal('POST', DEVICES, wrong)]).toEqual([wrong, [400, 'bad-request']]);
    }
    await tv.operate('POST', DEVICES, { smartcardID: 'card-alone' });
    expect(await refusal('POST', `${DEVICES}/card-alone/pair`)).toEqual([400, 'bad-request']);
    expect(await refusal('PUT', `${DEVICES}/n1`, { nUID: 'n9' })).toEqual([400, 'bad-request']);
    expect(await refusal('POST', 'accounts/bob/devices', { nUID: 'n1' })).toEqual([409, 'taken']);
    expect(await refusal('POST', 'accounts/cy/devices', { caSN: 'x' })).toEqual([409, 'account-not-active']);
  });
});

test("an account profile's limits hold under a rush, and the account's own go first", async () => {
  await tv.operate('PUT', 'account-profiles/small', {
    maxMPDeviceAllowed: 2,
    maxDeviceActivations: 3,
    maxUserAllowed: 2,
    maxStreamsAllowed: 1,
  });
  expect(await tv.addAccount('few', { accountProfile: 'small', maxStreamsAllowed: 4 })).toMatchObject({
    accountProfile: 'small',
    limits: { devices: 2, activations: 3, users: 2, streams: 4 },
  });
  expect((await tv.operate('PUT', 'accounts/few', { maxStreamsAllowed: null })).limits.streams).toBe(1);
  const users = await Promise.all(
    ['u1', 'u2'].map((name) => refusal('POST', 'accounts/few/users', user(name))),
  );
  expect(users.sort()).toEqual([
    [201, undefined],
    [409, 'user-limit'],
  ]);

  const add = () => refusal('POST', 'accounts/few/devices', { deviceType: 'MP' });
  const cancelOne = async () => {
    const { items } = await tv.operate('GET', 'accounts/few/devices');
    await tv.operate(
      'DELETE',
      `accounts/few/devices/${items.find((one: any) => one.status === 'ACTIVE').UID}`,
    );
  };
  expect((await Promise.all([add(), add(), add(), add()])).map(([status]) => status).sort()).toEqual([
    201, 201, 403, 403,
  ]);
  expect(outcome(await tv.byPassword('few'))).toEqual([403, 20007]);
  await tv.operate('POST', 'accounts/few/devices', { caSN: 'a box is not counted' });
  await cancelOne();
  expect(await add()).toEqual([201, undefined]);
  await cancelOne();
  expect(await add()).toEqual([403, 20007]);
  await tv.clock.advance(30 * DAY);
  expect(await add()).toEqual([201, undefined]);

  expect(await refusal('DELETE', 'account-profiles/small')).toEqual([409, 'in-use']);
  await tv.operate('PUT', 'accounts/few', { accountProfile: null });
  await tv.operate('DELETE', 'account-profiles/small');
  expect((await tv.operate('GET', 'account-profiles')).total).toBe(0);
});
