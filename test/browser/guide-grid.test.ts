import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Route } from 'playwright-core';
import sharp from 'sharp';
import { MINUTE } from '../../src/core/time';
import { CELL_HEIGHT, GAP, GRID_W, GRID_X, PITCH, xOf } from '../../src/tv/ui/components/guide-layout';
import { ROWS } from '../../src/tv/ui/focus/guide-cursor';
import { SAFE } from '../../src/tv/ui/theme';
import { removeFolder, scratchFolder } from '../support/headend';
import { newTv } from '../support/tv';
import { viewing } from '../support/viewing';

/** An hour before London's clocks go back, and an hour before they go on. */
const AUTUMN = Date.UTC(2025, 9, 26);
const SPRING = Date.UTC(2025, 2, 30);
const CHANNELS = ['Harbour', 'Valley', 'Marathon', 'Gaps', 'Broken', 'Premium', 'Wireless'];
/** Times are minutes after the night's start. */
const LISTINGS: [channel: string, start: number, end: number, title: string, genre?: string][] = [
  ['Harbour', 0, 20, 'Tide Tables', 'News'],
  ['Harbour', 20, 60, 'Boat Building'],
  ['Harbour', 60, 61, 'One Minute'],
  ['Harbour', 61, 71, 'Ten Minutes of Weather'],
  ['Harbour', 71, 180, 'Night Watch', 'News'],
  ['Valley', 0, 120, 'North Edition'],
  ['Valley', 0, 120, 'South Edition'],
  ['Valley', 120, 180, 'The Big Match'],
  ['Marathon', -720, 720, 'All Day and All Night'],
  ['Gaps', 150, 180, 'After the Gap'],
  ['Premium', 0, 180, 'Feature Film'],
];
const folder = scratchFolder();

const own = viewing(() => {
  const stamp = (minutes: number) =>
    `${new Date(AUTUMN + minutes * MINUTE).toISOString().replace(/\D/g, '').slice(0, 14)} +0000`;
  const programmes = LISTINGS.map(
    ([channel, start, end, title, genre = 'Other']) =>
      `<programme channel="${channel}" start="${stamp(start)}" stop="${stamp(end)}"><title>${title}</title><category>${genre}</category></programme>`,
  );
  const entries = CHANNELS.map(
    (name) =>
      `#EXTINF:-1 tvg-id="${name}" radio="${name === 'Wireless'}",${name}\nrtp://127.0.0.1:5004/${name}\n`,
  );
  writeFileSync(join(folder, 'list.m3u'), `#EXTM3U\n${entries.join('')}`);
  writeFileSync(join(folder, 'guide.xml'), `<tv>${programmes.join('')}</tv>`);
  return ['--keep-days', '0', '--import', join(folder, 'list.m3u'), '--import', join(folder, 'guide.xml')];
});
afterAll(() => removeFolder(folder));

/** Opens the guide ten minutes into a night. Answers lose their `Date`, so that the box goes by its own clock. */
async function openGuide(night: number) {
  await own.tv.close();
  const tv = (own.tv = await newTv(own.browser, { timezoneId: 'Europe/London' }));
  let brokenId = 'unknown';
  await tv.page.clock.install({ time: night + 10 * MINUTE });
  const relay = async (route: Route) => {
    if (route.request().url().includes(brokenId)) return route.abort();
    const response = await route.fetch();
    const json = await response.json();
    for (const record of json.services ?? json.programmes ?? []) {
      if (record.Title === 'Broken') brokenId = record.id;
      // A playlist cannot name products.
      if (['Premium', 'The Big Match'].includes(record.Title)) record.productRefs = ['gold'];
    }
    return route.fulfill({ status: response.status(), headers: { date: '' }, json });
  };
  // A request may still be under way when the box is closed.
  await tv.page.route(
    ({ pathname }) => !/^\/(static\/|js\/|$)/.test(pathname),
    (route) => relay(route).catch(() => route.abort().catch(() => undefined)),
  );
  await tv.open(own.server.url, '#guide');
  return tv;
}

const TOP = SAFE.bottom - ROWS * PITCH + GAP;
const xAt = (minutes: number) => GRID_X + xOf(minutes * MINUTE, 0);
const yOf = (channel: string) => TOP + CHANNELS.indexOf(channel) * PITCH;

type Test = (rgb: number[]) => boolean;
const bright: Test = (rgb) => rgb.every((value) => value > 230);
const grey: Test = ([r, , b]) => r > 140 && r < 185 && b > r + 15;
const amber: Test = ([r, , b]) => r > 110 && r > b + 50;
const raised: Test = (rgb) => rgb.join() === '39,50,79';

/** The screen as it is now. It counts the pixels of a kind in a box that is given in the design's measures. */
async function look() {
  const png = await own.tv.page.screenshot();
  const { data, info } = await sharp(png).raw().toBuffer({ resolveWithObject: true });
  return (is: Test, ...box: [x: number, y: number, w: number, h: number]) => {
    const [left, top, w, h] = box.map((length) => Math.round((length * 2) / 3));
    let found = 0;
    for (let y = top; y < top + h; y++) {
      for (let x = left; x < left + w; x++) {
        const at = (y * info.width + x) * info.channels;
        if (is([...data.subarray(at, at + 3)])) found++;
      }
    }
    return found;
  };
}

const shows = (what: string, holds: (count: Awaited<ReturnType<typeof look>>) => boolean) =>
  own.tv.until(what, async () => holds(await look()));

async function choose(label: string, onwards: string) {
  const { tv } = own;
  await tv.sees(label);
  for (let step = 0; step < 8 && (await tv.state()).focus?.label !== label; step++) await tv.press(onwards);
  expect((await tv.state()).focus?.label).toBe(label);
  await tv.press('Enter');
}

const times = (texts: string[]) => texts.filter((text) => /^\d\d:[03]0/.test(text)).sort();

it('draws odd schedules, a 25-hour night and marks, and follows the clock by itself', async () => {
  const tv = await openGuide(AUTUMN);
  const titles = ['Boat Building', 'North Edition', 'South Edition', 'All Day and All Night', 'Feature Film'];
  const { texts } = await tv.until('every row', ({ texts }) =>
    [...titles, 'Guide unavailable', 'After the Gap', '02:30'].every((title) => texts.includes(title)),
  );
  expect(times(texts)).toEqual(['01:00', '01:00 (clocks back)', '01:30', '01:30', '02:00', '02:30']);
  expect(texts.filter((text) => text === 'Guide unavailable')).toHaveLength(1);
  expect(texts.filter((text) => /Minute/.test(text))).toEqual([]);
  await tv.until(
    'one note in each of two rows',
    ({ texts }) => texts.filter((text) => text === 'No programme information').length === 2,
  );

  const headMark = (channel: string) => [GRID_X - 40, yOf(channel), 36, CELL_HEIGHT] as const;
  const cellMark = (channel: string, minutes: number) =>
    [xAt(minutes) + 15, yOf(channel), 27, CELL_HEIGHT] as const;
  await shows('locks and radio', (count) =>
    [headMark('Premium'), headMark('Wireless'), cellMark('Valley', 120)].every(
      (box) => count(grey, ...box) > 20,
    ),
  );
  let count = await look();
  expect(count(grey, ...headMark('Harbour')) + count(amber, ...headMark('Harbour'))).toBe(0);
  // The film is locked as its channel is, so its title comes first.
  expect(count(bright, ...cellMark('Premium', 0))).toBeGreaterThan(20);

  const line = (from: number, to: number) =>
    [xAt(from), yOf('Wireless') + 3, xAt(to) - xAt(from), 9] as const;
  const inHarbour = (minutes: number) => [xAt(minutes), yOf('Harbour') + 6, 9, 6] as const;
  await tv.press('f', 'ArrowDown', 'ArrowDown');
  await shows(
    'a star',
    (count) => count(amber, ...headMark('Harbour')) > 20 && count(raised, ...inHarbour(5)) > 0,
  );
  count = await look();
  expect(count(amber, ...line(9, 15))).toBeGreaterThan(0);
  expect(count(raised, ...inHarbour(40))).toBe(0);

  await tv.page.clock.fastForward(15 * MINUTE);
  await shows('the next programme on now', (count) => count(raised, ...inHarbour(40)) > 0);
  count = await look();
  expect(count(raised, ...inHarbour(5))).toBe(0);
  expect(count(amber, ...line(0, 24))).toBe(0);
  expect(count(amber, ...line(24, 30))).toBeGreaterThan(0);

  expect((await tv.press('ArrowUp', 'ArrowUp', 'ArrowRight')).focus!.label).toBe('One Minute');
  const harbourLine = [GRID_X, yOf('Harbour') + 9, GRID_W, 1] as const;
  await shows(
    'a plain focus on one minute',
    (count) => count(bright, xAt(60) - 12, yOf('Harbour') + 9, 27, 1) === 18,
  );

  await tv.press('ArrowRight', 'ArrowRight', 'ArrowUp');
  await shows(
    'the cursor kept, without the focus',
    (count) =>
      count(bright, ...harbourLine) === 0 &&
      count(grey, xAt(80), yOf('Harbour') + CELL_HEIGHT - 4, 300, 1) === 200,
  );

  await tv.press('ArrowDown');
  await choose('Night Watch', 'ArrowRight');
  await choose('Remind me', 'ArrowRight');
  await tv.sees('You will be reminded');
  await tv.press('Backspace', 'ArrowUp');
  await shows('a bell', (count) => count(amber, ...cellMark('Harbour', 71)) > 20);

  await choose('All channels', 'ArrowLeft');
  await choose('By programme genre…', 'ArrowDown');
  await choose('News', 'ArrowDown');
  await tv.until('one channel', ({ texts }) => texts.includes('Boat Building') && !texts.includes('Valley'));
  const title = [xAt(20) + 15, yOf('Harbour'), 200, CELL_HEIGHT] as const;
  await tv.press('ArrowUp');
  await shows(
    'another genre dimmed',
    (count) => count(bright, ...title) === 0 && count(bright, xAt(80), yOf('Harbour'), 200, CELL_HEIGHT) > 20,
  );
});

it('names the hour that a 23-hour night skips', async () => {
  const tv = await openGuide(SPRING);
  const { texts } = await tv.sees('03:30');
  expect(times(texts)).toEqual(['00:30', '02:00 (clocks on)', '02:30', '03:00', '03:30']);
});
