import { sql } from 'kysely';
import { DAY, HOUR } from '../../src/core/time';
import { removeWebhook, setWebhook } from '../../src/headend/cas/webhook';
import { chargeRenewals } from '../../src/headend/commerce/renewals';
import { ManualClock } from '../support/clock';
import { ACTIONS, euros, iso, shopServer, type ShopServer } from '../support/shop';

const ONCE = { type: 'single' };
const statuses = (answers: { status: number }[]) => answers.map(({ status }) => status).sort();

let shop: ShopServer;
beforeAll(async () => {
  shop = await shopServer();
}, 120_000);
afterAll(() => shop.stop());

describe('a purchase', () => {
  test('opens the channel, and is billed to the user, box and payment reference that made it', async () => {
    const home = await shop.household({ paymentReference: 'mandate-7' });
    const id = await shop.product({ title: 'Sport' });
    await shop.attach('channel', 'two', id);
    expect(await home.play('two')).toBe('not-entitled');
    const { status, body } = await home.buy(id, { price: { minorUnits: 999, currency: 'EUR' } });
    expect([status, body.productId, await home.play('two')]).toEqual([201, id, 'plays']);
    const [{ userUID, deviceUID }] = await home.acl();
    expect([userUID, deviceUID]).toEqual([expect.any(Number), expect.any(Number)]);
    expect(await home.bill()).toEqual([
      {
        ...{ id: expect.any(String), time: iso(shop.clock.now()), account: home.name, kind: 'purchase' },
        ...{ productId: id, title: 'Sport', amount: '9.99', currency: 'EUR', userUID, deviceUID },
        ...{ paymentReference: 'mandate-7', reference: body.purchaseAuthRequestReference },
      },
    ]);
    expect(await (await shop.household()).play('two')).toBe('not-entitled');
  });

  test('leaves no right and no command for the CAS where its billing record cannot be written', async () => {
    const home = await shop.household();
    const id = await shop.product();
    await setWebhook(shop.db, { url: `${shop.url}/no-cas-here` });
    const commands = () =>
      shop.db.selectFrom('cas_commands').select('body').where('account_uid', '=', home.uid).execute();
    await sql`create trigger full before insert on billing begin select raise(abort, 'full'); end`.execute(
      shop.db,
    );
    const { status } = await home.buy(id);
    await sql`drop trigger full`.execute(shop.db);
    expect([status, await home.held('ALL'), await home.bill(), await commands()]).toEqual([500, [], [], []]);
    expect((await home.buy(id)).status).toBe(201);
    await shop.operate('DELETE', `/accounts/${home.name}/subscriptions/${id}`);
    expect((await commands()).map(({ body }) => JSON.parse(body))).toMatchObject([
      { command: 'activate', productId: id },
      { command: 'deactivate', productId: id },
    ]);
    await removeWebhook(shop.db);
  });

  test.each([{}, ONCE, { ...ONCE, rentalSeconds: 3600 }])(
    'of %j, pressed ten times, charges once',
    async (terms) => {
      const home = await shop.household();
      const id = await shop.product(terms);
      const answers = await Promise.all(Array.from({ length: 10 }, () => home.buy(id)));
      expect(statuses(answers)).toEqual([...Array(9).fill(200), 201]);
      expect(new Set(answers.map(({ body }) => body.purchaseAuthRequestReference)).size).toBe(1);
      expect([await home.held(), await home.charges()]).toEqual([[id], ['9.99']]);
    },
  );

  test('retried under its key is not charged even after the right has ended; a new key buys again', async () => {
    const [home, neighbour] = [await shop.household(), await shop.household()];
    const id = await shop.product({ ...ONCE, rentalSeconds: 3600 });
    const first = await home.buy(id, { idempotencyKey: 'k' });
    await shop.clock.advance(HOUR);
    const retry = await home.act('purchase', { productId: id }, { 'idempotency-key': 'k' });
    expect([retry.status, retry.body, await home.held()]).toEqual([200, first.body, []]);
    expect((await home.buy(await shop.product(), { idempotencyKey: 'k' })).body.message).toMatch(
      /another product/,
    );
    expect((await neighbour.buy(id, { idempotencyKey: 'k' })).status).toBe(201);
    expect((await home.buy(id, { idempotencyKey: 'l' })).status).toBe(201);
    expect(await home.charges()).toEqual(['9.99', '9.99']);
  });

  test('of a pack gives what it bundles, at any depth, and that is not sold twice', async () => {
    const home = await shop.household();
    const films = await shop.product();
    const inner = await shop.product({ bundles: [films] });
    const pack = await shop.product({ bundles: [inner] });
    await home.buy(pack);
    const entries = await home.acl();
    expect(entries).toMatchObject([
      { purchasedItemOriginKey: pack, purchasedItemType: 'PKG' },
      { purchasedItemOriginKey: inner, bundledIn: pack },
      { purchasedItemOriginKey: films, bundledIn: pack, policyGroupUID: entries[0].purchasedItemUID },
    ]);
    expect(new Set(entries.map(({ UID }) => UID)).size).toBe(3);
    expect(await home.buy(films)).toMatchObject({ status: 409, body: { code: 'already-held' } });
    expect(await home.charges()).toEqual(['9.99']);
  });
});

describe('the credit limit', () => {
  test('is not passed by purchases at one moment, is met to the cent, and starts again each period', async () => {
    // As floats, three times 0.1 is more than 0.3.
    const home = await shop.household({ creditLimit: '0.30', creditPeriod: 'DAY' });
    const ids: string[] = [];
    for (let n = 0; n < 8; n++) ids.push(await shop.product({ ...ONCE, price: euros('0.10') }));
    const answers = await Promise.all(ids.map((id) => home.buy(id)));
    expect(statuses(answers)).toEqual([201, 201, 201, 403, 403, 403, 403, 403]);
    const refused = answers.findIndex(({ status }) => status === 403);
    expect(answers[refused]!.body).toMatchObject({
      code: 'credit-limit',
      message: 'Only 0.00 EUR of the credit limit is left.',
    });
    expect(await home.held()).toHaveLength(3);
    const { totals } = await shop.operate('GET', `/billing?account=${home.name}`);
    expect(totals).toEqual([euros('0.30')]);
    expect((await home.buy(await shop.product({ price: euros('0') }))).status).toBe(201);
    await shop.clock.advance(DAY - (shop.clock.now() % DAY) - 1000);
    expect((await home.buy(ids[refused]!)).status).toBe(403);
    await shop.clock.advance(1000);
    expect((await home.buy(ids[refused]!)).status).toBe(201);
  });

  test('where there is none, lets each currency be billed in its own units', async () => {
    const home = await shop.household();
    const prices = [
      euros('999999999.99'),
      { amount: '500', currency: 'JPY' },
      { amount: '0.005', currency: 'KWD' },
    ];
    for (const price of prices) await home.buy(await shop.product({ ...ONCE, price }));
    expect((await shop.operate('GET', `/billing?account=${home.name}`)).totals).toEqual(prices);
    const stored = await shop.db
      .selectFrom('billing')
      .select('amount')
      .where('account_uid', '=', home.uid)
      .execute();
    expect(stored.map(({ amount }) => amount).sort((a, b) => a - b)).toEqual([5, 500, 99_999_999_999]);
  });
});

describe('a refusal says why, and charges nothing', () => {
  const [PAST, FUTURE] = ['2020-01-01T00:00Z', '2090-01-01T00:00Z'];

  test.each<[string, object, object, object?]>([
    ['account-restricted', { status: 'RESTRICTED' }, {}],
    ['ppv-disabled', { ppvStatus: false }, ONCE],
    ['credit-limit', { creditLimit: '9.98' }, {}],
    ['wrong-currency', { creditLimit: '100', currency: 'SEK' }, {}],
    ['off-sale', {}, { price: undefined }],
    ['off-sale', {}, { startPurchase: FUTURE }],
    ['off-sale', {}, { endPurchase: PAST }],
    ['off-sale', {}, { endValidity: PAST }],
    ['price-changed', {}, {}, { price: { minorUnits: 899, currency: 'EUR' } }],
    ['not-found', {}, {}, { productId: 'nothing' }],
    ['bad-request', {}, {}, { price: { minorUnits: 9.99, currency: 'EUR' } }],
  ])('%s: account %j, product %j', async (...[code, account, product, request]) => {
    const home = await shop.household(account);
    const { status, body } = await home.buy(await shop.product(product), request);
    const expected = { 'price-changed': 409, 'not-found': 404, 'bad-request': 400 }[code] ?? 403;
    expect([status, body.code, await home.held('ALL'), await home.bill()]).toEqual([expected, code, [], []]);
  });

  test.each([
    ['purchase-denied', { purchaseAbility: 'DENIED' }],
    ['child-profile', { childProfile: true }],
  ])('%s: user %j, who cannot cancel either', async (code, fields) => {
    const home = await shop.household();
    const [held, wanted] = [await shop.product(), await shop.product()];
    await home.buy(held);
    const user = { loginId: code, name: code, password: code, pin: '1234', ...fields };
    await shop.operate('POST', `/accounts/${home.name}/users`, user);
    const call = { token: await shop.signOn(code) };
    expect((await shop.post(`${ACTIONS}/purchase`, { productId: wanted }, call)).body.code).toBe(code);
    expect((await shop.post(`${ACTIONS}/cancel`, { productId: held }, call)).body.code).toBe(code);
    expect(await home.charges()).toEqual(['9.99']);
  });

  test('a restricted account watches what it has but cannot end it; a suspended one cannot buy', async () => {
    const home = await shop.household({ ppvStatus: false });
    const id = await shop.product();
    await shop.attach('channel', 'two', id);
    await home.buy(id);
    await home.set({ status: 'RESTRICTED' });
    expect(await home.play('two')).toBe('plays');
    expect((await home.act('cancel', { productId: id })).body.code).toBe('account-restricted');
    await home.set({ status: 'SUSPENDED' });
    expect((await home.buy(await shop.product())).status).toBe(403);
    expect(await home.charges()).toEqual(['9.99']);
  });
});

describe('a subscription that was bought', () => {
  let server: ShopServer;
  const goTo = (date: string) => server.clock.advance(Date.parse(`${date}T12:00Z`) - server.clock.now());
  const dated = (bill: any[]) => bill.map(({ time, amount }) => `${time.slice(0, 10)} ${amount}`);
  async function subscriber() {
    const [home, id] = [await server.household(), await server.product()];
    await home.buy(id);
    const change = (fields: object) =>
      server.operate('PUT', `/products/${id}`, { title: id, type: 'subscription', ...fields });
    return { ...home, id, change };
  }
  beforeEach(async () => {
    server = await shopServer(new ManualClock(Date.parse('2031-01-31T12:00Z')));
  });
  afterEach(() => server.stop());

  test('renews once a period at its own price, catching up under each date, until its product ends', async () => {
    const home = await subscriber();
    await home.change({ price: euros('20'), endValidity: '2031-05-15T00:00Z' });
    expect(await home.acl()).toMatchObject([{ renewalDate: Date.parse('2031-02-28T12:00Z') }]);
    await goTo('2031-02-27');
    expect(await home.bill()).toHaveLength(1);
    await Promise.all([goTo('2031-08-01'), chargeRenewals(server.headend), chargeRenewals(server.headend)]);
    const bill = await home.bill();
    expect(dated(bill)).toEqual(['2031-01-31 9.99', '2031-02-28 9.99', '2031-03-31 9.99', '2031-04-30 9.99']);
    expect([bill[1].kind, await home.held()]).toEqual(['renewal', []]);
  });

  test('runs out its paid period when cancelled, and can be taken up again with no second charge', async () => {
    const [leaver, returner] = [await subscriber(), await subscriber()];
    for (const home of [leaver, leaver, returner]) {
      expect((await home.act('cancel', { productId: home.id })).body.expiryDate).toBe(
        '2031-02-28T12:00:00.000Z',
      );
    }
    await goTo('2031-02-27');
    expect(await leaver.held()).toEqual([leaver.id]);
    await returner.change({ price: euros('99'), recurrence: 'yearly' });
    expect((await returner.buy(returner.id)).status).toBe(200);
    await goTo('2031-02-28');
    expect([await leaver.held(), await leaver.charges()]).toEqual([[], ['9.99']]);
    expect((await leaver.act('cancel', { productId: leaver.id })).status).toBe(404);
    await goTo('2032-02-28');
    expect(dated(await returner.bill())).toEqual(['2031-01-31 9.99', '2031-02-28 99.00', '2032-02-28 99.00']);
  });

  test('is not charged while the account is suspended, nor after it is cancelled or the operator ends it', async () => {
    const [paused, gone, ended] = [await subscriber(), await subscriber(), await subscriber()];
    await paused.set({ status: 'SUSPENDED' });
    await gone.set({ status: 'CANCELLED' });
    await server.operate('DELETE', `/accounts/${ended.name}/subscriptions/${ended.id}?atRenewal=true`);
    expect(await ended.held()).toEqual([ended.id]);
    await goTo('2031-03-10');
    await paused.set({ status: 'ACTIVE' });
    await goTo('2031-04-01');
    expect(dated(await paused.bill())).toEqual(['2031-01-31 9.99', '2031-03-31 9.99']);
    expect([await gone.charges(), await ended.charges(), await ended.held()]).toEqual([
      ['9.99'],
      ['9.99'],
      [],
    ]);
  });
});
