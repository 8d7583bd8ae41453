import {
  lastStart,
  startUpTimes,
  startUpTimesOf,
  streamEvents,
  zapTime,
} from '../../../src/tv/playback/analyser';
import { Timeline } from '../../../src/tv/playback/timeline';
import { Transfer } from '../../../src/tv/playback/transfer';

const [A, B, C] = ['a', 'b', 'c'].map((name) => `http://127.0.0.1/${name}/master.m3u8`);
const inB = (path: string) => new URL(path, B).href;

function recorder() {
  let now = 0;
  const timeline = new Timeline({ now: () => now } as any);
  timeline.enable();
  const at = (ms: number) => ((now = ms), timeline);
  return { timeline, at };
}

test('it records nothing, and does not read the clock, while it is off, and keeps what it had', () => {
  const clock = { now: jest.fn(() => 5) };
  const timeline = new Timeline(clock as any);
  timeline.add('PLAYBACK', 'seturl', A);
  expect(clock.now).not.toHaveBeenCalled();
  timeline.enable();
  timeline.add('PLAYBACK', 'start');
  timeline.enable(false);
  timeline.addOwn('MENU', 'opened');
  expect(timeline.events()).toStrictEqual([{ timestamp: 5, type: 'PLAYBACK', command: 'start' }]);
});

test('the ring holds the newest thousand in order, also after some are discarded', () => {
  const { timeline, at } = recorder();
  const addFrom = (first: number, count: number) => {
    for (let ms = first; ms < first + count; ms++) at(ms).add('PLAYBACK', ms % 2 ? 'start' : 'stop');
  };
  const times = (filter = {}) => timeline.events(filter).map(({ timestamp }) => timestamp);
  const run = (first: number, count: number) => Array.from({ length: count }, (_, at) => first + at);
  addFrom(0, 1300);
  expect(times()).toEqual(run(300, 1000));
  expect(times({ type: 'PLAYBACK', command: 'start', from: 501, to: 505 })).toEqual([501, 503]);
  expect(times({ type: 'DRM_DL' })).toEqual([]);

  timeline.discard({ type: 'DRM_DL' });
  addFrom(1300, 1);
  expect(times()).toEqual(run(301, 1000));
  timeline.discard({ to: 1000 });
  addFrom(1301, 800);
  expect(times()).toEqual(run(1101, 1000));
  timeline.discard();
  expect(times()).toEqual([]);
});

test.each([
  ['http://h/a/1.m4s?token=s3&CMCD=x#t=1', 'http://h/a/1.m4s'],
  ['https://user:s3@h:8/a.mpd', 'https://h:8/a.mpd'],
  ['https://h/exp=1~hmac=s3/a/1.ts', 'https://h/-/a/1.ts'],
  ['https://h/a.m3u8;jsessionid=s3', 'https://h/a.m3u8'],
  ['https://h/eyJhbGciOi.s3.s3/a.mpd', 'https://h/-/a.mpd'],
  [`https://h/${'aB3'.repeat(11)}/${'0f'.repeat(20)}/a.ts`, 'https://h/-/-/a.ts'],
  ['data:text/plain;base64,czM=', 'data:'],
  ['../key?token=s3', '../key'],
  ['Could not load http://h/a.ts?t=s3 or /b.ts?s3 today', 'Could not load http://h/a.ts or /b.ts today'],
  [
    'http://h/origin/channel/demo-halcyon-one/720p/898921336.m4s',
    'http://h/origin/channel/demo-halcyon-one/720p/898921336.m4s',
  ],
])('%s is recorded as %s', (given, kept) => {
  const { timeline } = recorder();
  timeline.add('SEGMENT_DL', 'network_error', given, given);
  timeline.addOwn('MENU', 'opened', { from: given, row: 2 });
  expect(timeline.events().map(({ extra }) => extra)).toStrictEqual([
    { url: kept, error: kept },
    { from: kept, row: 2 },
  ]);
});

test('a request for a key or for provisioning is a download too, and has one end', () => {
  const { timeline } = recorder();
  const provision = new Transfer(timeline, 'DRM_DL', A, { drm: 'provision_request' });
  provision.end(200);
  provision.cancel();
  new Transfer(timeline, 'DRM_DL', A, { drm: 'provision_request' }).end(0);
  new Transfer(timeline, 'DRM_DL', A, { drm: 'key_request' }).cancel();
  expect(timeline.events().map(({ command, extra }) => [command, extra!.error].join(' ').trim())).toEqual([
    ...['provision_request_start', 'network_start', 'network_complete', 'provision_request_success'],
    ...[
      'provision_request_start',
      'network_start',
      'network_error no answer',
      'provision_request_failure no answer',
    ],
    ...['key_request_start', 'network_start', 'network_cancel', 'key_request_failure cancelled'],
  ]);
});

describe('the analyser', () => {
  /** A plays; B follows from a head start while C is loaded ahead; then C is left before its picture. */
  function evening() {
    const { timeline, at } = recorder();
    const download = (from: number, type: any, url: string, stream?: string) =>
      new Transfer(at(from), type, url, { stream });
    at(0).add('PLAYBACK', 'seturl', `${A}?token=1`);
    at(400).add('PLAYBACK', 'firstframe');
    at(5000).add('APP', 'play');
    at(5002).add('PLAYBACK', 'stop');
    at(5003).add('LICENCE_REQUEST', 'ssm_setup_start');
    const manifest = download(5020, 'MANIFEST_DL', B, B);
    at(5040).add('LICENCE_REQUEST', 'ssm_setup_success');
    manifest.end(200);
    const segment = download(5050, 'SEGMENT_DL', inB('360p/7.m4s'), B);
    at(5060).add('PLAYBACK', 'seturl', B);
    download(5061, 'MANIFEST_DL', B).end(200);
    download(5062, 'MANIFEST_DL', C, C).end(200);
    const handed = download(5070, 'SEGMENT_DL', inB('360p/7.m4s'));
    at(5100);
    [segment, handed].forEach((transfer) => transfer.end(200));
    download(5101, 'SEGMENT_DL', inB('source.ts?at=1')).end(404);
    download(5102, 'SEGMENT_DL', inB('source.ts?at=2')).end(200);
    download(5103, 'SEGMENT_DL', inB('source.ts?at=3')).cancel();
    download(5110, 'SEGMENT_DL', inB('720p/8.m4s'));
    at(5120).add('PLAYBACK', 'prepared');
    at(5200).add('PLAYBACK', 'firstframe');
    at(9000).add('PLAYBACK', 'stop');
    at(9010).add('PLAYBACK', 'seturl', C);
    at(9020).add('PLAYBACK', 'stop');
    return { timeline, at };
  }

  it('gives start-up and zap times for the starts that came to a picture', () => {
    const { timeline, at } = evening();
    at(9030).add('PLAYBACK', 'seturl', A);
    at(9330).add('PLAYBACK', 'firstframe');
    const events = timeline.events();
    expect(startUpTimes(events)).toEqual([
      { url: A, ms: 400 },
      { url: B, ms: 140 },
      { url: A, ms: 300 },
    ]);
    expect(startUpTimesOf(events, `${A}?token=2`)).toEqual([400, 300]);
    expect([zapTime(events, A, B), zapTime(events, C, A)]).toEqual([198, 310]);
    expect([zapTime(events, B, C), zapTime(events, B, A)]).toEqual([null, null]);
  });

  it("counts what was loaded ahead among its own stream's events", () => {
    const events = evening().timeline.events();
    const times = (url: string) => streamEvents(events, url).map(({ timestamp }) => timestamp);
    expect(times(A)).toEqual([0, 400, 5000, 5002]);
    expect(times(C)).toEqual([5062, 5062, 9010, 9020]);
    expect(times(B).slice(0, 4)).toEqual([5020, 5040, 5050, 5060]);
    expect(times(B)).not.toContain(5062);
  });

  it('draws the last start from the request, with each file once', () => {
    const { totalMs, steps } = lastStart(evening().timeline.events())!;
    expect(totalMs).toBe(200);
    expect(
      steps.map(({ name, startMs, endMs, outcome }) => `${name} ${startMs}-${endMs} ${outcome}`),
    ).toEqual([
      'play 0-0 done',
      'stop 2-2 done',
      'ssm setup 3-40 done',
      'master.m3u8 20-40 done',
      '360p/7.m4s 50-100 done',
      'seturl 60-60 done',
      'source.ts 101-101 failed',
      'source.ts 102-102 done',
      'source.ts 103-103 cancelled',
      'prepared 120-120 done',
      'firstframe 200-200 done',
    ]);
    expect(lastStart([])).toBeNull();
  });

  it.each([
    [9100, 180],
    [60_000, 100],
  ])('with no request, counts a start at %d from a stop only if that led to it', (setAt, totalMs) => {
    const { timeline, at } = evening();
    at(setAt).add('PLAYBACK', 'seturl', A);
    at(setAt + 100).add('PLAYBACK', 'firstframe');
    expect(lastStart(timeline.events())!.totalMs).toBe(totalMs);
  });
});
