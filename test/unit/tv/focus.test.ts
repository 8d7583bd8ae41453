import fc from 'fast-check';
import type { Key } from '../../../src/core/keys';
import { covers, floorTo, toSlots } from '../../../src/core/schedule';
import { DAY, daysBetween, HOUR, MINUTE } from '../../../src/core/time';
import { createRuntime } from '../../../src/tv/runtime/runtime';
import { GuideCursor, ROWS, SPAN_MS } from '../../../src/tv/ui/focus/guide-cursor';
import { RailsCursor } from '../../../src/tv/ui/focus/rails-cursor';
import { Pool } from '../../../src/tv/ui/pool';
import { Remote } from '../../../src/tv/ui/remote';
import { ManualHost } from '../../support/box';

const EIGHT = Date.UTC(2031, 2, 12, 20);
/** Times are minutes after 20:00. */
const show = (id: string, start: number, end: number): any => ({
  id,
  start: EIGHT + start * MINUTE,
  end: EIGHT + end * MINUTE,
});
const spans = fc.array(fc.tuple(fc.integer({ min: -600, max: 600 }), fc.integer({ min: 0, max: 1500 })), {
  maxLength: 30,
});
const shows = spans.map((list) =>
  list.map(([start, length], index) => show(`p${index}`, start, start + length)),
);

describe('a channel’s slots', () => {
  const layout = (...programmes: any[]) =>
    toSlots(programmes, EIGHT, EIGHT + 3 * HOUR).map(({ programme, start, end }) => [
      programme?.id ?? 'hole',
      (start - EIGHT) / MINUTE,
      (end - EIGHT) / MINUTE,
    ]);

  it('cuts an overlap short, and fills holes by the hour', () => {
    expect(layout(show('b', 20, 50), show('a', -10, 30), show('c', 150, 200))).toEqual([
      ['a', -10, 20],
      ['b', 20, 50],
      ['hole', 50, 60],
      ['hole', 60, 120],
      ['hole', 120, 150],
      ['c', 150, 200],
    ]);
  });

  it('keeps both of two programmes that start together', () => {
    expect(layout(show('long', 0, 180), show('short', 0, 5))).toEqual([
      ['short', 0, 5],
      ['long', 5, 180],
    ]);
  });

  it('covers any window with no gap and no overlap', () => {
    fc.assert(
      fc.property(shows, (programmes) => {
        const slots = toSlots(programmes, EIGHT, EIGHT + 6 * HOUR);
        expect(covers(slots[0], EIGHT)).toBe(true);
        expect(covers(slots.at(-1)!, EIGHT + 6 * HOUR - 1)).toBe(true);
        slots.slice(1).forEach((slot, index) => expect(slot.start).toBe(slots[index].end));
      }),
      { seed: 1 },
    );
  });
});

describe('the guide’s focus', () => {
  function guide(schedules: any[][]) {
    const world = {
      now: EIGHT + 10 * MINUTE,
      channels: schedules.map((programmes, index): any => ({ id: `c${index}`, programmes })),
    };
    const cursor = new GuideCursor({
      channels: () => world.channels,
      now: () => world.now,
      slotAt: (id, time) =>
        toSlots(
          world.channels.find((c) => c.id === id).programmes,
          floorTo(time, DAY),
          floorTo(time, DAY) + DAY,
        ).find((slot) => covers(slot, time))!,
    });
    cursor.open('c0');
    const after = (...keys: Key[]) => (keys.forEach((key) => cursor.move(key)), cursor.slot().programme?.id);
    return { cursor, world, after };
  }
  const halfHours = [show('a', 0, 30), show('b', 30, 60), show('c', 60, 90), show('d', 90, 120)];

  it('keeps the point in time across a long programme, going down', () => {
    const { after } = guide([
      halfHours,
      [show('film', -30, 150)],
      [show('x', 0, 55), show('y', 55, 65), show('z', 65, 99)],
    ]);
    expect(after('right', 'right')).toBe('c');
    expect(after('down')).toBe('film');
    expect(after('down')).toBe('y');
    expect(after('up', 'up')).toBe('c');
  });

  it('rides on what is on now, until it is moved in time', () => {
    const { after, world } = guide([halfHours]);
    world.now += 30 * MINUTE;
    expect(after()).toBe('b');
    expect(after('right', 'right')).toBe('d');
    world.now += 30 * MINUTE;
    expect(after()).toBe('d');
  });

  it('crosses a day-long programme in strides, both ways', () => {
    const { after, cursor } = guide([
      [show('before', -30, 0), show('day', 0, 1440), show('after', 1440, 1500)],
    ]);
    expect(after(...Array(7).fill('right'))).toBe('day');
    expect(after('right')).toBe('after');
    expect(after(...Array(8).fill('left'))).toBe('day');
    expect(cursor.time).toBe(EIGHT + 10 * MINUTE);
    expect(after('left')).toBe('before');
  });

  it('follows a programme that is rescheduled on screen, and stays in time when it has gone', () => {
    const { after, world, cursor } = guide([halfHours]);
    expect(after('right')).toBe('b');
    world.channels[0].programmes = [show('a', 0, 50), show('b', 50, 80), show('c', 80, 110)];
    cursor.settle();
    expect(after()).toBe('b');
    world.channels[0].programmes = [show('a', 0, 40), show('new', 40, 80)];
    cursor.settle();
    expect(after()).toBe('new');
  });

  it('pages with the focus in its place on screen, and no further than two weeks', () => {
    const { after, cursor } = guide(Array(30).fill([]));
    const place = () => [cursor.row - cursor.topRow, cursor.time - cursor.from];
    after('down', 'down', 'down', 'right');
    const before = place();
    after('channel-down', 'fast-forward', 'next');
    expect([cursor.row, ...place()]).toEqual([3 + ROWS, ...before]);
    after(...Array(30).fill('next'));
    expect(daysBetween(EIGHT, cursor.time)).toBe(14);
    after(...Array(30).fill('previous'));
    expect(daysBetween(EIGHT, cursor.time)).toBe(-7);
  });

  it('stays on its channel when the line-up changes', () => {
    const { cursor, world } = guide([[], [], []]);
    cursor.move('down');
    world.channels = [{ id: 'new', programmes: [] }, ...world.channels];
    cursor.settle();
    expect([cursor.channel().id, cursor.row]).toEqual(['c1', 2]);
  });

  it('is on screen after any keys, and every step sideways goes that way', () => {
    const keys = fc.array(fc.constantFrom<Key>('up', 'down', 'left', 'right', 'channel-up', 'channel-down'), {
      size: 'medium',
    });
    fc.assert(
      fc.property(
        fc.array(shows, { minLength: 1, maxLength: 20, size: 'max' }),
        keys,
        (schedules, presses) => {
          const { cursor } = guide(schedules);
          for (const key of presses) {
            const before = cursor.time;
            cursor.move(key);
            expect(Math.sign(cursor.time - before)).toBe({ left: -1, right: 1 }[key as string] ?? 0);
            expect(covers({ start: cursor.from, end: cursor.from + SPAN_MS }, cursor.time)).toBe(true);
            expect(covers({ start: cursor.topRow, end: cursor.topRow + ROWS }, cursor.row)).toBe(true);
          }
        },
      ),
      { seed: 1 },
    );
  });
});

describe('the focus on rails', () => {
  const rail = (id: string, items: string) => ({ id, items: [...items].map((item): any => ({ id: item })) });

  it('remembers each rail’s place, and stops at the ends', () => {
    const rails = [rail('top', 'abc'), rail('bottom', 'xy')];
    const cursor = new RailsCursor();
    const moves = (['left', 'right', 'right', 'right', 'down', 'down', 'up'] as Key[]).map((key) => [
      cursor.move(rails, key),
      cursor.item(rails)!.id,
    ]);
    expect(moves.join(' ')).toBe('false,a true,b true,c false,c true,x false,x true,c');
  });

  it('follows its tile when data comes late, and keeps its position when the tile has gone', () => {
    const cursor = new RailsCursor();
    cursor.move([rail('top', 'abc')], 'right');
    expect(cursor.item([rail('new', 'q'), rail('top', 'zabc')])!.id).toBe('b');
    expect(cursor.item([rail('top', 'zanc')])!.id).toBe('n');
  });
});

it('recycles views: a thousand steps along a list need one more than fits on screen', () => {
  const made: { visible: boolean }[] = [];
  const pool = new Pool({ childList: { add: (view) => made.push(view) } }, () => ({ visible: false }));
  let previous: object[] = [];
  for (let first = 0; first < 1000; first++) {
    const views = [0, 1, 2, 3, 4].map((offset) => pool.take(String(first + offset)));
    pool.sweep();
    previous.slice(1).forEach((view, index) => expect(views[index]).toBe(view));
    previous = views;
  }
  expect(made).toHaveLength(6);
  expect(made.filter((view) => view.visible)).toHaveLength(5);
});

describe('a held key', () => {
  function hold(key: Key, ms: number) {
    const host = new ManualHost();
    const remote = new Remote(createRuntime(host));
    remote.accept(key, false);
    const steps: number[] = [];
    for (let time = 25; time <= ms; time += 25) {
      host.advance(25);
      if (remote.accept(key, true)) steps.push(time);
    }
    return { host, remote, steps };
  }

  it('speeds up, and counts as released after a silence', () => {
    const { host, remote, steps } = hold('down', 3000);
    expect([steps[1] - steps[0], steps.at(-1)! - steps.at(-2)!]).toEqual([150, 50]);
    expect(remote.held).toBe(true);
    host.advance(250);
    expect(remote.held).toBe(false);
  });

  it('drops repeats that queued up behind a slow frame', () => {
    const { remote } = hold('down', 3000);
    expect(
      Array.from({ length: 20 }, () => remote.accept('down', true)).filter(Boolean).length,
    ).toBeLessThanOrEqual(1);
  });

  it('never repeats OK or Back', () => {
    expect([...hold('ok', 1000).steps, ...hold('back', 1000).steps]).toEqual([]);
  });
});
