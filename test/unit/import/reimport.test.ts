import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { currentPages } from '../../../src/headend/catalogue/pages';
import { say } from '../../../src/headend/content-delivery/format/file';
import fc from 'fast-check';
import { importSources, removeSources } from '../../../src/headend/import/import';
import { at, channel, entry, guide, hourly, playlist, programme, useImporter, warning } from './support';

const tv = useImporter();
const idsBy = (items: any[], key: string) => Object.fromEntries(items.map((item) => [item[key], item.id]));
const names = async () => (await tv.channels()).map(({ name }) => name);

describe('pairing', () => {
  const GUIDE = [
    ...[
      ['abc', 'Lower'],
      ['ABC', 'Upper'],
      ['x', 'Big Name'],
      ['y', 'Other'],
    ].flatMap(([id, name]) => [channel(id, name), programme('19:00-20:00', `On ${id}`, { channel: id })]),
  ];

  test.each([
    ['an exact id beats one in another case, and a name', entry('Other', 'tvg-id="ABC"'), ['On ABC']],
    ['an id matches in any case', entry('Other', 'tvg-id="X"'), ['On x']],
    [
      'tvg-name beats the name, and may have underscores',
      entry('Other', 'tvg-id="none" tvg-name="big_name"'),
      ['On x'],
    ],
    ['the name matches in any case', entry('OTHER'), ['On y']],
    ['an empty id matches nothing', entry('Stranger', 'tvg-id="" tvg-name=""'), []],
  ])('%s', async (_, written, titles) => {
    await tv.read([tv.file('list.m3u', playlist(written)), tv.file('guide.xml', guide(...GUIDE))]);
    expect((await tv.programmes()).map(({ title }) => title)).toEqual(titles);
  });

  test.each(['playlist', 'guide'])('the %s may come first, in a command of its own', async (first) => {
    const list = () =>
      tv.readPlaylist(entry('HD', 'tvg-id="x"'), entry('SD', 'tvg-id="x"'), entry('Y', 'tvg-id="y"'));
    const steps = [list, () => tv.readGuide(...GUIDE)];
    if (first === 'guide') steps.reverse();
    await steps[0]();
    const hd = first === 'guide' ? 'x' : 'hd';
    expect(await steps[1]()).toMatchObject({ channels: 3, programmes: 3 });
    expect((await tv.channels()).map(({ id, number }) => [id, number])).toEqual([
      [hd, 1],
      ['sd', 2],
      ['y', 3],
    ]);
    expect((await tv.programmes()).map(({ channelId, title }) => `${channelId}: ${title}`)).toEqual(
      [`${hd}: On x`, 'sd: On x', 'y: On y'].sort(),
    );
  });

  test('guide channels that no entry matches are summed up in one warning', async () => {
    await tv.readPlaylist(entry('Other'));
    expect((await tv.readGuide(...GUIDE)).warnings).toEqual([
      warning(2, /matches no playlist entry.*3 times, first "abc"/),
    ]);
  });

  test('of two guides, the later import wins the hours that both cover', async () => {
    await tv.read([tv.file('a.xml', guide(...hourly(10, 14)))]);
    const before = idsBy(await tv.programmes(), 'title');
    await tv.read([
      tv.file('b.xml', guide(programme('11:05-12:00', 'Show 11'), programme('12:00-13:00', 'Extra'))),
    ]);
    expect(await tv.schedule()).toEqual([
      '10:00-11:00 Show 10',
      '11:05-12:00 Show 11',
      '12:00-13:00 Extra',
      '13:00-14:00 Show 13',
    ]);
    expect(idsBy(await tv.programmes(), 'title')['Show 11']).toBe(before['Show 11']);
  });

  test('unrelated guides that use one id stay apart', async () => {
    const files = ['North', 'South'].map((name) =>
      tv.file(name, guide(channel('1', name), programme('19:00', name, { channel: '1' }))),
    );
    await tv.read(files);
    expect(await names()).toEqual(['North', 'South']);
    await tv.readPlaylist(entry('South', 'tvg-id="1"'));
    expect(await tv.schedule()).toEqual(['19:00-20:00 South']);
  });
});

describe('a channel keeps its identity', () => {
  const address = (path: string) => `http://127.0.0.1:9/${path}`;

  test('through new addresses, a new order, and a new name or id', async () => {
    await tv.readPlaylist(
      entry('A', 'tvg-id="a"'),
      entry('B'),
      entry('C', 'tvg-id="c"'),
      entry('D'),
      entry('Gone'),
    );
    await tv.readPlaylist(
      entry('D', 'tvg-id="d.tv"'),
      entry('C HD', 'tvg-id="c"'),
      entry('B', '', address('b')),
      entry('A', 'tvg-id="a"'),
    );
    const channels = await tv.channels();
    expect(channels.map(({ id, number, name }) => `${id} ${number} ${name}`)).toEqual([
      'a 1 A',
      'b 2 B',
      'c 3 C HD',
      'd 4 D',
    ]);
    expect(channels[1].stream.url).toBe(address('b'));
  });

  test('beside its twin: by address, even with a new password, then by order', async () => {
    const twins = (...paths: string[]) =>
      tv.readPlaylist(...paths.map((path) => entry('Twin', '', address(path))));
    const paths = async () => (await tv.channels()).map(({ stream }) => stream.url.split('/').pop());
    await twins('live/ann/old/1', 'live/ann/old/2');
    await twins('live/ann/old/2', 'live/ann/old/1');
    expect(await paths()).toEqual(['1', '2']);
    await twins('live/ann/new/2', 'live/ann/new/1');
    expect(await paths()).toEqual(['1', '2']);
    await twins('4', '3');
    expect(await paths()).toEqual(['4', '3']);
  });

  test.each([
    [
      'group',
      (twin: string, password: string) =>
        entry('News', `group-title="${twin}"`, address(`u/${password}/${twin}/0.m3u8`)),
    ],
    [
      'file name',
      (twin: string, password: string) => entry('News', '', address(`u/${password}/${twin}.m3u8`)),
    ],
  ])('beside its twin, through a new password and a new order: by its %s', async (_, twin) => {
    await tv.readPlaylist(twin('UK', 'old'), twin('FR', 'old'));
    await tv.readPlaylist(twin('FR', 'new'), twin('UK', 'new'));
    expect((await tv.channels()).map(({ stream }) => /UK|FR/.exec(stream.url)![0])).toEqual(['UK', 'FR']);
  });

  test('when it shares its tvg-id and is renamed', async () => {
    const both = (prefix: string) =>
      ['A', 'A HD'].map((name, index) => entry(prefix + name, 'tvg-id="a"', address(`${index}`)));
    await tv.readPlaylist(...both(''));
    const before = idsBy(await tv.channels(), 'name');
    await tv.readPlaylist(...both('UK: ').reverse());
    expect(idsBy(await tv.channels(), 'name')).toEqual({ 'UK: A': before.A, 'UK: A HD': before['A HD'] });
  });

  test('and its history, when a playlist follows its guide and pairs by name', async () => {
    await tv.readGuide(channel('one', 'The First'), ...hourly(0, 2));
    await tv.readGuide(channel('one', 'The First'), ...hourly(2, 4));
    const before = await tv.programmes();
    expect((await tv.readPlaylist(entry('The First'))).warnings).toEqual([]);
    expect(await tv.channels()).toMatchObject([{ id: 'one', stream: { format: 'hls' } }]);
    expect([before.length, await tv.programmes()]).toEqual([4, before]);
  });

  test('when its list moves, or the password in the list’s address changes', async () => {
    const list = playlist(entry('A'), entry('B'), entry('C'));
    const { url } = await tv.serve((_, response) => response.end(list));
    const moves = [
      tv.file('a.m3u', list),
      tv.file('b.m3u', list),
      `${url}/u/old/m3u`,
      `${url}/u/new/m3u`,
      `${url}/?password=1`,
      `${url}/?password=2`,
    ];
    await tv.read([moves[0]]);
    const version = await tv.version();
    for (const location of moves) await tv.read([location]);
    expect(await tv.version()).toBe(version);
    expect(await tv.headend.db.selectFrom('sources').select('location').execute()).toEqual([
      { location: moves[5] },
    ]);
  });

  test('while other lists, and like lists named together, stay apart', async () => {
    await tv.read([tv.file('a', playlist(entry('A'), entry('B')))]);
    await tv.read([tv.file('b', playlist(entry('A'), entry('C')))]);
    await tv.read(['c', 'd'].map((name) => tv.file(name, playlist(entry('D')))));
    expect(await names()).toEqual(['A', 'B', 'A', 'C', 'D', 'D']);
  });

  test('that is URL-safe, its own, and not decided by its place in the list', async () => {
    const entries = ['Первый', 'Второй', 'A/B', 'A B', 'Über +1', '..'].map((name) =>
      entry(name, 'tvg-id="shared id"'),
    );
    await tv.readPlaylist(...entries);
    const ids = idsBy(await tv.channels(), 'name');
    expect(ids['Über +1']).toBe('uber-plus-1');
    expect(new Set(Object.values<string>(ids).filter((id) => /^\w[\w.-]*$/.test(id))).size).toBe(6);
    await removeSources(tv.headend, ['playlist-1']);
    await tv.readPlaylist(...entries.reverse());
    expect(idsBy(await tv.channels(), 'name')).toEqual(ids);
  });
});

describe('a programme keeps its identity', () => {
  test('when it is retitled or moved, and one that is dropped goes', async () => {
    await tv.readGuide(
      programme('18:00-19:00', 'First'),
      programme('19:00-20:00', 'Quiz'),
      programme('20:00-21:00', 'TBA'),
      programme('21:00-22:00', 'Both'),
      programme('23:00-24:00', 'Dropped'),
    );
    const before = idsBy(await tv.programmes(), 'title');
    await tv.readGuide(
      programme('18:05-19:00', 'First'),
      programme('19:00-19:10', 'Flash'),
      programme('19:10-20:00', 'Quiz'),
      programme('20:00-21:05', 'Film'),
      programme('21:05-22:00', 'Changed'),
    );
    const after = idsBy(await tv.programmes(), 'title');
    expect(after).toEqual({
      First: before.First,
      Flash: expect.any(String),
      Quiz: before.Quiz,
      Film: before.TBA,
      Changed: before.Both,
    });
    expect(Object.values(before)).not.toContain(after.Flash);
  });

  test('all through a long channel that moves by minutes, either way', async () => {
    await tv.readGuide(...hourly(0, 1200, '10'));
    const before = idsBy(await tv.programmes(), 'title');
    for (const minute of ['20', '00']) {
      await tv.readGuide(...hourly(0, 1200, minute));
      const programmes = await tv.programmes();
      expect([programmes.length, programmes[500].start]).toEqual([1200, at(`500:${minute}`)]);
      expect(idsBy(programmes, 'title')).toEqual(before);
    }
  });
});

test('whatever was stored before, a channel ends up as its guide says', () => {
  const slots = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 59 }), fc.constantFrom('A', 'B', 'C')), {
    selector: ([minute]) => minute,
  });
  const property = fc.asyncProperty(slots, async (written) => {
    const all = [[0, 'A'] as const, ...written.sort(([a], [b]) => a - b)].map(([minute, title]) => [
      `19:${String(minute).padStart(2, '0')}`,
      title,
    ]);
    await tv.readGuide(...all.map(([time, title]) => programme(time, title)));
    expect((await tv.programmes()).map(({ start, title }) => [start, title])).toEqual(
      all.map(([time, title]) => [at(time), title]),
    );
  });
  return fc.assert(property, { seed: 1, numRuns: 25 });
});

test('an unchanged import leaves the catalogue’s version alone', async () => {
  const inner = '<icon src="http://a.test/a.png"/><episode-num>S1E1</episode-num>';
  const files = [
    tv.file('list.m3u', playlist(entry('One', 'tvg-id="one" group-title="G"'))),
    tv.file('guide.xml', guide(...hourly(0, 700), programme('03:00-04:00', 'Rival', { inner }))),
  ];
  const report = await tv.read(files);
  const version = await tv.version();
  expect(await tv.read(files)).toEqual(report);
  expect(await tv.version()).toBe(version);
});

test('what is older than a guide that has rolled on is kept, and so is a channel that drops out of it', async () => {
  await tv.readPlaylist(entry('One', 'tvg-id="one"'), entry('Two', 'tvg-id="two"'));
  await tv.readGuide(
    programme('08:00-09:00', 'Old'),
    programme('09:00-12:00', 'Long'),
    programme('08:00-09:00', 'Two', { channel: 'two' }),
  );
  await tv.readGuide(programme('11:00-12:00', 'New'));
  expect(await tv.schedule()).toEqual([
    '08:00-09:00 Old',
    '09:00-11:00 Long',
    '11:00-12:00 New',
    '08:00-09:00 Two',
  ]);
});

test('a channel’s first programme can be cancelled in a guide that has not rolled on', async () => {
  const other = programme('08:00-09:00', 'Two', { channel: 'two' });
  await tv.readGuide(...hourly(8, 10), other);
  await tv.readGuide(...hourly(9, 10), other);
  expect(await tv.schedule('one')).toEqual(['09:00-10:00 Show 9']);
});

test('two imports at once take turns', async () => {
  const onWait = jest.fn();
  const requests = [
    tv.file('list.m3u', playlist(entry('Mine', 'tvg-id="one"'))),
    tv.file('guide.xml', guide(...hourly(0, 50))),
  ];
  await Promise.all(
    requests.map((location) => importSources(tv.headend, [{ location, settings: {} }], { onWait })),
  );
  expect(onWait).toHaveBeenCalledTimes(1);
  expect([await names(), (await tv.programmes()).length]).toEqual([['Mine'], 50]);
});

test('the next import finishes one that was cut short', async () => {
  await tv.readGuide(...hourly(0, 1200));
  const location = tv.file('guide.xml', guide(...hourly(0, 1200, '30')));
  let pages = 0;
  const progress = (step: string) => {
    if (step.startsWith('Storing') && ++pages === 2) throw new Error('Cut');
  };
  await expect(importSources(tv.headend, [{ location, settings: {} }], { progress })).rejects.toThrow('Cut');
  await tv.read([tv.file('other.xml', guide(programme('19:00', 'A', { channel: 'two' })))]);
  expect((await tv.programmes('one')).map(({ start }) => start % 3600)).toEqual(Array(1200).fill(1800));
});

test('removing a source takes what came from it', async () => {
  await tv.readPlaylist(entry('Mine', 'tvg-id="one"'));
  await tv.readGuide(channel('one', 'Theirs'), ...hourly(0, 2));
  await removeSources(tv.headend, ['guide-1']);
  expect([await names(), await tv.schedule()]).toEqual([['Mine'], []]);
  await tv.readGuide(channel('one', 'Theirs'), ...hourly(0, 1));
  await removeSources(tv.headend, ['playlist-1']);
  expect([await names(), await tv.schedule()]).toEqual([['Theirs'], ['00:00-01:00 Show 0']]);
  await expect(removeSources(tv.headend, ['playlist-1'])).rejects.toThrow('playlist-1 is not a source');
});

test('a lost copy is named, and never taken for an empty source', async () => {
  await tv.readPlaylist(entry('Mine'));
  rmSync(join(tv.headend.dataDir, 'sources'), { recursive: true });
  await expect(tv.readGuide(...hourly(0, 1))).rejects.toThrow(/copy of .*list.m3u is missing/);
  expect(await names()).toEqual(['Mine']);
});

describe('the home page', () => {
  const LIVE = ['on-now', 'coming-up', 'catch-up', 'channels'];
  const rails = async () => {
    const [home] = (await currentPages(tv.headend.db)).pages;
    const live = home.rails!.filter(({ sections }) => LIVE.includes(sections![0].kind));
    return live.map(({ title, sections: [feed] }: any) => `${say(title)}: ${feed.group ?? feed.kind}`);
  };

  test('has what is on now, by group where there are groups, and more with a guide', async () => {
    await tv.readPlaylist(entry('One'));
    expect(await rails()).toEqual(['On now: on-now']);
    await tv.readPlaylist(entry('One', 'tvg-id="one" group-title="News;Local"'));
    await tv.readGuide(...hourly(0, 1));
    expect(await rails()).toEqual([
      'On now: on-now',
      'News: News',
      'Local: Local',
      'Coming up: coming-up',
      'Catch up: catch-up',
      'All channels: channels',
    ]);
  });

  test('has personal and on-demand rails around those', async () => {
    await tv.readPlaylist(entry('One'));
    const [home] = (await currentPages(tv.headend.db)).pages;
    expect(home.rails!.map(({ sections }) => sections![0].kind).join(' ')).toBe(
      'on-now favourites continue-watching favourites purchases recommended on-demand',
    );
  });

  test('has the twelve largest groups', async () => {
    await tv.readPlaylist(
      ...Array.from({ length: 30 }, (_, index) =>
        entry(`C${index}`, `group-title="G${Math.min(index, 20)}"`),
      ),
    );
    const all = await rails();
    expect([all.length, all.at(-1)]).toEqual([13, 'G20: G20']);
  });
});
