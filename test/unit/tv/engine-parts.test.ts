import type { Source } from '../../../src/core/playback';
import { textAt } from '../../../src/tv/playback/cues';
import { bufferAheadS } from '../../../src/tv/playback/engine';
import { Requests } from '../../../src/tv/playback/requests';
import { bestFor } from '../../../src/tv/playback/track-wishes';
import { readSettings } from '../../../src/tv/runtime/settings';

const hls = (query: string): Source => ({ url: `http://h/master.m3u8?${query}`, format: 'hls' });

function requestsFor(source: Source, settings: object = {}) {
  const video = { currentTime: 1, buffered: { length: 1, start: () => 0, end: () => 5.26 } };
  return new Requests({ video, settings: readSettings(settings, '') } as any, source, true);
}

test('a renewal replaces each token that the stream has had, and nothing else', () => {
  const requests = requestsFor(hls('token=1&v=2'));
  requests.renew(hls('token=12&v=2'));
  requests.renew(hls('token=$&v=2'));
  const signed = ['a?token=1', 'a?at=1&token=12&v=2', 'a?token=123', 'a?mytoken=1', 'token=1/a'];
  expect(signed.map((url) => requests.signed(url))).toEqual([
    'a?token=$',
    'a?at=1&token=$&v=2',
    ...signed.slice(2),
  ]);
});

test('the settings give Widevine and PlayReady what an authorisation leaves out, and ClearKey nothing', () => {
  const system = (name: string) => ({
    licenceUrl: `http://h/${name}`,
    headers: ['X-Operator: o', 'X-Session: none'],
  });
  const drm = { widevine: system('w'), playready: system('p') };
  const protection = (scheme: any, licenceUrl = '') =>
    requestsFor({ ...hls(''), protection: { scheme, licenceUrl, headers: { 'X-Session': 's' } } }, { drm })
      .protection;
  const headers = { 'X-Operator': 'o', 'X-Session': 's' };
  expect(protection('widevine')).toEqual({ scheme: 'widevine', licenceUrl: 'http://h/w', headers });
  expect(protection('playready', 'http://h/own')).toEqual({
    scheme: 'playready',
    licenceUrl: 'http://h/own',
    headers,
  });
  expect(protection('clearkey')).toEqual({
    scheme: 'clearkey',
    licenceUrl: '',
    headers: { 'X-Session': 's' },
  });
});

test('CMCD is one parameter, which reports a stall once and leaves inline data alone', () => {
  const requests = requestsFor(hls(''), { cmcd: true });
  const segment = () => ({ object: 'v', bitrate: 2_999_600, durationS: 2, throughput: 8_049_000 }) as const;
  const sent = (url: string) => decodeURIComponent(requests.address(url, segment)).replace(/"[^"]*"/, 'ID');
  requests.cmcd!.starved = true;
  expect(sent('http://h/1.m4s')).toBe(
    'http://h/1.m4s?CMCD=bl=4300,br=3000,bs,d=2000,mtp=8000,ot=v,sf=h,sid=ID,st=l',
  );
  expect(sent('http://h/2.m4s?token=1&CMCD=su')).toBe(
    'http://h/2.m4s?token=1&CMCD=bl=4300,br=3000,d=2000,mtp=8000,ot=v,sf=h,sid=ID,st=l',
  );
  expect(sent('data:,key')).toBe('data:,key');
  expect(requestsFor(hls('')).address('http://h/1.m4s', segment)).toBe('http://h/1.m4s');
});

test('a wish is met by language first, however that is written', () => {
  const track = (language: string, assistive: boolean) => ({ language, assistive });
  const tracks = [track('en', true), track('swe', true), track('sv', false)];
  const wishes = [track('SV-fi', false), track('sv', true), track('eng', false), track('de', true), null];
  expect(wishes.map((wish) => tracks.indexOf(bestFor(wish, tracks)!))).toEqual([2, 1, 0, -1, -1]);
});

test('cues become plain text, from WebVTT and from TTML', () => {
  const line = (text: string) => ({ kind: 'span', text });
  const cues = [
    { startTime: 0, endTime: 2, text: '<v Ann><i>1 &lt; 2</i> &amp;lt; &#229;&#xE4;' },
    { startTime: 1, endTime: 3, text: '1 &lt; 2 &amp;lt; åä' },
    {
      startTime: 1,
      endTime: 2,
      isd: { contents: [{ kind: 'p', contents: [line('<a>'), { kind: 'br' }, line('b')] }] },
    },
  ];
  expect([0, 1, 3].map((s) => textAt(cues, s))).toEqual(['1 < 2 &lt; åä', '1 < 2 &lt; åä\n<a>\nb', '']);
});

test('the buffer is 20 seconds or 16 MB, whichever is less, but never under 6 seconds', () => {
  expect([0, 3e6, 16e6, 80e6].map(bufferAheadS)).toEqual([20, 20, 8, 6]);
});
