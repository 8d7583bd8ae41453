import type { Browser } from 'playwright-core';
import { HOUR, MINUTE, toUnixSeconds } from '../../src/core/time';
import { logChanges } from '../../src/headend/changes/log';
import { ChangeSet } from '../../src/headend/changes/model';
import { systemClock } from '../../src/headend/clock';
import { inTransaction } from '../../src/headend/db/open';
import { launchBrowser } from '../support/browser';
import { scratchHeadend } from '../support/headend';
import { addChannel, testCardStream } from '../support/playback';
import { listen } from '../support/server';
import { newTv, type Tv } from '../support/tv';

let browser: Browser;
let headend: Awaited<ReturnType<typeof scratchHeadend>>;
let server: Awaited<ReturnType<typeof listen>>;
let tv: Tv;
let family: string, thrillers: string, lateShow: string;
const start = Date.now() - HOUR;
const RATED = { rating: { code: '16', age: 16 } };

jest.setTimeout(240_000);

function programme(channel: string, from: number, to: number, title: string, more: object = {}) {
  const details = JSON.stringify({ title: { en: title }, ...more });
  const times = { start: toUnixSeconds(from), stop: toUnixSeconds(to) };
  return { id: title, channel_id: channel, content_id: title, details, ...times };
}

beforeAll(async () => {
  [browser, headend] = await Promise.all([launchBrowser(), scratchHeadend()]);
  const { db } = headend;
  const stream = await testCardStream();
  const pictures = { card: 'explicit', backdrop: 'explicit', logo: 'explicit' };
  family = await addChannel(db, stream, { title: { en: 'Family' } });
  thrillers = await addChannel(db, stream, { title: { en: 'Thrillers' } });
  lateShow = await addChannel(db, stream, { title: { en: 'Explicit TV' }, categories: ['Adult'], pictures });
  const rows = [
    programme(family, start, start + 3 * HOUR, 'Puppets'),
    programme(thrillers, start, start + 3 * HOUR, 'Night Knife', RATED),
    programme(lateShow, start, start + 3 * HOUR, 'Explicit Show', { pictures, synopsis: { en: 'Explicit' } }),
  ];
  await db.insertInto('programmes').values(rows).execute();
  server = await listen({ ...headend, clock: systemClock }, { appDir: `${__dirname}/../../dist/app` });
  await server.addHousehold('home', {
    owner: 'demo',
    users: [{ loginId: 'home', name: 'Home', password: 'home', pin: '4321', ageLimit: 12 }],
    boxes: [{ smartcardId: '7000000001', caSn: '1' }],
  });
});
beforeEach(async () => {
  tv = await newTv(browser);
});
afterEach(async () => {
  await tv.close();
  expect(tv.errors).toEqual([]);
});
afterAll(async () => {
  await Promise.all([browser.close(), server.close()]);
  await headend.dispose();
});

const link = (id: string) => `#live/${encodeURIComponent(id)}`;
const streamed = (id: string) => tv.requests.filter((url) => url.includes('/origin/') && url.includes(id));
const hasPicture = () => tv.page.evaluate(() => document.querySelector('video')!.readyState > 0);

it('fetches nothing of a locked programme before the PIN, by a link, a channel change or standby', async () => {
  await tv.open(`${server.url}/`, link(thrillers));
  await tv.sees('Night Knife is rated 16');
  if ((await tv.state()).focus!.kind !== 'pin') await tv.choose('Enter PIN');
  await tv.press('1', '1', '1', '1', 'Enter');
  await tv.sees('not the PIN');
  await tv.press('Backspace', 'PageDown');
  await tv.movingPicture();
  expect(await tv.press('PageUp')).toMatchObject({ playback: null, focus: { label: 'Enter PIN' } });
  expect([streamed(thrillers), await hasPicture()]).toEqual([[], false]);

  // By the keypad, for a remote with no digits.
  await tv.press('Enter');
  for (const digit of '4321') await tv.choose(digit);
  await tv.press('Enter');
  expect((await tv.movingPicture()).playback!.contentId).toBe(thrillers);

  await tv.setHidden(true);
  await tv.setHidden(false);
  await tv.sees('Locked by parental control');
  expect([(await tv.state()).playback, await hasPicture()]).toEqual([null, false]);
});

it('hides an adult channel’s titles and artwork everywhere but in the player, after the PIN', async () => {
  const explicit = async () => (await tv.state()).texts.filter((text) => /explicit/i.test(text));
  for (const place of ['#home', '#details/Explicit%20Show', '#guide']) {
    await tv.open(`${server.url}/`, place);
    await tv.sees(place === '#home' ? /\S/ : 'Adult content');
    expect(await explicit()).toEqual([]);
  }
  await tv.press('ArrowDown', 'ArrowDown');
  await tv.focusOn('Adult content');
  await tv.press('Enter');
  await tv.sees('for adults only');
  expect([await explicit(), streamed(lateShow)]).toEqual([[], []]);
  await tv.press('4', '3', '2', '1', 'Enter');
  await tv.sees('Explicit Show');
  expect(tv.requests.filter((url) => url.includes('/image/explicit'))).toEqual([]);
});

it('stops the guide’s corner before the next programme’s first frame, and goes on from there with the PIN', async () => {
  await tv.open(`${server.url}/`, link(family));
  await tv.movingPicture();
  await tv.press('Space');
  await tv.until('a pause', ({ playback }) => playback?.state === 'paused');

  // Segments are numbered by the time of day, and are two seconds long.
  const numbers = streamed(family).flatMap((url) => /(\d+)\.m4s/.exec(url)?.[1] ?? []);
  const [buffered, paused] = await tv.page.evaluate(() => {
    const video = document.querySelector('video')!;
    setInterval(
      () => ((window as any).reached = Math.max((window as any).reached ?? 0, video.currentTime)),
      20,
    );
    return [video.buffered.start(0), video.currentTime];
  });
  const timeOfDay = (seconds: number) => (2 * Math.min(...numbers.map(Number)) + seconds - buffered) * 1000;
  const change = Math.ceil(timeOfDay(paused + 4) / 1000) * 1000;
  const fright = programme(family, change, change + 90 * MINUTE, 'Fright', RATED);
  await inTransaction(headend.db, async (tx) => {
    const changes = new ChangeSet();
    await tx.updateTable('programmes').set({ stop: fright.start }).where('id', '=', 'Puppets').execute();
    await tx.insertInto('programmes').values(fright).execute();
    changes.putProgramme(fright);
    await logChanges(tx, systemClock, changes);
  });
  await tv.sees('Fright');

  await tv.press('Space', 'F9');
  await tv.until('an empty corner', ({ screen, playback }) => screen === 'guide' && !playback);
  expect(await hasPicture()).toBe(false);
  const reached = timeOfDay(await tv.page.evaluate(() => (window as any).reached));
  expect([reached > timeOfDay(paused), reached < change]).toEqual([true, true]);

  await tv.press('Backspace');
  await tv.sees('Fright is rated 16');
  await tv.press('Enter', '4', '3', '2', '1', 'Enter');
  await tv.movingPicture();
  await tv.sees(/^−\d/);
});
