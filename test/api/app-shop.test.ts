import type { Offer } from '../../src/core/offers';
import { NO_END } from '../../src/core/rights';
import { DAY, HOUR } from '../../src/core/time';
import { Rights } from '../../src/tv/stores/rights';
import { Shop } from '../../src/tv/stores/shop';
import { headlessBox } from '../support/box';
import { memoryCache } from '../support/memory-cache';
import { euros, iso, shopServer, type ShopServer } from '../support/shop';

const RENTAL = { type: 'single', rentalSeconds: 86_400, consumptionWindowSeconds: 3600, viewings: 2 };

let server: ShopServer;
beforeAll(async () => {
  server = await shopServer();
}, 120_000);
afterAll(() => server.stop());

async function start({ account = {}, source = 'acl' } = {}) {
  const home = await server.household(account);
  /** Calls whose address matches reach the server, but their answers are lost. */
  const line = { loses: null as RegExp | null };
  const box = headlessBox(server.url, { smartcardId: home.card }, async (url, ask) => {
    const answer = await ask(url);
    if (line.loses?.test(url)) throw new Error('lost');
    return answer;
  });
  const rights = new Rights(box.runtime, box.session, memoryCache(), source);
  const shop = new Shop(box.runtime, box.session, rights);
  await rights.refreshNow();
  async function offers(...ids: string[]): Promise<Offer[]> {
    await shop.offers(ids).refresh();
    return shop.offers(ids).value!;
  }
  async function pass(ms: number) {
    await server.clock.advance(ms);
    box.host.advance(ms);
    await box.settled();
  }
  const offer = async (fields?: object) => (await offers(await server.product(fields)))[0]!;
  return { ...box, home, line, rights, shop, offers, offer, pass };
}

test('offers carry their price, period and terms, then their packs; one draw makes one call', async () => {
  const { offers, network } = await start();
  const endPurchase = iso(server.clock.now() + DAY);
  const film = await server.product({
    ...RENTAL,
    title: 'Film',
    terms: 'At home.',
    price: euros('4.35'),
    endPurchase,
  });
  const pack = await server.product({ bundles: [film], recurrence: 'yearly' });
  expect(await offers(film)).toMatchObject([
    {
      ...{
        id: film,
        title: 'Film',
        terms: 'At home.',
        kind: 'rental',
        price: { minorUnits: 435, currency: 'EUR' },
      },
      ...{ saleEnd: Date.parse(endPurchase), validEnd: NO_END, rentalMs: DAY, windowMs: HOUR, viewings: 2 },
    },
    { id: pack, kind: 'subscription', recurrence: 'yearly', bundles: [film] },
  ]);
  network.calls.length = 0;
  expect((await Promise.all([offers('pack'), offers('other')])).flat()).toHaveLength(2);
  expect(network.calls).toHaveLength(1);
});

describe.each(['acl', 'rmg'])('with rights from the %s', (source) => {
  test('a double press buys once, the rights show it, and cancelling leaves the paid period', async () => {
    const { shop, rights, home, offer } = await start({ source });
    const sport = await offer({ title: 'Sport', recurrence: 'weekly' });
    await Promise.all([shop.buy(sport), shop.buy(sport)]);
    const paidUntil = server.clock.now() + 7 * DAY;
    expect([rights.held, await home.charges()]).toEqual([[sport.id], ['9.99']]);
    expect(rights.holdings).toMatchObject([{ title: 'Sport', kind: 'subscription', renewsAt: paidUntil }]);
    await shop.cancel(sport.id);
    expect(rights.holdings).toMatchObject([{ end: paidUntil, renewsAt: undefined }]);
  });

  test('a rental shows what is left of it, and lapses with its window though the box is offline', async () => {
    const { shop, rights, home, offer, settled, pass, network } = await start({ source });
    const film = await offer(RENTAL);
    await server.attach('title', 'film', film.id);
    await shop.buy(film);
    const now = server.clock.now();
    expect(rights.holdings).toMatchObject([
      { kind: 'rental', end: now + DAY, windowMs: HOUR, viewingsLeft: 2 },
    ]);
    await home.play('film');
    rights.played([film.id]);
    await settled();
    expect(rights.holdings).toMatchObject([{ end: now + HOUR, windowMs: undefined, viewingsLeft: 1 }]);
    network.up = false;
    await pass(HOUR);
    expect([rights.held, rights.holdings]).toEqual([[], []]);
  });
});

test('a retry after a lost answer is not charged; renting again once it has run out is', async () => {
  const { shop, rights, home, line, offer, pass, settled } = await start();
  const film = await offer({ type: 'single', rentalSeconds: 3600 });
  async function buyUnanswered() {
    line.loses = /purchase/;
    await expect(shop.buy(film)).rejects.toMatchObject({ kind: 'unreachable' });
    line.loses = null;
    await settled();
  }
  await buyUnanswered();
  expect(rights.held).toEqual([film.id]);
  await shop.buy(film);
  expect(await home.bill()).toHaveLength(1);
  await pass(2 * HOUR);
  await buyUnanswered();
  await pass(2 * HOUR);
  await shop.buy(film);
  expect([rights.held, (await home.bill()).length]).toEqual([[film.id], 3]);
});

test('what was paid for is held even where the list cannot be had afterwards', async () => {
  const { shop, rights, line, offer } = await start();
  const sport = await offer();
  line.loses = /getByAccountUID/;
  await shop.buy(sport);
  expect(rights.held).toEqual([sport.id]);
});

test.each([
  ['purchase-restricted', { status: 'RESTRICTED' }, {}],
  ['ppv-disabled', { ppvStatus: false }, { type: 'single' }],
  ['credit-limit', { creditLimit: '5' }, {}],
  ['wrong-currency', { creditLimit: '500', currency: 'SEK' }, {}],
  ['off-sale', {}, { endPurchase: '2020-01-01T00:00Z' }],
])('a refusal is the fault %s', async (kind, account, product) => {
  const { shop, rights, offer } = await start({ account });
  await expect(shop.buy(await offer(product))).rejects.toMatchObject({ kind });
  expect(rights.held).toEqual([]);
});

test('a user who may not buy is denied', async () => {
  const { shop, home, offer } = await start();
  const users = server.db.selectFrom('users').select('uid').where('account_uid', '=', home.uid);
  const { uid } = await users.executeTakeFirstOrThrow();
  await server.operate('PUT', `/accounts/${home.name}/users/${uid}`, { purchaseAbility: 'DENIED' });
  await expect(shop.buy(await offer())).rejects.toMatchObject({ kind: 'purchase-denied' });
});

test('a price that has changed is refused and read again, and can then be paid', async () => {
  const { shop, home, offer, offers } = await start();
  const old = await offer();
  await server.operate('PUT', `/products/${old.id}`, {
    title: 'x',
    type: 'subscription',
    price: euros('11'),
  });
  await expect(shop.buy(old)).rejects.toMatchObject({ kind: 'price-changed' });
  await shop.buy((await offers(old.id))[0]!);
  expect(await home.charges()).toEqual(['11.00']);
});
