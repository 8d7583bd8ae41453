import type { Request } from 'playwright-core';
import { lineUp } from '../../src/headend/demo/line-up';
import { viewing } from '../support/viewing';

const demo = viewing(() => ['--demo-channels', '16', '--demo-days', '1']);
const ids = ['', ...lineUp(16).map(({ id }) => id)];
const LOCKED = 15;

const isAhead = (url: string) => url.includes('token=a');
const isSegment = (url: string) => url.includes('.m4s');
const pathOf = (url: string) => url.replace(/\?.*/, '');
const requestsOf = (channel: number, from = 0) =>
  demo.tv.requests.slice(from).filter((url) => url.includes(`/origin/channel/${ids[channel]}/`));
const channelsIn = (urls: string[]) =>
  ids.flatMap((id, channel) => (urls.some((url) => url.includes(`/origin/channel/${id}/`)) ? [channel] : []));
const timeline = (): Promise<any[]> => demo.tv.page.evaluate(() => (window as any).tenfoot.timeline());

const open = (channel: number, settings = '') =>
  demo.tv.open(demo.server.url, `${settings}#live/${ids[channel]}`);
const plays = (channel: number) =>
  demo.tv.until(
    `channel ${channel}`,
    ({ playback }) => playback?.contentId === ids[channel] && playback.state === 'playing',
  );
const loadedAhead = (channel: number) =>
  demo.tv.until(`the start of channel ${channel}`, () => requestsOf(channel).some(isSegment));

/** Waits while what plays fetches some more segments, in which time loading ahead would have done the same. */
function playsOn(channel: number, segments: number) {
  const from = demo.tv.requests.length;
  const count = () =>
    requestsOf(channel, from).filter((url) => isSegment(url) && url.includes('/audio/')).length;
  return demo.tv.until('more segments', () => count() >= segments);
}

function leap(ms: number) {
  return demo.tv.page.evaluate((ms) => {
    const now = performance.now.bind(performance);
    performance.now = () => now() + ms;
  }, ms);
}

it.each(['hls', 'dash'])(
  'starts the next %s channel from what was loaded ahead, and drops the downloads of one that is left',
  async (format) => {
    const { tv } = demo;
    await open(1, `&streamFormat=${format}`);
    await loadedAhead(2);
    const before = (await timeline()).length;
    await tv.press('PageUp');
    await plays(2);

    const asked = (await timeline()).slice(before).map(({ extra }) => extra?.url ?? '');
    const ofChannel = asked.filter((url) => url.includes(`/${ids[2]}/`));
    const start = [/master\.m3u8|manifest\.mpd/, /360p\/init/, /360p\/\d+\.m4s/, /audio\/\d+\.m4s/];
    for (const file of start.map((name) => ofChannel.find((url) => name.test(url)))) {
      expect(
        requestsOf(2)
          .filter((url) => pathOf(url) === file)
          .map(isAhead)[0],
      ).toBe(true);
    }
    expect(requestsOf(2).filter((url) => /master|manifest|360p\/init/.test(url) && !isAhead(url))).toEqual(
      [],
    );
    await tv.until('the full picture, on the token of the viewing', () =>
      requestsOf(2).some((url) => /720p\/\d+\.m4s/.test(url) && !isAhead(url)),
    );

    const hanging = new Set<Request>();
    tv.page.on('requestfailed', (request) => hanging.delete(request));
    await tv.page.route(new RegExp(`/${ids[2]}/.*m4s`), (route) => void hanging.add(route.request()));
    await tv.until('a download under way', () => hanging.size > 0);
    await tv.press('PageUp');
    const left = tv.requests.length;
    await plays(3);
    expect(hanging.size).toBe(0);
    await loadedAhead(4);
    expect(requestsOf(2, left)).toEqual([]);
  },
);

it('shows no frame of a channel that was loaded ahead and is then refused', async () => {
  const { tv } = demo;
  await open(1);
  await loadedAhead(2);
  let refuse = () => {};
  const refused = new Promise<void>((resolve) => (refuse = resolve));
  await tv.page.route('**/authorize', (route) =>
    refused.then(() => route.fulfill({ status: 403, json: { code: 'not-entitled' } })),
  );
  const before = (await timeline()).length;
  const since = async () => (await timeline()).slice(before);
  await tv.press('PageUp');
  await tv.until('the engine to ask for a segment', async () =>
    (await since()).some(({ extra }) => extra?.url.includes(`/${ids[2]}/`) && isSegment(extra.url)),
  );
  await tv.sees(/^2\s+\S/);
  expect(await tv.page.evaluate(() => document.querySelector('video')!.buffered.length)).toBe(0);
  refuse();
  await tv.sees('Not in your subscription');
  expect((await since()).map(({ command }) => command)).not.toContain('firstframe');
});

it('loads nothing ahead when that is switched off, and none of the channels that a held key skips', async () => {
  const { tv } = demo;
  await open(1, '&loadAhead=0');
  await plays(1);
  await playsOn(1, 2);
  expect(channelsIn(tv.requests)).toEqual([1]);
  expect(tv.requests.filter((url) => url.endsWith('/authorize-ahead'))).toEqual([]);

  await open(1);
  await loadedAhead(2);
  await tv.hold(33, 4);
  await plays(5);
  await loadedAhead(6);
  expect(channelsIn(tv.requests).filter((channel) => channel > 2 && channel < 5)).toEqual([]);
});

it('keeps to two channels, their smallest rendition and a minute of segments', async () => {
  const { tv } = demo;
  await open(3);
  await loadedAhead(4);
  await leap(61_000);
  await playsOn(3, 1);
  const settled = tv.requests.length;
  await playsOn(3, 2);
  expect(tv.requests.slice(settled).filter((url) => isAhead(url) && isSegment(url))).toEqual([]);
  const ahead = tv.requests.filter(isAhead);
  expect([2, 4]).toEqual(expect.arrayContaining(channelsIn(ahead)));
  expect(ahead.filter((url) => url.includes('/720p/'))).toEqual([]);
});

it('loads nothing of a locked channel, and gives up on a start that is too large', async () => {
  const { tv } = demo;
  await open(LOCKED + 1);
  await loadedAhead(1);
  await playsOn(LOCKED + 1, 1);
  expect(requestsOf(LOCKED)).toEqual([]);

  await tv.page.route(/360p\/\d+\.m4s\?token=a/, (route) => route.fulfill({ body: Buffer.alloc(1_100_000) }));
  await open(1, '&streamFormat=hls');
  await loadedAhead(2);
  await playsOn(1, 3);
  expect(requestsOf(2).filter((url) => /360p\/\d+\.m4s/.test(url))).toHaveLength(1);
});

it('leaves the line to a channel that is starting or short of buffer', async () => {
  const { tv } = demo;
  let first = '';
  // Only the first two seconds arrive.
  await tv.page.route(/\.m4s/, (route) => {
    const number = /(\d+)\.m4s/.exec(route.request().url())![1];
    if (number === (first ||= number)) return route.continue();
  });
  await open(1);
  await plays(1);
  await tv.until('an empty buffer', ({ playback }) => playback?.state === 'buffering');
  expect(tv.requests.filter((url) => isAhead(url) || url.endsWith('/authorize-ahead'))).toEqual([]);
});
