import type { Span } from '../../../src/tv/playback/feed';
import { PlayWindow, startOf } from '../../../src/tv/playback/play-window';

const NOON = Date.UTC(2031, 2, 12, 12);

/** `move` sets the scene at some seconds after noon. */
function windowOf(live: boolean, startsAt?: number) {
  const window = new PlayWindow(live, startsAt);
  const move = (clockS: number, positionS: number, span: Partial<Span>) => {
    Object.assign(window.span, { growing: live }, span);
    window.update(clockS * 1000, NOON + clockS * 1000);
    window.positionS = positionS;
    return read();
  };
  const read = () => [window.timeInWindowMs, window.offsetMs, window.durationMs, window.epochMs - NOON];
  return { window, move, read };
}

test('nothing is known before the manifest', () => {
  expect(windowOf(true).move(0, 0, {})).toEqual([0, 0, 0, NaN]);
});

test("the edge is where live playback began, and moves evenly while the engine's moves in steps", () => {
  const { window, move, read } = windowOf(true);
  move(0, 151, { startS: 100, endS: 154, epochAtZeroMs: NOON - 160_000 });
  window.markEdge(151);
  expect(read()).toEqual([51_000, 0, 51_000, -9000]);
  expect(move(1.9, 152.5, {})).toEqual([52_500, 0, 52_900, -7500]);
  expect(move(10, 153, { startS: 110, endS: 165 })).toEqual([43_000, 8000, 51_000, -7000]);
  expect(move(11, 154, {})).toEqual([44_000, 8000, 52_000, -6000]);
  // After standby the monotonic clock may not have moved, but the stream has.
  expect(move(12, 154, { startS: 1000, endS: 1054 })).toEqual([0, 900_000, 54_000, -6000]);
});

test("a channel's start slides, so a position keeps two segments from it, where the window has them", () => {
  const { window, move } = windowOf(true);
  move(0, 150, { startS: 100, endS: 154, segmentS: 6 });
  expect([0, 105, 120, 999].map((s) => window.within(s))).toEqual([112, 112, 120, 154]);
  expect([99.9, 100].map((s) => window.isBehind(s))).toEqual([true, false]);
  move(0, 150, { startS: 151 });
  expect(window.within(0)).toBe(154);
});

test('a channel that states no time shows the present at its edge', () => {
  const { window, move } = windowOf(true);
  expect(move(0, 24, { startS: 0, endS: 54 })[3]).toBe(-30_000);
  expect(window.positionOf({ epochMs: NOON - 50_000 })).toBe(4);
});

test('a restart keeps its start, unless its source lets go of it, and has no edge once it is over', () => {
  const { window, move } = windowOf(true, NOON - 600_000);
  expect(move(0, 60, { startS: 0, endS: 594 })).toEqual([60_000, 534_000, 594_000, -540_000]);
  expect([window.within(-5), window.isBehind(-5), window.positionOf({})]).toEqual([0, false, 594]);
  expect(move(30, 60, { startS: 30, endS: 624 })[3]).toBe(-540_000);
  expect(window.isBehind(20)).toBe(true);
  expect(move(40, 60, { startS: 0, endS: 640, growing: false })).toEqual([60_000, 0, 640_000, -540_000]);
});

test('a catch-up has no edge though its playlist grows, and a title has no time of day', () => {
  const catchUp = windowOf(false, NOON - 600_000);
  expect(catchUp.move(0, 60, { endS: 300, growing: true })).toEqual([60_000, 0, 300_000, -540_000]);
  const title = windowOf(false);
  expect(title.move(0, 60, { endS: 300, epochAtZeroMs: NOON })).toEqual([60_000, 0, 300_000, NaN]);
  expect([-1, 999].map((s) => title.window.within(s))).toEqual([0, 299]);
});

test.each([
  ['a channel', { live: true, startAtMs: 0 }, undefined, {}],
  ['a channel at a time', { live: true, startAtEpochMs: NOON }, undefined, { epochMs: NOON }],
  ['a channel at a time that is not known', { live: true, startAtEpochMs: NaN }, undefined, {}],
  ['a restart, at the edge', { live: true }, NOON, {}],
  ['a restart from its beginning', { live: true, startAtMs: 0 }, NOON, { atS: 0, epochMs: NOON }],
  [
    'a catch-up at a time',
    { live: false, startAtEpochMs: NOON + 5000 },
    NOON,
    { atS: 5, epochMs: NOON + 5000 },
  ],
  ['a catch-up before it began', { live: false, startAtEpochMs: NOON - 1 }, NOON, { atS: 0, epochMs: NOON }],
  ['a title', { live: false, startAtEpochMs: NOON }, undefined, { atS: 0 }],
])('the start of %s', (_, options, startsAt, start) => {
  expect(startOf(options, startsAt)).toEqual(start);
});
