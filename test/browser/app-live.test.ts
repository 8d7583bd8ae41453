import sharp from 'sharp';
import type { Tv } from '../support/tv';
import { viewing } from '../support/viewing';

const demo = viewing(() => []);
const playing = async (tv: Tv) => (await tv.state()).playback!.contentId;
const starts = async (tv: Tv) => {
  const events: any[] = await tv.page.evaluate(() => (window as any).tenfoot.timeline());
  return events.filter(({ command }) => command === 'seturl').length;
};

it('opens the guide on the playing channel, which goes on in a corner', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#live/demo-wildmark');
  await tv.movingPicture();
  await tv.press('Enter');
  await tv.choose('TV guide');
  await tv.until('the guide', ({ screen, focus }) => screen === 'guide' && focus?.kind === 'programme');
  await tv.sees(/^Wildmark\s+·/);
  const video = tv.page.locator('video');
  const box = (await video.boundingBox())!;
  expect(Object.values(box).map(Math.round)).toEqual([896, 36, 320, 180]);
  await tv.movingPicture();
  // The canvas lies over the video, so only a screenshot can tell that it shows.
  const { channels } = await sharp(await tv.page.screenshot({ clip: box })).stats();
  expect(Math.max(...channels.slice(0, 3).map(({ mean }) => mean))).toBeGreaterThan(60);

  expect((await tv.press('Enter')).screen).toBe('player');
  await tv.until('the whole picture', async () => (await video.boundingBox())!.width === 1280);
  expect(await starts(tv)).toBe(1);
});

it('goes to a number, back to the last channel, and to radio', async () => {
  const { tv, server } = demo;
  const first = (await tv.open(server.url, '#live')).playback!.contentId;
  await tv.press('1', '2');
  const twelfth = await playing(tv);
  await tv.sees(/^12\s+\S/);
  await tv.press('l');
  expect(await playing(tv)).toBe(first);
  await tv.press('Enter');
  await tv.choose('Last channel');
  expect(await playing(tv)).toBe(twelfth);

  await tv.press('9', '9');
  await tv.sees('There is no channel 99');
  await tv.press('5');
  await tv.until('the pause to end', ({ playback }) => playback!.contentId === 'demo-wildmark');

  await tv.press('Enter');
  await tv.choose('Number');
  await tv.choose('3');
  await tv.sees('Stride Sport');
  await tv.choose('Go');
  expect(await playing(tv)).toBe('demo-stride-sport');

  await tv.press('F9', 'o', 'Enter');
  await tv.choose('Radio');
  await tv.until('a station', ({ focus }) => focus?.kind === 'programme');
  await tv.press('Enter');
  await tv.until('sound', async ({ playback }) => playback!.state === 'playing');
  const from = await tv.videoTime();
  await tv.until('time to pass', async () => (await tv.videoTime()) > from + 0.3);
  expect(await tv.page.evaluate(() => document.querySelector('video')!.videoWidth)).toBe(0);
});

it('answers a channel key in the next frame, whatever the network does', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#live');
  await tv.sees(/^1\s+Halcyon One/);
  await tv.page.route('**/*', () => undefined);
  const texts = await tv.page.evaluate(async () => {
    dispatchEvent(new KeyboardEvent('keydown', { keyCode: 33 }));
    await new Promise(requestAnimationFrame);
    return (window as any).tenfoot.state().texts;
  });
  expect(texts).toContain('2  Vantage News');
});

it('browses a mini guide over the picture, and keeps favourites and the last channel for the next start', async () => {
  const { tv, server } = demo;
  const first = (await tv.open(server.url, '#live')).playback!.contentId;
  await tv.press('Enter');
  await tv.choose('Add favourite');
  await tv.choose('Mini guide');
  await tv.press('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'f');
  await tv.sees('Wildmark is now a favourite');
  const browsing = await tv.until('a programme', ({ focus }) => focus?.kind === 'programme');
  expect(browsing).toMatchObject({ screen: 'player', playback: { contentId: first } });
  expect(await tv.press('Enter')).toMatchObject({ focus: { kind: 'player', id: 'demo-wildmark' } });
  await tv.movingPicture();
  // A channel that does not play is not the one to start on.
  await tv.press('1', '4');
  await tv.sees('Not in your subscription');

  expect((await tv.open(server.url)).screen).toBe('page');
  await tv.chooseInMenu('Settings');
  await tv.choose('Start on the last channel');
  await tv.choose('Channel keys skip to favourites');
  await tv.until('both on', ({ texts }) =>
    /last channel,On,Channel keys skip to favourites,On/.test(texts.join()),
  );

  expect(await tv.open(server.url)).toMatchObject({
    screen: 'player',
    playback: { contentId: 'demo-wildmark' },
  });
  await tv.press('ArrowUp');
  expect(await playing(tv)).toBe(first);
  await tv.press('Enter');
  await tv.choose('Favourites');
  const { texts } = await tv.sees('Wildmark');
  expect(texts).not.toContain('Vantage News');
});

it('filters the guide by group, genre, favourites and the household’s channels', async () => {
  const { tv, server } = demo;
  const token = await fetch(`${server.url}ias/v3/token/actions/signOnByUserNamePassword`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ username: 'demo', password: 'demo' }),
  }).then(async (answer) => ((await answer.json()) as any).access_token);
  const ask = (query: string): Promise<any> =>
    fetch(`${server.url}metadata/delivery/GLOBAL/btv/${query}`, {
      headers: { authorization: `Bearer ${token}` },
    }).then((answer) => answer.json());
  const { services } = await ask('services?limit=99');
  const named = (fits: (service: any) => unknown) => services.filter(fits).map(({ Title }: any) => Title);
  const shows = (names: string[]) =>
    tv.until(`just ${names}`, ({ texts }) => `${named(({ Title }) => texts.includes(Title))}` === `${names}`);
  const filter = async (...path: string[]) => {
    await tv.press('o', 'Enter');
    for (const label of path) {
      await tv.until('the list', ({ focus }) => focus!.id);
      await tv.choose(label);
    }
  };

  await tv.open(server.url, '#guide');
  await filter('By channel group…', 'Sport');
  await shows(named(({ Categories }) => Categories.includes('Sport')));

  await filter('By programme genre…', 'News');
  const { texts } = await tv.sees('Vantage News');
  expect(texts).not.toContain('Pipkin');
  await tv.until('the focus on a programme of that genre', async ({ focus }) => {
    const { programmes } = await ask(`programmes?filter=${JSON.stringify({ id: focus!.id })}`);
    return programmes[0]?.Categories.includes('News');
  });

  await filter('Favourites');
  expect((await tv.sees('You have no favourite channels yet')).focus!.label).toBe('Favourites');
  await tv.press('0', '5', 'Backspace');
  await tv.choose('Add favourite');
  await tv.choose('All channels');
  await tv.choose('Favourites');
  await shows(['Wildmark']);

  await filter('My channels');
  await tv.press('PageDown', 'PageDown');
  await shows(named(({ tvChannel }) => tvChannel !== 14 && tvChannel !== 15).slice(-8));
});
