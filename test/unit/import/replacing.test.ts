import { importSources } from '../../../src/headend/import/import';
import { readSources } from '../../../src/headend/import/store/sources';
import { at, channel, entry, guide, hourly, playlist, programme, useImporter, warning } from './support';

const tv = useImporter();
const sources = async () =>
  (await readSources(tv.headend.db)).map(({ location }) => location.split(/[/\\]/).pop());
const readAs = (name: string, entries: string[], options = {}) =>
  tv.read([tv.file(name, guide(...entries))], options);
const waitUntil = (time: string) => tv.headend.clock.advance(at(time) * 1000 - tv.headend.clock.now());

describe('a playlist that loses channels', () => {
  const ENTRIES = [...'ABCDEF'].map((name) => entry(name));
  const places = async () => (await tv.channels()).map(({ id, number }) => `${id} ${number}`);
  const unattended = (text: string) =>
    importSources(tv.headend, [{ location: tv.file('list.m3u', text), settings: {} }], { unattended: true });

  test.each(['#EXTINF:-1 tvg-i', '#EXTI'])('is refused if it ends in %j', async (end) => {
    await tv.readPlaylist(...ENTRIES);
    await expect(tv.readPlaylist(...ENTRIES.slice(0, 4), end)).rejects.toThrow(
      /cut short.* 2 of its 6 channels/,
    );
    expect(await places()).toHaveLength(6);
  });

  test('is not one that always ends so', async () => {
    for (const count of [2, 2, 3]) {
      expect((await tv.readPlaylist(...ENTRIES.slice(0, count), '#EXTINF:-1,Lost')).channels).toBe(count);
    }
  });

  test('goes through with a warning, and those that come back get their ids and numbers', async () => {
    await tv.readPlaylist(...ENTRIES, entry('Old name'));
    await tv.readPlaylist(...ENTRIES, entry('Old name', 'tvg-id="new"'));
    const before = await places();
    expect((await tv.readPlaylist(entry('Expired'))).warnings).toEqual([
      warning(0, /removed.*7 times, first "A"/),
    ]);
    expect(await places()).toEqual(['expired 1']);
    await tv.readPlaylist(entry('Old name', 'tvg-id="new"'), ...ENTRIES.toReversed());
    expect(await places()).toEqual(before);
  });

  test('takes no number back from a channel that has it now', async () => {
    for (const names of ['AB', 'A', 'AC', 'BAC'])
      await tv.readPlaylist(...[...names].map((name) => entry(name)));
    expect(await places()).toEqual(['a 1', 'c 2', 'b 3']);
  });

  test('may lose half of them unattended, but no more', async () => {
    await tv.readPlaylist(...ENTRIES);
    await expect(unattended(playlist(...ENTRIES.slice(4)))).rejects.toThrow(/4 of its 6 channels/);
    expect((await unattended(playlist(...ENTRIES.slice(3)))).channels).toBe(3);
  });

  test('has its like in a guide that makes the line-up', async () => {
    const entries = [...'abcdef'].map((id) => programme('19:00', 'A', { channel: id }));
    await readAs('list.m3u', entries);
    await expect(unattended(guide(entries[0]))).rejects.toThrow(/5 of its 6 channels/);
  });
});

describe('a guide under a new name', () => {
  const local = hourly(8, 10).map((written) => written.replaceAll(' +0000', ''));

  test.each([
    [{ shift: ['1'] }, {}, ['09:00-10:00 Show 8', '10:00-11:00 Show 9']],
    [{ timezone: ['Europe/Oslo'] }, {}, ['07:00-08:00 Show 8', '08:00-09:00 Show 9']],
    [
      { timezone: ['Europe/Oslo'], shift: ['1'] },
      { shift: ['6'] },
      ['13:00-14:00 Show 8', '14:00-15:00 Show 9'],
    ],
  ])('first read with %j, then with %j, is one source', async (first, second, schedule) => {
    await readAs('a.xml', local, first);
    const { warnings } = await readAs('b.xml', local, second);
    expect([await sources(), await tv.schedule()]).toEqual([['b.xml'], schedule]);
    expect(warnings).toContainEqual(warning(0, /replaces .*a\.xml.*is read with (shiftHours|timeZone)/));
  });

  test('may cancel a programme', async () => {
    await readAs('a.xml', hourly(8, 12));
    await readAs('b.xml', hourly(8, 12).toSpliced(1, 1));
    expect(await tv.schedule()).toEqual(['08:00-09:00 Show 8', '10:00-11:00 Show 10', '11:00-12:00 Show 11']);
  });
});

describe('a sparse guide', () => {
  const FIXES = [
    programme('07:00-08:00', 'Early'),
    programme('09:00-10:00', 'Fix'),
    programme('12:00-13:00', 'Late'),
  ];

  test.each(['future', 'past'])('wins only where it has programmes, in the %s', async (tense) => {
    if (tense === 'past') await waitUntil('100:00');
    await readAs('full.xml', hourly(8, 11));
    expect(await readAs('fixes.xml', FIXES)).toMatchObject({ programmes: 3, warnings: [] });
    expect(await sources()).toEqual(['fixes.xml', 'full.xml']);
    expect(await tv.schedule()).toEqual([
      '07:00-08:00 Early',
      '08:00-09:00 Show 8',
      '09:00-10:00 Fix',
      '10:00-11:00 Show 10',
      '12:00-13:00 Late',
    ]);
  });
});

describe('history is kept', () => {
  const titles = async () => (await tv.programmes()).map(({ title }) => title).join();

  test('behind a stray programme, import after import', async () => {
    const stray = programme('00:00-01:00', 'Stray');
    await tv.readGuide(...hourly(500, 503));
    await tv.readGuide(stray, ...hourly(502, 505));
    await tv.readGuide(stray, ...hourly(504, 506));
    await tv.readGuide(stray, ...hourly(504, 506));
    expect(await titles()).toBe('Stray,Show 500,Show 501,Show 502,Show 503,Show 504,Show 505');
  });

  test('in the gap of another guide', async () => {
    for (const hour of [50, 100]) await tv.readGuide(...hourly(hour, hour + 1));
    await readAs('other.xml', [programme('00:00-01:00', 'Early'), programme('200:00-201:00', 'Late')]);
    expect(await titles()).toBe('Early,Show 50,Show 100,Late');
  });
});

describe('dated guide files', () => {
  const day = (number: number, count: number) => [
    channel('one', 'One'),
    ...hourly(number * 24, (number + count) * 24),
  ];

  test.each([
    [1, /supersedes .*g\d\.xml/],
    [2, /replaces .*g\d\.xml/],
  ])('of %d days take each other’s place, and their past stays', async (days, message) => {
    let ids: string[] = [];
    for (const number of [1, 2, 3]) {
      await waitUntil(`${number * 24 + 1}:00`);
      const report = await readAs(`g${number}.xml`, day(number, days));
      expect(report).toMatchObject({
        programmes: days * 24,
        warnings: number > 1 ? [warning(0, message)] : [],
      });
      const current = (await tv.programmes()).map(({ id }) => id);
      expect(current.slice(0, ids.length)).toEqual(ids);
      ids = current;
    }
    await readAs('g3.xml', day(3, days));
    expect(await sources()).toEqual(['g3.xml']);
    expect(await tv.programmes()).toHaveLength((2 + days) * 24);
  });

  test('stay while they have hours to come, or a channel of their own', async () => {
    await readAs('other.xml', [programme('24:00', 'A', { channel: 'two' })]);
    await readAs('g1.xml', day(1, 2));
    expect((await readAs('g2.xml', day(2, 2))).programmes).toBe(48);
    expect(await sources()).toEqual(['g2.xml', 'g1.xml', 'other.xml']);
    await waitUntil('96:00');
    await readAs('g4.xml', day(4, 2));
    expect(await sources()).toEqual(['g4.xml', 'other.xml']);
    expect(await tv.programmes('one')).toHaveLength(5 * 24);
  });
});
