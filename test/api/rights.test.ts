import { NO_END } from '../../src/core/rights';
import { DAY, HOUR, MINUTE, SECOND } from '../../src/core/time';
import { fetchAcl } from '../../src/tv/backend/acl';
import { Rights } from '../../src/tv/stores/rights';
import { headlessBox } from '../support/box';
import { addDetails } from '../support/catalogue';
import { memoryCache } from '../support/memory-cache';
import { testServer, type TestServer } from '../support/server';

const SERVICE = '/adaptor/hue-gateway/gateway/http/js/acquiredContentListService';

let server: TestServer;
let now: number;
let own: number;
let other: number;

const grant = (product_id: string, from: number, until: number | null, account_uid = own) =>
  server.db
    .insertInto('subscriptions')
    .values({ account_uid, product_id, valid_from: from / SECOND, expires_at: until && until / SECOND })
    .execute();

beforeAll(async () => {
  server = await testServer({ guests: true });
  own = await server.addHousehold('own', { owner: 'demo', boxes: [{ smartcardId: '1', caSn: '1' }] });
  other = await server.addHousehold('other', { users: [], boxes: [{ smartcardId: '2', caSn: '2' }] });
});
beforeEach(async () => {
  now = Math.floor(server.clock.now() / SECOND) * SECOND;
  await server.db.deleteFrom('subscriptions').execute();
  await grant('basic', now - DAY, null);
  await grant('sport', now - DAY, null, other);
});
afterEach(() => jest.restoreAllMocks());
afterAll(() => server.stop());

describe("the head-end's ACL", () => {
  let token: string;
  const ask = (call: string) => server.get(`${SERVICE}/${call}&locale=en_gb&token=${token}`);
  const products = async (call: string) =>
    (await ask(call)).body.result.map((entry: any) => entry.purchasedItemOriginKey);
  beforeAll(async () => {
    token = await server.signOn('own');
  });

  test('lists rights by date, each cut to its product, with every field that is always there', async () => {
    await addDetails(server.db, 'products', {
      match: { title: { en: 'Match' }, type: 'single', endValidity: (now + HOUR) / SECOND },
    });
    await grant('match', now, now + DAY);
    await grant('lapsed', now - DAY, now);
    await grant('booked', now + DAY, null);
    const { body } = await ask(`getByAccountUID?arg0=${own}&arg1=CURRENT`);
    const [{ UID, purchasedItemUID }] = body.result;
    expect(body).toEqual({
      resultCode: '0',
      result: [
        {
          ...{ UID, uID: UID, originKey: String(UID), accountUID: own, accountUid: own },
          ...{ purchasedItemOriginKey: 'basic', purchasedItemUID, policyGroupUID: purchasedItemUID },
          ...{ productType: 'SUBSCRIPTION', purchasedItemType: 'SUB', licenseExpiryDurationSecs: 43200 },
          ...{ validFrom: now - DAY, expiryDate: NO_END, aclExpiryDate: NO_END, originID: 'tenfoot' },
        },
        expect.objectContaining({ productType: 'TRANSACTIONAL', validFrom: now, expiryDate: now + HOUR }),
      ],
    });
    expect(await products(`getByAccountUID?arg0=${own}&arg1=EXPIRED`)).toEqual(['lapsed']);
    expect(await products(`getByAccountUID?arg0=${own}&arg1=FUTURE`)).toEqual(['booked']);
    expect(await products(`getByAccountUID?arg0=${own}&arg1=ALL`)).toHaveLength(4);
    expect((await ask(`getByAccountUID?arg0=${own}&arg1=SOON`)).body.message).toMatch(/arg1/);
  });

  test("finds one item for one of the account's cards", async () => {
    await grant('films', now, null);
    const item = (await ask(`getByAccountUID?arg0=${own}&arg1=CURRENT`)).body.result[1].purchasedItemUID;
    const call = (type: string, card: string) =>
      `getByItemAndAccountUIDSmartCard?arg0=${own}&arg1=${item}&arg2=${type}&arg3=0&arg4=${card}`;
    expect(await products(call('SUB', '1'))).toEqual(['films']);
    expect(await products(call('AST', '1'))).toEqual([]);
    expect(await ask(call('SUB', '2'))).toMatchObject({ status: 403, body: { code: 'not-your-card' } });
  });

  test("refuses another household's account, one that does not exist, and a guest", async () => {
    const guest = { token: await server.guestToken() };
    for (const account of [other, 999]) {
      for (const call of [
        `getByAccountUID?arg0=${account}&arg1=CURRENT`,
        `getByItemAndAccountUIDSmartCard?arg0=${account}&arg1=1&arg2=SUB&arg3=0&arg4=2`,
      ]) {
        expect(await ask(call)).toMatchObject({ status: 403, body: { code: 'not-your-account' } });
        expect((await server.get(`${SERVICE}/${call}`, guest)).body.code).toBe('account-needed');
      }
    }
  });
});

describe("the app's client", () => {
  const vendor = (context: object, acl: object): any => ({
    platform: { settings: { locale: 'en_GB' } },
    call: async (path: string) => ({
      status: 200,
      body: path.includes('arg0=48&arg1=CURRENT') ? acl : { resultCode: 0, result: context },
    }),
  });
  const noon = Date.UTC(2031, 10, 2, 12);

  test.each([
    [noon, noon, noon],
    [String(noon), noon, noon],
    ['2031-11-02T12:00:00.000Z', noon, noon],
    ['2031-11-02T12:00:00', noon, noon],
    ['2031-11-02T13:30:00+0130', noon, noon],
    ['2031-11-02T07:00:00-05:00', noon, noon],
    ['02-11-2031', noon - 12 * HOUR, noon + 12 * HOUR],
    ['2-11-2031', noon - 12 * HOUR, noon + 12 * HOUR],
    ['2031-11-02', noon - 12 * HOUR, noon + 12 * HOUR],
    ['next week', 0, NO_END],
    [null, 0, NO_END],
  ])('reads the date %p', async (date, start, end) => {
    const result = [
      { uID: 1, purchasedItemOriginKey: 'p', validFrom: date, expiryDate: date },
      { UID: 2 },
      null,
    ];
    for (const context of [{ accountUid: 48 }, { accountUID: '48' }]) {
      expect(await fetchAcl(vendor(context, { resultCode: '0', result }))).toEqual([
        { productId: 'p', start, end, kind: 'subscription' },
      ]);
    }
  });

  test.each([{ resultCode: '40001', result: [] }, { resultCode: '0', result: 'none' }, {}])(
    'does not take %j for an empty list',
    (acl) => expect(fetchAcl(vendor({ accountUid: 48 }, acl))).rejects.toMatchObject({ kind: 'bad-answer' }),
  );
});

describe("the app's rights", () => {
  async function start({ card = '1', cache = memoryCache(), up = true, source = 'acl' } = {}) {
    const box = headlessBox(server.url, { smartcardId: card });
    box.network.up = up;
    const rights = new Rights(box.runtime, box.session, cache, source);
    const atFirst = { calls: box.network.calls.length, held: rights.held };
    async function pass(ms: number) {
      await server.clock.advance(ms);
      box.host.advance(ms);
      await box.settled();
    }
    await pass(0);
    const fetches = () => box.network.calls.filter((call) => /getByAccountUID|rmg/.test(call)).length;
    const holds = (product: string) => rights.held!.includes(product);
    return { ...box, rights, atFirst, pass, fetches, holds };
  }

  test.each([
    ['acl', 'getByAccountUID'],
    ['rmg', '/rmg/v1/user/device/entitlements'],
  ])('come from the %s, after the first screen; one bought ahead begins by itself', async (source, call) => {
    jest.spyOn(Math, 'random').mockReturnValue(0);
    await grant('booked', now + 10 * MINUTE, now + 20 * MINUTE);
    const { rights, atFirst, network, pass, fetches } = await start({ source });
    expect(atFirst).toEqual({ calls: 0, held: null });
    expect([network.calls.at(-1), rights.held]).toEqual([expect.stringContaining(call), ['basic']]);
    await pass(11 * MINUTE);
    expect(rights.held).toEqual(['basic', 'booked']);
    await pass(10 * MINUTE);
    expect([rights.held, fetches()]).toEqual([['basic'], 1]);
    await server.db.deleteFrom('subscriptions').execute();
    await pass(34 * MINUTE);
    expect([rights.held, fetches()]).toEqual([[], 2]);
    expect((await start({ source, card: '' })).rights.held).toEqual([]);
  });

  test("of one household are forgotten at once when another's signs on", async () => {
    const { rights, network, settled } = await start();
    rights.belongTo('own');
    expect(rights.held).toEqual(['basic']);
    network.up = false;
    rights.belongTo('other');
    await settled();
    expect([rights.held, rights.holdings]).toEqual([null, []]);
  });

  test.each([
    [0, 54],
    [0.999999, 60],
  ])(
    'are fetched again each hour (chance %p: minute %p), and announce only a change',
    async (chance, minute) => {
      jest.spyOn(Math, 'random').mockReturnValue(chance);
      const box = await start();
      const announced = jest.fn();
      box.runtime.changes.subscribe(announced);
      const { revision } = box.rights;
      await box.pass(minute * MINUTE - SECOND);
      expect(box.fetches()).toBe(1);
      await box.pass(SECOND);
      expect([box.fetches(), box.rights.revision, announced.mock.calls.length]).toEqual([2, revision, 0]);
      await grant('sport', now, null);
      await box.pass(minute * MINUTE);
      expect([box.holds('sport'), box.rights.revision, announced.mock.calls.length]).toEqual([
        true,
        revision + 1,
        1,
      ]);
    },
  );

  test('outlast an outage, though each still ends at its own expiry, and are retried with back-off', async () => {
    await grant('day-pass', now, now + 90 * MINUTE);
    const box = await start();
    box.network.up = false;
    await box.pass(89 * MINUTE);
    const tries = () => box.network.calls.filter((call) => call.includes('getCurrentContext')).length;
    const before = tries();
    for (let second = 0; second < 58; second++) await box.pass(SECOND);
    expect(tries() - before).toBeGreaterThanOrEqual(4);
    expect(tries() - before).toBeLessThanOrEqual(5);
    expect([box.holds('basic'), box.holds('day-pass')]).toEqual([true, true]);
    await box.pass(2 * SECOND);
    expect([box.holds('basic'), box.holds('day-pass')]).toEqual([true, false]);
    await grant('sport', now, null);
    box.network.up = true;
    await box.pass(MINUTE);
    expect(box.holds('sport')).toBe(true);
  });

  test('are asked for only a few times an hour of a platform that has no ACL', async () => {
    const { host, runtime } = headlessBox(server.url);
    const call = jest.fn(async () => ({ status: 404 }));
    new Rights(runtime, { call } as any, memoryCache());
    for (let minute = 0; minute < 240; minute++) {
      if (minute === 180) call.mockClear();
      host.advance(MINUTE);
      await new Promise(setImmediate);
    }
    expect(call.mock.calls.length).toBeGreaterThanOrEqual(3);
    expect(call.mock.calls.length).toBeLessThanOrEqual(8);
  });

  test('rest in standby, and are fetched on waking if due, even where the clock stood still', async () => {
    const box = await start();
    async function standBy(sleep: () => Promise<unknown>) {
      const before = box.fetches();
      box.rights.setActive(false);
      await sleep();
      expect(box.fetches()).toBe(before);
      box.session.refresh();
      box.rights.setActive(true);
      await box.settled();
      return box.fetches() > before;
    }
    expect(await standBy(() => box.pass(10 * MINUTE))).toBe(false);
    expect(await standBy(() => box.pass(51 * MINUTE))).toBe(true);
    expect(await standBy(() => server.clock.advance(3 * HOUR))).toBe(true);
  });

  test('are kept for an offline start on a clock that says 1970; a damaged copy locks nothing', async () => {
    const cache = memoryCache();
    await start({ cache });
    const offline = await start({ cache, up: false });
    expect([offline.holds('basic'), offline.holds('sport')]).toEqual([true, false]);
    await cache.write('rights', { fetchedAt: now, entitlements: [null] });
    expect((await start({ cache, up: false })).rights.held).toBeNull();
  });
});
