import type { Programme } from '../../../src/core/content';
import { Fault } from '../../../src/core/faults';
import { DAY, HOUR, MINUTE } from '../../../src/core/time';
import { readProgramme } from '../../../src/tv/backend/records';
import { createRuntime } from '../../../src/tv/runtime/runtime';
import { Guide } from '../../../src/tv/stores/guide';
import { ManualHost } from '../../support/box';

const ZERO = 20_000 * DAY;
const at = (hours: number) => ZERO + Math.round(hours * HOUR);
const answered = () => new Promise(setImmediate);

function guideOf(listing: Record<string, [number, number]>, fail = false) {
  const programmes = () =>
    Object.entries(listing).map(
      ([id, [start, end]]) =>
        readProgramme(
          { id, Title: id, period: { start: at(start) / 1000, end: at(end) / 1000 } },
          'c',
        ) as Programme,
    );
  const guide = new Guide(createRuntime(new ManualHost()), {
    channels: async () => ({ value: [], maxAgeMs: 0 }),
    window: async () =>
      fail ? Promise.reject(new Fault('unreachable')) : { value: programmes(), maxAgeMs: 0 },
  });
  return {
    guide,
    async load(...hours: number[]) {
      for (const hour of hours) {
        guide.want('c', at(hour), at(hour) + 1);
        await answered();
      }
    },
    /** Also checks that the slots lie end to end, and that `slotAt` agrees with them at every minute. */
    shown(from: number, to: number) {
      const slots = guide.slots('c', at(from), at(to));
      slots.slice(1).forEach((slot, index) => expect(slot.start).toBe(slots[index].end));
      for (let time = at(from); time < at(to); time += MINUTE) {
        const slot = slots.find(({ start, end }) => start <= time && time < end)!;
        if (guide.slotAt('c', time).start !== slot.start) throw new Error(`Two slots at ${time}`);
      }
      const minutes = (time: number) => (time - ZERO) / MINUTE;
      return slots.flatMap(({ programme, start, end }) =>
        programme ? `${programme.id} ${minutes(start)}-${minutes(end)}` : [],
      );
    },
  };
}

describe.each([
  [0, 6],
  [6, 0],
])('with the blocks at %i and %i hours loaded in turn', (...order) => {
  it.each<[string, Record<string, [number, number]>, string[]]>([
    ['one-minute programmes', { a: [6 - 1 / 60, 6], b: [6, 6 + 1 / 60] }, ['a 359-360', 'b 360-361']],
    ['an overlap after the border', { a: [5, 8], b: [6.5, 9] }, ['a 300-390', 'b 390-540']],
    ['an overlap before it', { a: [4, 7], b: [5.5, 9] }, ['a 240-330', 'b 330-540']],
    ['one inside another', { a: [4, 8], b: [5, 5.5] }, ['a 240-300', 'b 300-330', 'a 330-480']],
    ['a programme of three days', { a: [-30, 42] }, ['a -1800-2520']],
  ])('lays %s', async (_, listing, expected) => {
    const { load, shown } = guideOf(listing);
    await load(...order);
    expect(shown(0, 12)).toEqual(expected);
  });
});

it('shows a long programme as one across a block that is not loaded', async () => {
  const { load, shown } = guideOf({ a: [1, 14.5], b: [14.5, 19.25] });
  await load(0, 12);
  expect(shown(0, 24)).toEqual(['a 60-870', 'b 870-1155']);
});

it('gives the same slots until a block changes, and then raises its revision', async () => {
  const { guide, load } = guideOf({ a: [1, 2] });
  expect(guide.slotAt('c', at(1))).toBe(guide.slotAt('other', at(1.5)));
  await load(0);
  const [revision, slots] = [guide.revision, guide.slots('c', at(0), at(8))];
  await load(0);
  expect(guide.slots('c', at(0), at(8))).toBe(slots);
  expect(guide.revision).toBe(revision);
  await load(6);
  expect(guide.revision).toBeGreaterThan(revision);
});

it('says why a block failed', async () => {
  const { guide, load } = guideOf({}, true);
  await load(0);
  expect([guide.status('c', at(1)), guide.fault('c', at(1))?.code, guide.revision]).toEqual([
    'failed',
    'N10',
    1,
  ]);
  expect(guide.fault('c', at(7))).toBeNull();
});

it('asks for a draw only where an answer is on screen, failed, or holds others up', async () => {
  const runtime = createRuntime(new ManualHost());
  const guide = new Guide(runtime, {
    channels: async () => ({ value: [], maxAgeMs: 0 }),
    window: async (id) =>
      id === 'broken' ? Promise.reject(new Fault('unreachable')) : { value: [], maxAgeMs: 0 },
  });
  const draw = jest.fn();
  runtime.changes.subscribe(draw);
  async function draws(...wants: [id: string, ahead: boolean][]) {
    draw.mockClear();
    for (const [id, ahead] of wants) guide.want(id, at(0), at(1), ahead);
    await answered();
    return draw.mock.calls.length > 0;
  }
  expect(await draws(['a', true])).toBe(false);
  expect(guide.status('a', at(0))).toBe('loaded');
  expect(await draws(['b', true], ['b', false], ['b', true])).toBe(true);
  expect(await draws(['c', true], ['d', true], ['e', true], ['f', true], ['g', true])).toBe(true);
  expect(await draws(['g', true])).toBe(false);
  expect(await draws(['broken', true])).toBe(true);
});
