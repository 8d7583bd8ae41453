import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAY, HOUR, MINUTE } from '../../src/core/time';
import { removeFolder, scratchFolder } from '../support/headend';
import { newTv, type Tv } from '../support/tv';
import { viewing } from '../support/viewing';
import { xmltv, type Showing } from '../support/xmltv';

/** Noon in London on the Saturdays before its clocks go forward and back. */
const SPRING = Date.parse('2095-03-26T12:00:00Z');
const AUTUMN = Date.parse('2095-10-29T11:00:00Z');
const at = (minutes: number) => SPRING + minutes * MINUTE;

const folder = scratchFolder();
const file = join(folder, 'guide.xml');

function episode(number: number, name: string) {
  return `<sub-title>${name}</sub-title><desc>${'The tide turns. '.repeat(30)}All is well.</desc>
    <credits><director>Oda Brandt</director><actor>Ines Vale</actor><actor>Tom Reed</actor></credits>
    <language>en</language><episode-num system="xmltv_ns">1.${number - 1}.</episode-num>
    <subtitles type="deaf-signed"/><subtitles type="teletext"><language>sv</language></subtitles>
    <rating><value>12</value></rating>`;
}

function writeGuide(delayMinutes = 0) {
  const hourly = (from: number) =>
    Array.from({ length: 40 }, (_, hour): Showing => {
      const start = from + hour * HOUR;
      return ['Hours', start, start + HOUR, `Hour ${hour}`];
    });
  const showings: Showing[] = [
    ['Odd', at(-30), at(20), 'Opener'],
    ['Odd', at(20), at(21), 'One Minute'],
    ['Odd', at(21), at(60), 'Overrun'],
    ['Odd', at(50), at(80), 'Overlap'],
    ['Odd', at(100), at(100) + DAY, 'Marathon'],
    ['Odd', at(100) + DAY, at(160) + DAY, 'Closer'],
    ...hourly(SPRING),
    ...hourly(AUTUMN),
    ['Drama', at(-30), at(30 + delayMinutes), 'Filler'],
    ['Drama', at(30 + delayMinutes), at(90 + delayMinutes), 'Saltmarsh', episode(1, 'Low Water')],
    ['Drama', at(300), at(360), 'Saltmarsh', episode(2, 'High Water')],
    ['Drama', at(30) + DAY, at(90) + DAY, 'Saltmarsh', episode(1, 'Low Water')],
  ];
  writeFileSync(file, xmltv(showings));
  return file;
}

const own = viewing(() => ['--import', writeGuide(), '--keep-days', '0']);
afterAll(() => removeFolder(folder));

async function openGuide(now: number) {
  await own.tv.close();
  const tv = (own.tv = await newTv(own.browser, { timezoneId: 'Europe/London' }));
  await tv.page.clock.install();
  await tv.setServerTime(now);
  await tv.open(own.server.url, '#guide');
  await tv.until('the guide', ({ focus }) => focus?.label !== 'Loading…');
  return tv;
}

/** The titles that the focus passes on its way right, each once. */
async function walkTo(tv: Tv, last: string) {
  const seen = [(await tv.state()).focus!.label];
  while (seen.at(-1) !== last && seen.length < 9) {
    await tv.press('ArrowRight');
    const { focus } = await tv.until('the cell', ({ focus }) => focus?.label !== 'Loading…');
    if (focus!.label !== seen.at(-1)) seen.push(focus!.label);
  }
  return seen;
}

it('reaches holes, overlaps, and one-minute and day-long programmes, and comes back to now', async () => {
  const tv = await openGuide(SPRING);
  expect(await walkTo(tv, 'Closer')).toEqual([
    'Opener',
    'One Minute',
    'Overrun',
    'Overlap',
    'No programme information',
    'Marathon',
    'Closer',
  ]);
  await tv.press('Backspace');
  await tv.choose('Now');
  await tv.focusOn('Opener');
});

it.each([
  [23, SPRING],
  [25, AUTUMN],
])('pages by day and by screen across a %s-hour day', async (hours, noon) => {
  const night = ['Hour 12', 'Hour 13', 'Hour 14'];
  const tv = await openGuide(noon + MINUTE);
  await tv.press('2', ']');
  await tv.focusOn(`Hour ${hours}`);
  await tv.sees('Tomorrow 12:00 – 13:00');
  await tv.press('[', '.', '.', '.', '.');
  await tv.focusOn(night[0]);
  expect(await walkTo(tv, night[2])).toEqual(night);
  await tv.press('Backspace');
  await tv.choose('Day');
  await tv.choose('Today');
  await tv.focusOn('Hour 0');
});

it('gives a programme’s details, its other showings and the rest of its series', async () => {
  const tv = await openGuide(SPRING);
  await tv.press('3');
  await tv.focusOn('Filler');
  await tv.press('ArrowRight', 'Enter');
  for (const text of [
    'Ines Vale, Tom Reed',
    'Oda Brandt',
    'S2 E1  Low Water',
    'Rated 12',
    'Swedish',
    'English',
  ]) {
    await tv.sees(text);
  }
  await tv.sees('Other showings');
  await tv.sees('Tomorrow 13:30');
  await tv.choose('Read more');
  await tv.sees('All is well.');
  await tv.press('Backspace', 'ArrowDown', 'ArrowDown', 'Enter');
  await tv.sees('Today 17:00 – 18:00');
  const link = new URL(tv.page.url()).hash;
  await tv.press('Backspace');
  await tv.sees('Today 12:30 – 13:30');
  expect(await tv.press('Backspace')).toMatchObject({ screen: 'guide', focus: { label: 'Saltmarsh' } });

  expect((await tv.open(own.server.url, link)).screen).toBe('details');
  await tv.sees('S2 E2  High Water');
});

it('corrects open details, and fires a reminder at its programme’s new time on whatever screen is open', async () => {
  const tv = await openGuide(SPRING);
  await tv.press('3');
  await tv.focusOn('Filler');
  await tv.press('ArrowRight', 'Enter');
  await tv.sees('Other showings');
  await tv.choose('Remind me');
  await own.server.import(writeGuide(20));
  await tv.sees('Today 12:50 – 13:50');
  expect((await tv.sees('Reminder moved to Today 12:50')).focus!.label).toBe('Remove reminder');
  expect((await tv.press('Backspace')).focus!.label).toBe('Saltmarsh');

  await tv.page.unrouteAll({ behavior: 'ignoreErrors' });
  await tv.setServerTime(at(35));
  await tv.open(own.server.url, '#settings');
  await tv.choose('Reminders');
  expect((await tv.sees('Today 12:50')).focus).toMatchObject({ kind: 'option', label: 'Saltmarsh' });
  await tv.setServerTime(at(49.5));
  await tv.page.clock.fastForward(14.5 * MINUTE);
  await tv.sees('it starts at 12:50 on Drama');
  const { screen, playback } = await tv.choose('Switch to channel 3');
  expect([screen, playback!.contentId]).toEqual(['player', expect.stringMatching(/drama/i)]);
});
