/** The last test runs the built command, so it needs `dist`. */
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DAY, HOUR } from '../../src/core/time';
import { PACKAGE_ROOT } from '../../src/headend/headend';
import { mdsPath } from '../support/catalogue';
import { ManualClock } from '../support/clock';
import { euros, iso, shopServer, type ShopServer } from '../support/shop';

let shop: ShopServer;
beforeAll(async () => {
  shop = await shopServer();
}, 120_000);
afterAll(() => shop.stop());

const refusal = async (method: string, path: string, json?: object) => {
  const { status, body } = await shop.operator(method, path, json);
  return `${status} ${body.message}`;
};

test('a grant is not billed, is safe to repeat, and its end stops a running stream', async () => {
  const [home, id] = [await shop.household(), await shop.product()];
  const rights = `/accounts/${home.name}/subscriptions`;
  await shop.attach('channel', 'two', id);
  const granted = await shop.operate('POST', rights, { productId: id });
  expect(granted).toMatchObject({ productId: id, status: 'CURRENT', source: 'operator' });
  expect(await shop.operate('POST', rights, { productId: id })).toEqual(granted);
  expect([(await home.buy(id)).body.code, await home.bill()]).toEqual(['already-held', []]);
  expect((await home.act('cancel', { productId: id })).status).toBe(404);

  const box = await home.box();
  const stream = await box.grant('two');
  expect((await box.beat(stream)).status).toBe(204);
  expect(await shop.operate('DELETE', `${rights}/${id}`)).toEqual({ ended: 1 });
  expect(await box.beat(stream)).toMatchObject({ status: 403, body: { code: 'not-entitled' } });
  expect((await shop.operate('GET', rights)).items).toEqual([]);
  expect((await shop.operate('GET', `${rights}?all=true`)).items).toMatchObject([{ status: 'EXPIRED' }]);
  expect(await refusal('DELETE', `${rights}/${id}`)).toMatch(/^404 .*does not hold/);
});

test('a grant keeps to its period, and a faulty one is refused by name', async () => {
  const [home, id] = [await shop.household(), await shop.product()];
  const rights = `/accounts/${home.name}/subscriptions`;
  const [startTime, endTime] = [iso(shop.clock.now() + HOUR), iso(shop.clock.now() + DAY)];
  const give = (more: object) => refusal('POST', rights, { productId: id, ...more });
  expect(await give({ endtime: endTime })).toMatch(/^400 endtime/);
  expect(await give({ endTime: 'tomorrow' })).toMatch(/^400 endTime/);
  expect(await give({ startTime: endTime, endTime: startTime })).toMatch(/^400 Its end must be after/);
  expect(await give({ productId: 'nothing' })).toMatch(/^404 There is no product/);
  await give({ productId: await shop.product({ bundles: [id] }), startTime, endTime });
  expect(await refusal('DELETE', `${rights}/${id}`)).toMatch(/^409 .*through the pack/);
  for (const [wait, count] of [
    [0, 0],
    [HOUR, 2],
    [DAY - HOUR, 0],
  ] as const) {
    await shop.clock.advance(wait);
    expect(await home.held()).toHaveLength(count);
  }
});

test('billing is read by account, by period and page by page, with totals of all that match', async () => {
  const home = await shop.household();
  const from = iso(shop.clock.now());
  for (const amount of ['1.10', '2.20', '3.30']) {
    await home.buy(await shop.product({ type: 'single', price: euros(amount) }));
    await shop.clock.advance(HOUR);
  }
  const read = (query: string) => shop.operate('GET', `/billing?${query}`);
  const first = await read(`account=${home.name}&limit=2`);
  expect(first).toMatchObject({ records: [euros('1.10'), euros('2.20')], totals: [euros('6.60')] });
  const rest = await read(`account=${home.name}&limit=2&after=${first.next}`);
  expect([rest.records, rest.next]).toMatchObject([[euros('3.30')], undefined]);
  expect((await read(`from=${from}&to=${first.records[1].time}`)).totals).toEqual([euros('1.10')]);
  expect((await read('account=home')).records).toEqual([]);
});

test.each([
  [{ price: euros('1.999') }, /^400 price\/amount.*2 decimals/],
  [{ price: euros('-1') }, /^400 price\/amount/],
  [{ price: { amount: 1, currency: 'EUR' } }, /^400 price\/amount/],
  [{ price: { amount: '1', currency: 'eur' } }, /^400 price\/currency/],
  [{ viewings: 2 }, /^400 viewings is not for/],
  [{ type: 'single', recurrence: 'daily' }, /^400 recurrence is not for/],
  [
    { startValidity: '2031-02-01T00:00Z', endValidity: '2031-01-01T00:00Z' },
    /^400 endValidity must be after/,
  ],
  [{ bundles: ['nothing'] }, /^404 There is no product/],
  [{ bundles: ['pack'] }, /^409 A pack cannot bundle itself/],
  [{ prize: 1 }, /^400 prize/],
])('the product %j is refused', async (fields, message) => {
  expect(await refusal('PUT', '/products/pack', { title: 'x', type: 'subscription', ...fields })).toMatch(
    message,
  );
});

test('a product is removed only once nothing depends on it, and its charges are kept', async () => {
  const home = await shop.household();
  const id = await shop.product({ type: 'single', consumptionWindowSeconds: 3600 });
  const remove = () => refusal('DELETE', `/products/${id}`);
  await shop.attach('title', 'film', id);
  await home.buy(id);
  await home.play('film');
  const pack = await shop.product({ bundles: [id] });
  await shop.operate('PUT', '/blackouts/derby', { channelId: 'one', productIds: [id] });
  expect(await remove()).toMatch(/^409 A household holds it/);
  await shop.clock.advance(HOUR);
  for (const [reason, path] of [
    ['bundles it', `/products/${pack}`],
    ['attached to film', '/title-products/film'],
    ['lifts the blackout derby', '/blackouts/derby'],
  ] as const) {
    expect(await remove()).toContain(reason);
    await shop.operate('DELETE', path);
  }
  await shop.operate('DELETE', `/products/${id}`);
  expect([await home.charges(), await home.play('film')]).toEqual([['9.99'], 'plays']);
});

test('the commands sell imported channels beside a running server, through a new import', async () => {
  // The command reads the real clock.
  const server = await shopServer(new ManualClock(Date.now()));
  const { dataDir } = server.headend;
  async function tenfoot(...args: string[]) {
    const command = [join(PACKAGE_ROOT, 'bin/tenfoot.js'), ...args, '--data', dataDir];
    const { stdout } = await promisify(execFile)(process.execPath, command);
    await server.clock.advance(Date.now() - server.clock.now());
    return stdout;
  }
  const playlist = join(dataDir, 'channels.m3u');
  function importGoals(name: string) {
    const entry = `#EXTINF:-1 tvg-id="goals" group-title="Sport",${name}\n${server.url}/goals.m3u8`;
    writeFileSync(playlist, `#EXTM3U\n${entry}\n`);
    return tenfoot('import', playlist);
  }
  try {
    const home = await server.household();
    const listed = async (resource: string, id: string) =>
      (await home.get(mdsPath(resource, { filter: { id } }))).body[resource][0];
    await importGoals('Goals');
    const price = ['--price', '12.99', '--currency', 'EUR'];
    await tenfoot(
      'products',
      'set',
      'sport',
      '--title',
      'Sport',
      ...price,
      '--bundle',
      'pack',
      '--no-replay',
    );
    await tenfoot('products', 'change', 'sport', '--price', '13.5', '--sale-end', 'now+30d');
    const [{ id }] = JSON.parse(await tenfoot('products', 'attach', 'sport', 'group', 'Sport', '--json'));
    await importGoals('Goals HD');
    expect(await listed('services', id)).toMatchObject({ Title: 'Goals HD', productRefs: ['sport'] });
    expect(await listed('products', 'sport')).toMatchObject({
      ...{ title: 'Sport', price: { value: 13.5, currency: 'EUR' }, endPurchase: expect.any(Number) },
      ...{ bundledProductRefs: ['pack'], isSOCU: false },
    });
    expect(await home.play(id)).toBe('not-entitled');

    await tenfoot('subscriptions', 'grant', home.name, 'sport', '--end', 'now+2d');
    await expect(tenfoot('subscriptions', 'end', home.name, 'sport', '--at-renewal')).rejects.toThrow(
      'It has no renewal',
    );
    expect(await home.play(id)).toBe('plays');
    expect(await tenfoot('subscriptions', 'end', home.name, 'sport')).toBe('Ended 1 right to sport.\n');
    await home.buy('sport');
    expect(await tenfoot('subscriptions', 'list', home.name)).toMatch(
      /\n\d+ +sport +CURRENT +purchase .*\n$/,
    );
    expect(await tenfoot('billing', '--account', home.name)).toMatch(
      /Sport +13\.50 +EUR.*\nTotal: 13\.50 EUR\n$/,
    );
  } finally {
    await server.stop();
  }
}, 180_000);
