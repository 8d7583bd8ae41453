import { entry, playlist, useImporter, warning } from './support';

const tv = useImporter();
const only = async (...lines: string[]) => {
  await tv.readPlaylist(...lines);
  const channels = await tv.channels();
  expect(channels).toHaveLength(1);
  return channels[0];
};
const ADDRESS = 'http://127.0.0.1:9/a.m3u8';

describe('an #EXTINF line', () => {
  test.each([
    ['-1 tvg-ID="x" group-title="A, B",News, Sport', 'x', 'News, Sport', ['A, B']],
    ['-1, tvg-id="x" group-title="A",News', 'x', 'News', ['A']],
    ['-1 tvg-id="x", group-title="A",News', 'x', 'News', ['A']],
    [' 0 tvg-id=x group-title=A , News ', 'x', 'News', ['A']],
    [`-1 tvg-id='x' group-title='Kid's TV',News`, 'x', 'News', ["Kid's TV"]],
    ['-1 tvg-id="x"group-title="The "Big" Ones",News', 'x', 'News', ['The "Big" Ones']],
    ['-1 tvg-id="" tvg-name="" group-title="A; B;A",News', 'news', 'News', ['A', 'B']],
    ['-1 tvg-id= group-title="A",E=mc2 "Live", HD', 'e-mc2-live-hd', 'E=mc2 "Live", HD', ['A']],
    ['12.5 tvg-name="News",', 'news', 'News', undefined],
    ['-1 tvg-id=x tvg-logo=http://a.test/a,b.png,News, Sport', 'x', 'News, Sport', undefined],
    ['-1 group-title=A,B tvg-id=x,News', 'x', 'News', ['A,B']],
    ['-1 tvg-id=x,News,Sport', 'x', 'News,Sport', undefined],
    ['-1 tvg-id=x group-title="R&amp;B;Pop",A &amp; E&#39;s AT&T;', 'x', "A & E's AT&T;", ['R&B', 'Pop']],
    ['-1 News', 'news', 'News', undefined],
    ['-1 tvg-id="x" World News', 'x', 'World News', undefined],
    ['-1,tvg-id=x group-title=A,News', 'x', 'News', ['A']],
    ['-1 tvg-id="__proto__",A\x1b[2J<b>', expect.stringMatching(/^proto-\w{6}$/), 'A[2J<b>', undefined],
  ])('%j', async (info, id, name, groups) => {
    const channel = await only(`#EXTINF:${info}`, ADDRESS);
    expect([channel.id, channel.name, channel.details.categories]).toEqual([id, name, groups]);
  });
});

test('a bad entry is skipped and reported with its line', async () => {
  const report = await tv.readPlaylist(
    '#EXTINF:-1,Lost',
    entry('Kept'),
    ADDRESS,
    '# #EXTINF:-1,Off',
    '#EXTINF:-1,Last',
  );
  expect(report).toEqual({
    channels: 1,
    programmes: 0,
    contents: 0,
    warnings: [warning(2, /"Lost": it has no address/), warning(5, /no #EXTINF/), warning(7, /"Last"/)],
  });
});

test('a line of text does not displace the address after it', async () => {
  const { warnings } = await tv.readPlaylist(
    '#EXTINF:-1,One',
    'a note',
    '#EXTVLCOPT:http-user-agent=Box',
    ADDRESS,
    'another',
  );
  expect(await tv.channels()).toMatchObject([{ stream: { url: ADDRESS, headers: { 'user-agent': 'Box' } } }]);
  expect(warnings).toEqual([warning(3, /not an address/), warning(6, /no #EXTINF/)]);
});

test('only so many warnings are kept, and the rest are counted', async () => {
  const { warnings } = await tv.readPlaylist(...Array(130).fill('#EXTINF:-1,Lost'), entry('Kept'));
  expect(warnings).toHaveLength(101);
  expect(warnings[100].message).toBe('30 more warnings not shown');
});

test('the header may be missing', async () => {
  expect((await tv.read([tv.file('list', `  ${entry('One')}`)])).channels).toBe(1);
});

test('#EXTGRP runs on until an empty one or a group-title', async () => {
  await tv.readPlaylist(
    '#EXTGRP:A',
    entry('1'),
    entry('2'),
    entry('3', 'group-title="B"'),
    entry('4'),
    `#EXTINF:-1,5\n#EXTGRP:C\n${ADDRESS}`,
    '#EXTGRP:',
    entry('6'),
  );
  const groups = (await tv.channels()).map(({ details }) => details.categories?.[0]);
  expect(groups).toEqual(['A', 'A', 'B', undefined, 'C', undefined]);
});

describe('streams', () => {
  test.each([
    ['http://127.0.0.1:9/a.M3U8?t={utc}', 'hls'],
    ['https://127.0.0.1:9/a.mpd', 'dash'],
    ['http://127.0.0.1:9/a.mp4', 'file'],
    ['http://127.0.0.1:9/12', 'unknown'],
    ['udp://@239.0.0.1:1234', 'unplayable'],
    ['udp://@:1234', 'unplayable'],
    ['rtp://239.0.0.1:1234', 'unplayable'],
    ['rtsp://127.0.0.1/a.m3u8', 'unplayable'],
    ['rtmp://127.0.0.1/a', 'unplayable'],
  ])('%s is %s', async (url, format) => {
    expect((await only(entry('One', '', url))).stream).toEqual({
      kind: 'source',
      url,
      format,
      allowPrivate: true,
    });
  });

  test.each([
    'file:///films/a.mp4',
    '/films/a.mp4',
    'C:\\Films\\a.mp4',
    'a.mp3',
    'concat:a|b',
    'plugin://a/b',
  ])('an entry for %s is a channel without one', async (address) => {
    const { warnings } = await tv.readPlaylist(entry('One', `tvg-logo="${address}"`, address));
    expect(await tv.channels()).toMatchObject([{ name: 'One', stream: null }]);
    expect(warnings).toEqual([warning(2, /without a stream/), warning(2, /logo/)]);
    expect(await tv.headend.db.selectFrom('images').selectAll().execute()).toEqual([]);
  });

  test('headers come from the address, then from options, and none can break a request', async () => {
    const { stream } = await only(
      '#KODIPROP:inputstream.adaptive.manifest_type=mpd',
      '#EXTINF:-1,One',
      '#EXTVLCOPT:http-user-agent=Weaker',
      '#EXTVLCOPT:http-referrer=http://site.test/?a=1&b=2',
      'http://127.0.0.1:9/12|User-Agent=Box 1 (A&B)&!X-Key=a%20b&Host=other&X-Bad=a%0D%0Ab',
    );
    expect(stream).toMatchObject({ url: 'http://127.0.0.1:9/12', format: 'dash' });
    expect(stream.headers).toEqual({
      'user-agent': 'Box 1 (A&B)',
      referer: 'http://site.test/?a=1&b=2',
      'x-key': 'a b',
    });
  });

  test('catch-up from a local file is left out', async () => {
    const { stream } = await only(entry('One', 'catchup="default" catchup-source="file:///{utc}.ts"'));
    expect(stream).toEqual({ kind: 'source', url: expect.any(String), format: 'hls', allowPrivate: true });
  });

  test('catch-up attributes are kept, with the header’s as defaults', async () => {
    const entries = [
      entry('A', 'catchup="Append" catchup-source="?s={utc}" tvg-rec="3"'),
      entry('B', 'timeshift="5" radio="TRUE"'),
    ];
    await tv.read([
      tv.file('list.m3u', playlist(...entries).replace('#EXTM3U', '#EXTM3U catchup-correction=-1.5')),
    ]);
    const channels = await tv.channels();
    expect(channels.map(({ stream }) => stream.catchUp)).toEqual([
      { mode: 'append', source: '?s={utc}', days: 3, correctionHours: -1.5 },
      { mode: 'shift', days: 5, correctionHours: -1.5 },
    ]);
    expect(channels.map(({ details }) => details.radio)).toEqual([undefined, true]);
  });
});

describe('numbers', () => {
  const numbers = async () =>
    Object.fromEntries((await tv.channels()).map(({ name, number }) => [name, number]));

  test('tvg-chno wins over a number in the name, and the rest get free ones', async () => {
    const { warnings } = await tv.readPlaylist(
      entry('5 News'),
      entry('7 Film', 'tvg-chno="20"'),
      entry('Twin', 'tvg-chno="20"'),
      entry('Old', 'ch-number="3"'),
      entry('Sub', 'tvg-chno="7.1"'),
      entry('Odd', 'tvg-chno="x"'),
    );
    expect(await numbers()).toEqual({ Old: 3, Sub: 7, '7 Film': 20, '5 News': 21, Twin: 22, Odd: 23 });
    expect(warnings).toEqual([warning(6, /taken/), warning(10, /sub-channel/), warning(12, /not usable/)]);
  });

  test('a free number stays with its channel until another asks for it', async () => {
    await tv.readPlaylist(entry('A'), entry('B'), entry('C'));
    await tv.readPlaylist(entry('New'), entry('C'), entry('B'), entry('A'), entry('First', 'tvg-chno="1"'));
    expect(await numbers()).toEqual({ First: 1, B: 2, C: 3, New: 4, A: 5 });
  });

  test('the demo’s channels keep their ids and numbers to themselves', async () => {
    const demo = { id: 'news', owner: 'demo', number: 1, details: '{"title":{"":"Demo"}}' };
    await tv.headend.db.insertInto('channels').values(demo).execute();
    await tv.readPlaylist(entry('News'));
    expect(await tv.channels()).toMatchObject([
      { id: 'news', name: 'Demo', number: 1 },
      { id: 'news-2', number: 2 },
    ]);
  });
});
