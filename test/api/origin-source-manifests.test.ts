import { gzipSync } from 'node:zlib';
import { mediaPlaylist, passThroughRig, redirectTo } from '../support/pass-through';
import { addressesIn } from '../support/playback';

const rig = passThroughRig();

/** What the sources are asked for when a player follows these links. */
const follow = (links: string[]) => Promise.all(links.map(rig.text));

describe('HLS', () => {
  test('every address becomes a link, relative to where the redirects ended', async () => {
    rig.pages['/start'] = redirectTo('/secret/tv/master.m3u8');
    rig.pages['/secret/tv/master.m3u8'] = [
      '\ufeff#EXTM3U',
      '#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="One, two",URI="../sound"',
      '#EXT-X-I-FRAME-STREAM-INF:BANDWIDTH=1,URI="/secret/sound"',
      '#EXT-X-STREAM-INF:BANDWIDTH=2,AUDIO="a"',
      '',
      `${rig.other.url}/secret/high?key=secret `,
    ].join('\r\n');
    rig.pages['/secret/sound'] = mediaPlaylist('#EXTINF:2,', 'a.aac');
    rig.pages['/secret/high'] = mediaPlaylist(
      '#EXT-X-KEY:METHOD=AES-128,URI="key?id=secret",IV=0x01',
      '#EXT-X-MAP:URI="/init.mp4",BYTERANGE="10@0"',
      '#EXTINF:2.0,http://secret',
      'på väg/1.ts?a=1&b=2',
    );
    const url = await rig.watch('/start', 'hls');
    const master = await rig.text(url);
    const playlists = await follow(addressesIn(master, url));
    expect([master, ...playlists].join()).not.toMatch(/secret|127\.0/);
    expect(master).toContain('NAME="One, two"');
    expect(playlists[2]).toMatch(/,IV=0x01\n.*,BYTERANGE="10@0"\n#EXTINF:2.0,\nsource\.ts\?/);
    expect(await follow(playlists.flatMap((playlist) => addressesIn(playlist, url)))).toEqual([
      ...['/secret/a.aac', '/secret/a.aac'],
      ...['/secret/key?id=secret', '/init.mp4', '/secret/p%C3%A5%20v%C3%A4g/1.ts?a=1&b=2'],
    ]);
  });

  test('a segment keeps its link from one reload to the next', async () => {
    const url = await rig.watch('/live', 'hls');
    rig.pages['/live'] = mediaPlaylist('#EXTINF:2,', '1.ts', '#EXTINF:2,', '2.ts');
    const before = addressesIn(await rig.text(url), url);
    rig.pages['/live'] = mediaPlaylist('#EXTINF:2,', '2.ts', '#EXTINF:2,', '3.ts');
    const after = addressesIn(await rig.text(url), url);
    expect(after[0]).toBe(before[1]);
    expect(new Set([...before, ...after]).size).toBe(3);
  });

  test('comments and tags that may hold an address are left out, and an inline key stays', async () => {
    const key = '#EXT-X-KEY:METHOD=AES-128,URI="data:;base64,AAAA"';
    rig.pages['/live'] = mediaPlaylist(
      '# made for http://secret',
      '#EXT-X-CONTENT-STEERING:SERVER-URI="http://secret"',
      '#EXT-X-DATERANGE:ID="ad",X-ASSET-LIST="http://secret"',
      '#EXT-X-PREFETCH:http://secret',
      key,
    );
    expect(await rig.text(await rig.watch('/live', 'hls'))).toBe(`${mediaPlaylist(key)}\n`);
  });

  test('variables are filled in on the head-end', async () => {
    rig.pages['/master'] = '#EXTM3U\n#EXT-X-DEFINE:QUERYPARAM="key"\n#EXT-X-STREAM-INF:BANDWIDTH=1\nlow';
    rig.pages['/low'] = mediaPlaylist(
      ...['#EXT-X-DEFINE:IMPORT="key"', '#EXT-X-DEFINE:NAME="in",VALUE="folder"'],
      ...['#EXTINF:2,', '{$in}/1.ts?key={$key}'],
    );
    const url = await rig.watch('/master?key=secret', 'hls');
    const [low] = await follow(addressesIn(await rig.text(url), url));
    expect(low).not.toContain('DEFINE');
    expect(await follow(addressesIn(low, url))).toEqual(['/folder/1.ts?key=secret']);
  });

  test('a compressed playlist is read', async () => {
    rig.pages['/live'] = (_request, response) =>
      response
        .writeHead(200, { 'content-encoding': 'gzip' })
        .end(gzipSync(mediaPlaylist('#EXTINF:2,', '1.ts')));
    const url = await rig.watch('/live', 'hls');
    expect(await follow(addressesIn(await rig.text(url), url))).toEqual(['/1.ts']);
  });
});

describe('DASH', () => {
  const mpd = (set: string, top = '') =>
    `<?xml version="1.0"?><!-- secret --><MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="dynamic">${top}` +
    `<Period><AdaptationSet>${set}</AdaptationSet></Period></MPD>`;
  const REPRESENTATION = '<Representation id="v1" bandwidth="500"/>';

  /** The rewritten MPD, and its links with number 7 and time 9007199254740993 filled in. */
  async function open(text: string) {
    rig.pages['/secret/tv/live.mpd'] = text;
    const url = await rig.watch('/secret/tv/live.mpd?key=secret', 'dash');
    const rewritten = await rig.text(url);
    expect(rewritten).toContain('<Representation');
    expect(rewritten).not.toContain('secret');
    const links = [...rewritten.matchAll(/source\.\w+\?[^"<]+/g)].map(([link]) => {
      const filled = link
        .replaceAll('&amp;', '&')
        .replace('$Number$', '7')
        .replace('$Time$', '9007199254740993');
      return new URL(filled, url).href;
    });
    return { rewritten, links };
  }

  test.each([
    [
      'a relative template, for each representation',
      `<SegmentTemplate media="$RepresentationID$/$Number%05d$.m4s?k=secret&amp;b=$Bandwidth$" initialization="$RepresentationID$.mp4"/>
       ${REPRESENTATION}<Representation id="v2" bandwidth="900"/>`,
      [
        '/secret/tv/v1/00007.m4s?k=secret&b=500',
        '/secret/tv/v1.mp4',
        '/secret/tv/v2/00007.m4s?k=secret&b=900',
        '/secret/tv/v2.mp4',
      ],
    ],
    [
      'a template by time, with a bare ampersand and an escaped dollar',
      `<SegmentTemplate media="/$$Time$$/$Time$?a=1&b=2"/>${REPRESENTATION}`,
      ['/$Time$/9007199254740993?a=1&b=2'],
    ],
    [
      'base addresses at several levels',
      `<BaseURL>../a/</BaseURL><BaseURL>/spare/</BaseURL><SegmentTemplate media="$Number$"/>
       <Representation id="v"><BaseURL> b/ </BaseURL></Representation>`,
      ['/secret/a/b/7'],
    ],
    [
      'a segment list',
      `<Representation id="v"><SegmentList><Initialization sourceURL="i.mp4"/><SegmentURL media="/1.m4s?k=secret"/></SegmentList></Representation>`,
      ['/secret/tv/i.mp4', '/1.m4s?k=secret'],
    ],
    [
      'ranges of one file',
      `<Representation id="v"><BaseURL>all.mp4</BaseURL><SegmentBase indexRange="9-99"><Initialization range="0-8"/></SegmentBase></Representation>`,
      ['/secret/tv/all.mp4'],
    ],
    ['a representation that names no media', REPRESENTATION, []],
  ])('%s', async (_case, set, expected) => {
    expect(await follow((await open(mpd(set))).links)).toEqual(expected);
  });

  test('absolute templates and base addresses lead to their own hosts', async () => {
    const set = `<SegmentTemplate media="${rig.other.url}/$Number$" initialization="i"/>${REPRESENTATION}`;
    await follow((await open(mpd(set, `<BaseURL>${rig.other.url}/base/</BaseURL>`))).links);
    expect(rig.other.requests.map(({ url }) => url).sort()).toEqual(['/7', '/base/i']);
  });

  test('a representation inherits timing from the template above it', async () => {
    const { rewritten } = await open(
      mpd(`<SegmentTemplate timescale="90" media="x"><SegmentTimeline><S t="1" d="2"/></SegmentTimeline></SegmentTemplate>
        <Representation id="v"><SegmentTemplate startNumber="5"/></Representation>`),
    );
    expect(rewritten).toMatch(
      /<Representation[^]*timescale="90".*startNumber="5">\s*<SegmentTimeline>\s*<S t="1" d="2"\/>/,
    );
  });

  test('Location is rewritten, the clock is ours, and other ways out are closed', async () => {
    const top = `<Location>/moved?key=secret</Location><PatchLocation>/secret</PatchLocation>
      <UTCTiming schemeIdUri="urn:mpeg:dash:utc:http-iso:2014" value="http://secret/"/>
      <Period xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="http://secret/"/>
      <EssentialProperty schemeIdUri="urn:mpeg:dash:urlparam:2014" value="secret"/>
      <script xmlns="http://www.w3.org/1999/xhtml">secret</script>`;
    rig.pages['/moved'] = mpd('<SegmentTemplate media="secret"/><Representation id="moved"/>');
    const { rewritten, links } = await open(mpd(REPRESENTATION, top));
    expect(rewritten.match(/(?<=<UTCTiming.*value=")http:..[^/]+/g)).toEqual([rig.server.url]);
    expect(await rig.text(links[0])).toMatch(/id="moved">\s*<SegmentTemplate media="source/);
  });

  test.each(['../../private', '7/../x', '%2e%2e', '7%0A', '@127.0.0.1', '-7', ''])(
    'a template does not take "%s" for a number',
    async (number) => {
      const { links } = await open(mpd(`<SegmentTemplate media="$Number$"/>${REPRESENTATION}`));
      expect((await rig.server.get(links[0].replace('number=7', `number=${number}`))).status).toBe(400);
      expect(rig.home.requests).toHaveLength(1);
    },
  );
});

const period = (inside: string) => `<MPD><Period>${inside}</Period></MPD>`;

test.each([
  ['a local file', mediaPlaylist('#EXTINF:2,', 'file:///secret'), 'not HTTP'],
  ['a local base address', period('<BaseURL>file:///secret/</BaseURL>'), 'not HTTP'],
  [
    'a template for a host',
    period('<Representation><SegmentTemplate media="//127.0.0.$Number$a/"/></Representation>'),
    'host name',
  ],
  ['a channel list', '#EXTM3U\n#EXTINF:-1,One\n/secret.ts', 'not an HLS stream'],
  ['a web page', '<!DOCTYPE html><p>secret', 'not a stream'],
  ['nothing', '', 'not a stream'],
  ['more than 4 MiB', mediaPlaylist('#'.repeat(4 * 1024 * 1024)), 'too large'],
  ['endless nesting', `<MPD>${'<a>'.repeat(100_000)}`, 'too large'],
  [
    'parts that multiply',
    period(
      `<SegmentList>${'<SegmentURL/>'.repeat(20_000)}</SegmentList>${'<Representation/>'.repeat(20_000)}`,
    ),
    'too large',
  ],
  [
    'variables that multiply',
    mediaPlaylist(
      '#EXT-X-DEFINE:NAME="a",VALUE="x"',
      ...Array(40).fill('#EXT-X-DEFINE:NAME="a",VALUE="{$a}{$a}"'),
    ),
    'too long',
  ],
])('a manifest of %s is a 502', async (_case, text, reason) => {
  rig.pages['/live'] = text;
  const { status, body } = await rig.server.get(await rig.watch('/live', 'hls'));
  expect([status, body]).toEqual([
    502,
    { code: 'source-unavailable', message: expect.stringContaining(reason) },
  ]);
  expect(body.message).not.toContain('secret');
});
