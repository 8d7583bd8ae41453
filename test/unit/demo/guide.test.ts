import { programmesBetween } from '../../../src/headend/demo/guide/programmes';
import { lineUp } from '../../../src/headend/demo/line-up';
import { SHOWCASE } from '../../../src/headend/demo/showcase';

const HOUR = 3600;
const DAY = 24 * HOUR;
const FROM = Date.UTC(2031, 2, 12) / 1000;
const TO = FROM + 14 * DAY;

const channels = lineUp(48);
const guides = channels.map((channel) => programmesBetween(channel, FROM, TO));
// The channel of overflow events has a short cycle in place of a running order.
const scheduled = channels.slice(0, 16).filter(({ number }) => number !== SHOWCASE.overflow);
const everything = scheduled.flatMap(({ number }) => guides[number - 1]);
const titleOf = (programme) => programme.details.title.en;
const hourOf = (programme) => (programme.start % DAY) / HOUR;

describe('the line-up', () => {
  test('has a different name and id for every channel of the largest size', () => {
    const largest = lineUp(9999);
    expect(new Set(largest.map(({ name }) => name)).size).toBe(9999);
    expect(new Set(largest.map(({ id }) => id)).size).toBe(9999);
  });

  test.each([
    [8, []],
    [9, []],
    [10, [9]],
    [16, [14, 15]],
    [1000, [998, 999]],
  ])('of %i channels has eight free ones, and Premium on %j', (count, premium) => {
    const numbersIn = (productId) =>
      lineUp(count)
        .filter((channel) => channel.productId === productId)
        .map(({ number }) => number);
    expect(numbersIn(undefined)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    expect(numbersIn('demo-premium')).toEqual(premium);
  });
});

describe('the guide', () => {
  test('covers the period on every channel, with no gap or overlap', () => {
    for (const guide of guides) {
      expect(guide[0].start).toBeLessThanOrEqual(FROM);
      expect(guide.at(-1)!.stop).toBeGreaterThanOrEqual(TO);
      expect(guide.slice(1).map(({ start }) => start)).toEqual(guide.slice(0, -1).map(({ stop }) => stop));
    }
  });

  test('is the same whatever period or size of line-up it is asked through', () => {
    const [from, to] = [FROM + 3.3 * DAY, FROM + 4.1 * DAY];
    expect(programmesBetween(lineUp(1000)[20], from, to)).toEqual(
      guides[20].filter(({ start, stop }) => stop > from && start < to),
    );
  });

  test('shows well over 100 titles, of many lengths, and none twice running ', () => {
    expect(new Set(everything.map(titleOf)).size).toBeGreaterThan(120);
    const minutes = everything.map(({ start, stop }) => (stop - start) / 60);
    expect(new Set(minutes).size).toBeGreaterThan(15);
    expect(Math.min(...minutes)).toBeGreaterThanOrEqual(15);
    const doubled = everything.filter(
      (programme, index) => index > 0 && titleOf(everything[index - 1]) === titleOf(programme),
    );
    expect(doubled.map(titleOf)).toEqual([]);
  });

  test('gives repeats one content id, and different episodes different ones', () => {
    const described = ({ details }) =>
      JSON.stringify([details.title, details.season, details.episode, details.episodeTitle]);
    const episodes = everything.filter(({ details }) => details.episode);
    const ids = new Set(episodes.map(({ contentId }) => contentId));
    expect(ids.size).toBeLessThan(episodes.length / 2);
    expect(new Set(episodes.map(described)).size).toBe(ids.size);
    expect(new Set(episodes.map((programme) => programme.contentId + described(programme))).size).toBe(
      ids.size,
    );
    expect(new Set(episodes.map(({ details }) => details.season))).toEqual(new Set([1, 2]));
  });

  test('keeps breakfast to the morning, and what is rated 15 to the night', () => {
    const breakfasts = guides[0].filter((programme) => titleOf(programme) === 'Good Morning, Harbour');
    expect(breakfasts).toHaveLength(14);
    expect(breakfasts.filter((programme) => hourOf(programme) < 5 || hourOf(programme) >= 9)).toEqual([]);
    const adult = everything.filter(({ details }) => details.rating?.age === 15);
    expect(adult.length).toBeGreaterThan(14);
    expect(adult.filter((programme) => hourOf(programme) >= 4 && hourOf(programme) < 21)).toEqual([]);
  });

  test('gives every show its turn in a year, and never cuts a film short', () => {
    for (const channel of scheduled) {
      const year = programmesBetween(channel, FROM, FROM + 365 * DAY);
      expect(new Set(year.map(titleOf)).size).toBe(channel.station.shows.length);
      expect(year.filter(({ start, stop, seriesId }) => seriesId === null && stop - start < 90 * 60)).toEqual(
        [],
      );
    }
  });

  test('has nothing rated or sold on channel 1', () => {
    expect(guides[0].filter(({ details }) => details.rating || details.productIds)).toEqual([]);
  });

  test('runs a +1 channel an hour behind, and another edition in an order of its own', () => {
    const showings = (guide, shift) => guide.map(({ contentId, start }) => [contentId, start - shift]);
    expect([channels[16].name, channels[32].name]).toEqual(['Halcyon One +1', 'Halcyon One Extra']);
    expect(showings(programmesBetween(channels[16], FROM + HOUR, TO + HOUR), HOUR)).toEqual(
      showings(guides[0], 0),
    );
    expect(showings(guides[32], 0)).not.toEqual(showings(guides[0], 0));
  });
});
