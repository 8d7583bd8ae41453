import { DAY, MINUTE } from '../../src/core/time';
import { accountServer, ACTIONS, outcome, SUMMARY, type AccountServer } from '../support/accounts';

const PROFILES = '/userprofiles/v1/user/userprofiles';
const PINS = '/adm/v1/user/accounts';
const OK = [200, undefined];

let tv: AccountServer;
let [ann, nora] = ['', ''];
let ids: Record<string, string>;

const put = (token: string, path: string, json: object) => tv.send('PUT', path, { token }, json);
const tryPin = (token: string, value: string, type = 'parental') =>
  tv.post(`${PINS}/actions/validatePin`, { type, value }, { token });
const become = (token: string, name: string, pin?: string) =>
  tv.post(`${ACTIONS}/changeUserProfile`, { newUserProfileId: ids[name], pin }, { token });
const startBox = async () => (await tv.post(`${ACTIONS}/signOnByCasn`, { casn: 'C' })).body;

beforeAll(async () => {
  tv = await accountServer();
  await tv.addAccount('ann');
  await tv.operate('POST', 'accounts/ann/users', {
    loginId: 'nora',
    name: 'nora',
    password: 'nora',
    pin: '1357',
    ageLimit: 15,
  });
  await tv.operate('POST', 'accounts/ann/devices', { caSN: 'C', status: 'ACTIVE' });
  await tv.operate('PUT', 'box-networks', { networks: ['127.0.0.1'] });
  [ann, nora] = [await tv.signOn('ann'), await tv.signOn('nora')];
  await tv.post(PROFILES, { name: 'kid', childProfile: true }, { token: ann });
  ids = Object.fromEntries(
    (await tv.get(PROFILES, { token: ann })).body.resourceSet.map((one: any) => [one.name, one._id]),
  );
});
afterEach(() => tv.operate('POST', 'accounts/ann/unlock'));
afterAll(() => tv.stop());

test('a normal user changes only her preferences and her PIN, and a super-user the rest', async () => {
  const own = `${PROFILES}/${ids.nora}`;
  const read = (await tv.get(own, { token: nora })).body;
  expect((await put(nora, own, { ...read, language: 'sv' })).body).toEqual({ ...read, language: 'sv' });
  for (const change of [{ type: 'SUP' }, { ageLimit: null }, { ratingsThresholds: [] }, { default: true }]) {
    expect(outcome(await put(nora, own, change))).toEqual([403, 'super-user-needed']);
  }
  expect(
    (await put(ann, own, { purchaseAbility: 'DENIED', password: 'taken over' })).body.purchaseAbility,
  ).toBe('DENIED');
  expect((await tv.get(SUMMARY, { token: nora })).body.mayPurchase).toBe(false);

  const changePin = (oldValue: string) =>
    put(nora, `${PINS}/actions/changePin`, { oldValue, newValue: '97531' });
  expect([await changePin('0000'), await changePin('1357')].map(outcome)).toEqual([[401, 'wrong-pin'], OK]);
  expect(
    [await tryPin(nora, '97531', 'purchase'), await tryPin(nora, '97531'), await tryPin(nora, '2468')].map(
      outcome,
    ),
  ).toEqual([OK, [401, 'wrong-pin'], OK]);
});

test("a child's profile is left only with a super-user's PIN, by a change, a sign-out or a restart", async () => {
  const first = await startBox();
  const kid = (await become(first.access_token, 'kid')).body.access_token;
  const answers = [
    await become(kid, 'ann'),
    await become(kid, 'nora', '97531'),
    await tv.post(`${ACTIONS}/signOut`, {}, { token: kid }),
    await put(kid, `${PROFILES}/${ids.kid}`, { childProfile: false }),
  ];
  expect(answers.map(({ body }) => body.code)).toEqual([
    'pin-needed',
    'wrong-pin',
    'pin-needed',
    'child-profile',
  ]);
  expect((await tv.post(`${ACTIONS}/refresh`, {}, { token: first.refresh_token })).body.userId).toBe(ids.kid);
  expect((await startBox()).userId).toBe(ids.kid);
  expect((await become(kid, 'ann', '2468')).body.userId).toBe(ids.ann);
  expect((await startBox()).userId).toBe(ids.ann);
});

test('a super-user removes an open device, which ends its sign-on, but not a box', async () => {
  const token = (await tv.byPassword('nora', { deviceInformation: { hardwareId: 'tablet' } })).body
    .access_token;
  const remove = async (holder: string) => {
    const { _id } = (await tv.get(SUMMARY, { token: holder })).body.device;
    return outcome(await tv.send('DELETE', `/adm/v1/user/devices/${_id}`, { token: ann }));
  };
  expect([await remove((await startBox()).access_token), await remove(token)]).toEqual([
    [409, 'operator-device'],
    OK,
  ]);
  expect(outcome(await tv.get(SUMMARY, { token }))).toEqual([403, 20003]);
});

test("five wrong PINs lock every box of the account, until the operator's reset", async () => {
  const left = [];
  for (const token of [ann, nora, ann, nora]) left.push((await tryPin(token, '0000')).body.attemptsLeft);
  expect(left).toEqual([4, 3, 2, 1]);
  // Her own PIN is right, but wipes nothing.
  expect(outcome(await tryPin(nora, '97531', 'purchase'))).toEqual(OK);
  expect([await tryPin(nora, '0000'), await tryPin(ann, '2468')].map(outcome)).toEqual(
    Array(2).fill([429, 'pin-locked']),
  );
  expect((await tv.get(`${PINS}/pins/status`, { token: ann })).body.resourceSet[0]).toMatchObject({
    status: 'LOCKED',
    lockTimeRemaining: 900,
  });
  await tv.operate('POST', 'accounts/ann/users/ann/reset-pin', { pin: '8642' });
  expect([await tryPin(ann, '2468'), await tryPin(ann, '8642')].map(outcome)).toEqual([
    [401, 'wrong-pin'],
    OK,
  ]);
});

test('a lock lifts after a quarter of an hour, but 25 wrong PINs last the day', async () => {
  const tryOnBox = async (pin: string) => (await tryPin((await startBox()).access_token, pin)).status;
  for (let round = 0; round < 5; round++) {
    const statuses = [];
    for (let n = 0; n < 5; n++) statuses.push(await tryOnBox('0000'));
    expect(statuses).toEqual([401, 401, 401, 401, 429]);
    await tv.clock.advance(15 * MINUTE);
  }
  expect(await tryOnBox('8642')).toBe(429);
  await tv.clock.advance(DAY);
  expect(await tryOnBox('8642')).toBe(200);
});
