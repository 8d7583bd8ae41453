import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { LIMITS } from '../../../src/headend/import/limits';
import * as addresses from '../../../src/headend/net/addresses';
import { channel, entry, guide, playlist, programme, useImporter, warning } from './support';

const tv = useImporter();
const fixture = (name: string) => readFileSync(join(__dirname, '../../fixtures/import', name));
const titled = (title: string) => guide(programme('19:00-20:00', title));
const PACKED = titled('Packed');
const MEGABYTE_OF = (text: string) => gzipSync(Buffer.alloc(2 ** 20 - (2 ** 20 % text.length), text));
const bomb = (start: string, filler: string) =>
  Buffer.concat([gzipSync(start), ...Array(5000).fill(MEGABYTE_OF(filler))]);
afterEach(() => jest.restoreAllMocks());

describe.each([
  ['plain', Buffer.from(PACKED)],
  ['gzip', gzipSync(PACKED)],
  ['gzip within gzip', gzipSync(gzipSync(PACKED))],
  ['xz', fixture('guide.xml.xz')],
  ['zip', fixture('guide.zip')],
])('%s is told by its bytes, whatever its name', (_, bytes) => {
  test.each(['file', 'URL'])('in a %s', async (place) => {
    const server = await tv.serve((_, response) => response.end(bytes));
    await tv.read([place === 'URL' ? `${server.url}/list.m3u.gz` : tv.file('list.m3u.gz', bytes)]);
    expect(await tv.schedule()).toEqual(['19:00-20:00 Packed']);
  });
});

describe('encodings', () => {
  const declared = (name: string, title: string) =>
    `<?xml version="1.0" encoding="${name}"?>\n${titled(title)}`;
  const RUSSIAN = 'Новости и погода на первом канале';
  const late = guide(`<!--${' '.repeat(300_000)}-->`, programme('19:00', RUSSIAN));

  test.each([
    ['UTF-8 with a mark', iconv.encode(titled('Été 😀'), 'utf8', { addBOM: true }), 'Été 😀', []],
    [
      'UTF-16 with a mark and a stale declaration',
      iconv.encode(declared('UTF-8', 'Été 😀'), 'utf16le', { addBOM: true }),
      'Été 😀',
      [],
    ],
    ['UTF-16LE with no mark', iconv.encode(titled('Été'), 'utf16le'), 'Été', []],
    ['UTF-16BE with no mark', iconv.encode(titled('Été'), 'utf16be'), 'Été', []],
    ['UTF-8 that declares UTF-16', declared('UTF-16', 'Été'), 'Été', []],
    [
      'declared Latin-1 with Windows quotes',
      iconv.encode(declared('ISO-8859-1', '“£”'), 'cp1252'),
      '“£”',
      [],
    ],
    ['declared KOI8-R', iconv.encode(declared('koi8-r', 'Мир'), 'koi8-r'), 'Мир', []],
    ['UTF-8 that declares Latin-1', declared('ISO-8859-1', 'Été'), 'Été', [warning(3, /is UTF-8/)]],
    [
      'a code page that declares UTF-8',
      iconv.encode(declared('UTF-8', 'Été'), 'cp1252'),
      'Été',
      [warning(3, /windows-1252 by a guess/)],
    ],
    [
      'a code page that shows late',
      iconv.encode(late, 'cp1251'),
      RUSSIAN,
      [warning(3, /windows-1251 by a guess/)],
    ],
    [
      'UTF-8 with a stray byte',
      Buffer.from(titled('\xc3\x89t\xc3\xa9 \xa3'), 'latin1'),
      'Été £',
      [warning(2, /not UTF-8/)],
    ],
  ])('%s', async (_, bytes, title, warnings) => {
    expect((await tv.read([tv.file('guide.xml', bytes)])).warnings).toEqual(warnings);
    expect((await tv.programmes())[0].title).toBe(title);
  });

  test.each([
    ['windows-1250', 'ČT1,ČT24,ČT Déčko,Nova,Óčko,Šlágr Muzika,Český rozhlas Radiožurnál,Jihočeská televize'],
    ['windows-1250', 'ČT1,ČT2,ČT Déčko'],
    ['windows-1250', 'TVP Łódź,Polsat Świat,TVP Kraków,Kuchnia i Podróże,TVP Gdańsk'],
    ['windows-1250', 'Hír TV,Fő csatorna,Műsor,Spektrum Ötös'],
    ['iso-8859-2', 'TVP Śląsk,Wiadomości,Książka,TVP Łódź'],
    ['windows-1254', 'TRT Çocuk,TRT Müzik,Habertürk,Yaban Doğa,Şov TV,Kanal Fırat,Beşiktaş TV'],
    ['windows-1253', 'ΕΡΤ1,Σκάι,Βουλή'],
    ['windows-1253', 'ΕΡΤ1,ΕΡΤ2,ΣΚΑΪ,Βουλή Τηλεόραση,Κρήτη TV,Ήπειρος TV'],
    ['windows-1252', 'Télé Québec,Südwest,TV Ñ'],
    ['windows-1252', 'Paris Première,Chérie 25,TV2 Østjylland,TV København,Canal Andalucía,Más'],
    ['windows-1252', 'Città,Più TV,Così è'],
    ['windows-1252', 'RÚV,Stöð 2,Sjónvarp Símans'],
    ['windows-1252', 'Kids’ TV,Deals at £5,¡Hola! TV,Eurosport®'],
    ['windows-1251', 'Первый канал,Россия 1,Матч ТВ'],
    ['windows-1251', 'НТВ,ТНТ,СТС'],
    ['windows-1251', 'Інтер,Україна,Новий канал'],
    ['koi8-r', 'Первый канал,Россия 2'],
    ['windows-1255', 'כאן חדשות,ערוץ הילדים,ספורט'],
    ['windows-1256', 'الجزيرة,العربية,دبي الرياضية'],
    ['GB18030', '山东教育,北京卫视,中文国际'],
    ['GB18030', 'CCTV-1综合,湖南卫视'],
  ])('a playlist in %s is guessed from %s', async (encoding, written) => {
    const names = written.split(',');
    const bytes = iconv.encode(playlist(...names.map((name) => entry(name))), encoding as iconv.Encoding);
    const { warnings } = await tv.read([tv.file('list.m3u', bytes)]);
    expect((await tv.channels()).map(({ name }) => name)).toEqual(names);
    expect(warnings).toEqual([warning(2, new RegExp(`${encoding} by a guess`))]);
  });

  test('a lang attribute settles a guess', async () => {
    const text = titled('Večer').replace('<title>', '<title lang="cs">');
    await tv.read([tv.file('guide.xml', iconv.encode(text, 'cp1250'))]);
    expect(await tv.schedule()).toEqual(['19:00-20:00 Večer']);
  });

  test('--encoding overrides the guess', async () => {
    const file = tv.file('list.m3u', iconv.encode(playlist(entry('Česká')), 'cp1250'));
    expect((await tv.read([file], { encoding: ['windows-1250'] })).warnings).toEqual([]);
    expect(await tv.channels()).toMatchObject([{ name: 'Česká' }]);
  });

  test.each(['\r\n', '\r'])('lines may end in %j', async (ending) => {
    const { warnings } = await tv.read([
      tv.file('list.m3u', playlist(entry('A'), '#EXTINF:-1,B').replaceAll('\n', ending)),
    ]);
    expect(await tv.channels()).toMatchObject([
      { name: 'A', stream: { url: 'http://127.0.0.1:9/live.m3u8' } },
    ]);
    expect(warnings).toEqual([warning(4, /"B"/)]);
  });
});

describe('a refusal names its cause and leaves the last good data whole', () => {
  const refuses = async (attempt: (file: string) => Promise<unknown>, cause: RegExp) => {
    const file = tv.file('source', titled('Good'));
    await tv.read([file]);
    const copies = () => readdirSync(join(tv.headend.dataDir, 'sources'));
    const before = [await tv.version(), copies()];
    await expect(attempt(file)).rejects.toThrow(cause);
    expect([await tv.version(), copies()]).toEqual(before);
    expect(await tv.schedule()).toEqual(['19:00-20:00 Good']);
  };
  const overwrite = (content: string | Buffer) => () => tv.read([tv.file('source', content)]);

  test.each([
    ['an empty file', '', /it is empty/],
    ['an empty guide', '<tv/>', /no programmes/],
    ['a guide of channels alone', guide(channel('one', 'One')), /no programmes/],
    ['a guide of bad entries', titled(''), /line 2: .*no title/],
    ['a guide cut short', PACKED.replace('</tv>', '<programme sta'), /cut short: it ends at line 4/],
    ['an empty playlist', '#EXTM3U\n', /no entries/],
    ['an error page', '<!DOCTYPE html><html><body>502</body></html>', /web page/],
    ['an HLS media playlist', '#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\n1.ts\n', /one HLS stream/],
    ['an HLS master playlist', '#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1\na.m3u8\n', /one HLS stream/],
    ['CIM-NIS', '<?xml version="1.0"?><cmsData></cmsData>', /CIM-NIS/],
    ['other XML', '<rss></rss>', /root is "rss"/],
    ['JSON', '{"error":1}', /neither/],
    [
      'an unknown encoding',
      Buffer.from(`<?xml version="1.0" encoding="x"?>${titled('é')}`, 'latin1'),
      /--encoding/,
    ],
    ['gzip cut short', gzipSync(PACKED).subarray(0, -6), /gzip data is damaged/],
    ['xz cut short', fixture('guide.xml.xz').subarray(0, -20), /xz data is damaged/],
    ['xz that needs too much memory', fixture('large-dictionary.xz'), /dictionary over 64 MB/],
    ['zip cut short', fixture('guide.zip').subarray(0, -20), /zip data is damaged/],
    [
      'zip with a changed byte',
      Buffer.from(fixture('stored.zip').toString('latin1').replace('Packed', 'Picked'), 'latin1'),
      /zip data is damaged/,
    ],
    ['zip of two sources', fixture('two-sources.zip'), /several files/],
    ['a bomb of zeros', bomb('', '\0'), /neither/],
    ['a bomb of space in a guide', bomb('<tv>', ' '), /32 MB with no new, usable entry/],
    ['a bomb of one line in a playlist', bomb('#EXTM3U\n', 'a'), /a line is over the limit of 1 MB/],
  ])('%s', (_, content, cause) => refuses(overwrite(content), cause));

  test.each([
    ['unpackedBytes', 1024, gzipSync(titled('a'.repeat(2000))), /unpacked size is over the limit of 1 KB/],
    ['playlistBytes', 1024, playlist(entry('a'.repeat(2000))), /as a playlist is over the limit/],
    ['channels', 1, playlist(entry('A'), entry('B')), /over 1 channel/],
    ['channels', 1, guide(channel('a', 'A'), channel('b', 'B')), /over 1 channel/],
    ['barrenBytes', 100_000, guide(...Array(3000).fill(programme('19:00', 'A'))), /no new, usable entry/],
  ] as const)('the limit on %s', (limit, value, content, cause) => {
    jest.replaceProperty(LIMITS, limit, value);
    return refuses(overwrite(content), cause);
  });

  test('a file that is too large', () =>
    refuses((file) => {
      jest.replaceProperty(LIMITS, 'sourceBytes', 1024);
      truncateSync(file, 2048);
      return tv.read([file]);
    }, /size is over the limit/));
  test('a folder', () => refuses((file) => tv.read([dirname(file)]), /a folder/));
  test('one missing file among good ones', () =>
    refuses((file) => tv.read([tv.file('source', PACKED), `${file}.x`]), /no such file/));

  test.each([
    ['answers 404', (response: any) => response.writeHead(404).end(PACKED), /answered 404 Not Found/],
    [
      'hangs up',
      (response: any) => response.write(playlist(entry('A')), () => response.destroy()),
      /connection was cut/,
    ],
    [
      'announces too much',
      (response: any) => response.writeHead(200, { 'content-length': 3e9 }).write('a'),
      /limit of 2 GB/,
    ],
    ['sends video without end', (response: any) => response.write(Buffer.alloc(500_000, 'G')), /neither/],
  ])('a server that %s', async (_, answer, cause) => {
    const { url } = await tv.serve((_, response) => answer(response));
    await refuses(() => tv.read([url]), cause);
  });

  test('a server that falls silent', async () => {
    jest.replaceProperty(LIMITS, 'silenceMs', 100);
    const { url } = await tv.serve((_, response) => response.write('<tv>'));
    await refuses(() => tv.read([url]), /nothing arrived/);
  });
});

test('a URL may have spaces around it, and one without its scheme gets a hint', async () => {
  const { url } = await tv.serve((_, response) => response.end(PACKED));
  expect((await tv.read([` ${url}/guide.xml\n`])).programmes).toBe(1);
  await expect(tv.read([`${url.slice(7)}/guide.xml`])).rejects.toThrow(/start it with http:\/\//);
  await expect(tv.read(['guide.xml'])).rejects.toThrow(/no such file$/);
});

describe('a playlist from a URL', () => {
  const provider = (header = 'url-tvg="guide.xml?password=hunter2,http://127.0.0.1:9/second"') =>
    tv.serve(({ url }, response) => {
      const entries = playlist(entry('One', 'tvg-id="one" tvg-logo="logos/one"', 'live/ann/hunter2/1.m3u8'));
      response.end(url!.includes('guide') ? PACKED : entries.replace('M3U', `M3U ${header}`));
    });

  test('has its guide reported, and read only when asked', async () => {
    const { url, requests } = await provider();
    const plain = await tv.read([`${url}/list.m3u`]);
    expect(plain.warnings).toEqual([
      warning(1, /guide\.xml\?\*\*\*, which is read only with --follow-guide/),
    ]);
    expect(requests).toEqual(['/list.m3u']);
    const followed = await tv.read([`${url}/list.m3u`], { followGuide: true, shift: ['1'] });
    expect(followed).toMatchObject({ channels: 1, programmes: 1, warnings: [] });
    expect(await tv.schedule()).toEqual(['20:00-21:00 Packed']);
  });

  test.each([
    ['file:///guide.xml', /not at an http or https address/],
    ['other.m3u', /Cannot import the guide that it names/],
  ])('is imported although its guide is %s', async (address, cause) => {
    const { url } = await provider(`x-tvg-url="${address}"`);
    expect(await tv.read([url], { followGuide: true })).toMatchObject({
      channels: 1,
      warnings: [warning(1, cause)],
    });
  });

  test.each([
    ['on a private address', false, {}, true],
    ['on a public address', true, {}, false],
    ['on a public address, with --allow-private', true, { allowPrivate: true }, true],
  ])('%s: may it point at private ones?', async (_, passesForPublic, options, allowPrivate) => {
    const { url, requests } = await provider();
    if (passesForPublic) jest.spyOn(addresses, 'isPrivateAddress').mockReturnValueOnce(false);
    await tv.read([url], { ...options, followGuide: true });
    const [{ origin }] = await tv.headend.db.selectFrom('images').select('origin').execute();
    expect(JSON.parse(origin)).toEqual({ kind: 'remote', url: `${url}/logos/one.png`, allowPrivate });
    expect((await tv.channels())[0].stream).toMatchObject({
      url: `${url}/live/ann/hunter2/1.m3u8`,
      allowPrivate,
    });
    expect(requests).toHaveLength(allowPrivate ? 2 : 1);
  });

  test('keeps its passwords out of reports, errors, ids, names and details', async () => {
    const secret = 'http://ann:hunter2@127.0.0.1:9/live/ann/hunter2/1.ts?token=hunter2';
    const body = playlist(
      entry(secret, `tvg-id="${secret}" tvg-chno="${secret}"`, secret),
      secret,
      entry('', '', 'ftp://ann:hunter2@a'),
      `#EXTINF:-1,${secret}`,
    );
    const { url } = await tv.serve((request, response) =>
      response.end(request.url!.includes('bad') ? '' : body),
    );
    const source = `${url.replace('//', '//ann:hunter2@')}/ann/hunter2/get.php?password=hunter2`;
    const report = await tv.read([source]);
    const errors: string[] = [];
    for (const bad of [
      `${source}&bad`,
      source.replace('http://', ''),
      source.replace('http', 'ftp'),
      source.replace('//', '/'),
    ]) {
      await tv.read([bad]).catch(({ message }) => errors.push(message));
    }
    const shown = (await tv.channels()).map(({ id, details }) => [id, details]);
    expect([shown.length, report.warnings.length, errors.length]).toEqual([2, 5, 4]);
    expect(JSON.stringify([report, errors, shown])).not.toContain('hunter2');
  });
});
