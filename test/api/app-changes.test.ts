/** The app's stores following the real head-end's changes, on injected clocks. */
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { DAY, HOUR, MINUTE, SECOND } from '../../src/core/time';
import { readNotice } from '../../src/tv/backend/push';
import type { Between } from '../support/box';
import { evening, useEvening } from '../support/evening';
import { cdn, until, type RunningBox } from '../support/running-box';
import { channel, programme } from '../unit/import/support';

const { importer, box: readyBox, start, msAt } = useEvening();
const POLL = 36 * SECOND;
const NO_PUSH = { settings: { push: 'off' } };
const USUAL = ['one 19', 'one 20', 'one 21'];
const SWAPPED = evening({ 'one 20': ['20:00-20:30', 'Newsflash'] });
const SWAPPED_TITLES = ['one 19', 'Newsflash', 'one 21'];
const DESCRIBED = evening({ 'one 19': ['19:00-20:00', 'one 19', '<desc>Now described</desc>'] });
const onNow = (box: RunningBox) => box.guide.slotAt('one', msAt('19:30')).programme!;

/** Imports a guide, and lets the head-end's notification reach the box and its jitter pass. */
async function pushed(box: RunningBox, entries: string[]) {
  const { messages } = box.push;
  await importer.readGuide(...entries);
  await until(() => importer.headend.clock.advance(SECOND).then(() => box.push.messages > messages));
  await box.pass(SECOND);
}

/** The head-end's log without Tenfoot's own fields. */
const plainLog: Between = async (url, ask) => {
  const answer = await ask(url);
  if (!url.includes('/changes')) return answer;
  const own = ['cursor', 'complete', 'timestamp', 'previous'];
  return new Response(
    JSON.stringify(await answer.json(), (key, value) => (own.includes(key) ? undefined : value)),
  );
};
const noLog: Between = async (url, ask) =>
  url.includes('/changes') ? new Response('', { status: 404 }) : ask(url);

describe('with push', () => {
  it('reloads only the window of an EPG Change, past a cache that boxes still share', async () => {
    const between = cdn();
    const [box, other] = [await readyBox({ between }), await readyBox({ between, ...NO_PUSH })];
    await pushed(box, SWAPPED);
    expect(box.titles()).toEqual(SWAPPED_TITLES);
    const address = box.network.calls.at(-1);
    expect(box.asked()).toEqual(['changes', 'guide one']);
    const touched = ['19:30', '20:45'].map((time) =>
      box.batches[0]({ id: '', channelId: 'one', start: msAt(time), end: msAt(time) + 1 }),
    );
    expect([box.batches.length, ...touched]).toEqual([1, false, true]);

    await other.pass(POLL, POLL);
    expect(other.network.calls).toContain(address);
  });

  it('patches the record of a Content Change, and reloads only the rails that show it', async () => {
    const box = await readyBox({ between: cdn(), home: true });
    await pushed(box, DESCRIBED);
    expect([onNow(box).synopsis, box.rails()[0].tiles[0].subject.synopsis]).toEqual([
      'Now described',
      'Now described',
    ]);
    expect(box.asked()).toEqual(['changes', 'import-on-now']);
  });

  it('reloads the line-up and the rails for a new channel', async () => {
    const box = await readyBox({ between: cdn(), home: true });
    await pushed(box, evening({}, ['one', 'two', 'three', 'four']));
    expect(box.lineup.channels.map(({ id }) => id)).toContain('four');
    expect(box.rails()[0].tiles.map(({ subject }) => subject.title)).toContain('four 19');
    expect(box.asked()).not.toContain('guide one');
  });

  it('reads a burst of 10,000 changes in a few requests, and fetches only what is on screen', async () => {
    const names = Array.from({ length: 100 }, (_, index) => `c${index}`);
    const box = await readyBox({ between: cdn() });
    const minute = (n: number) => `${19 + Math.floor(n / 60)}:${String(n % 60).padStart(2, '0')}`;
    const flood = ['one', ...names].flatMap((name) => [
      channel(name, name),
      ...names.map((_, n) => programme(`${minute(n)}-${minute(n + 1)}`, `New ${n}`, { channel: name })),
    ]);
    await pushed(box, [...flood, ...evening({}, ['two', 'three'])]);
    expect(box.titles()).toContain('New 50');
    expect(box.lineup.channels).toHaveLength(103);
    expect(box.asked().length).toBeLessThanOrEqual(8);
    expect(box.batches).toHaveLength(1);
  });

  it('fetches neither line-up nor guide while nothing changes', async () => {
    const box = await readyBox();
    await box.pass(7 * MINUTE, MINUTE);
    expect(new Set(box.asked())).toEqual(new Set(['changes', 'hierarchy']));
  });

  it('connects again after its token expires, and catches up on what it missed', async () => {
    const box = await readyBox();
    const closed = once(box.push.sockets[0], 'close');
    await importer.headend.clock.advance(HOUR + MINUTE);
    expect((await closed)[0]).toBe(4401);
    await importer.readGuide(...SWAPPED);
    await box.pass(4 * SECOND, 2 * SECOND);
    expect(box.titles()).toContain('Newsflash');
    expect(box.push.sockets.map(({ readyState }) => readyState)).toEqual([3, 1]);
  });
});

describe('polling', () => {
  it('reads every page of the log', async () => {
    const box = await readyBox(NO_PUSH);
    const extra = Array.from({ length: 110 }, (_, n) => programme(`${30 + n}:00-${31 + n}:00`, `Later ${n}`));
    const last = evening({ 'two 19': ['19:00-20:00', 'two 19', '<desc>Last</desc>'] });
    await importer.readGuide(...last, ...extra);
    await box.pass(POLL, POLL);
    expect(box.asked()).toEqual(['changes', 'changes', 'changes']);
    expect(box.guide.slotAt('two', msAt('19:30')).programme!.synopsis).toBe('Last');
    expect(box.push.sockets).toEqual([]);
  });

  it('gets past a cache for a first load after a change, and redoes a load that was under way', async () => {
    const shared = cdn();
    let gate: Promise<unknown> = Promise.resolve();
    await readyBox({ between: shared });
    const between: Between = (url, ask) =>
      (url.includes('%22two') ? gate : Promise.resolve()).then(() => shared(url, ask));
    const box = await readyBox({ between, rows: 0, ...NO_PUSH });
    gate = until(() => box.batches.length > 0);
    box.guide.want('two', msAt('19:30'), msAt('19:31'));
    await importer.readGuide(
      ...evening({ 'one 20': ['20:00-20:30', 'First'], 'two 20': ['20:00-20:30', 'Second'] }),
    );
    await box.pass(POLL, POLL);
    box.screen.rows = 2;
    await box.pass(SECOND);
    expect([box.titles(0)[1], box.titles(1)[1]]).toEqual(['First', 'Second']);
  });

  it('asks nothing in standby, and catches up first on waking', async () => {
    const box = await readyBox({ between: cdn() });
    box.standby();
    await importer.readGuide(...SWAPPED);
    await box.pass(30 * MINUTE, 10 * MINUTE);
    expect(box.asked()).toEqual([]);
    box.wake();
    await box.settled();
    expect(box.asked()[0]).toBe('changes');
    expect(box.titles()).toEqual(SWAPPED_TITLES);
  });

  it('drops everything when its cursor is older than the log', async () => {
    const box = await readyBox({ between: cdn(), ...NO_PUSH });
    expect(await box.cache.read('guide-around')).toBeDefined();
    await importer.readGuide(...SWAPPED);
    await importer.headend.clock.advance(8 * DAY);
    await importer.read([importer.file('more.m3u', '#EXTM3U\n#EXTINF:-1,More\nhttp://127.0.0.1:9/a.m3u8\n')]);
    await box.pass(POLL, POLL);
    expect(box.batches.map((touches) => touches({ id: 'any', channelId: 'any', start: 0, end: 1 }))).toEqual([
      true,
    ]);
    expect(
      box.guide.blocks.filter(({ start }) => start === msAt('18:00')).map((block) => block.outdated),
    ).toEqual([true, true]);
    expect(box.lineup.channels.map(({ title }) => title)).toContain('More');
    expect(await box.cache.read('guide-around')).toBeUndefined();
  });
});

describe('on another vendor’s server', () => {
  it('follows a log that has only the reference’s fields, and opens no socket', async () => {
    const shared = cdn();
    const box = start({ between: (url, ask) => shared(url, (address) => plainLog(address, ask)) });
    await box.settled();
    for (const [entries, titles] of [
      [SWAPPED, SWAPPED_TITLES],
      [evening(), USUAL],
    ]) {
      await importer.headend.clock.advance(POLL);
      await importer.readGuide(...entries);
      await box.pass(POLL, POLL);
      expect(box.titles()).toEqual(titles);
    }
    expect(box.push.sockets).toEqual([]);
  });

  it.each<[string, Between, number]>([
    ['answers 404', noLog, 1],
    [
      'hides its 404 from a browser',
      (url, ask) => (url.includes('/changes') ? Promise.reject(new Error()) : ask(url)),
      4,
    ],
  ])('is quiet where the log %s, and goes by max-age', async (_, between, most) => {
    const box = start({ between });
    await box.settled();
    await importer.readGuide(...SWAPPED);
    await box.pass(20 * MINUTE, 2 * MINUTE);
    expect(box.asked().filter((call) => call === 'changes').length).toBeLessThanOrEqual(most);
    expect([box.updates.outage, box.push.sockets, box.titles()]).toEqual([null, [], SWAPPED_TITLES]);
  });

  it.each([
    ['a log', undefined],
    ['no log', noLog],
  ])(
    'takes repeated notifications from another address as one, within their spread, with %s',
    async (_, between) => {
      const service = new WebSocketServer({ host: '127.0.0.1', port: 0 });
      await once(service, 'listening');
      const push = `ws://127.0.0.1:${(service.address() as AddressInfo).port}`;
      const random = jest.spyOn(Math, 'random').mockReturnValue(0.5);
      try {
        const box = await readyBox({ between, settings: { push } });
        await importer.readGuide(...SWAPPED);
        const [Start, End] = ['20:00', '21:00'].map((time) => String(msAt(time) / 1000));
        const data = JSON.stringify({ Reference: 'one', Start, End, Details: 'EPG Change', Spread: 20 });
        service.clients.forEach((client) => [1, 2, 3].forEach(() => client.send(JSON.stringify({ data }))));
        await until(() => box.push.messages === 3);
        await box.pass(10 * SECOND);
        expect(box.titles()).toEqual(USUAL);
        await box.pass(SECOND);
        expect(box.titles()).toEqual(SWAPPED_TITLES);
        expect(box.asked().filter((call) => call.startsWith('guide'))).toEqual(['guide one']);
      } finally {
        random.mockRestore();
        service.close();
      }
    },
  );
});

it('reads a notification as an object or a string, with times as numbers or strings, and ignores others', () => {
  const data = { Reference: 'p1', Start: 10, End: '20', Status: 'Update', Details: 'Content Change' };
  const json = JSON.stringify;
  for (const body of [{ data }, { data: json(data) }, json({ data }), { data: json({ data }) }]) {
    expect(readNotice(json(body))).toEqual({ reference: 'p1', start: 10_000, end: 20_000, spreadMs: 0 });
  }
  expect(['', 'null', '{"data":"x"}', json({ data: { title: 'Hello' } })].map(readNotice)).toEqual(
    Array(4).fill(null),
  );
});
