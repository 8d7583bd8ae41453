import { newTv, type Tv } from '../support/tv';
import { viewing } from '../support/viewing';

const demo = viewing(() => ['--heartbeat-ms', '1500']);
const button = (tv: Tv, label: string | RegExp) => tv.press('Enter').then(() => tv.choose(label));
const inMode = (tv: Tv, mode: string) =>
  tv.until(mode, ({ playback }) => playback?.mode === mode && playback.state === 'playing');
const pictures = (tv: Tv) =>
  tv.page.evaluate(
    () => [...document.querySelectorAll('video')].filter((video) => video.readyState > 1).length,
  );

it('pauses, skips and scrubs live TV, restarts its programme, and goes back to live', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#live');
  await tv.movingPicture();
  await button(tv, 'Pause');
  await tv.sees(/^−0:0[2-9]|^−0:[1-5]\d/);
  const pausedAt = await tv.videoTime();
  await tv.press('Backspace', 'ArrowLeft');
  expect(await tv.videoTime()).toBeCloseTo(pausedAt - 10, 0);

  // The key stays down until the speed shows, however slow the machine is.
  await tv.page.evaluate(() => {
    const repeat = () => dispatchEvent(new KeyboardEvent('keydown', { keyCode: 37, repeat: true }));
    (window as any).holding = setInterval(repeat, 30);
  });
  await tv.sees(/\d+×$/);
  await tv.until('a thumbnail', () =>
    tv.requests.some((url) => /\.jpg/.test(url) && url.includes('/origin/')),
  );
  await tv.page.evaluate(() => clearInterval((window as any).holding));
  await tv.until(
    'the picture to follow',
    async ({ playback }) => playback!.mode === 'restart' || (await tv.videoTime()) < pausedAt - 11,
  );

  await tv.press(']');
  await inMode(tv, 'live');
  await tv.sees('LIVE');
  await button(tv, 'Restart');
  await inMode(tv, 'restart');
  await tv.press('ArrowDown');
  await tv.sees('RESTART');
  await tv.choose('Back to live');
  await inMode(tv, 'live');
});

it('catches up from a rail and from the guide, and leaves at the end', async () => {
  const { tv, server } = demo;
  await tv.open(server.url);
  await tv.press('ArrowDown', 'ArrowDown', 'ArrowDown');
  const { focus } = await tv.until('a programme', ({ focus }) => focus?.kind === 'tile');
  await tv.press('Space');
  await inMode(tv, 'catchup');
  await tv.sees('CATCH-UP');
  await tv.sees(focus!.label);
  await tv.page.evaluate(() => {
    const video = document.querySelector('video')!;
    video.currentTime = video.duration - 1;
  });
  await tv.until('the rail again', (now) => now.playback === null && now.focus?.id === focus!.id);

  await tv.open(server.url, '&streamFormat=dash#guide');
  await tv.until('the guide', ({ focus }) => focus?.kind === 'programme');
  await tv.press('[');
  await tv.until(
    'yesterday',
    ({ focus, texts }) => focus?.kind === 'programme' && texts.includes('Yesterday'),
  );
  await tv.press('Enter');
  expect((await tv.movingPicture()).playback).toMatchObject({ mode: 'catchup', engine: 'dash.js' });
  // Each skip counts, though dash.js is still serving the one before.
  const from = await tv.videoTime();
  for (let skip = 0; skip < 4; skip++) await tv.press('ArrowRight').then(() => tv.page.waitForTimeout(120));
  await tv.movingPicture();
  expect(await tv.videoTime()).toBeGreaterThan(from + 39);
});

it('chooses audio and subtitles, and remembers them for the next start', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#live/demo-wildmark');
  await tv.movingPicture();
  await button(tv, 'Audio');
  await tv.choose('Swedish');
  await tv.choose('Subtitles');
  await tv.choose('Swedish');
  await tv.press('Backspace');
  await tv.until('a subtitle alone', ({ texts }) => texts.length > 0 && !texts.includes('LIVE'));

  await tv.open(server.url, '&streamFormat=dash#live/demo-wildmark');
  await tv.movingPicture();
  expect((await button(tv, 'Audio')).focus!.label).toBe('Swedish');
  await tv.press('Backspace');
  expect((await tv.choose('Subtitles')).focus!.label).toBe('Swedish');
});

it('plays a blackout’s slate with the product that would lift it, and offers an event’s other cameras', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#live/demo-bygone-history');
  await tv.sees('You can watch it with Premium Pack');
  await tv.movingPicture();
  expect(tv.requests.filter((url) => url.includes('/origin/channel/demo-bygone-history/'))).toEqual([]);
  await tv.press('ArrowUp');
  await tv.sees('It may not be shown where you are');

  await tv.press('ArrowUp');
  await tv.movingPicture();
  await button(tv, 'Cameras');
  await tv.choose(/360/);
  await tv.movingPicture();
  const left = async () => (await tv.page.locator('video').boundingBox())!.x;
  await tv.until('the middle of the panorama', async () => (await left()) === -1280);
  await tv.press('ArrowRight');
  await tv.until('a turn', async () => (await left()) < -1280);
});

it('follows an overflow event and a camera that the operator adds while the channel plays', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#live/demo-stride-sport');
  await tv.movingPicture();
  const on = ['--channel', 'demo-stride-sport', '--title', 'Late', '--end', 'now+20m'];
  await server.run('views', 'set', 'side', ...on, '--start', 'now', '--feed', 'demo-wildmark');
  await tv.press('Enter');
  await tv.until(
    'the camera',
    async ({ texts, focus }) =>
      texts.includes('Cameras') || (focus!.kind === 'player' && !(await tv.press('Enter'))),
  );
  await server.run('events', 'set', 'late', ...on, '--start', 'now+2m', '--overflow');
  await tv.sees('Waiting for the event');
  await server.run('events', 'move', 'late', '--start', 'now');
  await tv.until(
    'the event',
    ({ texts, playback }) => playback!.state === 'playing' && !texts.includes('Waiting for the event'),
  );
});

it('shows a second picture where there are two decoders, and names the devices at the limit', async () => {
  const { tv, server, browser } = demo;
  const streams = async () => (await server.run('sessions', 'list', '--json')).match(/"contentId"/g)?.length;
  await server.run('sessions', 'end', '--account', 'demo');
  await server.run('sessions', 'limit', 'demo', '2');
  await tv.open(server.url, '#live');
  await tv.movingPicture();
  await button(tv, 'Second picture');
  await tv.press('ArrowDown', 'Enter');
  await tv.until('two pictures', async () => (await pictures(tv)) === 2);
  await button(tv, 'Swap pictures');
  expect((await tv.movingPicture()).playback!.contentId).toBe('demo-vantage-news');
  await tv.until('both again', async () => (await pictures(tv)) === 2 && (await streams()) === 2);

  const other = await newTv(browser);
  await other.open(server.url, '&decoders=1#live/demo-pipkin');
  await other.sees(/already watching on: .*Vantage News/);
  expect(await pictures(other)).toBe(0);
  await tv.press('F9');
  await tv.until('one stream', async () => (await streams()) === 1);
  await other.press('Enter');
  await other.movingPicture();
  await expect(button(other, 'Second picture')).rejects.toThrow('There is no');
  await other.close();
  await server.run('sessions', 'limit', 'demo', '9');
});

it('draws the last start as a waterfall, beside the picture’s health and the session’s state', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#settings');
  await tv.choose('Diagnostics');
  await tv.choose('Measure a start');
  await tv.sees(/^The last start took \d+ ms/);
  for (const text of [
    'master.m3u8',
    'firstframe',
    /^\d+ kbit\/s$/,
    /^\d+\.\d s$/,
    /^\d+ of \d+$/,
    'watching',
  ])
    await tv.sees(text);
  expect(await tv.choose('Back')).toMatchObject({ screen: 'settings', playback: null });
});
