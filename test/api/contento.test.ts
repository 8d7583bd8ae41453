import {
  buildClientSchema,
  getIntrospectionQuery,
  GraphQLInterfaceType,
  GraphQLObjectType,
  getNamedType,
  isLeafType,
  isRequiredArgument,
  isUnionType,
} from 'graphql';
import { putTitles } from '../../src/headend/catalogue/put-titles';
import { contentoServer, contentoTitles, type ContentoServer } from '../support/contento';

let server: ContentoServer;
beforeAll(async () => void (server = await contentoServer()));
afterAll(() => server.stop());

const SWEDISH = { headers: { 'accept-language': 'sv-SE' } };
const field = (items: any[], name = 'id') => items.map((item) => item[name]);

describe('the queries of the introduction to Contento', () => {
  test('a genre, and its page in tabs', async () => {
    const genres = await server.read(
      'query Genres { genres(ids: "humor") { selections(include: [all]) { name items { name } } } }',
    );
    expect(genres).toEqual([
      {
        selections: [
          { name: 'A to Z', items: ['Älvdalen', 'Bing', "Go'kväll", 'Jobbigt'].map((name) => ({ name })) },
        ],
      },
    ]);
    const page = await server.read(
      '{ categoryPage(id: "drama") { id tabs { name selections { id items { name } } } lazyLoadedTabs(slug: "all") { selections { id } } } }',
    );
    expect(page.tabs.map((tab: any) => field(tab.selections))).toEqual([
      ['recommended-drama', 'latest-drama', 'popular-drama', 'lastchance-drama', 'clips-drama'],
      ['all-drama'],
    ]);
    expect(page.lazyLoadedTabs).toEqual([{ selections: [] }, { selections: [{ id: 'all-drama' }] }]);
  });

  test('search, with the type of each hit', async () => {
    const hits = await server.read('query Search { search(query: "Bing") { id name item { __typename } } }');
    expect(hits).toEqual([{ id: 'kids', name: 'Bing', item: { __typename: 'KidsTvShow' } }]);
  });

  test('upcoming live broadcasts', async () => {
    const query =
      '{ listables(ids: "news") { name associatedContent(include: upcomingLive) { name items { name } } } }';
    expect(await server.read(query, {}, SWEDISH)).toEqual([
      {
        name: 'Rapport',
        associatedContent: [{ name: 'Kommande sändningar', items: [{ name: 'Imorgon 20:10' }] }],
      },
    ]);
  });

  test('the flat play queue', async () => {
    const query =
      'query FlatPlayQueue { playQueue(variantId: "kids2") { flat { name item { videoSvtId } } } }';
    expect((await server.read(query, {}, SWEDISH)).flat).toEqual(
      [2, 1, 4, 3].map((n) => ({ name: `Avsnitt ${2 - (n % 2)}`, item: { videoSvtId: `kids${n}` } })),
    );
  });

  test('the start page, with one payload in each module', async () => {
    const list = '{ name items { heading } }';
    const { modules } =
      await server.read(`{ startForSvtPlay { modules { items { breaking { current { heading } }
      superhero { heading } hero { heading } favorites ${list} selection ${list} } } } }`);
    const payloads = modules.items.map((one: object) => Object.values(one).filter(Boolean));
    expect(payloads.map((each: any[]) => each.map(({ heading, name }) => heading ?? name))).toEqual(
      ['Scott & Bailey', 'Recommended', 'Live', 'Popular', 'Latest', 'Last chance', 'Humor'].map((name) => [
        name,
      ]),
    );
  });

  test('every title, with its periods or seasons', async () => {
    const episodes = 'episodes { id name image { id } }';
    const { all } = await server.read(`{ playContent { all { name id
      ... on TvShow { productionPeriods { name ${episodes} } }
      ... on TvSeries { seasons { number ${episodes} } }
      ... on Single { id name image { id } } } } }`);
    expect(field(all)).toEqual([
      'drama',
      'show',
      'kids',
      'news',
      'teens',
      'themes',
      'film',
      'horror',
      'match',
    ]);
    expect(all[0].seasons[0].episodes[0]).toEqual({
      id: 'drama1',
      name: '1. The Bridge',
      image: { id: 'drama1-clean' },
    });
    expect(field(all[1].productionPeriods, 'name')).toEqual(['Part 2', 'Part 1']);
    expect(all[6]).toEqual({ id: 'film', name: 'Apollo', image: { id: 'film-card' } });
  });

  test('analytics as a map and as JSON', async () => {
    const map =
      'map { ... on StringAnalyticsValue { key stringValue } ... on NumericAnalyticsValue { key numericValue } }';
    const start =
      await server.read(`{ startForSvtPlay { analytics { ${map} json } modules { items { analytics { mergeable }
      superhero { analytics { mergeable } selection { items { analytics { mergeable ${map} } } } } } } } }`);
    expect(start.analytics).toEqual({
      map: [
        { key: 'viewId', stringValue: 'start' },
        { key: 'viewType', stringValue: 'start' },
      ],
      json: { viewId: 'start', viewType: 'start' },
    });
    const [{ analytics, superhero }] = start.modules.items;
    expect([analytics.mergeable, superhero.analytics.mergeable]).toEqual([true, false]);
    expect(superhero.selection.items[1].analytics.map).toContainEqual({ key: 'position', numericValue: 1 });
  });
});

describe('the behaviour grid, as served', () => {
  test.each([
    ['show', 'TvShow', 'TvShow', 'show4', 'productionPeriod', '4321', '234', null],
    ['kids', 'KidsTvShow', 'KidsTvShow', 'kids4', 'season', '4321', '2143', 1700],
    ['news', 'TvShow', 'CurrentAffairs', 'news5', 'productionPeriod', '54321', '2345', null],
    ['drama', 'TvSeries', 'TvSeries', 'drama1', 'season', '1234', '234', 1700],
    ['teens', 'TvSeries', 'KidsTvSeries', 'teens4', 'season', '4321', '234', 1700],
  ])('%s', async (id, __typename, titleType, start, grouping, listed, queue, skipAt) => {
    const { data } = await server.ask(`{
      detailsPage(id: "${id}") { item { __typename parent { titleType } } smartStart { videoSvtId }
        associatedContent(include: [season, productionPeriod]) { selectionType items { id } } }
      playQueue(variantId: "${id}2") { whenToDisplaySkipToNext flat { name selected item { videoSvtId } } } }`);
    const { item, smartStart, associatedContent } = data.detailsPage;
    const digits = (ids: string[]) => ids.join('').replaceAll(id, '');
    expect([item, smartStart.videoSvtId]).toEqual([{ __typename, parent: { titleType } }, start]);
    expect(field(associatedContent, 'selectionType')).toEqual([grouping, grouping]);
    expect(digits(associatedContent.flatMap((row: any) => field(row.items)))).toBe(listed);
    expect(digits(field(field(data.playQueue.flat, 'item'), 'videoSvtId'))).toBe(queue);
    expect([data.playQueue.flat[0].selected, data.playQueue.whenToDisplaySkipToNext]).toEqual([true, skipAt]);
  });

  test('a single is its own one episode, with an end screen after it', async () => {
    const { data } = await server.ask(`{ listables(ids: "film") { parent { seasons { episodes { id } } } }
      playQueue(variantId: "film") { nextToPlay(startVariantId: "film") { id } selections { id } } }`);
    expect(data.listables[0].parent.seasons).toEqual([{ episodes: [{ id: 'film' }] }]);
    expect(data.playQueue).toEqual({ nextToPlay: null, selections: [{ id: 'queue' }, { id: 'related' }] });
  });

  test('a show loops for children only, and custom sections replace seasons', async () => {
    const { data } =
      await server.ask(`{ listables(ids: "themes") { parent { customSections seasons { name } } }
      playQueue(variantId: "show4") { adult: nextToPlay(startVariantId: "") { id }
        child: nextToPlay(startVariantId: "", filter: { kidsFilter: true }) { id } } }`);
    expect(data.playQueue).toEqual({ adult: null, child: { id: 'show1' } });
    expect(data.listables[0].parent).toEqual({
      customSections: true,
      seasons: [{ name: 'Part 1' }, { name: 'Part 2' }],
    });
  });

  test('keep watching follows the order of play, and current affairs goes to the running broadcast', async () => {
    const history = [
      { id: 'drama1', progressFraction: 100, lastEngagementTime: 1.9e12 },
      { id: 'news1', progressSeconds: 10, lastEngagementTime: 1.9e12 + 2 },
      { id: 'film', progressSeconds: 2700, lastEngagementTime: 1.9e12 + 1 },
      { id: 'teens4', progressSeconds: 1700 },
      { id: 'unknown' },
    ];
    const query =
      'query($history: [History!]) { keepWatching(history: $history) { items { id liveNow progressFraction } } }';
    expect((await server.read(query, { history })).items).toEqual([
      { id: 'news5', liveNow: true, progressFraction: null },
      { id: 'film', liveNow: false, progressFraction: 50 },
      { id: 'drama2', liveNow: false, progressFraction: null },
    ]);
  });
});

describe('teasers and pages', () => {
  test("one episode's teaser differs on the start page, a category page and its title's page", async () => {
    const items = 'items { id heading subHeading image { id } }';
    const { data } = await server.ask(`{ start: selectionById(id: "latest_start") { ${items} }
      category: selectionById(id: "latest-drama") { ${items} } details: selectionById(id: "drama-s2") { ${items} } }`);
    const teasers = Object.values<any>(data).map((row) => row.items.find(({ id }: any) => id === 'drama4'));
    expect(teasers.map(({ heading, subHeading, image }) => [heading, subHeading, image.id])).toEqual([
      ['Scott & Bailey', 'Episode 2', 'drama-card'],
      ['Scott & Bailey', 'Season 2 · Episode 2', 'drama4-clean'],
      ['Episode 2', '30 min · Yesterday 20:10', 'drama4-clean'],
    ]);
  });

  test('a screen capture stands in for live sport alone', async () => {
    const found = await server.read(
      '{ listables(ids: ["match", "news5"]) { images { wide { id } logotype { id } } } }',
    );
    expect(field(found, 'images')).toEqual(
      ['match-still', 'news-card'].map((id) => ({ wide: { id }, logotype: null })),
    );
  });

  test('upcoming episodes come only when asked for, and say when', async () => {
    const ask = (args: string) =>
      server.ask(
        `{ detailsPage(id: "drama") { associatedContent${args} { id items { upcomingOverlay { heading } } } } }`,
      );
    expect(field((await ask('')).data.detailsPage.associatedContent)).toEqual([
      'drama-s1',
      'drama-s2',
      'clips',
      'related',
    ]);
    expect((await ask('(addExtras: [upcoming])')).data.detailsPage.associatedContent[2]).toEqual({
      id: 'upcoming',
      items: [{ upcomingOverlay: { heading: 'Sat 15 Mar 20:10' } }],
    });
    expect((await ask('(include: [season], addExtras: [upcoming])')).errors[0].message).toMatch(/not both/);
  });

  test.each([
    ['gone', 'Expired'],
    ['drama5', 'UpcomingVOD'],
    ['news6', 'UpcomingLive'],
  ])('%s does not play: %s', async (id, type) => {
    const { modules } = await server.read(
      `{ detailsPage(id: "${id}") { modules { details { smartStart { id } unplayableReason { type } } } } }`,
    );
    expect(modules[0].details).toEqual({ smartStart: null, unplayableReason: { type } });
  });

  test.each([
    ['/scott-och-bailey', 'drama'],
    ['/gokvall/?tab=x', 'show'],
    ['/video/drama1/scott-och-bailey/1-the-bridge', 'drama1'],
    ['/video/drama1', 'drama1'],
    ['/klipp/drama-trailer/trailer', 'drama-trailer'],
    ['/nothing', undefined],
    ['/%E0', undefined],
    ['/blue', undefined],
  ])('the path %s is %s', async (path, id) => {
    expect(
      (await server.read('query($path: String!) { detailsPageByPath(path: $path) { svtId } }', { path }))
        ?.svtId,
    ).toBe(id);
  });

  test('an unknown id gives null or an empty list', async () => {
    const answer =
      await server.ask(`{ detailsPage(id: "x") { svtId } categoryPage(id: "x") { id } selectionById(id: "x") { id }
      smartStart(id: "x") { id } listables(ids: "x") { id } genres(ids: "x") { id } playQueue(variantId: "x") { flat { id } }
      searchPage(query: "qqq") { flat { name } } }`);
    expect(answer).toEqual({
      data: {
        detailsPage: null,
        categoryPage: null,
        selectionById: null,
        smartStart: null,
        listables: [],
        genres: [],
        playQueue: { flat: [] },
        searchPage: { flat: null },
      },
    });
  });

  test("A to Z follows the viewer's alphabet, and leaves out what is adult or over", async () => {
    const letters = async (call?: object) =>
      field(
        (await server.read('{ programAtillO { selections { name } } }', {}, call)).selections,
        'name',
      ).join('');
    expect([await letters(), await letters(SWEDISH)]).toEqual(['ABFGJRSZ', 'ABFGJRSZÄ']);
    expect(field((await server.read('{ mainCategories { categories { id } } }')).categories)).toEqual([
      'drama',
      'humor',
      'news',
      'sport',
    ]);
  });

  test('search finds a genre before its titles, and titles by their people', async () => {
    const hits = async (query: string) =>
      (
        await server.read(
          'query($query: String) { searchPage(query: $query) { flat { hits { teaser { id } categoryTeaser { id } } } } }',
          { query },
        )
      ).flat.hits;
    expect(await hits('HUM')).toEqual([
      { teaser: null, categoryTeaser: { id: 'humor' } },
      ...['show', 'kids', 'teens', 'themes'].map((id) => ({ teaser: { id }, categoryTeaser: null })),
    ]);
    expect((await hits('maja oberg'))[0].teaser).toEqual({ id: 'drama' });
  });

  test("a child's profile and the kids' filters see less", async () => {
    const users = [
      { loginId: 'pa', name: 'Pa', pin: '0000' },
      { loginId: 'kid', name: 'Kid', password: 'kid', pin: '0000', childProfile: true, ageLimit: 7 },
    ];
    await server.addHousehold('family', { users });
    const query = 'query($filter: Filter) { programAtillO(filter: $filter) { flat { id } } }';
    const seen = async (filter: object, call?: object) =>
      field((await server.read(query, { filter }, call)).flat);
    const token = await server.signOn('kid');
    expect(await seen({})).toContain('horror');
    expect(await seen({}, { token })).toEqual((await seen({})).filter((id) => id !== 'horror'));
    expect(await seen({ kidsFilter: true })).toEqual(await seen({}, { token }));
    expect(await seen({ onlyKidsContent: true })).toEqual(['kids', 'teens']);
    expect(await server.read('{ detailsPage(id: "horror") { svtId } }', {}, { token })).toBeNull();
  });

  test('every field of a teaser, and of each kind of item, has a value of its type', async () => {
    const schema = buildClientSchema((await server.ask(getIntrospectionQuery())).data);
    const all = (name: string, depth: number): string =>
      Object.values((schema.getType(name) as GraphQLObjectType | GraphQLInterfaceType).getFields())
        .filter((one) => !one.args.some(isRequiredArgument) && !isUnionType(getNamedType(one.type)))
        .map(({ name, type }) =>
          isLeafType(getNamedType(type))
            ? name
            : depth > 0
              ? `${name} { __typename ${all(getNamedType(type).name, depth - 1)} }`
              : '',
        )
        .join(' ');
    const ids = {
      TvSeries: 'drama',
      TvShow: 'news',
      KidsTvShow: 'kids',
      Single: 'match',
      Episode: 'news5',
      Trailer: 'drama-trailer',
    };
    for (const [type, id] of Object.entries(ids)) {
      expect(
        await server.read(`{ listables(ids: "${id}") { ... on ${type} { ${all(type, 1)} } } }`),
      ).toMatchObject([{ svtId: id }]);
      expect(await server.read(`{ detailsPage(id: "${id}") { ${all('DetailsPage', 1)} } }`)).toMatchObject({
        svtId: id,
      });
    }
    expect(
      (await server.read(`{ selectionById(id: "live_start") { items { ${all('Teaser', 1)} } } }`)).items,
    ).toHaveLength(3);
    expect((await server.read(`{ categoryPage(id: "drama") { ${all('CategoryPage', 2)} } }`)).id).toBe(
      'drama',
    );
    expect(
      (
        await server.read(
          `{ searchPage(query: "dra") { ${all('SearchPage', 3).replace(/recommendations.*/, '')} } }`,
        )
      ).query,
    ).toBe('dra');
  });
});

describe('requests', () => {
  test('a GET takes its variables as JSON, and ignores undeclared ones', async () => {
    const query = 'query A { __typename } query B($id: String!) { detailsPage(id: $id) { heading } }';
    const search = new URLSearchParams({
      query,
      operationName: 'B',
      variables: '{"id":"kids","other":1}',
      ua: 'test',
    });
    expect((await server.get(`/contento/graphql?${search}`)).body).toEqual({
      data: { detailsPage: { heading: 'Bing' } },
    });
  });

  const nested = (levels: number) =>
    `{ listables { ${'parent { '.repeat(levels)} id ${'} '.repeat(levels)} } }`;
  const times = (count: number, make: (n: number) => string) =>
    Array.from({ length: count }, (_, n) => make(n)).join(' ');
  test.each([
    [{}, /Send the text/],
    [{ query: '{ nope }' }, /Cannot query field "nope"/],
    [{ query: '{' }, /Syntax Error/],
    [{ query: 'mutation { x }' }, /mutation/],
    [{ query: '{ __typename }', variables: '[' }, /variables must be a JSON object/],
    [{ query: 'query($id: String!) { detailsPage(id: $id) { svtId } }' }, /\$id/],
    [{ extensions: { persistedQuery: { version: 1, sha256Hash: 'ab' } } }, /^PersistedQueryNotFound$/],
    [{ query: '{ keepWatching { items(maxSize: -1) { id } } }' }, /negative/],
    [{ query: nested(15) }, /more than 16 levels/],
    [
      {
        query: `{ listables { ...F0 } } ${times(16, (n) => `fragment F${n} on Listable { parent { ...F${n + 1} } }`)} fragment F16 on Listable { id }`,
      },
      /more than 16 levels/,
    ],
    [
      {
        query: `{ ...F0 } ${times(40, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`)} fragment F40 on Query { __typename }`,
      },
      /more than 800 fields/,
    ],
    [{ query: '{ ...A } fragment A on Query { ...A }' }, /within itself/],
    [{ query: `{ ${times(51, (n) => `a${n}: __typename`)} }` }, /more than 50 aliases/],
    [{ query: '{ __schema { a: types { name } } }' }, /no aliases/],
    [{ query: `{ ${times(5000, () => 'a')} }` }, /4000 tokens/],
    [{ query: `{ ${times(12, (n) => `a${n}: searchPage(query: "b") { query }`)} }` }, /would cost more/],
    [
      { query: `{ playContent { all { ${'related { '.repeat(8)} id ${'} '.repeat(8)} } } }` },
      /would cost more/,
    ],
  ])('refusal %# names its cause, with HTTP 200', async (request, cause) => {
    const { status, body } = await server.post('/contento/graphql', request);
    expect([status, body.data ?? null, body.errors[0].message]).toEqual([
      200,
      null,
      expect.stringMatching(cause),
    ]);
  });

  test('the deepest query allowed runs', async () => expect(await server.read(nested(14))).toEqual([]));

  test('a query makes as many database reads however much it asks for', async () => {
    await server.addHousehold('reader');
    const token = await server.signOn('reader');
    const executor = jest.spyOn(
      Object.getPrototypeOf(Object.getPrototypeOf(server.db.getExecutor())),
      'executeQuery',
    );
    async function reads(query: string) {
      executor.mockClear();
      await server.read(query, {}, { token });
      return executor.mock.calls.length;
    }
    const small = await reads('{ startForSvtPlay { modules { totalSize } } }');
    const large =
      await reads(`{ startForSvtPlay { modules { items { selection { items { progressFraction isFavorite
      item { slug associatedContent { items { item { parent { related { id } } } } } } } } } } }
      programAtillO { flat { episodes { urls { svtplay } } } } mainCategories { categories { image { id } } } }`);
    executor.mockRestore();
    expect(small).toBeGreaterThan(0);
    expect(large).toBe(small);
  });

  test('an operator can keep browsing for viewers, and set the language', async () => {
    const query = { query: '{ startForSvtPlay { selections(include: popular) { name } } }' };
    expect((await server.post('/contento/graphql', query, { token: 'bad' })).status).toBe(401);
    expect((await server.operate('PUT', 'contento', { timeZone: 'Mars/Olympus' })).body.message).toMatch(
      /no time zone/,
    );
    await server.operate('PUT', 'contento', { access: 'viewers', locale: 'sv-SE' });
    expect((await server.post('/contento/graphql', query)).status).toBe(401);
    expect((await server.read(query.query, {}, { token: await server.guestToken() })).selections).toEqual([
      { name: 'Populärt' },
    ]);
    const { body } = await server.operate('PUT', 'contento', { access: 'anyone', locale: 'en' });
    expect(body).toEqual({ timeZone: 'Europe/Stockholm', access: 'anyone', locale: 'en' });
  });

  test('a slug outlives a new name, and is never given to another title', async () => {
    const slugs = async () =>
      field(
        await server.read('{ listables(ids: ["kids", "film", "horror", "again", "news4"]) { slug } }'),
        'slug',
      );
    expect(await slugs()).toEqual(['bing', 'apollo', 'zero-night', 'tue-11-mar-20-10']);
    const titles = await contentoTitles();
    titles[2]!.details.title = { en: 'Bing and Friends' };
    const again = { ...titles[7]!, id: 'again' };
    await putTitles(server.headend, 'test', [again, ...titles.filter(({ id }) => id !== 'horror')]);
    expect(await slugs()).toEqual(['bing', 'apollo', 'zero-night-1', 'tue-11-mar-20-10']);
  });
});
