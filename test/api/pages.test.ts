/** What a box is sent, for what an operator has written. */
import { MINUTE, SECOND } from '../../src/core/time';
import { putTitles } from '../../src/headend/catalogue/put-titles';
import { addChannels, addDetails, addProgrammes, channel, programme } from '../support/catalogue';
import { ADMIN, contentsOf, operatorOf, pagesWith, publish, series, single } from '../support/pages';
import { testServer, type TestServer } from '../support/server';

let server: TestServer;
let account: number;
let now: number;
const tokens = { adult: '', child: '', guest: '', neighbour: '' };

type Asker = { as?: keyof typeof tokens; headers?: Record<string, string> };
const ask = (path: string, { as = 'adult', headers }: Asker = {}) =>
  server.get(path.startsWith('/') ? path : `/contentdelivery/v1/${path}`, { token: tokens[as], headers });
const rail = async (query = '', asker?: Asker) =>
  (await ask(`templateviews/home/rails/r${query}`, asker)).body;
const write = (method: string, path: string, json: object) =>
  server.send(method, path, { token: tokens.adult }, json);
const buy = (productId: string) =>
  write('POST', '/purchase_service/v1/user/product/actions/purchase', { productId });

async function railOf(fields: object, more?: object) {
  await publish(server, pagesWith([{ id: 'r', sections: [{ kind: 'channels' }], ...fields }], more));
  return rail();
}
const listed = async (...sections: object[]) => contentsOf(await railOf({ sections }));
const euros = (minorUnits: number) => ({ minorUnits, currency: 'EUR' });

beforeAll(async () => {
  server = await testServer({ adminToken: ADMIN, guests: true });
  now = Math.floor(server.clock.now() / SECOND);
  const user = (name: string, more = {}) => ({ loginId: name, name, password: name, pin: '0000', ...more });
  account = await server.addHousehold('adult', {
    users: [user('adult'), user('child', { childProfile: true, ageLimit: 7 })],
  });
  await server.addHousehold('neighbour');
  for (const name of ['adult', 'child', 'neighbour'] as const) tokens[name] = await server.signOn(name);
  tokens.guest = await server.guestToken();
  await addChannels(server.db, [
    channel('one', 1),
    channel('sport', 2, { categories: ['Sport'], productIds: ['sport'] }),
    channel('late', 3, { categories: ['Adult'] }),
  ]);
  await addProgrammes(server.db, [programme('match', 'sport', now - 60, now + 3600)]);
  await addDetails(server.db, 'products', {
    sport: { title: { en: 'Sport' }, type: 'subscription', price: euros(2500) },
    cinema: { title: { en: 'Cinema' }, type: 'subscription' },
    ended: { title: { en: 'Ended' }, type: 'subscription', price: euros(100), endPurchase: now - 1 },
    rent: { title: { en: 'Rent' }, type: 'single', price: euros(300), rentalSeconds: 86_400 },
  });
  await putTitles(server, 'test', [
    single('old', { year: 1950, categories: ['Western'], productIds: ['cinema'] }),
    single('new', { year: 2020, categories: ['Comedy'], productIds: ['rent'] }),
    single('grim', { year: 2010, categories: ['Western'], rating: { code: '15', age: 15 } }),
    single('blue', { year: 2015, categories: ['Adult'] }),
    single('gone', { year: 2016, validTo: now - 1 }),
    series('saga', 2),
  ]);
});
afterAll(() => server.stop());

describe('sections', () => {
  test('three sections of a rail come as one section for each item, and no item twice', async () => {
    const { sections } = await railOf({
      sections: [
        { kind: 'banner', title: 'Promo', picture: 'art', page: 'home' },
        { kind: 'curated', items: ['grim', 'match', 'one'], properties: { pick: 'yes' } },
        { kind: 'on-demand', limit: 3 },
      ],
    });
    expect(contentsOf({ sections })).toBe('Promo grim match one old new saga');
    expect(sections.map(({ contents }) => contents.length)).toEqual([0, 1, 1, 1, 1, 1, 1]);
    expect(sections.map(({ properties }) => properties.pick).join()).toBe(',yes,yes,yes,,,');
    const pages = [await rail('?limit=3'), await rail('?limit=3&page=2'), await rail('?limit=3&offset=6')];
    expect(pages.map((page) => [contentsOf(page), page.hasNext])).toEqual([
      ['Promo grim match', true],
      ['one old new', true],
      ['saga', false],
    ]);
  });

  test.each([
    [{ kind: 'curated', items: ['blue', 'gone', 'nothing', 'late', 'saga-2'] }, 'saga-2'],
    [{ kind: 'query', filter: { Year: { $gte: 2000 } }, sort: [['Year', -1]] }, 'new grim'],
    [{ kind: 'query', from: 'channels', sort: [['tvChannel', -1]] }, 'sport one'],
    [{ kind: 'on-now', channels: ['sport', 'one'] }, 'match one'],
    [{ kind: 'channels', product: 'sport' }, 'sport'],
    [{ kind: 'on-demand', types: ['TvSeries'] }, 'saga'],
    [{ kind: 'on-demand', category: 'Western', sort: 'name' }, 'grim old'],
  ])('%j lists "%s"', async (section, expected) => {
    expect(await listed(section)).toBe(expected);
  });

  test("a child's profile, or `parental`, leaves out what is rated higher", async () => {
    expect(await listed({ kind: 'on-demand', category: 'Western' })).toBe('old grim');
    expect(contentsOf(await rail('', { as: 'child' }))).toBe('old');
    expect(contentsOf(await rail('?parental=12'))).toBe('old');
  });

  test('personal sections follow the profile at once, and are never cached', async () => {
    const kinds = ['continue-watching', 'favourites', 'purchases', 'recommended'];
    await publish(server, pagesWith(kinds.map((kind) => ({ id: kind, sections: [{ kind, limit: 2 }] }))));
    const rails = async (asker?: Asker) => (await ask('templateviews/home', asker)).body.rails;
    expect((await rails()).slice(0, 3).map(contentsOf)).toEqual(['', '', '']);

    const vault = `/useractivityvault/v1/clientdata/account/${account}`;
    await write('PUT', `${vault}/bookmarks/saga-1`, { position: 600 });
    await server.clock.advance(SECOND);
    await write('PUT', `${vault}/bookmarks/old`, { position: 90, tags: ['In Progress'] });
    const { id } = (await write('POST', `${vault}/favouriteslists`, { name: 'my-list' })).body;
    await write('PUT', `${vault}/favouriteslists/${id}/content/old`, {});
    await buy('rent');

    const [resume, list, bought, picks] = await rails();
    expect([resume, list, bought].map(contentsOf)).toEqual(['old saga-2', 'old', 'new']);
    expect(resume.sections.map(({ contents }) => contents[0].position)).toEqual([90, 0]);
    expect(contentsOf(picks)).toBe('grim new');
    expect((await rails({ as: 'child' })).slice(0, 3).map(contentsOf)).toEqual(['', '', 'new']);
    expect((await rails({ as: 'neighbour' })).slice(0, 3).map(contentsOf)).toEqual(['', '', '']);
    const { headers } = await ask('templateviews/home/rails/favourites');
    expect(headers.get('cache-control')).toBe('private, max-age=0');
  });

  test('the badges call says what the household may watch', async () => {
    await listed({ kind: 'curated', items: ['grim', 'old'] });
    const { body, headers } = await ask('/contentdelivery/v2/templateviews/badges/home/rails/r');
    expect(body.sections.map(({ contents }) => contents[0].badge)).toEqual(['free', 'not-entitled']);
    expect(headers.get('cache-control')).toBe('no-store');
  });
});

describe('templates and targeting', () => {
  const sections = [{ kind: 'channels' }];
  const tree = (nodes: any[]) => nodes.map(({ id, children }) => (children[0] ? [id, tree(children)] : id));

  test('pages nest, and one that is not for the viewer takes its children and its banners with it', async () => {
    const noir = { id: 'noir', title: 'Noir', pages: [{ id: 'forties', title: 'Forties' }] };
    const banner = { kind: 'banner', title: 'To the forties', picture: 'art', page: 'forties' };
    const pages = [
      { id: 'home', title: 'Home', rails: [{ id: 'r', sections: [banner] }] },
      { id: 'films', title: 'Films', tabs: true, pages: [{ ...noir, except: { segments: ['child'] } }] },
      { id: 'find', title: 'Search', opens: 'search', icon: 'search', properties: { colour: 'red' } },
      { id: 'offer', title: 'Offer', menu: false },
    ];
    await publish(server, pagesWith([], { pages }));
    const { templates } = (await ask('templateviews/hierarchy')).body;
    expect(tree(templates)).toEqual([
      ['main-menu', ['home', ['films', [['noir', ['forties']]]], 'find']],
      'offer',
    ]);
    expect(templates[0].children.slice(1).map(({ properties }) => properties)).toEqual([
      { routeName: 'page', tabs: 'true' },
      { routeName: 'search', icon: 'search', colour: 'red' },
    ]);
    expect(contentsOf(await rail())).toBe('To the forties');

    const child = { as: 'child' } as const;
    const seen = (await ask('templateviews/hierarchy', child)).body.templates;
    expect(tree(seen)[0]).toEqual(['main-menu', ['home', 'films', 'find']]);
    expect((await ask('templatesummary/forties', child)).status).toBe(404);
    expect(contentsOf(await rail('', child))).toBe('');
  });

  test('rails and sections are aimed by device and by segment', async () => {
    const rails = [
      { id: 'phones', only: { devices: ['mobile'] }, sections },
      { id: 'not-tizen', except: { devices: ['Tizen'] }, sections },
      { id: 'fans', only: { segments: ['fans'], devices: ['tv'] }, sections },
      { id: 'guests', sections: [{ kind: 'channels', only: { segments: ['guest'] } }] },
    ];
    await publish(server, pagesWith(rails));
    const shown = async (asker?: Asker) =>
      (await ask('templatesummary/home', asker)).body.rails.map(({ id }) => id).join(' ');
    const operator = operatorOf(server);
    expect(await shown()).toBe('not-tizen');
    expect((await ask('templateviews/home/rails/fans')).status).toBe(404);
    await operator('PUT', '/segments/Fans/accounts/adult');
    expect(await shown()).toBe('not-tizen fans');
    expect(await shown({ headers: { 'nagra-target': 'Mobile' } })).toBe('phones not-tizen');
    expect(await shown({ headers: { 'nagra-device-type': 'tizen' } })).toBe('fans');
    expect(await shown({ as: 'neighbour' })).toBe('not-tizen');
    expect(await shown({ as: 'guest' })).toBe('not-tizen guests');
    expect((await ask('templatesummary/home')).headers.get('vary')).toMatch(/Authorization.*Nagra-Target/i);

    expect((await operator('GET', '/segments')).body.items).toEqual([{ segment: 'fans', accounts: 1 }]);
    expect((await operator('PUT', '/segments/child/accounts/adult')).body.message).toMatch(/built in/);
    expect((await operator('PUT', '/segments/fans/accounts/nobody')).status).toBe(404);
    await operator('DELETE', '/segments/fans/accounts/adult');
    expect(await shown()).toBe('not-tizen');
  });
});

describe('blueprints', () => {
  test.each([
    ['Standard: 2:3 and 4:3', { type: 'standard_strip', tile_pattern: ['2x3', '4x3'] }],
    ['Large Poster Magazine', { type: 'magazine_strip', layout_style: 'single_row_grid' }],
    ['Hero Magazine 1', { layout_style: 'dual_row_hero_grid', hero_tile_aspect_ratio: '2x3' }],
    ['Hero Magazine 3', { layout_style: 'dual_row_grid_hero', grid_tile_pattern: ['4x3', '16x9'] }],
    ['Single Promotion: 3:1 Dual Height Row', { layout_style: 'single', banner_aspect_ratio: '3x1' }],
    ['Triple Promotion: 4:1 Dual Height Row', { layout_style: 'triple', banner_aspect_ratio: '4x1' }],
  ])('%s', async (blueprint, keys) => {
    expect((await railOf({ blueprint })).configurationProperties).toMatchObject({
      instance: blueprint,
      ...keys,
    });
  });

  test('a custom instance is laid over its blueprint, whether that is predefined or custom', async () => {
    const blueprints = {
      magazine_strip: { instances: { Once: { hero_tile_repeat: false } } },
      ring: { settings: { turns: 1, size: 2 }, instances: { Big: { size: 9 } } },
    };
    const keys = async (fields: object) => (await railOf(fields, { blueprints })).configurationProperties;
    expect(await keys({ blueprint: 'Once' })).toMatchObject({
      type: 'magazine_strip',
      hero_tile_repeat: false,
      hero_tile_aspect_ratio: '2x3',
    });
    expect(await keys({ blueprint: 'Big' })).toEqual({ type: 'ring', instance: 'Big', turns: 1, size: 9 });
    expect(await keys({ blueprint: 'Big', settings: { turns: 3 } })).toMatchObject({ turns: 3, size: 9 });
  });

  test('a rail with none has only its ad-hoc pairs', async () => {
    const answer = await railOf({ blueprint: null, properties: { tile_shape: '2x3', mood: '<b>' } });
    expect(answer).toMatchObject({ layout: 'portrait', properties: { tile_shape: '2x3', mood: '<b>' } });
    expect([answer.blueprintId, answer.configurationProperties]).toEqual([undefined, undefined]);
  });
});

describe('components and groups', () => {
  const picture = (image_type: string) => ({
    type: 'internal_image',
    image_type,
    url: expect.stringContaining(`${server.url}/images/`),
  });

  test('each component carries its target', async () => {
    const { sections } = await railOf({
      sections: [
        { kind: 'banner', title: 'In', picture: 'art', page: 'home' },
        { kind: 'banner', title: 'Out', picture: 'art', url: 'https://example.com/offer' },
        { kind: 'ad', server: 'https://example.com/ads', refreshSeconds: 30 },
        { kind: 'app', title: 'Radio', colour: '#204080', ids: { stb_linux_id: 'radio' } },
        { kind: 'component', type: 'clock', instance: 'Big', settings: { seconds: true } },
      ],
    });
    expect(new Set(sections.map(({ type }) => type))).toEqual(new Set(['NonContentItem']));
    expect(sections.map(({ configurationProperties }) => configurationProperties)).toMatchObject([
      { type: 'feature_banner', template_id: 'home' },
      { type: 'feature_banner', title: 'Out' },
      { type: 'advertisement_banner', ad_server_url: 'https://example.com/ads', refresh_interval: 30 },
      { type: 'application', title: 'Radio', background_colour: '#204080', stb_linux_id: 'radio' },
      { type: 'clock', instance: 'Big', seconds: true },
    ]);
    expect(sections[1].extendedAttributes).toMatchObject([
      { type: 'promo_banner', url: 'https://example.com/offer' },
      picture('background'),
    ]);
  });

  test("the head-end is the ad server of a file's own slots, whose adverts take turns", async () => {
    const ads = { top: ['A', 'B'].map((title) => ({ title, picture: 'art', page: 'home' })) };
    const { sections } = await railOf({ sections: [{ kind: 'ad', slot: 'top' }] }, { ads });
    const { ad_server_url, refresh_interval } = sections[0].configurationProperties;
    const first = (await server.get(ad_server_url)).body;
    await server.clock.advance(MINUTE);
    const second = (await server.get(ad_server_url)).body;
    expect([refresh_interval, [first.title, second.title].sort(), first.template_id]).toEqual([
      60,
      ['A', 'B'],
      'home',
    ]);
    expect((await server.get('/contentdelivery/v1/ads/constructor')).status).toBe(404);
  });

  test('branding and logos are each followed by their picture', async () => {
    const { extendedAttributes, sections } = await railOf({
      branding: { name: 'Acme', picture: 'art' },
      logo: 'art',
      contentLogo: { picture: 'art', position: 'bottom_left', opacity: 0 },
      sections: [{ kind: 'channels', contentLogo: { picture: 'art' } }],
    });
    expect(extendedAttributes).toMatchObject([
      { type: 'branding', brand_name: 'Acme' },
      picture('logo'),
      { type: 'logo_configuration_rail' },
      picture('logo'),
      { type: 'logo_configuration_tile', logo_tile_position: 'bottom_left', logo_tile_opacity: 0 },
      picture('logo'),
    ]);
    expect(sections[0].extendedAttributes[0]).toMatchObject({
      logo_tile_position: 'top_right',
      logo_tile_opacity: 100,
    });
  });

  test('an Android Channels rail is sent empty, for the device to fill', async () => {
    expect(await railOf({ androidChannels: 'preview', sections: [] })).toMatchObject({
      sections: [],
      extendedAttributes: [{ type: 'android_channels', channel_type: 'preview' }],
    });
  });
});

describe('pack collections', () => {
  const packs = [
    { id: 'sport' },
    { id: 'ended', page: 'home' },
    { id: 'all/4K', title: 'All', price: '19.50 EUR', recurrence: 'yearly', products: ['sport', 'cinema'] },
  ];
  const collection = { id: 'tv', title: { en: 'Packs', sv: 'Paket' }, picture: 'art', packs };
  const tileOf = async (more = {}) =>
    (
      await railOf(
        { sections: [{ kind: 'collection', collection: 'tv' }] },
        { collections: [{ ...collection, ...more }] },
      )
    ).sections[0];
  const typeOf = ({ configurationProperties }: any) => configurationProperties.type;
  const header = async (tile: any) =>
    (await ask(`templatesummary/${tile.configurationProperties.template_id}`)).body.rails;
  const products = (asker?: Asker) => ask('/metadata/v1/products?pack_collection=tv', asker);

  test('the tile leads to a header template that carries its contents, with the lowest price on sale', async () => {
    const tile = await tileOf();
    expect(tile).toMatchObject({ type: 'PackCollectionItem', collectionId: 'tv' });
    expect(tile.extendedAttributes[0].type).toBe('internal_image');
    const [only, ...others] = await header(tile);
    expect([typeOf(only), others]).toEqual(['header', []]);
    expect(only.sections.map(typeOf)).toEqual([
      ...Array(3).fill('packCollectionDetails'),
      'packCollectionBuyButton',
    ]);
    const lowest = { purchasePrice: 19.5, currency: 'EUR', recurrence: 'yearly' };
    expect(only.sections[0].contents).toMatchObject([
      { locale: 'en_GB', Title: 'Packs', purchaseText: 'Subscribe from', ...lowest },
      { locale: 'sv', Title: 'Paket', purchaseText: 'Prenumerera från', ...lowest },
    ]);
  });

  test("the button's words are in the viewer's language, though the title has only one", async () => {
    await tileOf({ title: 'Packs' });
    const [{ contents }] = (await rail('', { headers: { 'accept-language': 'sv' } })).sections;
    expect(contents.map(({ purchaseText }) => purchaseText)).toEqual(['Prenumerera från', 'Subscribe from']);
  });

  test('the buy button can have its own rail, below the others', async () => {
    const rails = await header(
      await tileOf({ buyButton: 'rail', rails: [{ id: 'more', sections: [{ kind: 'channels' }] }] }),
    );
    expect(rails.map(typeOf)).toEqual(['header', 'standard_strip', 'buttonContainer']);
    expect(rails[0].configurationProperties.hide_buy_button).toBe(true);
    expect(rails[0].sections.map(typeOf)).not.toContain('packCollectionBuyButton');
    expect([contentsOf(rails[1]), rails[2].sections.map(typeOf)]).toEqual([
      'one sport',
      ['packCollectionBuyButton'],
    ]);
  });

  test('one that is not for the viewer has no tile, template or products', async () => {
    await tileOf({ except: { segments: ['child'] } });
    expect((await rail('', { as: 'child' })).sections).toEqual([]);
    expect((await ask('templatesummary/collection.tv', { as: 'child' })).status).toBe(404);
    expect([(await products({ as: 'child' })).status, (await products()).status]).toEqual([404, 200]);
  });

  test('a pack leads to its contents, which buying it opens, even after the pages have dropped it', async () => {
    await tileOf();
    const [, ended, all] = (await products()).body.products;
    expect(ended.template_id).toBe('home');
    expect(all).toMatchObject({
      id: 'all/4K',
      TitleForProduct: 'All',
      price: { value: 19.5 },
      recurrence: 'yearly',
    });
    const contents = (await ask(`templateviews/${encodeURIComponent(all.template_id)}`)).body;
    expect([contents.title, ...contents.rails.map(contentsOf)]).toEqual(['All', 'sport', 'old', 'match']);

    expect((await buy('all/4K')).status).toBe(201);
    await listed({ kind: 'curated', items: ['old', 'sport'] });
    const { sections } = (await ask('/contentdelivery/v2/templateviews/badges/home/rails/r')).body;
    expect(sections.map(({ contents }) => contents[0].badge)).toEqual(['entitled', 'entitled']);
    const late = await server.post(
      '/purchase_service/v1/user/product/actions/purchase',
      { productId: 'all/4K' },
      { token: tokens.neighbour },
    );
    expect([late.status, late.body.message]).toEqual([403, 'This product is not on sale.']);
  });
});
