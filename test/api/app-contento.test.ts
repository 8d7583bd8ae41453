/** The app's Contento against the real head-end. */
import type { Film } from '../../src/core/content';
import { HERO, POSTERS } from '../../src/core/pages';
import { putTitles } from '../../src/headend/catalogue/put-titles';
import type { LoadedPage } from '../../src/tv/stores/pages';
import { contentoServer, type ContentoServer } from '../support/contento';
import { contentoBox, headings } from '../support/contento-box';
import { testCardStream } from '../support/playback';
import { testServer } from '../support/server';

const MANY = Array.from({ length: 35 }, (_, at) => `Quiz ${at + 10}`);

let server: ContentoServer;
beforeAll(async () => {
  server = await contentoServer();
  const stream = await testCardStream();
  const details = (name: string) => ({ title: { en: name }, durationSeconds: 60, categories: ['Quiz'] });
  await putTitles(
    server.headend,
    'quizzes',
    MANY.map((name) => ({ id: name.replace(' ', '-'), stream, details: details(name) })),
  );
});
afterAll(() => server.stop());

const railOf = ({ rails }: LoadedPage, id: string) => rails.find((rail) => rail.id === id)!;
const ids = (things: readonly { id: string }[]) => things.map(({ id }) => id);

async function episode(box: ReturnType<typeof contentoBox>, id: string): Promise<Film> {
  const { groups } = (await box.library.details(id))!;
  return groups.flatMap(({ episodes }) => episodes).find((each) => each.id === id)!;
}

describe('the setting', () => {
  it('makes it one menu entry, whose tabs lead to its pages', async () => {
    const box = contentoBox(server.url, { settings: { contento: { name: 'Play' } } });
    expect((await box.menu()).filter(({ id }) => id.startsWith('contento:'))).toMatchObject([
      { id: 'contento:start', title: 'Play', opens: 'page' },
    ]);
    const { tabs } = await box.page('start');
    expect(tabs!.map(({ title }) => title)).toEqual(['Start', 'Categories', 'A to Z', 'Search']);
  });

  it('makes it the whole catalogue, for links with no prefix too', async () => {
    const box = contentoBox(server.url, { settings: { catalogue: 'contento' } });
    const menu = await box.menu();
    expect(ids(menu.filter(({ opens }) => opens === 'page' || opens === 'search'))).toEqual(
      ['start', 'categories', 'letters', 'search'].map((name) => `contento:${name}`),
    );
    expect(ids(menu.filter(({ opens }) => opens === 'guide'))).toHaveLength(1);
    expect((await box.libraries.opentv.details('film'))!.title.catalogue).toBe('contento');
  });

  it('turns it off, and then it is never called', async () => {
    const box = contentoBox(server.url, { settings: { catalogue: 'opentv' } });
    expect(ids(await box.menu()).join()).not.toContain('contento');
    expect(box.network.calls.join()).not.toContain('contento');
  });

  it('is named where it is none of the three', async () => {
    const box = contentoBox(server.url, { settings: { catalogue: 'svt' } });
    await expect(box.page('start')).rejects.toMatchObject({ kind: 'bad-setting', detail: 'catalogue' });
  });

  it('leaves the entry out where the head-end has no titles', async () => {
    const empty = await testServer();
    const menu = await contentoBox(empty.url).menu().finally(empty.stop);
    expect(menu).not.toHaveLength(0);
    expect(ids(menu)).not.toContain('contento:start');
  });
});

describe('the start page', () => {
  it('has the superhero, its window, and lists laid out as they ask', async () => {
    await server.operate('PUT', 'heroes/h', { contentId: 'drama' });
    const page = await contentoBox(server.url).page('start');
    await server.operate('DELETE', 'heroes/h');
    expect(ids(page.rails).slice(0, 2)).toEqual(['superhero drama', 'recommended_start']);
    expect(page.rails[0].heading).toMatchObject({
      layout: HERO,
      tiles: [{ teaser: { heading: 'Scott & Bailey' }, subject: { id: 'drama', catalogue: 'contento' } }],
    });
    expect(railOf(page, 'popular_start').heading.layout).toBe(POSTERS);
    expect(railOf(page, 'popular_start').at(0)!.subject.artwork.poster).toBe(
      `${server.url}/contento/image/custom/{w}/drama-poster/0`,
    );
  });

  it('puts breaking news in its place, and news with nothing to watch is a notice', async () => {
    const box = contentoBox(server.url);
    const news = { heading: 'Storm', tagline: 'Just now' };
    await server.operate('PUT', 'breaking-news/n', { ...news, contentId: 'news5', relatedIds: ['film'] });
    const { rails } = await box.page('start');
    expect(ids(rails).slice(0, 3)).toEqual(['breaking n', 'breaking_n', 'recommended_start']);
    expect(rails[0].at(0)).toMatchObject({ subject: { id: 'news5' }, teaser: { badge: 'Just now' } });

    await server.operate('PUT', 'breaking-news/n', news);
    const notice = (await box.page('start')).rails[0].at(0)!.subject;
    expect(notice).toMatchObject({ title: 'Storm', target: { to: 'prompt', url: '' } });
    box.pages.dismiss('contento:start', notice.id);
    expect((await box.page('start')).rails[0].id).toBe('recommended_start');
    await server.operate('DELETE', 'breaking-news/n');
  });

  it('shows one call to action, and remembers each that is dismissed', async () => {
    await server.operate('PUT', 'surveys/s', { heading: 'Tell us', surveyUrl: 'https://example.com/s' });
    const prompts = async (box: ReturnType<typeof contentoBox>) =>
      (await box.page('start')).rails.flatMap(({ tiles }) =>
        tiles.flatMap(({ subject }) => (subject.kind === 'link' ? subject : [])),
      );
    const box = contentoBox(server.url);
    expect(await prompts(box)).toMatchObject([{ id: 's', target: { url: 'https://example.com/s' } }]);
    box.pages.dismiss('contento:start', 's');

    const restarted = contentoBox(server.url, { stored: box.stored });
    const [login] = await prompts(restarted);
    expect(login).toMatchObject({ id: 'loginPromotion', target: { signOn: expect.stringMatching(/\w/) } });
    restarted.pages.dismiss('contento:start', login.id);
    expect(await prompts(contentoBox(server.url, { stored: box.stored }))).toEqual([]);
    expect(ids(await prompts(contentoBox(server.url)))).toEqual(['s']);
    await server.operate('DELETE', 'surveys/s');
  });

  it("has a guest's history and list, which the box sends", async () => {
    const box = contentoBox(server.url);
    box.history.record(await episode(box, 'drama1'), 1_790_000, 1_800_000);
    box.myList.toggle((await box.library.details('film'))!.title);
    const page = await box.page('start');
    expect(railOf(page, 'keepWatching_start').tiles).toMatchObject([{ id: 'drama2', playOnClick: true }]);
    expect(headings(railOf(page, 'favorites_start').tiles)).toEqual(['Apollo']);
  });
});

describe('browsing', () => {
  it('goes from the categories to one, and through its tabs', async () => {
    const box = contentoBox(server.url);
    const tiles = (await box.page('categories')).rails.flatMap((rail) => rail.tiles);
    expect(headings(tiles)).toEqual(['Drama', 'Humor', 'News', 'Quiz', 'Sport']);
    expect(tiles[0].subject).toMatchObject({ target: { pageId: 'contento:category/drama' } });

    const first = await box.page('category/drama');
    expect(first).toMatchObject({ title: 'Drama', tab: first.tabs![0].pageId });
    expect(ids(first.rails)).toContain('recommended-drama');
    const all = await box.page(first.tabs![1].pageId.replace('contento:', ''));
    expect(all.rails.map((rail) => headings(rail.tiles))).toEqual([
      ['Apollo', 'Scott & Bailey', 'Zero Night'],
    ]);
    await expect(box.page('category/nothing')).rejects.toMatchObject({ kind: 'not-found' });
  });

  it('has A to Z, and pages through a long letter', async () => {
    const box = contentoBox(server.url);
    const page = await box.page('letters');
    expect(page.lettered).toBe(true);
    expect(page.rails.map(({ heading }) => heading.title).join('')).toBe('ABFGJQRSZ');
    const rail = railOf(page, 'letter_Q');
    expect(rail.length).toBe(10);
    for (let pages = 0; pages < 2; pages++) {
      rail.want(0, rail.length);
      await box.settled();
    }
    expect(headings(rail.tiles)).toEqual(MANY);
  });

  it('keeps from a child what is blocked for children', async () => {
    const box = contentoBox(server.url, { child: true });
    expect(ids((await box.page('letters')).rails)).not.toContain('letter_Z');
    expect(await box.library.details('horror')).toBeNull();
    expect(await box.library.search('zero')).toEqual([]);
  });
});

describe('a title', () => {
  it('has its seasons, what is coming, its trailer and others like it, by any of its ids', async () => {
    const details = (await contentoBox(server.url).library.details('drama3'))!;
    expect(details.title).toMatchObject({
      kind: 'series',
      id: 'drama',
      title: 'Scott & Bailey',
      genre: 'Drama',
    });
    expect(details.groups.map(({ episodes }) => ids(episodes))).toEqual([
      ['drama1', 'drama2'],
      ['drama3', 'drama4'],
      ['drama5'],
    ]);
    expect(details.groups[0].episodes[0]).toMatchObject({
      title: 'Scott & Bailey',
      episodeTitle: '1. The Bridge',
      seriesId: 'drama',
      durationMs: 1_800_000,
      creditsAtMs: 1_700_000,
      availableFrom: undefined,
    });
    expect(details.groups[2].episodes[0].availableFrom).toBeGreaterThan(server.clock.now());
    expect(details.trailer).toMatchObject({ id: 'drama-trailer', isTrailer: true });
    expect(ids(details.recommendations)).toContain('film');
  });

  it('says what is needed to watch it', async () => {
    const { library } = contentoBox(server.url);
    expect((await library.details('horror'))!.title).toMatchObject({
      age: 15,
      rating: '15',
      products: ['films'],
    });
    expect(await library.details('nothing')).toBeNull();
  });

  it.each([
    ['drama', null, 'drama1'],
    ['drama', { id: 'drama2', finished: false }, 'drama2'],
    ['drama', { id: 'drama2', finished: true }, 'drama3'],
    ['kids', null, 'kids4'],
    ['news', { id: 'news1', finished: false }, 'news5'],
  ])('%s after %j starts with %s', async (id, last, expected) => {
    const { library } = contentoBox(server.url);
    expect((await library.episodeToWatch((await library.details(id))!, last, false))!.id).toBe(expected);
  });

  it.each([
    ['drama2', false, 'drama3', true],
    ['drama4', false, undefined, false],
    ['kids1', false, 'kids4', true],
    ['show4', false, undefined, false],
    ['show4', true, 'show1', false],
  ])('%s (child: %s) is followed by %s', async (id, child, expected, skips) => {
    const box = contentoBox(server.url);
    const { next, skipToNext } = await box.library.queueAfter(await episode(box, id), child);
    expect([next?.id, skipToNext]).toEqual([expected, skips]);
  });

  it('is found by its name, and an episode by its own', async () => {
    const { library } = contentoBox(server.url);
    expect(await library.search('ALVDAL')).toMatchObject([
      { kind: 'titles', items: [{ title: 'Älvdalen' }] },
    ]);
    expect(await library.search('bridge')).toMatchObject([{ kind: 'episodes', items: [{ id: 'drama1' }] }]);
    expect(await library.search('"} xyzzy')).toEqual([]);
  });
});

describe('playback', () => {
  it.each(['hls', 'dash'] as const)('plays %s from the video answer', async (format) => {
    const box = contentoBox(server.url);
    const granted = await box.authorise({ content: await episode(box, 'drama1'), mode: 'vod' }, { format });
    expect(box.network.calls.at(-1)).toBe(`/contento/video/drama1?mediaFormat=${format}`);
    expect(granted).toMatchObject({ format, heartbeat: { contentId: 'drama1' } });
    expect((await server.get(granted.url)).body).toMatch(format === 'hls' ? '#EXTM3U' : '<MPD');
  });

  it('is refused with the reason', async () => {
    const box = contentoBox(server.url);
    const film = (await box.library.details('horror'))!.title as Film;
    const play = (content: Film) => box.authorise({ content, mode: 'vod' }, { format: 'hls' });
    await expect(play(film)).rejects.toMatchObject({ kind: 'not-entitled' });
    await expect(play({ ...film, videoId: 'nothing' })).rejects.toMatchObject({ kind: 'not-found' });
  });
});

it('lets an operator count what was seen and chosen, with all that each level hands down', async () => {
  const box = contentoBox(server.url);
  const page = await box.page('start');
  const rail = railOf(page, 'list_quiz');
  rail.want(0, rail.length);
  await box.settled();
  const [hero, late] = [page.rails[0].at(0)!, rail.at(12)!];
  const found = (await box.library.search('apollo'))[0].items[0];
  [hero, late].forEach((tile) => box.pages.onSeen(tile));
  box.pages.onChosen(late);
  box.analytics.chose(found);
  box.network.calls.length = 0;
  box.host.advance(10_000);
  await box.settled();
  expect(box.network.calls).toEqual(['/contento/analytics']);

  const { body } = await server.operate('GET', 'analytics?by=viewId&by=moduleId&by=listId&by=contentId');
  const counted = body.groups.map(({ by, impressions, clicks }: any) => [
    ...Object.values(by),
    impressions,
    clicks,
  ]);
  expect(counted).toEqual([
    ['start', 'list_quiz', 'list_quiz', late.id, 1, 1],
    ['search', null, null, 'film', 0, 1],
    ['start', 'superhero', null, hero.subject.id, 1, 0],
  ]);
});
