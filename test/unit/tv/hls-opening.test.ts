import { hlsOpening } from '../../../src/tv/playback/hls-opening';

const BASE = 'http://127.0.0.1/live/';

const playlist = (name: string, first: number, count: number, ...tags: string[]) =>
  [
    ...['#EXTM3U', '#EXT-X-TARGETDURATION:6', `#EXT-X-MEDIA-SEQUENCE:${first}`, ...tags],
    ...Array.from({ length: count }, (_, at) => `#EXTINF:6.0,\r\n${name}${first + at}.ts`),
  ].join('\r\n');

const opening = (files: Record<string, string>) =>
  hlsOpening(`${BASE}top.m3u8`, async (url) => ({
    url,
    data: files[url.slice(BASE.length)],
    firstByteMs: 0,
    totalMs: 0,
  }));

test('a start is three segments from the end, on the lightest picture that is fit to be seen, with its default sound', async () => {
  const files = {
    'top.m3u8': `#EXTM3U
      #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="Svenska",URI="sv.m3u8"
      #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="English, UK",DEFAULT=YES,URI="en.m3u8"
      #EXT-X-STREAM-INF:BANDWIDTH=64000,CODECS="mp4a.40.2"
      sound.m3u8
      #EXT-X-STREAM-INF:BANDWIDTH=200000,RESOLUTION=320x180,AUDIO="a"
      tiny.m3u8
      #EXT-X-STREAM-INF:BANDWIDTH=4000000,RESOLUTION=1920x1080,AUDIO="a"
      large.m3u8
      #EXT-X-STREAM-INF:AVERAGE-BANDWIDTH=1,BANDWIDTH=900000,RESOLUTION=768x432,AUDIO="a"
      small/index.m3u8`,
    'small/index.m3u8': playlist(
      'v',
      100,
      5,
      '#EXT-X-MAP:URI="init.mp4"',
      '#EXT-X-KEY:METHOD=AES-128,URI="key"',
    ),
    'en.m3u8': playlist('en', 101, 5),
  };
  expect(await opening(files)).toMatchObject({
    rendition: { url: `${BASE}small/index.m3u8`, bandwidth: 900000 },
    headers: [`${BASE}small/init.mp4`],
    segments: [`${BASE}small/v102.ts`, `${BASE}en102.ts`],
    startS: 12,
    periodMs: 6000,
  });
});

test('a short playlist with no variants starts at its first segment', async () => {
  expect(await opening({ 'top.m3u8': playlist('v', 7, 2) })).toMatchObject({
    segments: [`${BASE}v7.ts`],
    startS: 0,
  });
});

test.each([
  ['has ended', playlist('v', 0, 5, '#EXT-X-ENDLIST')],
  ['names its own start', playlist('v', 0, 5, '#EXT-X-START:TIME-OFFSET=0')],
  ['has byte ranges', playlist('v', 0, 5, '#EXT-X-BYTERANGE:100@0')],
  ['is empty', playlist('v', 0, 0)],
  ['is a web page', '<html>\n<body>Sign in</body>'],
])('a playlist that %s is left to the engine', async (_case, text) => {
  expect(await opening({ 'top.m3u8': text })).toBeNull();
});
