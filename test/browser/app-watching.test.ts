import { setTimeout as sleep } from 'node:timers/promises';
import { operate } from '../support/served-operator';
import { viewing, watchFromTheGuide } from '../support/viewing';

const demo = viewing(() => []);
const authorisations = () => demo.tv.requests.filter((url) => url.endsWith('/authorize')).length;
const streams = async () => (await operate(demo.server, 'GET', 'sessions')).total;

// A browser that is closed from outside sends no tear-down.
afterEach(() => operate(demo.server, 'DELETE', 'accounts/demo/sessions'));

it.each([
  ['hls', 'hls.js'],
  ['dash', 'dash.js'],
])(
  'goes from home to the guide, a moving picture, the next channel and back, over %s',
  async (format, engine) => {
    const { tv, server } = demo;
    await tv.open(server.url, `&streamFormat=${format}`);
    expect(tv.requests.filter((url) => url.includes('/vendor/'))).toEqual([]);
    const live = { state: 'playing', mode: 'live', engine };
    expect(await watchFromTheGuide(tv)).toMatchObject([live, live]);

    const events: any[] = await tv.page.evaluate(() => (window as any).tenfoot.timeline());
    const one = ['seturl', 'prepared', 'start', 'firstframe', 'stop'];
    expect(events.filter(({ type }) => type === 'PLAYBACK').map(({ command }) => command)).toEqual([
      ...one,
      ...one,
    ]);
    expect(new Set(events.map(({ type }) => type))).toEqual(
      new Set(['APP', 'PLAYBACK', 'MANIFEST_DL', 'SEGMENT_DL']),
    );
    expect(JSON.stringify(events)).not.toContain('token');
  },
);

it('changes engine with the channel, fades its bar, and remembers the channel for the next start', async () => {
  const { tv, server } = demo;
  await tv.open(server.url);
  await tv.press('Enter');
  expect((await tv.movingPicture()).playback!.engine).toBe('hls.js');
  await tv.press('ArrowUp');
  const { playback } = await tv.movingPicture();
  expect(playback!.engine).toBe('dash.js');
  await tv.until('a bare picture', ({ texts }) => texts.length === 0);
  await tv.press('Enter');
  await tv.sees('LIVE');
  expect(tv.page.url()).toContain(`#live/${playback!.contentId}`);

  await tv.open(server.url);
  expect((await tv.chooseInMenu('Live TV')).playback!.contentId).toBe(playback!.contentId);
});

it('plays a film from a rail, pauses and skips, and returns to its tile', async () => {
  const { tv, server } = demo;
  await tv.open(server.url);
  await tv.press('ArrowDown');
  await tv.until('the films', ({ focus }) => focus?.kind === 'tile');
  const { focus } = await tv.press('ArrowRight');
  await tv.press('Space');
  expect((await tv.movingPicture()).playback).toMatchObject({ mode: 'vod', contentId: focus!.id });

  await tv.press('Enter');
  await tv.sees('Paused');
  const pausedAt = await tv.videoTime();
  await tv.press('ArrowRight', 'ArrowRight');
  expect(await tv.videoTime()).toBeCloseTo(pausedAt + 20, 1);
  await tv.setHidden(true);
  await tv.setHidden(false);
  await tv.until('the film, still paused', ({ playback }) => playback?.state === 'paused');
  expect(await tv.videoTime()).toBeCloseTo(pausedAt + 20, 1);
  await tv.press('Enter');
  await tv.movingPicture();
  expect(await tv.press('Escape')).toMatchObject({ screen: 'page', focus, playback: null });
});

it('says why a channel outside the subscription does not play, and the keys go on working', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#live');
  await tv.press('PageDown', 'PageDown');
  await tv.sees('Not in your subscription');
  await tv.sees(/^Subscribe\W+€14.99 a month/);
  await tv.sees('Code P20');
  await tv.press('PageUp');
  await tv.movingPicture();
});

it.each(['hls', 'dash'])(
  'says so when a %s stream cannot be fetched, and plays on Try again',
  async (format) => {
    const { tv, server } = demo;
    await tv.page.route(/\.(m3u8|mpd)\?/, (route) => route.fulfill({ status: 404 }));
    await tv.open(server.url, `&streamFormat=${format}#live`);
    expect((await tv.sees('The stream is not available')).focus!.label).toBe('Try again');
    await tv.page.unrouteAll();
    await tv.press('Enter');
    await tv.movingPicture();
  },
);

it('never starts an old channel from a late answer', async () => {
  const { tv, server } = demo;
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await tv.page.route('**/authorize', (route) => held.then(() => route.continue()), { times: 1 });
  const first = (await tv.open(server.url, '#live')).playback!.contentId;
  await tv.until('the first authorisation', authorisations);
  await tv.press('PageUp');
  const answered = tv.page.waitForResponse((answer) => answer.request().postData()?.includes(first) ?? false);
  release();
  await answered;
  expect((await tv.movingPicture()).playback!.contentId).not.toBe(first);
  expect(tv.requests.filter((url) => url.includes(first) && url.includes('token='))).toEqual([]);
});

it('skips channels under a held key, and loads only the one that it stops on', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#live');
  await tv.until('the first authorisation', authorisations);
  await tv.hold(33, 5);
  await tv.sees(/^6\s+\S/);
  await tv.movingPicture();
  expect(authorisations()).toBe(3);
});

it('lets go of the stream while hidden, takes it up again, and gives it back on exit', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#live');
  await tv.movingPicture();
  await tv.setHidden(true);
  expect((await tv.state()).playback).toBeNull();
  await tv.setHidden(false);
  await tv.movingPicture();
  expect(authorisations()).toBe(2);

  // Left to itself, the session would outlast this wait.
  expect(await streams()).toBe(1);
  await tv.page.goto('about:blank');
  for (let tries = 0; tries < 200 && (await streams()) > 0; tries++) await sleep(100);
  expect(await streams()).toBe(0);
});

it('comes back by itself from an outage in the middle of a programme', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#live');
  await tv.movingPicture();
  await tv.page.route(/authorize|token=/, (route) => route.abort());
  await tv.until('the outage', ({ playback }) => playback?.state === 'failed');
  await tv.page.unrouteAll();
  await tv.movingPicture();
});

it('resumes on OK a channel that the platform paused', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#live');
  await tv.movingPicture();
  await tv.page.evaluate(() => document.querySelector('video')!.pause());
  await tv.sees('Paused');
  await tv.press('Enter');
  await tv.movingPicture();
});
