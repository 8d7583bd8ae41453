import { channel, guide, programme, useImporter, warning } from './support';

const tv = useImporter();
const detailsOf = async (inner: string) => {
  await tv.readGuide(programme('19:00-20:00', 'Show', { inner }));
  return (await tv.programmes())[0].details;
};

describe('text', () => {
  test.each([
    ['Tom & Jerry &amp; R&B &notes; &amp;lt;', 'Tom & Jerry & R&B &notes; &lt;'],
    ['Caf&eacute; &#233;&#xE9; &#146;&hellip;', 'Café éé ’…'],
    ['I <3 a < b, <Live> <channel>', 'I <3 a < b, <Live> <channel>'],
    ['<b>Bold</b><br/>move<!-- not </programme> -->', 'Bold move'],
    ['<![CDATA[A &amp; </programme> <b>]]>', 'A &amp; </programme> <b>'],
    ['\n  Be\x00l\x07l&#27;\n  ', 'Bell'],
  ])('%j reads as %j', async (written, title) => {
    const report = await tv.readGuide(programme('19:00-20:00', written), programme('20:00-21:00', 'Next'));
    expect(await tv.schedule()).toEqual([`19:00-20:00 ${title}`, '20:00-21:00 Next']);
    expect(report.warnings).toEqual([]);
  });

  test('no DTD is fetched and no entity is expanded', async () => {
    const server = await tv.serve((_, response) => response.end('secret'));
    const local = tv.file('secret.txt', 'secret');
    const doctype = `<!DOCTYPE tv SYSTEM "${server.url}/tv.dtd" [
      <!ENTITY a "<b>secret</b>"> <!ENTITY b SYSTEM "file://${local}"> <!ENTITY % c SYSTEM "${server.url}/c"> %c; ]>`;
    const report = await tv.read([
      tv.file('guide.xml', doctype + guide(programme('19:00-20:00', '&a; &b;'))),
    ]);
    expect(await tv.schedule()).toEqual(['19:00-20:00 &a; &b;']);
    expect(report.warnings).toEqual([warning(2, /not expanded/)]);
    expect(server.requests).toEqual([]);
  });
});

test.each([
  ['no title', programme('20:00-21:00', ' '), /no title/],
  ['no channel', programme('20:00-21:00', 'A', { channel: '' }), /names no channel/],
  ['no start', '<programme channel="one"><title>A</title></programme>', /no start/],
  ['an unknown zone', programme('20:00', 'A').replace('+0000', 'IST'), /IST", has an unknown time zone/],
  ['30 February', programme('20:00', 'A').replace('0312', '0230'), /"20310230200000 \+0000", is not a time/],
  ['an open quote', programme('20:00', 'A').replace('"one"', '"one'), /start tag is broken/],
  ['an open title', programme('20:00', 'A').replace('</title>', '<desc>B</desc>'), /<title> is not closed/],
  ['open CDATA', programme('20:00', '<![CDATA[A'), /CDATA/],
  ['no end tag', programme('20:00', 'A').replace('</programme>', ''), /no end tag/],
  ['over a megabyte', programme('20:00', 'A'.repeat(1_100_000)), /over 1 MB/],
  ['many megabytes', programme('20:00', 'A'.repeat(3_000_000)), /over 1 MB/],
  ['a channel with no id', channel('', 'A'), /channel: it has no id/],
])('an entry with %s is skipped and reported with its line', async (_, bad, cause) => {
  const report = await tv.readGuide(
    programme('19:00-20:00', 'Before'),
    bad,
    programme('21:00-22:00', '<![CDATA[After]]>'),
  );
  expect(await tv.schedule()).toEqual(['19:00-20:00 Before', '21:00-22:00 After']);
  expect(report).toMatchObject({ programmes: 2, warnings: [warning(3, cause)] });
});

test('entries and lines are found wherever the chunks of a long file end', async () => {
  const entries = Array.from({ length: 3000 }, (_, hour) => [
    `<!-- ${programme('00:30', 'Commented out')} -->`,
    programme(`${hour}:00`, `<![CDATA[${'é€'.repeat(hour % 17)}${hour}]]>`),
  ]);
  const text = guide(...entries.flat(), programme('01:00', '')).replaceAll('\n', '\r\n');
  const { warnings } = await tv.read([tv.file('guide.xml', text)]);
  expect((await tv.programmes()).map(({ title }) => title)).toEqual(
    entries.map((_, hour) => 'é€'.repeat(hour % 17) + hour),
  );
  expect(warnings).toEqual([warning(6002, /no title/)]);
});

describe('repair', () => {
  test.each([
    ['missing stops, out of order', ['20:30 B', '19:00 A'], ['19:00-20:30 A', '20:30-21:30 B']],
    ['a missing stop before a long hole', ['19:00 A', '70:00 B'], ['19:00-20:00 A', '70:00-71:00 B']],
    [
      'zero and negative lengths',
      ['19:00-19:00 A', '19:20-18:00 B', '19:50-20:00 C'],
      ['19:00-19:20 A', '19:20-19:50 B', '19:50-20:00 C'],
    ],
    ['an overlap', ['19:00-20:10 A', '20:00-21:00 B'], ['19:00-20:00 A', '20:00-21:00 B']],
    ['a hole', ['19:00-19:30 A', '20:00-21:00 B'], ['19:00-19:30 A', '20:00-21:00 B']],
    ['a duplicate', ['19:00 A', '19:00-19:30 A'], ['19:00-19:30 A']],
    ['one start and two stops', ['19:00-21:00 A', '19:00-19:10 B'], ['19:00-19:10 B', '19:10-21:00 A']],
    ['two in the very same slot', ['19:00-20:00 A', '19:00-20:00 B'], ['19:00-20:00 A', '19:00-20:00 B']],
  ])('of %s', async (_, written, stored) => {
    const report = await tv.readGuide(
      ...written.map((line) => programme(...(line.split(' ') as [string, string]))),
    );
    expect(await tv.schedule()).toEqual(stored);
    expect(report.programmes).toBe(stored.length);
  });

  test('is counted by kind', async () => {
    const { warnings } = await tv.readGuide(
      ...['19:00-20:05', '20:00-21:05', '21:00-21:00'].map((period) => programme(period, 'A')),
    );
    expect(warnings).toEqual([warning(2, /overlaps.*2 times/), warning(4, /not after its start/)]);
  });

  test('a clump shows both titles, under the stricter rating', async () => {
    const { warnings } = await tv.readGuide(
      programme('19:00-20:00', 'News', { attributes: 'clumpidx="0/2"' }),
      programme('19:00-20:00', 'Weather', {
        attributes: 'clumpidx="1/2"',
        inner: '<rating><value>12</value></rating>',
      }),
    );
    expect(await tv.schedule()).toEqual(['19:00-20:00 News / Weather']);
    expect((await tv.programmes())[0].details.rating?.age).toBe(12);
    expect(warnings).toEqual([]);
  });
});

describe('details', () => {
  test('every language, the credits and the rest are kept', async () => {
    expect(
      await detailsOf(`<title lang="fr-CA">Émission</title><title lang="fr-CA">Autre</title><title lang="__proto__">X</title>
        <sub-title lang="">Pilot</sub-title><desc lang="en">One.\nTwo.</desc><date>19990401</date>
        <credits><director>D</director><actor role="R">A<url>http://a.test/</url></actor><presenter>B</presenter><producer>P</producer></credits>
        <category>Drama</category><category lang="en">Drama</category><country>NO</country><language>en</language>
        <video><quality>HDTV</quality></video><audio><stereo>dolby</stereo></audio>
        <subtitles><language>sv</language></subtitles><star-rating><value>18/20</value></star-rating>`),
    ).toEqual({
      title: { '': 'Show', fr_CA: 'Émission' },
      episodeTitle: { '': 'Pilot' },
      synopsis: { en: 'One.\nTwo.' },
      year: 1999,
      directors: ['D'],
      actors: ['A', 'B'],
      producers: ['P'],
      categories: ['Drama'],
      countries: ['NO'],
      language: 'en',
      definition: 'HD',
      audio: ['en-dolby'],
      subtitles: ['sv'],
    });
  });

  test.each([
    ['xmltv_ns', '2 . 4/10 . 0/1', 3, 5],
    ['xmltv_ns', '.11.', undefined, 12],
    ['xmltv_ns', '0..', 1, undefined],
    ['xmltv_ns', '4294967295.20310312.', undefined, undefined],
    ['onscreen', 'S01 E02', 1, 2],
    ['', '3x07', 3, 7],
    ['onscreen', '427', undefined, undefined],
  ])('%s "%s" is season %s, episode %s', async (system, text, season, episode) => {
    const details = await detailsOf(`<episode-num system="${system}">${text}</episode-num>`);
    expect([details.season, details.episode]).toEqual([season, episode]);
  });

  test.each([
    ['VCHIP', 'TV-14', 14],
    ['VCHIP', 'TV-MA', 17],
    ['VCHIP', 'TV-Y', 0],
    ['MPAA', 'PG-13', 13],
    ['MPAA', 'R', 17],
    ['ACB', 'R', 18],
    ['BBFC', '12A', 12],
    ['CSA', '-16', 16],
    ['FSK', '0', 0],
    ['CBFC', 'A', 18],
    ['ICAA', 'A', 0],
    ['MPAA', 'NR', undefined],
  ])('the %s rating %s is age %s', async (system, code, age) => {
    expect((await detailsOf(`<rating system="${system}"><value>${code}</value></rating>`)).rating?.age).toBe(
      age,
    );
  });

  test('the strictest rating counts, and an unknown one is reported', async () => {
    const rated = (...codes: string[]) => ({
      inner: codes.map((code) => `<rating><value>${code}</value></rating>`).join(''),
    });
    const { warnings } = await tv.readGuide(
      programme('19:00', 'A', rated('7', 'Teal', '15+')),
      programme('20:00', 'B', rated('Mauve')),
    );
    expect((await tv.programmes()).map(({ details }) => details.rating)).toEqual([
      { code: '15+', age: 15 },
      undefined,
    ]);
    expect(warnings).toEqual([warning(3, /unrated.*Mauve/)]);
  });

  test('pictures get their roles, and go when nothing shows them', async () => {
    const images = () => tv.headend.db.selectFrom('images').selectAll().execute();
    const { pictures } =
      await detailsOf(`<icon src="file:///a.png"/><icon src="http://a.test/tall" width="2" height="3"/>
      <icon src="http://a.test/wide?a=1&amp;b=2"/><icon src="http://a.test/second"/><image type="backdrop">http://a.test/back</image>`);
    const urls = new Map((await images()).map(({ id, origin }) => [id, JSON.parse(origin).url]));
    expect(Object.entries(pictures!).map(([role, id]) => `${role} ${urls.get(id)}`)).toEqual([
      'poster http://a.test/tall',
      'card http://a.test/wide?a=1&b=2',
      'backdrop http://a.test/back',
    ]);
    await detailsOf('<image type="backdrop">http://a.test/back</image>');
    expect((await images()).map(({ id }) => id)).toEqual([pictures!.backdrop]);
  });

  test('showings of an episode share a content, and episodes a series', async () => {
    const episode = (number: number, channel = 'one') => ({
      channel,
      inner: `<episode-num>S1E${number}</episode-num>`,
    });
    await tv.readGuide(
      programme('19:00', 'Saga', episode(1)),
      programme('20:00', 'Saga', episode(2)),
      programme('21:00', 'News'),
      programme('09:00', 'Saga', episode(1, 'two')),
    );
    const [first, second, news, repeat] = await tv.programmes();
    expect(repeat.contentId).toBe(first.contentId);
    expect(second.contentId).not.toBe(first.contentId);
    expect([second.seriesId, news.seriesId]).toEqual([first.seriesId, null]);
    const series = () => tv.headend.db.selectFrom('series').select(['id', 'details']).execute();
    expect(await series()).toEqual([{ id: first.seriesId, details: '{"title":{"":"Saga"}}' }]);
    await tv.readGuide(programme('19:00', 'News'));
    expect(await series()).toEqual([]);
  });
});

test('with no playlist, its channels are listed without a stream, undeclared ones too', async () => {
  const report = await tv.readGuide(
    channel('a', '7', '<display-name>Seven</display-name>'),
    channel('a', 'Again', '<icon src="http://a.test/7.png"/>'),
    '<channel id="b"/>',
    programme('19:00', 'A', { channel: 'c d' }),
  );
  expect(report).toMatchObject({ channels: 3, programmes: 1, warnings: [] });
  expect(await tv.channels()).toMatchObject([
    { id: 'a', name: 'Seven', number: 7, stream: null, details: { pictures: { logo: expect.any(String) } } },
    { id: 'b', name: 'b' },
    { id: expect.stringMatching(/^c-d-\w{6}$/), name: 'c d' },
  ]);
});

test('a programme may last days, but one of years is cut to a day', async () => {
  const { warnings } = await tv.readGuide(
    programme('00:00-72:00', 'Long'),
    programme('72:00-640000:00', 'Endless'),
  );
  expect(await tv.schedule()).toEqual(['00:00-72:00 Long', '72:00-96:00 Endless']);
  expect(warnings).toEqual([warning(3, /over 7 days after its start/)]);
});
