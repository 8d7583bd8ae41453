import { DAY, HOUR, MINUTE, SECOND } from '../../src/core/time';
import { ACL, iso, shopServer, type ShopServer } from '../support/shop';

const RMG = '/rmg/v1/user';
const RENTAL = {
  type: 'single',
  rentalSeconds: (30 * DAY) / SECOND,
  consumptionWindowSeconds: (48 * HOUR) / SECOND,
};

let shop: ShopServer;
beforeAll(async () => {
  shop = await shopServer();
}, 120_000);
afterAll(() => shop.stop());

async function renter(terms: object = {}) {
  const [home, id] = [await shop.household(), await shop.product({ ...RENTAL, ...terms })];
  await shop.attach('title', 'film', id);
  await home.buy(id);
  return { ...home, id };
}

test('a pay-per-view event opens its programme alone, for its validity, and may be bought ahead', async () => {
  const home = await shop.household();
  const [start, end] = [(shop.now + 1200) * SECOND, (shop.now + 3000) * SECOND];
  const event = await shop.product({ type: 'single', startValidity: iso(start), endValidity: iso(end) });
  await shop.attach('channel', 'one', await shop.product());
  await shop.attach('programme', 'show1', event);
  expect([(await home.buy(event)).status, (await home.buy(event)).status]).toEqual([201, 200]);
  expect([await home.held(), await home.play('one')]).toEqual([[], 'not-entitled']);
  expect(await home.acl('FUTURE')).toMatchObject([
    { productType: 'TRANSACTIONAL', purchasedItemType: 'PLG', validFrom: start, expiryDate: end },
  ]);
  await shop.clock.advance(start - shop.clock.now());
  const box = await home.box();
  const stream = await box.grant('one');
  expect((await box.beat(stream)).status).toBe(204);
  await shop.clock.advance(end - shop.clock.now());
  expect([await home.held('EXPIRED'), await home.play('one')]).toEqual([[event], 'not-entitled']);
});

test('both ACL calls give every field of a rental, and RMG gives the same right', async () => {
  const now = shop.clock.now();
  const home = await renter({ title: { en: 'Film', sv_SE: 'Hyrfilm' }, viewings: 3 });
  const [entry] = await home.acl('CURRENT', '&locale=sv_se');
  const { UID, purchasedItemUID } = entry;
  const terms = { consumptionWindowSecs: 172_800, viewingNumber: 3, viewingsUsed: 0, offerKind: 'rental' };
  expect(entry).toEqual({
    ...{
      UID,
      uID: UID,
      accountUID: home.uid,
      accountUid: home.uid,
      originID: 'tenfoot',
      originKey: `${UID}`,
    },
    ...{ userUID: expect.any(Number), deviceUID: expect.any(Number), productTitle: 'Hyrfilm', ...terms },
    ...{ purchasedItemOriginKey: home.id, purchasedItemUID, policyGroupUID: purchasedItemUID },
    ...{ productType: 'TRANSACTIONAL', purchasedItemType: 'AST', licenseExpiryDurationSecs: 2_592_000 },
    ...{ validFrom: now, expiryDate: now + 30 * DAY, aclExpiryDate: now + 30 * DAY },
  });
  const byItem = `arg0=${home.uid}&arg1=${purchasedItemUID}&arg2=AST&arg3=1&arg4=${home.card}&locale=sv_SE`;
  expect((await home.get(`${ACL}/getByItemAndAccountUIDSmartCard?${byItem}`)).body.result).toEqual([entry]);
  expect((await home.get(`${RMG}/entitlements`, { 'accept-language': 'sv-SE' })).body).toEqual({
    totalRecords: 1,
    resourceSet: [
      {
        ...{ _id: `${UID}`, accountId: `${home.uid}`, productId: home.id, status: 'SUBSCRIBED', ...terms },
        ...{
          productType: 'TRANSACTIONAL',
          validityType: 'RELATIVE',
          isFreemium: false,
          productTitle: 'Hyrfilm',
        },
        ...{ validFrom: iso(now), expiryDate: iso(now + 30 * DAY) },
      },
    ],
  });
});

test("RMG answers 404 for nothing, keeps capabilities apart, and gives one content's rules", async () => {
  expect((await (await shop.household()).get(`${RMG}/entitlements`)).status).toBe(404);
  const home = await renter();
  const recording = await shop.product({ capability: 'NPVR' });
  await home.buy(recording);
  const list = async (path: string) => (await home.get(`${RMG}/${path}`)).body.resourceSet;
  expect(await list('entitlements')).toHaveLength(2);
  expect(await list('device/entitlements')).toMatchObject([{ productId: home.id }]);
  expect(await list('capabilities')).toMatchObject([{ productType: 'CAPABILITY', capabilityType: 'NPVR' }]);
  const content = (id: string) => home.get(`${RMG}/action/authorisation/content/${id}`);
  expect((await content('film')).body).toMatchObject({
    firstView: true,
    contentRights: [{ contentId: 'film', usageRules: { viewingWindow: 172_800, rentalDuration: 2_592_000 } }],
  });
  await home.play('film');
  expect((await content('film')).body.firstView).toBe(false);
  expect((await content('locked')).body.contentRights).toEqual([]);
  expect((await content('two')).body.contentRights).toHaveLength(1);
  expect((await content('nothing')).status).toBe(404);
});

describe('a consumption window', () => {
  test('opens at the first play, is not moved by later ones, and stops a running stream', async () => {
    const home = await renter();
    await shop.clock.advance(10 * DAY);
    const opened = shop.clock.now();
    expect(await home.play('film')).toBe('plays');
    await shop.clock.advance(48 * HOUR - MINUTE);
    const box = await home.box();
    const stream = await box.grant('film');
    expect((await box.beat(stream)).status).toBe(204);
    expect(await home.acl()).toMatchObject([{ firstViewDate: opened, expiryDate: opened + 48 * HOUR }]);
    await shop.clock.advance(MINUTE);
    expect(await box.beat(stream)).toMatchObject({ status: 403, body: { code: 'not-entitled' } });
    expect(await home.play('film')).toBe('not-entitled');
    expect([(await home.buy(home.id)).status, await home.play('film')]).toEqual([201, 'plays']);
  });

  test("never outlasts the rental's days, which run whether or not it is played", async () => {
    const home = await renter();
    await shop.clock.advance(30 * DAY - HOUR);
    expect(await home.play('film')).toBe('plays');
    await shop.clock.advance(HOUR);
    expect(await home.play('film')).toBe('not-entitled');
  });

  test('stays shut, and no viewing is counted, while a subscription gives the title too', async () => {
    const home = await renter({ viewings: 1 });
    const pass = await shop.product();
    await shop.attach('title', 'film', home.id, pass);
    await home.buy(pass);
    expect(await home.play('film')).toBe('plays');
    const [rental] = await home.acl();
    expect([rental.firstViewDate, rental.viewingsUsed]).toEqual([undefined, 0]);
  });
});

describe('a viewing', () => {
  test('is counted at a start from the beginning, not at a retry or a resume', async () => {
    const home = await renter({ viewings: 2 });
    async function after(ms: number, resume: boolean) {
      await shop.clock.advance(ms);
      return [await home.play('film', { resume }), (await home.acl())[0].viewingsUsed];
    }
    // There is nothing to resume yet, whatever the box says.
    expect(await after(0, true)).toEqual(['plays', 1]);
    expect(await after(MINUTE, false)).toEqual(['plays', 1]);
    expect(await after(HOUR, true)).toEqual(['plays', 1]);
    expect(await after(HOUR, false)).toEqual(['plays', 2]);
    expect(await after(HOUR, false)).toEqual(['not-entitled', 2]);
    expect(await after(HOUR, true)).toEqual(['plays', 2]);
    expect((await home.buy(home.id)).status).toBe(201);
    expect(await home.play('film', { resume: false })).toBe('plays');
  });

  test('that is the last ends the right once it is watched out', async () => {
    const home = await renter({ viewings: 1 });
    const box = await home.box();
    async function watchTo(offsetMs: number) {
      const stream = await box.grant('film');
      await box.beat(stream);
      await box.end(stream, { offsetMs });
      return home.held();
    }
    expect(await watchTo(40_000)).toEqual([home.id]);
    expect(await watchTo(100_000)).toEqual([]);
    expect(await home.play('film', { resume: true })).toBe('not-entitled');
  });

  test('is unlimited at 0, and a right keeps the terms that it was bought on', async () => {
    const home = await renter({ viewings: 0 });
    await shop.operate('PUT', `/products/${home.id}`, {
      title: 'x',
      ...RENTAL,
      rentalSeconds: 60,
      viewings: 1,
    });
    for (let start = 0; start < 3; start++) {
      await shop.clock.advance(HOUR);
      expect(await home.play('film', { resume: false })).toBe('plays');
    }
    expect((await home.acl())[0].viewingNumber).toBeUndefined();
  });
});
