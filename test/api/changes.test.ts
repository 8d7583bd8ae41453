import { DAY, HOUR } from '../../src/core/time';
import { keepPruned } from '../../src/headend/catalogue/prune';
import { KEPT_CHANGES, logChanges } from '../../src/headend/changes/log';
import { ChangeSet } from '../../src/headend/changes/model';
import { installCatalogue } from '../../src/headend/demo/catalogue';
import { guidePeriod, rollGuide } from '../../src/headend/demo/guide/roll';
import { lineUp } from '../../src/headend/demo/line-up';
import { importSources } from '../../src/headend/import/import';
import { sourceRequests } from '../../src/headend/import/source-options';
import { listen } from '../support/server';
import { at, channel, entry, guide, hourly, programme, stamp, useImporter } from '../unit/import/support';

let server: Awaited<ReturnType<typeof listen>>;
let cursor: number;
afterEach(() => server.close());
const tv = useImporter();
beforeEach(async () => {
  server = await listen(tv.headend);
  cursor = (await changes()).cursor;
});

const ask = async (query: string) =>
  server.get(`/metadata/delivery/changes?${query}`, { token: await server.guestToken() });
const changes = async (query = '') => (await ask(query)).body;
/** What has changed since the last call. */
async function news(query = '') {
  const answer = await changes(`since=${cursor}&${query}`);
  expect(answer.complete).toBe(true);
  cursor = answer.cursor;
  return answer.changes as any[];
}
const lines = (list: any[]) =>
  list.map(({ action, type, change }) => `${action} ${type} ${change.Title ?? '-'}`);
const period = (from: string, to: string) => expect.objectContaining({ start: at(from), end: at(to) });
const on = (id: string, when: string, title: string, inner = '') =>
  programme(when, title, { channel: id, inner });

/** Logs that `count` programmes were removed, in one transaction. */
function logRemovals(count: number, channelId = 'one') {
  const set = new ChangeSet();
  for (let n = 0; n < count; n++)
    set.deleteProgramme({ id: `p${n}`, channel_id: channelId, start: n, stop: n + 1 });
  return tv.headend.db.transaction().execute((tx) => logChanges(tx, tv.headend.clock, set));
}

describe('what is logged', () => {
  test('each kind of change to a guide, with the record as it is now, and nothing for the same guide again', async () => {
    await tv.readGuide(...hourly(19, 23));
    const made = await news();
    expect(lines(made)).toEqual([
      'create channel one',
      ...[19, 20, 21, 22].map((h) => `create programme Show ${h}`),
    ]);

    const corrected = [
      programme('19:00-20:00', 'Show 19', { inner: '<desc>Now described</desc>' }),
      programme('20:30-21:30', 'Show 20'),
      programme('22:00-23:00', 'Show 22'),
      programme('23:00-24:00', 'Late'),
    ];
    await tv.readGuide(...corrected);
    const timestamp = expect.any(Number);
    expect(await news()).toMatchObject([
      { id: made[1].id, action: 'update', timestamp, change: { Description: 'Now described' } },
      {
        id: made[2].id,
        action: 'reschedule',
        change: { Title: 'Show 20', period: period('20:30', '21:30') },
        previous: { serviceRef: 'one', period: period('20:00', '21:00') },
      },
      { action: 'create', change: { Title: 'Late', serviceRef: 'one' } },
      {
        id: made[3].id,
        action: 'delete',
        change: { id: made[3].id, serviceRef: 'one', period: period('21:00', '22:00') },
      },
    ]);

    const before = cursor;
    await tv.readGuide(...corrected);
    expect([await news(), cursor]).toEqual([[], before]);
    expect(lines((await changes('type=programme&limit=3')).changes).at(-1)).toBe('delete programme -');
  });

  test('channels that are made, edited, renumbered or removed', async () => {
    const [one, two] = [entry('One', 'tvg-id="a"'), entry('Two', 'tvg-id="b"')];
    await tv.readPlaylist(one, two, entry('Three', 'tvg-id="c"'));
    await news();
    await tv.readPlaylist(
      entry('One', 'tvg-id="a" group-title="News"'),
      entry('Two', 'tvg-id="b" tvg-chno="7"'),
      entry('Four'),
    );
    expect(await news('type=channel')).toMatchObject([
      { action: 'update', type: 'channel', change: { Categories: ['News'] } },
      { action: 'update', change: { Title: 'Two', tvChannel: 7 } },
      { action: 'create', change: { Title: 'Four' } },
      { action: 'delete', change: { id: 'c' } },
    ]);
  });

  test("the demo's titles, its size, and the new end of its guide but not the old", async () => {
    const { db, clock } = tv.headend;
    const install = (count: number) =>
      db.transaction().execute((tx) => installCatalogue(tx, lineUp(count), clock));
    const roll = () => rollGuide(db, lineUp(1), guidePeriod(clock.now() / 1000, 1), { clock });
    await install(2);
    await roll();
    const films = await news('type=vod&locale=SV_se&fields=["Title","duration"]');
    expect(films.length).toBeGreaterThan(200);
    const { change } = films.find(({ id }) => id === 'demo-film-the-salt-meridian');
    expect(change).toEqual({ Title: 'Saltmeridianen', duration: 112 * 60 });

    await install(1);
    expect(await news()).toMatchObject([{ action: 'delete', id: 'demo-vantage-news' }]);
    const [first, last] = [(await tv.programmes())[0], (await tv.programmes()).at(-1)!];
    await clock.advance(6 * HOUR);
    await roll();
    const rolled = await news();
    expect((await tv.programmes())[0].id).not.toBe(first.id);
    expect(rolled[0].change.period.start).toBe(last.stop);
    expect(new Set(rolled.map(({ action }) => action))).toEqual(new Set(['create']));
  });

  test('nothing of a transaction that fails', async () => {
    const failing = tv.headend.db.transaction().execute(async (tx) => {
      await installCatalogue(tx, lineUp(1), tv.headend.clock);
      throw new Error('full');
    });
    await expect(failing).rejects.toThrow('full');
    expect(await news()).toEqual([]);
  });
});

describe('a programme that moves', () => {
  const evening = (minutes: number) =>
    ['Quiz', 'Soap', 'Film', 'News'].map((title, index) => {
      const [start, stop] = [0, 1].map((end) => stamp(at(`${19 + index + end}:00`) + minutes * 60));
      return `<programme start="${start}" stop="${stop}" channel="one"><title>${title}</title></programme>`;
    });
  const morning = hourly(8, 19);

  test.each([
    ['an evening, 30 minutes later', [...morning, ...evening(0)], [...morning, ...evening(30)], 4],
    ['an evening, by just one slot', [...morning, ...evening(0)], [...morning, ...evening(60)], 4],
    ['an evening, 5 hours later', [...morning, ...evening(0)], [...morning, ...evening(300)], 4],
    ['the whole guide, 1 hour later', evening(0), evening(60), 4],
    ['the whole guide, 3 hours later', evening(0), evening(180), 4],
    ['the whole guide, 3 hours earlier', evening(0), evening(-180), 4],
    ['the only one, 3 hours later', evening(0).slice(0, 1), evening(180).slice(0, 1), 1],
    [
      'to the next day',
      [...morning, programme('19:00-20:00', 'Final')],
      [...morning, programme('43:00-44:00', 'Final')],
      1,
    ],
    [
      'changing places with another',
      [programme('14:00-15:00', 'A'), programme('20:00-21:00', 'B')],
      [programme('14:00-15:00', 'B'), programme('20:00-21:00', 'A')],
      2,
    ],
  ])('keeps its id: %s', async (_, before, after, moved) => {
    const byTitle = async () =>
      Object.fromEntries((await tv.programmes()).map(({ title, id }) => [title, id]));
    await tv.readGuide(...before);
    const ids = await byTitle();
    await news();
    await tv.readGuide(...after);
    expect(await byTitle()).toEqual(ids);
    expect((await news()).map(({ action }) => action)).toEqual(Array(moved).fill('reschedule'));
  });

  test.each([
    [
      'a bulletin in a guide that rolls by the hour',
      ['19:00-20:00', '20:00-21:00'],
      ['20:00-21:00', '21:00-22:00'],
    ],
    ["a film that the next day's guide repeats", ['22:00-24:00'], ['26:00-28:00']],
  ])('is not seen in %s', async (_, before, after) => {
    await tv.readGuide(...before.map((when) => programme(when, 'Again')));
    await news();
    await tv.readGuide(...after.map((when) => programme(when, 'Again')));
    expect(lines(await news())).toEqual(['create programme Again']);
  });
});

describe('old programmes', () => {
  const days = (from: number, to: number) =>
    Array.from({ length: to - from }, (_, n) =>
      programme(`${(from + n) * 24}:00-${(from + n + 1) * 24}:00`, `Day ${from + n}`),
    );
  const fail = (message: string) => {
    throw new Error(message);
  };

  test('stay while their guide lists them, and then go without a word', async () => {
    await tv.headend.clock.advance(40 * DAY);
    await tv.readGuide(...days(0, 45));
    await news();
    await keepPruned(tv.headend, undefined, fail);
    await tv.headend.clock.advance(HOUR);
    expect(await tv.programmes()).toHaveLength(45);
    await tv.readGuide(...days(5, 45));
    await tv.headend.clock.advance(HOUR);
    expect(await tv.programmes()).toHaveLength(40);
    expect(await news()).toEqual([]);
  });

  test('are no news under a set number of days, whether a re-read leaves them out or puts them back', async () => {
    await tv.headend.clock.advance(10 * DAY);
    const requests = sourceRequests([tv.file('guide.xml', guide(...days(0, 15)))], {});
    await importSources(tv.headend, requests);
    await news();
    await importSources(tv.headend, requests, { notBefore: at('100:00') });
    await keepPruned(tv.headend, 3, fail);
    expect(await tv.programmes()).toHaveLength(8);
    await importSources(tv.headend, requests);
    expect(await tv.programmes()).toHaveLength(15);
    expect(await news()).toEqual([]);
  });
});

describe('the route', () => {
  test('groups by channel, over old and new times, apart from the channel’s own record', async () => {
    const fixed = [
      on('one', '08:00-09:00', 'First'),
      on('two', '08:00-09:00', 'First'),
      on('three', '08:00-09:00', 'Still'),
    ];
    await tv.readGuide(...fixed, on('one', '19:00-20:00', 'A'), on('two', '10:00-11:00', 'B'));
    await news();
    await tv.readGuide(
      ...fixed,
      on('one', '21:00-22:00', 'A'),
      on('two', '10:00-11:00', 'B', '<desc>New</desc>'),
    );
    await tv.readGuide(
      channel('one', 'Uno'),
      ...fixed,
      on('one', '21:00-22:00', 'A'),
      on('one', '22:00-23:00', 'C'),
      on('two', '10:00-11:00', 'B', '<desc>New</desc>'),
    );
    const timestamp = expect.any(Number);
    const second = await changes(`since=${cursor}&type=channel&limit=1&page=2`);
    const all = await news('type=channel&fields=Title');
    expect(all).toEqual([
      { id: 'one', action: 'reschedule', type: 'channel', start: at('19:00'), end: at('23:00'), timestamp },
      { id: 'two', action: 'update', type: 'channel', start: at('10:00'), end: at('11:00'), timestamp },
      { id: 'one', action: 'update', type: 'channel', change: { Title: 'Uno' }, timestamp },
    ]);
    expect(second).toMatchObject({ total_records: 3, changes: [all[1]] });
  });

  test('pages across transactions and types, and keeps its pages while the log grows', async () => {
    await logRemovals(5);
    await tv.readGuide(...hourly(8, 12));
    await logRemovals(1, 'two');
    for (const type of ['', 'type=programme']) {
      const whole = await changes(type);
      expect(whole.changes).toHaveLength(whole.total_records);
      const paged = [];
      for (let page = 1; page <= 7; page++) {
        await logRemovals(1);
        const answer = await changes(`${type}&limit=3&page=${page}&until=${whole.cursor}`);
        expect(answer).toMatchObject({ total_records: whole.total_records, cursor: whole.cursor });
        paged.push(...answer.changes);
      }
      expect(paged).toEqual(whole.changes);
      expect((await changes(`${type}&limit=3&page=2`)).changes).toEqual(whole.changes.slice(3, 6));
    }
    expect(await changes('limit=0')).toMatchObject({ changes: [], total_records: 25, complete: true });
  });

  test('takes a time of day as since, and its cursor misses nothing from a writer whose clock is behind', async () => {
    await tv.headend.clock.advance(HOUR);
    await logRemovals(1);
    await tv.headend.clock.advance(HOUR);
    await logRemovals(2);
    expect((await changes(`since=${at('21:00')}`)).total_records).toBe(2);
    await news();
    await tv.headend.clock.advance(-HOUR);
    await logRemovals(4);
    expect(await news()).toHaveLength(4);
  });

  test('says when the log has dropped changes, for their age or their number', async () => {
    expect((await changes(`since=${cursor - 1}`)).complete).toBe(false);
    await logRemovals(1);
    const afterFirst = (await changes()).cursor;
    await tv.headend.clock.advance(8 * DAY);
    await logRemovals(2);
    expect(await changes(`since=${cursor}`)).toMatchObject({ complete: false, total_records: 2 });
    expect(await changes(`since=${afterFirst}`)).toMatchObject({ complete: true, total_records: 2 });
    await logRemovals(KEPT_CHANGES);
    expect(await changes(`since=${afterFirst}&limit=0`)).toMatchObject({
      complete: false,
      total_records: KEPT_CHANGES,
    });
  });

  test('is cached only when asked, and indents when asked', async () => {
    const caching = async (query: string) => (await ask(query)).headers.get('cache-control');
    expect([await caching(''), await caching('cache=false'), await caching('cache=true')]).toEqual([
      'no-store',
      'no-store',
      'public, max-age=5',
    ]);
    expect(String((await ask('pretty=true')).bytes)).toContain('\n  "total_records": 0');
    expect(String((await ask('pretty=false')).bytes)).not.toContain('\n');
  });

  test('names the parameter that is wrong', async () => {
    const wrong = [
      'since=soon',
      'since=-1',
      'since=1931109000000',
      'until=x',
      'type=film',
      'page=0',
      'limit=10001',
      'fields=[1]',
      'fields=[',
      'cache=maybe',
      'pretty=2',
    ];
    for (const query of wrong) {
      const { status, body } = await ask(query);
      expect([query, status, body.message]).toEqual([
        query,
        400,
        expect.stringContaining(query.split('=')[0]),
      ]);
    }
  });

  test('and those that it sends a box to, accept a parameter that only gets past caches', async () => {
    await tv.readGuide(...hourly(19, 21));
    const token = await server.guestToken();
    const home = await server.get('/contentdelivery/v1/templatesummary/home?version=1.5', { token });
    const paths = [
      '/metadata/delivery/changes',
      '/metadata/delivery/GLOBAL/btv/programmes',
      '/contentdelivery/v1/templateviews/hierarchy',
      '/contentdelivery/v2/templateviews/home',
      `/contentdelivery/v1/templateviews/home/rails/${home.body.rails[0].id}`,
    ];
    for (const path of paths) expect((await server.get(`${path}?version=1.5`, { token })).status).toBe(200);
  });
});
