/** The app's Contento against a stand-in for another service, which answers as SVT may, and worse. */
import type { Film } from '../../src/core/content';
import { contentoBox, headings } from '../support/contento-box';
import { loopbackServer } from '../support/source-server';

const answers: [status: number, body: unknown][] = [];
const heard: { url?: string; headers: object; body: string }[] = [];
let service: Awaited<ReturnType<typeof loopbackServer>>;
beforeAll(async () => {
  service = await loopbackServer(async (request, response) => {
    const { url, headers } = request;
    const body = Buffer.concat(await request.toArray()).toString();
    if (url!.startsWith('/platform')) return response.end('{"access_token": "secret", "expires_in": 3600}');
    heard.push({ url, headers, body });
    const [status, answer] = answers.shift()!;
    response.writeHead(status).end(JSON.stringify(answer));
  });
});
afterAll(() => service.stop());

function answering(body: unknown, status = 200) {
  answers.push([status, body]);
  const url = service.url.replace(/\/$/, '');
  const contento = {
    graphqlUrl: `${url}/graphql?ua=tv`,
    videoUrl: `${url}/video/`,
    imageUrl: `${url}/image`,
  };
  return contentoBox(`${url}/platform`, { settings: { contento } });
}
const giving = (value: unknown) => answering({ data: { value } });

const teaser = (heading: unknown, item: object = {}, more: object = {}) => ({
  heading,
  item: { __typename: 'Single', svtId: `id-${heading}`, videoSvtId: `video-${heading}`, ...item },
  ...more,
});
const BAD = [
  null,
  7,
  'text',
  [],
  {},
  { heading: 'No item', item: null },
  teaser('Unknown', { __typename: 'Playlist' }),
  teaser('Inherited', { __typename: 'constructor' }),
  teaser('No id', { svtId: null }),
  teaser(' '),
  teaser({ text: 'Object' }),
];
const ODD = teaser(
  'Odd ',
  { duration: 'long', tags: [null, { id: 3 }], live: 1, validFrom: 'soon', restrictions: [], parent: 'x' },
  { images: { wide: null, portrait: 4 }, badge: 'new', analytics: { json: 'x' }, subHeading: null },
);
const MIXED = [teaser('First'), ...BAD, ODD];
const start = (items: unknown[], more = {}) => giving({ modules: { items }, ...more }).page('start');

describe('what cannot be read costs only itself', () => {
  it('among modules and teasers', async () => {
    const { rails } = await start([
      ...BAD,
      { event: { heading: 'A newer module' } },
      { survey: { id: 's', heading: 'No address' } },
      { superhero: { heading: 'No id', selection: { id: 'window', items: [teaser('Kept')] } } },
      { selection: { id: 'empty', items: BAD } },
      { selection: { items: [teaser('No id')] } },
      { selection: { id: 'mixed', listPresentation: 'Hologram', itemsPaginated: { items: MIXED } } },
    ]);
    expect(rails.map(({ id, tiles }) => [id, ...headings(tiles)])).toEqual([
      ['window', 'Kept'],
      ['mixed', 'First', 'Odd'],
    ]);
    expect(rails[1].at(1)!.subject).toMatchObject({ durationMs: 0, products: [], artwork: { card: '' } });
  });

  it('in a list that goes on, where it still counts', async () => {
    const box = giving({ selections: [{ id: 'a', itemsPaginated: { items: MIXED, totalSize: 99 } }] });
    const [rail] = (await box.page('letters')).rails;
    answers.push([200, { data: { selectionById: null } }]);
    rail.want(0, rail.length);
    await box.settled();
    expect(JSON.parse(heard.at(-1)!.body).variables).toMatchObject({ id: 'a', offset: MIXED.length });
    expect([rail.fault, rail.length]).toEqual([null, 2]);
  });

  it('among categories and their tabs', async () => {
    const { rails } = await giving({ categories: [...BAD, { id: 'a/b', heading: 'A' }] }).page('categories');
    expect(rails.map(({ tiles }) => headings(tiles))).toEqual([['A']]);
    const tabs = [...BAD, { slug: 'all', name: 'All', selections: [...BAD, { id: 'l', items: MIXED }] }];
    const page = await giving({ tabs }).page((rails[0].at(0)!.subject as any).target.pageId.slice(9));
    expect(JSON.parse(heard.at(-1)!.body).variables.id).toBe('a/b');
    expect([page.tabs!.length, ...page.rails.map(({ length }) => length)]).toEqual([1, 2]);
  });

  it('on a details page, in a search and in a queue', async () => {
    const associatedContent = [...BAD, { id: 's1', items: MIXED }, { id: 'related', items: MIXED }];
    const details = await giving(
      teaser('Show', { __typename: 'TvShow' }, { associatedContent }),
    ).library.details('x');
    expect([details!.groups.map(({ episodes }) => episodes.length), details!.recommendations.length]).toEqual(
      [[2], 2],
    );

    const hits = [...BAD, ...[...BAD, teaser('<em>Bi</em>ng')].map((each) => ({ teaser: each }))];
    expect(await giving({ flat: { hits } }).library.search('bi')).toMatchObject([
      { items: [{ title: 'Bing' }] },
    ]);
    expect(await giving({ flat: null }).library.search('none')).toEqual([]);
    const queue = await giving({ nextToPlay: BAD[6] }).library.queueAfter({ id: 'x' } as Film, false);
    expect(queue).toEqual({ next: null, skipToNext: false });
  });

  it('beside an error', async () => {
    const selections = [null, { id: 'a', items: MIXED }];
    const box = answering({ errors: [{ message: 'One failed' }], data: { programAtillO: { selections } } });
    expect((await box.page('letters')).rails).toHaveLength(1);
  });
});

it.each([
  [200, { errors: [{ message: 'Validation error' }] }],
  [200, { errors: [{ message: 'Failed' }], data: { detailsPage: null } }],
  [200, 'A portal'],
  [429, {}],
])('takes %d %j for a failure, not for a missing title', async (status, body) => {
  await expect(answering(body, status).library.details('x')).rejects.toMatchObject({ kind: 'bad-answer' });
});

it("merges analytics from the root down, by each level's `mergeable`", async () => {
  const level = (mergeable: unknown, json: object) => ({ analytics: { mergeable, json } });
  const own = level(false, { clash: 'teaser', position: 0, nested: { a: 1 }, nothing: null });
  const selection = { id: 'l', items: [teaser('T', {}, own)], ...level(true, { list: 'l', clash: 'list' }) };
  const superhero = { svtId: 'h', heading: 'H', selection, ...level(false, { hero: 'h' }) };
  const { rails } = await start(
    [
      { superhero, ...level(true, { module: 1, clash: 'module' }) },
      {
        selection: { ...selection, id: 'm', ...level(undefined, { list: 'm' }) },
        ...level(false, { module: 2 }),
      },
    ],
    level(true, { view: 'start', clash: 'page' }),
  );
  const teasers = { view: 'start', clash: 'teaser', position: 0, nested: '{"a":1}' };
  expect(rails.map((rail) => rail.at(0)!.analytics)).toEqual([
    { view: 'start', module: 1, clash: 'module', hero: 'h' },
    { ...teasers, module: 1, list: 'l' },
    teasers,
  ]);
});

describe('its video answer', () => {
  const references = (...formats: string[]) => [
    null,
    ...formats.map((format) => ({ format, url: `/${format}` })),
  ];
  const content = { kind: 'film', id: 'a', videoId: 'v/1', catalogue: 'contento' } as Film;
  const play = (body: object, status = 200, format: 'hls' | 'dash' = 'hls') =>
    answering(body, status).authorise({ content, mode: 'vod' }, { format });

  it("gives the safest stream of the wanted format, else of another, and is none of the household's", async () => {
    const videoReferences = references('dash-hbbtv-hevc', 'hls-cmaf-full', 'dash-avc', 'hls-cmaf-avc');
    const authorization = { contentUrl: '/other', heartbeatFlag: true, heartbeatToken: 'h' };
    expect(await play({ videoReferences, authorization })).toEqual({
      url: '/hls-cmaf-avc',
      format: 'hls',
      local: true,
    });
    expect(await play({ videoReferences }, 200, 'dash')).toMatchObject({ url: '/dash-avc', format: 'dash' });
    expect(await play({ videoReferences: references('hls') }, 200, 'dash')).toMatchObject({ format: 'hls' });
    expect(heard.at(-1)!.url).toBe('/video/v%2F1');
  });

  it.each([
    ['wrong-region', 200, { rights: null, videoReferences: [] }],
    ['wrong-region', 403, {}],
    ['not-found', 404, {}],
    ['no-stream', 200, { rights: {} }],
    ['unsupported-stream', 200, { rights: {}, videoReferences: references('hds') }],
    ['unsupported-drm', 200, { rights: { drmCopyProtection: true }, videoReferences: references('hls') }],
  ])('says %s for %d %j', async (kind, status, body) => {
    await expect(play(body, status)).rejects.toMatchObject({ kind });
  });
});

it("has its pictures at its own address, and is never sent the viewer's token", async () => {
  const box = giving(teaser('A', {}, { images: { wide: { id: '12', changed: 34 } } }));
  expect(await box.session.token()).toBe('secret');
  const film = (await box.library.details('x'))!.title as Film;
  expect(film.artwork.poster).toMatch(/\d\/image\/custom\/\{w\}\/12\/34$/);
  answers.push([200, { videoReferences: [{ format: 'hls', url: '/a' }] }]);
  await box.authorise({ content: film, mode: 'vod' }, { format: 'hls' });
  expect(heard.slice(-2).map(({ url }) => url)).toEqual(['/graphql?ua=tv', '/video/video-A']);
  expect(JSON.stringify(heard)).not.toContain('secret');
});
