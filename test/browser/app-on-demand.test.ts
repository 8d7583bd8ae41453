import { newTv, type Tv } from '../support/tv';
import { viewing } from '../support/viewing';

const demo = viewing(() => ['--demo-days', '2']);
const GOING_UP = 'demo-show-going-up';

/** It waits for the right stream, so that a skip never lands in the episode before. */
const playing = (tv: Tv, id: string) =>
  tv.until(`${id} playing`, ({ playback }) => playback?.contentId === id && playback.state === 'playing');

const follow = (tv: Tv, id: string) => tv.page.evaluate((id) => (location.hash = `#details/${id}`), id);

const skipToEnd = (tv: Tv) =>
  tv.page.evaluate(() => {
    const video = document.querySelector('video')!;
    video.currentTime = video.duration - 0.3;
  });

it('goes from episode to episode by the countdown and by a skip, and resumes on another box', async () => {
  const { tv, server, browser } = demo;
  await tv.page.clock.install();
  await tv.open(server.url, `#details/${GOING_UP}`);
  expect(await tv.focusOn('Watch')).toMatchObject({ screen: 'details' });
  await tv.choose('Add to my list');
  await tv.focusOn('Remove from my list');
  await tv.choose('Watch');
  await playing(tv, `${GOING_UP}-s1e1`);

  await skipToEnd(tv);
  await tv.sees(/^Next episode in \d+ s$/);
  await tv.until('the countdown to run out', async ({ playback }) => {
    if (playback?.contentId === `${GOING_UP}-s1e2`) return true;
    await tv.page.clock.fastForward(1000);
  });
  await playing(tv, `${GOING_UP}-s1e2`);
  await tv.press('ArrowDown');
  await tv.choose('Next episode');
  await playing(tv, `${GOING_UP}-s1e3`);
  await tv.press('Enter', 'ArrowRight');
  await tv.sees('Paused');
  const leftAt = await tv.videoTime();
  await tv.press('Escape');
  await tv.focusOn('Resume');
  await tv.sees(/^S1 E3 .* left$/);

  const other = await newTv(browser);
  try {
    await other.open(server.url);
    let steps = 0;
    await other.until('the episode on a rail', async ({ focus }) => {
      if (focus?.id === `${GOING_UP}-s1e3`) return true;
      // Up and down the first few rails, which may come in any order.
      await other.press(steps++ % 8 < 4 ? 'ArrowDown' : 'ArrowUp');
    });
    await other.press('Enter');
    await other.focusOn('Resume');
    await other.sees('Remove from my list');
    await other.press('Enter');
    await playing(other, `${GOING_UP}-s1e3`);
    const from = await other.page.evaluate(() => document.querySelector('video')!.played.start(0));
    expect(Math.abs(from - leftAt)).toBeLessThan(2);
    expect(other.errors).toEqual([]);
  } finally {
    await other.close();
  }
});

it('plays a trailer, ends a film on recommendations, and leads back to where it began', async () => {
  const { tv, server } = demo;
  const film = 'demo-film-paper-lanterns';
  await tv.open(server.url, '#details/demo-film-encore');
  await tv.choose('Trailer');
  await playing(tv, 'demo-film-encore-trailer');
  await skipToEnd(tv);
  await tv.until('the details', ({ screen }) => screen === 'details');
  await follow(tv, film);
  await tv.sees('One minute on a mountain path');
  await tv.choose('Watch');
  await playing(tv, film);
  await skipToEnd(tv);
  await tv.sees('You have finished Paper Lanterns');
  const end = await tv.state();
  expect(end).toMatchObject({ screen: 'end', focus: { kind: 'tile' }, playback: null });

  expect((await tv.press('Enter')).screen).toBe('details');
  await tv.until(
    'its details',
    ({ focus }) => focus?.kind === 'button' && tv.page.url().endsWith(end.focus!.id),
  );
  expect(await tv.press('Escape')).toMatchObject({ screen: 'end', focus: end.focus });
  expect((await tv.press('ArrowUp')).focus!.label).toBe('Restart');
  expect((await tv.press('Escape')).screen).toBe('page');
});

it('offers what is not held at its price, and neither plays what is to come nor names what is adult', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#details/demo-film-zero-hour-at-kestrel-base');
  await tv.until('its price', ({ focus }) => /^Rent .*4\.99/.test(focus!.label));
  await tv.press('Enter');
  expect((await tv.sees('Watch Zero Hour at Kestrel Base')).playback).toBeNull();

  await follow(tv, 'demo-film-the-winter-ferry');
  expect((await tv.sees(/^Available from /)).texts).not.toContain('Watch');
  await follow(tv, 'demo-film-velvet-hours');
  await tv.focusOn('Watch');
  expect((await tv.sees('Adult content')).texts.join()).not.toMatch(/velvet/i);
  await follow(tv, 'nothing-of-the-kind');
  await tv.sees('No longer available');
});

it('searches as the viewer types, on the screen and on a real keyboard, in any script', async () => {
  const { tv, server } = demo;
  await tv.open(server.url);
  expect(await tv.chooseInMenu('Search')).toMatchObject({
    screen: 'search',
    focus: { kind: 'key', id: 'a' },
  });
  await tv.press('ArrowUp', ...Array<string>(4).fill('ArrowRight'), 'Enter', 'ArrowDown', 'Enter');
  await tv.sees('Nothing found for “ε”');
  await tv.press('ArrowUp', 'ArrowRight');
  // As an input method does, this sends no key codes.
  await tv.page.keyboard.insertText('新闻');
  await tv.sees('Nothing found for “ε新闻”');

  // F, O and Space are also keys of the remote.
  await tv.press('Backspace', 'Backspace', 'Backspace');
  await tv.page.keyboard.type('CAFE SODER');
  await tv.sees('Films and series');
  await tv.page.keyboard.type('x');
  await tv.sees('Nothing found');
  await tv.press('Backspace');
  await tv.sees('Films and series');
  const { focus } = await tv.press('Enter');
  expect(focus).toMatchObject({ kind: 'tile', label: expect.stringContaining('Café Söder') });
  expect((await tv.press('Enter')).screen).toBe('details');
  expect(await tv.press('Escape')).toMatchObject({ screen: 'search', focus });

  await tv.open(server.url, '#search');
  await tv.sees('cafe soder');
  await tv.press('1');
  expect(await tv.sees('Channels')).toMatchObject({ screen: 'search', playback: null });
  await tv.press(...Array<string>(8).fill('ArrowRight'));
  expect((await tv.press('Enter')).screen).toBe('player');
});
