/** The app's reading of Content Delivery, against a stand-in that answers as OpenTV documents it. */
import { BUTTONS, linkTo, POSTERS, RATIO, WIDE, type Link } from '../../src/core/pages';
import { SECOND } from '../../src/core/time';
import { readLayout } from '../../src/tv/backend/blueprints';
import { ContentDelivery } from '../../src/tv/backend/content-delivery';
import { Adverts } from '../../src/tv/stores/adverts';
import { Pages } from '../../src/tv/stores/pages';
import { headlessBox } from '../support/box';
import { loopbackServer } from '../support/source-server';

let server: Awaited<ReturnType<typeof loopbackServer>>;
/** By the end of a path. */
let answers: Record<string, unknown>;
let adHeaders: object;

beforeAll(async () => {
  server = await loopbackServer(({ url, headers }, response) => {
    const [path] = url!.split('?');
    if (path === '/ad') adHeaders = headers;
    const known = Object.keys(answers).find((end) => path.endsWith(end));
    if (path.startsWith('/ias')) response.end(JSON.stringify({ access_token: 't', expires_in: 3600 }));
    else response.writeHead(known ? 200 : 404).end(JSON.stringify(known ? answers[known] : {}));
  });
});
afterAll(() => server.stop());

function boxWith(given: typeof answers) {
  answers = given;
  return headlessBox(server.url);
}

const film = (id: string, more = {}) => ({ contents: [{ id, Title: id, playbackType: 'vod-ed', ...more }] });
const image = (name: string) => ({ type: 'external_image', url: `http://127.0.0.1/${name}.png` });
const component = (configurationProperties: object, ...extendedAttributes: object[]) => ({
  type: 'NonContentItem',
  configurationProperties,
  extendedAttributes,
});
const tilesOf = async (...sections: unknown[]) =>
  (await boxWith({ '/rails/r': { sections } }).delivery.rail('p', 'r', 0, 20)).value.tiles;

it.each<[string, object, object]>([
  [
    'a pattern',
    { type: 'standard_strip', tile_pattern: ['16x9', null, '2:3'] },
    { pattern: [RATIO.wide, RATIO.poster] },
  ],
  [
    'large posters',
    { type: 'magazine_strip', instance: 'Large Poster Magazine' },
    { ...POSTERS, large: true },
  ],
  [
    'a hero after its grid',
    {
      type: 'magazine_strip',
      layout_style: 'dual_row_grid_hero',
      hero_tile_aspect_ratio: '16x9',
      hero_tile_repeat: 'true',
    },
    { kind: 'magazine', hero: RATIO.wide, heroFirst: false, heroRepeats: true },
  ],
  [
    'a promotion by its name alone',
    { type: 'promotional_strip', instance: 'Double Promotion: 4:1 Dual Height Row' },
    { kind: 'banners', across: 2, ratio: 4 },
  ],
  ['an unknown blueprint', { type: 'carousel', tile_pattern: ['2x3'] }, WIDE],
  ['an impossible shape', { type: 'standard_strip', tile_pattern: ['0x0', '99x1'] }, WIDE],
])('lays out %s', (_, configurationProperties, layout) => {
  expect(readLayout({ configurationProperties })).toMatchObject(layout);
});

it('draws a rail with no blueprint from its ad-hoc pairs', () => {
  expect(readLayout({ properties: { tile_shape: '4x3', tile_size: 'large' } })).toEqual({
    kind: 'strip',
    pattern: [RATIO.classic],
    large: true,
  });
});

it('loses only the item that is null, unknown, malformed or adult', async () => {
  const tiles = await tilesOf(
    film('first'),
    null,
    'text',
    { contents: 7, extendedAttributes: 'none' },
    { contents: [{ playbackType: 'live-event', id: 'no times' }] },
    film('adult', { Categories: ['Adult'] }),
    component({ type: 'weather_widget' }),
    component({ type: 'feature_banner' }),
    { type: 'PackCollectionItem', contents: [null], configurationProperties: null },
    { ...film('last'), extendedAttributes: [null, { type: 'logo_configuration_tile' }] },
  );
  expect(tiles.map(({ id }) => id)).toEqual(['first', 'last']);
});

it('gives each component its target', async () => {
  const tiles = await tilesOf(
    component({ type: 'feature_banner', instance: 'A', template_id: 'films' }, image('a')),
    component(
      { type: 'feature_banner', instance: 'B' },
      { type: 'promo_banner', url: 'https://example.com/b' },
    ),
    component({ type: 'application', instance: 'C', stb_linux_id: 'c', background_colour: '#102030' }),
    component({ type: 'advertisement_banner', instance: 'D', ad_server_url: 'https://example.com/d' }),
  );
  expect(tiles.map(({ subject }) => subject)).toMatchObject([
    { target: { to: 'page', pageId: 'films' }, artwork: { card: expect.stringContaining('a.png') } },
    { target: { to: 'address', url: 'https://example.com/b' } },
    { target: { to: 'app', ids: { stb_linux_id: 'c' } }, colour: 0xff102030 },
    { target: { to: 'address', url: 'https://example.com/d' } },
  ]);
});

it('asks an ad server, with no token, only while its banner shows and as often as that says', async () => {
  const ad = {
    type: 'advertisement_banner',
    instance: 'Ad',
    ad_server_url: new URL('/ad', server.url).href,
    refresh_interval: 30,
  };
  const [tile] = await tilesOf(component(ad));
  const box = boxWith({});
  const adverts = new Adverts(box.runtime, box.http);
  const shown = async (title: string, onScreen: boolean) => {
    answers = { '/ad': { id: title, title, image: 'http://127.0.0.1/ad.png', template_id: title } };
    adverts.current(tile, onScreen);
    await box.settled();
    return adverts.current(tile).subject.title;
  };
  expect([await shown('one', false), await shown('one', true), await shown('two', true)]).toEqual([
    'Ad',
    'one',
    'one',
  ]);
  box.host.advance(31 * SECOND);
  expect(await shown('two', true)).toBe('two');
  expect(adHeaders).not.toHaveProperty('authorization');
});

it('reads branding and logos, and fills Android Channels from the device', async () => {
  const extendedAttributes = [
    { type: 'branding', brand_name: 'Acme' },
    image('brand'),
    { type: 'logo_configuration_rail' },
    { type: 'internal_image', reference: 'rail-logo' },
    { type: 'logo_configuration_tile', logo_tile_position: 'bottom_left', logo_tile_opacity: '60' },
    image('tile'),
  ];
  const android = {
    id: 'android',
    extendedAttributes: [{ type: 'android_channels', channel_type: 'preview' }],
  };
  const box = boxWith({ '/p': { rails: [{ id: 'r', extendedAttributes }, null, android] } });
  expect((await box.delivery.page('p')).value.rails).toMatchObject([
    {
      brand: { name: 'Acme', picture: expect.stringContaining('brand.png') },
      logo: expect.stringContaining('/imageid/rail-logo'),
      tileLogo: { picture: expect.stringContaining('tile.png'), x: 0, y: 1, opacity: 0.6 },
    },
    { tiles: [] },
  ]);
  const offered = async (type: string) => [linkTo({ to: 'app', ids: {} }, type, 'From an app')];
  const { rails } = (await new ContentDelivery(box.session, offered).page('p')).value;
  expect(rails[1].tiles).toMatchObject([{ id: 'preview' }]);
});

it('makes tabs or nested entries of a page’s children, and fills a page that only holds them', async () => {
  const children = [
    { id: 'films', children: [{ id: 'crime' }, null] },
    { id: 'sport', properties: { tabs: 'true' }, children: [{ id: 'golf' }, { id: 'darts' }] },
  ];
  const { delivery } = boxWith({
    '/hierarchy': { templates: [{ name: 'Main_Menu', children }] },
    '/films': { rails: [] },
    '/sport': { rails: [] },
    '/golf': { rails: [{ id: 'r' }] },
    '/golf/rails/r': { sections: [film('The Open')] },
  });
  const { value: menu } = await delivery.menu();
  expect(menu.map((entry) => entry.children?.map(({ id }) => id))).toEqual([['crime'], undefined]);
  expect((await delivery.page('films')).value.rails).toMatchObject([{ tiles: [{ id: 'crime' }] }]);
  expect((await delivery.page('sport')).value).toMatchObject({
    tab: 'golf',
    tabs: [{ pageId: 'golf' }, { pageId: 'darts' }],
  });
  expect((await delivery.rail('sport', 'r', 0, 20)).value.tiles).toMatchObject([{ id: 'The Open' }]);
});

describe('a pack collection’s header template', () => {
  const details = {
    Description: 'All of it',
    purchaseText: 'Join from',
    purchasePrice: 9.5,
    currency: 'EUR',
    recurrence: 'monthly',
  };
  const section = (type: string, template_id?: string) => ({
    type: 'PackCollectionItem',
    collectionId: 'sport',
    contents: [
      { ...details, locale: 'de_DE', Title: 'Sportpaket' },
      { ...details, locale: 'en_gb', Title: 'Sport' },
    ],
    configurationProperties: { type, template_id },
  });
  const placeholders = [section('packCollectionDetails', 'hd-contents'), section('packCollectionDetails')];
  const button = section('packCollectionBuyButton');
  const rail = (type: string, sections: unknown[]) => ({
    id: type,
    configurationProperties: { type },
    sections,
  });
  const products = { products: [{ id: 'hd', Title: 'HD' }, { id: '4k', Title: '4K' }, null] };
  const packs = {
    tiles: [
      { subject: { target: { to: 'pack', productId: 'hd', pageId: 'hd-contents' } } },
      { subject: { target: { to: 'pack', productId: '4k', pageId: '' } } },
    ],
  };
  const buy = {
    layout: BUTTONS,
    tiles: [{ teaser: { badge: 'Join from' }, subject: { target: { productIds: ['hd', '4k'] } } }],
  };

  it('shows the products as a rail under the button, with no call for what it carries', async () => {
    const box = boxWith({
      '/p': { rails: [rail('header', [...placeholders, button])] },
      '/products': products,
    });
    const { value } = await box.delivery.page('p');
    expect(value.header as Link).toMatchObject({
      title: 'Sport',
      price: { price: { minorUnits: 950 }, recurrence: 'monthly' },
    });
    expect(value.rails).toMatchObject([buy, packs]);
    expect(box.network.calls.slice(1).map((call) => call.split('/v1/')[1])).toEqual([
      'templatesummary/p',
      'products?pack_collection=sport',
    ]);
  });

  it('puts a button with a rail of its own where that rail is, and fetches what is not carried', async () => {
    const box = boxWith({
      '/p': { rails: [rail('header', []), { id: 'other' }, rail('buttonContainer', [])] },
      '/rails/header': { sections: placeholders },
      '/rails/buttonContainer': { sections: [button] },
      '/products': products,
    });
    expect((await box.delivery.page('p')).value.rails).toMatchObject([packs, { id: 'other' }, buy]);
  });
});

it('asks again for just the personal rails, and keeps nothing of one viewer’s for the next', async () => {
  const box = boxWith({
    '/p': { rails: [{ id: 'mine', properties: { personal: 'true' } }, { id: 'all' }] },
    '/rails/mine': { sections: [] },
    '/rails/all': { sections: [film('a')] },
  });
  const pages = new Pages(box.runtime, box.delivery);
  const draw = async () => {
    pages.page('p').want();
    pages.page('p').value?.rails.forEach((rail) => rail.want(0, 5));
    await box.settled();
    return box.network.calls
      .splice(0)
      .map((call) => /(\w+)(\?|$)/.exec(call)![1] + call.replace(/.*(parental=\d+).*|.*/, ' $1').trimEnd());
  };
  pages.belongTo('adult');
  await draw();
  expect(await draw()).toEqual(['mine', 'all']);
  pages.expirePersonal();
  expect(await draw()).toEqual(['mine']);
  pages.belongTo('child', 7);
  expect(pages.page('p').value).toBeUndefined();
  expect(await draw()).toEqual(['p parental=7']);
});
