import 'fake-indexeddb/auto';
import type { Film } from '../../src/core/content';
import { MINUTE, SECOND } from '../../src/core/time';
import { putTitles } from '../../src/headend/catalogue/put-titles';
import { Accounts } from '../../src/tv/backend/accounts';
import { OpenTvLibrary } from '../../src/tv/backend/library';
import { quickplayAuthoriser } from '../../src/tv/backend/quickplay-authoriser';
import { Vault } from '../../src/tv/backend/vault';
import { Storage } from '../../src/tv/runtime/storage';
import { Household } from '../../src/tv/stores/household';
import { openOnDemand } from '../../src/tv/stores/on-demand';
import { headlessBox, type Between } from '../support/box';
import { addDetails } from '../support/catalogue';
import { ManualClock } from '../support/clock';
import { testCardStream } from '../support/playback';
import { until } from '../support/running-box';
import { testServer, type TestServer } from '../support/server';
import { series, single, STREAM } from '../support/titles';

let server: TestServer;
let homes = 0;
let disks = 0;
const NOW = new ManualClock().now() / SECOND;
const drama = { categories: ['Drama'], actors: ['Ann Lee'] };

beforeAll(async () => {
  [server] = await Promise.all([testServer({ guests: true }), testCardStream()]);
  await addDetails(server.db, 'products', { rent: { title: { en: 'Rental' }, type: 'single' } });
  await putTitles(server.headend, 'test', [
    {
      ...single('zebra', 'Zebra', drama),
      trailer: { id: 'zebra-trailer', details: { durationSeconds: 20 }, stream: STREAM },
    },
    single('cafe', 'Café Söder', drama),
    single('kosmos', 'Κόσμος'),
    single('rented', 'Rented', { productIds: ['rent'] }),
    single('gone', 'Gone', { validTo: NOW - 1 }),
    single('blue', 'Zebra Blue', { ...drama, categories: ['Adult', 'Drama'] }),
    series('tide', 'Tide', [
      { creditsAt: 50 },
      {},
      { season: 2, episode: 1 },
      { season: 2, validFrom: NOW + 1e6 },
    ]),
    series('otto', 'Otto', [{}, {}, {}], { titleType: 'KidsTvShow' }),
  ]);
});
afterAll(() => server.stop());

/** A household of two, with two boxes. Gives their cards. */
async function newHome() {
  const name = `home${++homes}`;
  const cards = [`${homes}01`, `${homes}02`];
  const user = (loginId: string) => ({ loginId, name: loginId, password: loginId, pin: '0000' });
  const uid = await server.addHousehold(name, {
    owner: 'demo',
    users: [user(name), user(`${name}-other`)],
    boxes: cards.map((smartcardId) => ({ smartcardId, caSn: smartcardId })),
  });
  return { uid, cards };
}

/** The on-demand stores, wired as in the app. With no card it is a guest's. */
async function newBox(
  card = '',
  { between = undefined as Between | undefined, disk = `disk ${++disks}` } = {},
) {
  const box = headlessBox(server.url, card ? { smartcardId: card } : {}, between);
  const { runtime, session } = box;
  const storage = new Storage(disk);
  const household = new Household(runtime, session);
  const library = new OpenTvLibrary(session, box.metadata);
  const vault = new Vault(session);
  const catalogue: any = { updates: { onTitles: jest.fn() } };
  const stores = openOnDemand({ runtime, storage, household }, vault, { opentv: library }, catalogue);
  async function settled() {
    for (let calls = -1; calls !== box.network.calls.length; await box.settled()) {
      calls = box.network.calls.length;
      await storage.read('switches');
    }
  }
  await session.token();
  await settled();
  return {
    ...box,
    ...stores,
    disk,
    household,
    library,
    vault,
    settled,
    film: async (id: string) => {
      const { title, groups } = (await library.details(id))!;
      return [title, ...groups.flatMap(({ episodes }) => episodes)].find((each) => each.id === id) as Film;
    },
    async look() {
      for (const { loaded } of [stores.history, stores.myList]) {
        loaded.expire();
        await loaded.refresh();
      }
    },
    start: (content: Film, resume?: boolean) =>
      stores.history
        .resuming(quickplayAuthoriser(session))
        .authorise({ content, mode: 'vod' }, { format: 'hls', resume }),
  };
}

const ids = (items: readonly { id: string }[]) => items.map(({ id }) => id).join(' ');

/** Changes the JSON of the answers whose address matches. */
const altering =
  (pattern: RegExp, alter: (body: any) => void): Between =>
  async (url, ask) => {
    const answer = await ask(url);
    if (!pattern.test(url)) return answer;
    const body = await answer.json();
    alter(body);
    return Response.json(body);
  };

describe("OpenTV's library", () => {
  it('gives a single with its trailer, its people and recommendations that are not adult', async () => {
    const { library } = await newBox();
    const details = (await library.details('zebra'))!;
    expect(details).toMatchObject({
      title: { kind: 'film', title: 'Zebra', durationMs: MINUTE },
      groups: [],
      trailer: { id: 'zebra-trailer', isTrailer: true },
      actors: ['Ann Lee'],
    });
    expect(details.recommendations[0].id).toBe('cafe');
    expect(ids(details.recommendations)).not.toMatch(/blue|zebra|gone/);
  });

  it("answers an episode's id with its series, and knows nothing of what has expired", async () => {
    const { library } = await newBox();
    const { title, groups } = (await library.details('tide-2'))!;
    expect(title).toMatchObject({ kind: 'series', id: 'tide' });
    expect(groups.map(({ season, episodes }) => [season, ids(episodes)])).toEqual([
      [1, 'tide-1 tide-2'],
      [2, 'tide-3 tide-4'],
    ]);
    expect(groups[1].episodes[1].availableFrom).toBe((NOW + 1e6) * SECOND);
    expect([await library.details('gone'), await library.details('never')]).toEqual([null, null]);
  });

  it('says nothing of an adult title', async () => {
    const { title, actors } = (await (await newBox()).library.details('blue'))!;
    expect({ ...title, actors }).toMatchObject({ adult: true, title: '18+', synopsis: '', actors: [] });
  });

  it("gives an episode its series' rating and veil, where a vendor's record has neither", async () => {
    const between = altering(/vod\/series/, ({ series }) =>
      series.forEach((each) =>
        Object.assign(each, { Categories: ['Adult'], Rating: { code: '18', precedence: 18 } }),
      ),
    );
    const { groups } = (await (await newBox('', { between })).library.details('tide'))!;
    expect(groups[0]).toMatchObject({
      title: '',
      episodes: Array(2).fill({ adult: true, age: 18, title: '18+' }),
    });
  });

  it('queues across seasons, stops before what is still to come, and loops a children’s show', async () => {
    const box = await newBox();
    const after = async (id: string) => (await box.library.queueAfter(await box.film(id), false)).next?.id;
    expect([await after('tide-2'), await after('tide-3')]).toEqual(['tide-3', undefined]);
    expect([await after('otto-3'), await after('otto-1')]).toEqual(['otto-2', 'otto-3']);
  });

  it('loses only the malformed episode, recommendation or result', async () => {
    const between = altering(/editorials.*Ref|recommendations|search/, (body) => {
      const items = body.editorials ?? body.recommendations ?? body.results;
      items.splice(1, 1, null, 7, { id: {} }, { type: 'vod', record: [] }, { type: 'podcast' });
    });
    const { library } = await newBox('', { between });
    const { groups, recommendations } = (await library.details('tide'))!;
    expect(ids(groups.flatMap(({ episodes }) => episodes))).toBe('tide-1 tide-3 tide-4');
    expect(recommendations.map(({ title }) => title).filter(Boolean)).toHaveLength(4);
    expect((await library.search('zebra')).map(({ items }) => ids(items))).toEqual(['zebra']);
  });
});

describe('history and my list', () => {
  it('follow a profile to another box, and are no other profile’s', async () => {
    const { cards } = await newHome();
    const [lounge, kitchen] = [await newBox(cards[0]), await newBox(cards[1])];
    const zebra = await lounge.film('zebra');
    lounge.history.record(zebra, 15 * SECOND, MINUTE);
    lounge.myList.toggle(zebra);
    await lounge.settled();

    // It has not looked at the list, and starts at the right place all the same.
    expect((await kitchen.start(zebra)).bookmarkMs).toBe(15 * SECOND);
    await kitchen.look();
    expect([kitchen.history.progressOf(zebra), ids(kitchen.myList.all)]).toEqual([0.25, 'zebra']);

    const other = kitchen.household.account!.profiles.find(({ id }) => id !== kitchen.household.profile.id)!;
    await new Accounts(kitchen.session).enterProfile(other.id, '0000');
    await kitchen.settled();
    await kitchen.look();
    expect([kitchen.history.all, kitchen.myList.all]).toEqual([[], []]);
    expect((await kitchen.start(zebra)).bookmarkMs).toBeUndefined();
  });

  it('go on to the next episode from the credits, and forget a series whole', async () => {
    const box = await newBox((await newHome()).cards[0]);
    const details = (await box.library.details('tide'))!;
    const first = details.groups[0].episodes[0];
    async function toWatch() {
      const episode = box.titles.episodeToWatch(details, box.history.lastPlayed(details.title));
      await episode.refresh();
      return episode.value!.id;
    }
    box.history.record(first, 49 * SECOND, MINUTE);
    expect([await toWatch(), box.history.resumesAt(first)]).toEqual(['tide-1', 49 * SECOND]);
    box.history.record(first, 50 * SECOND, MINUTE);
    expect([await toWatch(), box.history.resumesAt(first)]).toEqual(['tide-2', 0]);
    await box.settled();
    expect(await box.vault.bookmarks()).toMatchObject([{ contentId: 'tide-1', finished: true }]);

    // The box's clock has not moved, and may be behind the vault's.
    await box.look();
    box.history.record(details.groups[1].episodes[0], 5 * SECOND, MINUTE);
    expect(await toWatch()).toBe('tide-3');

    box.history.forget(details.title);
    await box.settled();
    expect([await toWatch(), await box.vault.bookmarks()]).toEqual(['tide-1', []]);
  });

  it('keep a change that was made offline through a restart, and then send it', async () => {
    const { cards } = await newHome();
    const before = await newBox(cards[0]);
    const zebra = await before.film('zebra');
    before.network.up = false;
    before.history.record(zebra, 30 * SECOND, MINUTE);
    await before.settled();

    const after = await newBox(cards[0], { disk: before.disk });
    expect(await after.vault.bookmarks()).toEqual([]);
    expect((await after.start(zebra)).bookmarkMs).toBe(30 * SECOND);
    after.host.advance(SECOND);
    await after.settled();
    expect(await after.vault.bookmarks()).toMatchObject([{ contentId: 'zebra', positionMs: 30 * SECOND }]);
  });

  it("do not let a change that was long held up undo another box's later one", async () => {
    const { cards } = await newHome();
    const lounge = await newBox(cards[0]);
    const zebra = await lounge.film('zebra');
    lounge.network.up = false;
    lounge.history.record(zebra, 10 * SECOND, MINUTE);
    await lounge.settled();
    await server.clock.advance(MINUTE);
    const kitchen = await newBox(cards[1]);
    kitchen.history.record(zebra, 40 * SECOND, MINUTE);
    await kitchen.settled();

    lounge.network.up = true;
    await lounge.look();
    expect(lounge.history.resumesAt(zebra)).toBe(40 * SECOND);
    expect(await kitchen.vault.bookmark('zebra')).toMatchObject({ positionMs: 40 * SECOND });
  });

  it("stay on a guest's box, and reach the rails of each new sign-on", async () => {
    const before = await newBox();
    const zebra = await before.film('zebra');
    before.history.record(zebra, 20 * SECOND, MINUTE);
    before.myList.toggle(zebra);
    await before.settled();

    const after = await newBox('', { disk: before.disk });
    expect(await after.vault.bookmarks()).toEqual([]);
    await after.look();
    expect(after.history.resumesAt(zebra)).toBe(20 * SECOND);
    expect(await after.vault.bookmarks()).toMatchObject([{ contentId: 'zebra', positionMs: 20 * SECOND }]);
    expect(ids(await after.vault.items('my-list'))).toBe('zebra');
  });
});

it("counts a rental's viewing at each start, and none at a resume, even one that the vault has not heard of", async () => {
  const { uid, cards } = await newHome();
  const right = { account_uid: uid, product_id: 'rent', valid_from: NOW - 1, viewing_limit: 2 };
  await server.db.insertInto('subscriptions').values(right).execute();
  const rights = server.db.selectFrom('subscriptions').select('viewings_used').where('account_uid', '=', uid);
  const used = async () => (await rights.executeTakeFirstOrThrow()).viewings_used;
  let vaultUp = false;
  const between: Between = async (url, ask) =>
    vaultUp || !url.includes('useractivityvault') ? ask(url) : new Response('', { status: 503 });
  const [lounge, kitchen] = [await newBox(cards[0], { between }), await newBox(cards[1])];
  const film = await lounge.film('rented');

  await lounge.start(film);
  lounge.history.record(film, 20 * SECOND, MINUTE);
  await server.clock.advance(6 * MINUTE);
  await lounge.start(film);
  expect(await used()).toBe(1);

  vaultUp = true;
  await lounge.look();
  await kitchen.start(film);
  expect(await used()).toBe(1);
  await kitchen.start(film, false);
  expect(await used()).toBe(2);
  await expect(lounge.start(film, false)).rejects.toMatchObject({ kind: 'not-entitled' });
});

describe('search', () => {
  async function found(box: Awaited<ReturnType<typeof newBox>>, text: string) {
    box.search.type(text);
    box.host.advance(SECOND);
    await until(() => !box.search.waiting);
    return box.search.found?.groups.map(({ kind, name, items }) => `${name ?? kind}: ${ids(items)}`);
  }

  it('finds titles and people whatever the case, accents or script, and nothing adult', async () => {
    const box = await newBox();
    expect(await found(box, 'CAFE so')).toEqual(['titles: cafe']);
    expect(await found(box, 'κοσ')).toEqual(['titles: kosmos']);
    expect(await found(box, 'zebra')).toEqual(['titles: zebra']);
    expect(await found(box, 'ann l')).toEqual([expect.stringMatching(/^Ann Lee: (cafe zebra|zebra cafe)$/)]);
    expect(await found(box, 'zebra&limit=0#"')).toEqual([]);
  });

  it('asks once for a burst of letters, and drops the answer to earlier words', async () => {
    let release!: () => void;
    const held = new Promise<void>((resolve) => (release = resolve));
    const between: Between = async (url, ask) => (url.includes('q=zeb') && (await held), ask(url));
    const box = await newBox('', { between });
    ['z', 'ze', 'zeb'].forEach((text) => (box.search.type(text), box.host.advance(50)));
    box.host.advance(SECOND);
    expect(await found(box, 'tide')).toEqual(['titles: tide']);
    release();
    await box.settled();
    expect(box.search.found!.query).toBe('tide');
    expect(box.network.calls.flatMap((call) => /q=(\w+)/.exec(call)?.[1] ?? [])).toEqual(['zeb', 'tide']);
  });

  it('says why it failed, and asks again for the same words', async () => {
    const box = await newBox();
    box.network.up = false;
    expect([await found(box, 'tide'), box.search.fault?.kind]).toEqual([undefined, 'unreachable']);
    box.network.up = true;
    expect([await found(box, 'tide'), box.search.fault]).toEqual([['titles: tide'], null]);
  });
});
