import fc from 'fast-check';
import { Fault } from '../../../src/core/faults';
import type { Airing, Asset } from '../../../src/core/playback';
import { StreamTimeline } from '../../../src/core/stream-timeline';
import { HOUR, MINUTE } from '../../../src/core/time';
import { channel } from '../../support/guarded';
import { BEAT_MS, EDGE_MS, played } from '../../support/played';

const [START, END] = ['LIVE_PROGRAM_START NONE', 'LIVE_PROGRAM_END NONE'];
const AS_EVENT = { ...channel(), programme: { id: 'final' } } as Asset;
const SLATES = { preSlateUrl: '/before', postSlateUrl: '/after' };
const iso = (time: number) => new Date(time).toISOString();
const minuteAt = (at: number): Airing => {
  const start = Math.floor(at / MINUTE) * MINUTE;
  return { kind: 'programme', start, end: start + MINUTE };
};

it('fires once for each way forward over a time, whatever the seeks and pauses', () => {
  const seconds = fc.array(fc.integer({ min: 0, max: 20 }).map((step) => step * 5000));
  fc.assert(
    fc.property(seconds, (readings) => {
      const timeline = new StreamTimeline(0, 20_000);
      timeline.learn({ airing: { kind: 'overflow', start: 20_000, end: 50_000 } });
      const edges = { LIVE_EVENT_START: 20_000, LIVE_EVENT_END: 50_000, OVERFLOW_EVENT_END: 70_000 };
      readings.reduce((from, to) => {
        const passed = Object.entries(edges).filter(([, at]) => from < at && at <= to);
        expect((timeline.moveTo(to) ?? []).map(({ event, metadata }) => [event, metadata.at])).toEqual(
          passed,
        );
        return to;
      }, 0);
    }),
    { seed: 4 },
  );
});

it('takes neither an unsteady playhead nor a new stream that begins a little earlier for a second crossing', () => {
  const timeline = new StreamTimeline(0, 0);
  timeline.learn({ airing: { kind: 'event', start: 0, end: 50_000 } });
  expect(timeline.moveTo(50_100)).toEqual([
    { event: 'LIVE_EVENT_END', action: 'STOP_PLAYBACK', metadata: { at: 50_000, start: 0, end: 50_000 } },
  ]);
  const again = [49_900, 50_200].map((at) => timeline.moveTo(at));
  timeline.reloaded();
  expect([...again, ...[42_000, 49_000, 51_000].map((at) => timeline.moveTo(at))]).toEqual(
    Array(5).fill(null),
  );
});

describe("a programme's end", () => {
  it('follows the playhead, and authorises the next within three seconds and with no break', async () => {
    const box = played();
    box.service.answer = (_, at) => ({ airing: minuteAt(at) });
    const { end } = minuteAt(box.now());
    await box.play(channel(), {}, 20_000);
    box.deck.enter('paused');
    await box.pass(2 * MINUTE);
    expect([box.events, box.asked.length]).toEqual([[], 1]);

    box.deck.enter('playing');
    await box.pass(end - box.deck.currentEpochTimeMs + 4100);
    expect(box.events).toEqual([END, START]);
    expect(box.asked[1].at! - end).toBeLessThanOrEqual(4000);
    expect(box.asked[1].renews).toBeDefined();
    expect([box.deck.source!.url, box.deck.loads.length, box.held()]).toEqual([
      '/one?token=2',
      1,
      [['one'], 1],
    ]);

    box.deck.skip(-20_000);
    await box.pass(24_000);
    expect([box.events, box.asked.length]).toEqual([[END, START, END, START], 4]);
  });

  it('is not met by all boxes in the same second', async () => {
    const seconds = new Set<number>();
    for (let seed = 1; seed <= 8; seed++) {
      const box = played({}, seed);
      box.service.answer = () => ({ airing: { kind: 'programme', start: -HOUR, end: 1000 } });
      await box.play(channel(), {}, EDGE_MS + 6000);
      seconds.add(Math.floor(box.asked[1].time / 1000));
    }
    expect(seconds.size).toBeGreaterThan(1);
  });

  it('stops the picture with the reason where the next is refused', async () => {
    const box = played();
    const { end } = minuteAt(box.now());
    box.service.answer = (_, at) =>
      at < end ? { airing: minuteAt(at) } : new Fault('not-entitled', 'Sport');
    await box.play(channel(), {}, 10 * MINUTE);
    expect([box.session.fault?.detail, box.asked.length, box.showing(), box.held()]).toEqual([
      'Sport',
      2,
      null,
      [[], 0],
    ]);
  });

  it('is found by a box whose clock was years ahead when the channel was chosen', async () => {
    const box = played();
    box.service.answer = (_, at) => ({ airing: minuteAt(at) });
    box.runtime.clock.correct(50_000 * HOUR, 0);
    box.session.play(channel(), {});
    box.runtime.clock.correct(HOUR, 0);
    await box.pass(1.5 * MINUTE);
    expect(box.events).toEqual([END, START]);
  });

  it('is followed in a restart too', async () => {
    const box = played();
    const first = minuteAt(box.now() - 5 * MINUTE);
    box.service.answer = ({ mode }, at) => ({
      startsAt: first.start,
      airing: mode === 'live' ? minuteAt(at) : first,
    });
    await box.play(
      { ...channel(), mode: 'restart', programme: first } as any,
      { startAtMs: 0 },
      2.2 * MINUTE,
    );
    expect([box.events, box.deck.loads.length]).toEqual([[END, START, END, START], 1]);
  });
});

it.each([
  ['stops a viewer who chose it', AS_EVENT, 'event', true, 'ended'],
  ['leaves a viewer on its channel', channel(), 'event', true, 'watching'],
  ['leaves the channel on where the player is not to stop', AS_EVENT, 'event', false, 'watching'],
  ['is not made of a recurring programme that was chosen', AS_EVENT, 'programme', true, 'watching'],
] as const)("a one-time event's end %s", async (_, asset, kind, stopPlayerOnStreamTimelineEvent, state) => {
  const box = played({ heartbeat: { stopPlayerOnStreamTimelineEvent } });
  const { start, end } = minuteAt(box.now());
  box.service.answer = (_, at) => ({ airing: at < end ? { kind, start, end } : minuteAt(at) });
  await box.play(asset, {}, end - box.now() + EDGE_MS + 5000);
  expect(box.events[0]).toBe(kind === 'event' ? 'LIVE_EVENT_END STOP_PLAYBACK' : END);
  expect([box.session.state, box.deck.loads.length]).toEqual([state, 1]);
  if (state === 'watching') expect(box.asked[1].asset.programme).toBeUndefined();
  else expect(box.held()).toEqual([[], 0]);
});

describe('an overflow event', () => {
  const OVERFLOW = ['LIVE_EVENT_START START_PLAYBACK', 'LIVE_EVENT_END NONE', 'OVERFLOW_EVENT_END NONE'];

  function match(startsInMs: number, endsInMs: number) {
    const box = played({ heartbeat: { showPostEventSlateTimeMs: 2 * MINUTE } });
    const times = { start: box.now() + startsInMs, end: box.now() + endsInMs };
    box.service.answer = () => ({ ...SLATES, airing: { kind: 'overflow', ...times } });
    /** The operator moves it, and the next heartbeat says so. */
    function move(to: Partial<typeof times>) {
      Object.assign(times, to);
      box.platform.next('beat', {
        answer: [200, { liveStartTime: iso(times.start), liveEndTime: iso(times.end) }],
      });
      return box.pass(BEAT_MS + 1000);
    }
    return { ...box, times, move, until: (time: number) => box.pass(time - box.now()) };
  }

  it.each([
    [MINUTE, HOUR, '/before', 'pre-event'],
    [-MINUTE, HOUR, '/one', undefined],
    [-HOUR, -MINUTE, '/after', 'post-event'],
  ])('is joined where it has got to (%i to %i)', async (start, end, showing, slate) => {
    const box = match(start, end);
    await box.play(AS_EVENT);
    expect([box.deck.loads.length, box.showing(), box.session.slate?.kind, box.events]).toEqual([
      1,
      showing,
      slate,
      [],
    ]);
  });

  it('goes from slate to event to slate to its end, at the times that the operator last set', async () => {
    const box = match(MINUTE, 3 * MINUTE);
    const { times } = box;
    await box.play(AS_EVENT);
    await box.move({ start: times.start + 30_000 });
    expect(box.session.slate).toEqual({ kind: 'pre-event', startsAt: times.start });
    await box.until(times.start);
    expect(box.showing()).toBe('/before');
    await box.pass(5000);
    await box.move({ end: times.end + MINUTE });
    await box.until(times.end + EDGE_MS - 1000);
    expect([box.showing(), box.events]).toEqual(['/one', OVERFLOW.slice(0, 1)]);
    await box.until(times.end + 2 * MINUTE);
    expect([box.showing(), box.held()]).toEqual(['/after', [['one'], 1]]);
    await box.pass(EDGE_MS + 2000);
    expect([box.session.state, box.events, box.held()]).toEqual(['ended', OVERFLOW, [[], 0]]);
    expect(box.deck.loads).toHaveLength(3);
    expect(box.kinds().filter((kind) => kind === 'setup')).toHaveLength(1);
  });

  it('comes back from its post-slate when the operator gives it longer', async () => {
    const box = match(-HOUR, -1000);
    await box.play(AS_EVENT);
    await box.move({ end: box.now() + HOUR });
    expect([box.showing(), box.events]).toEqual(['/one', OVERFLOW.slice(0, 1)]);
  });

  it('shows no slate on its channel where another programme follows at once', async () => {
    const box = match(-HOUR, 10_000);
    const during = box.service.answer;
    const next = { kind: 'programme', start: box.times.end, end: box.times.end + HOUR } as const;
    box.service.answer = (asset, at) => (at < next.start ? during(asset, at) : { airing: next });
    await box.play(channel(), {}, 30_000);
    expect([box.deck.loads.length, box.events]).toEqual([1, [OVERFLOW[1], START]]);
  });

  it('keeps its time with no video for the slate, and goes back to the channel after it', async () => {
    const box = match(-HOUR, -1000);
    await box.play(channel());
    box.deck.listener.failed(new Fault('stream-unavailable'));
    expect([box.session.slate, box.session.fault, box.showing()]).toEqual([
      { kind: 'post-event' },
      null,
      null,
    ]);
    await box.pass(2 * MINUTE + 5000);
    expect([box.showing(), box.events]).toEqual(['/one', OVERFLOW.slice(2)]);
  });
});

it('plays the slate for a blackout at the start or by heartbeat, holds no stream for it, and notices its lifting', async () => {
  const box = played();
  const blackout = { action: 'ALLOW_WITH_UPGRADE', url: '/slate', products: ['Away Pass'] } as const;
  box.platform.limit = 0;
  box.service.answer = () => ({ blackout, recheckMs: BEAT_MS });
  await box.play(channel(), {}, MINUTE);
  expect([box.session.slate, box.deck.loads.length, box.held()]).toEqual([
    { kind: 'blackout', blackout },
    1,
    [[], 0],
  ]);

  box.platform.limit = 1;
  box.service.answer = () => ({});
  await box.pass(BEAT_MS);
  expect([box.showing(), box.session.slate, box.held()]).toEqual(['/one', null, [['one'], 1]]);

  box.platform.next('beat', { answer: [200, { blackoutAction: 'DENY', blackoutUrl: '/roaming' }] });
  await box.pass(BEAT_MS);
  expect([box.showing(), box.held()]).toEqual(['/roaming', [[], 0]]);
  expect(box.events).toEqual(['BLACKOUT ALLOW_WITH_UPGRADE', 'BLACKOUT ALLOW', 'BLACKOUT DENY']);
});

it('offers views only within their windows, and leaves one that closes for the main picture', async () => {
  const box = played();
  const surround = { start: box.now() + 10_000, end: box.now() + 40_000 };
  box.service.answer = () => ({ surround, views: [{ id: 'dome', title: '', kind: '360', ...surround }] });
  const offered = () => box.session.viewing!.timeline.views.map(({ id }) => id);
  await box.play(channel(), {}, 10_000 + EDGE_MS - 1000);
  expect(offered()).toEqual([]);
  await box.pass(2000);
  expect([offered(), box.events.splice(0)]).toEqual([['dome'], ['LIVE_360_AVAILABLE NONE']]);

  await box.play({ ...channel(), viewId: 'dome' });
  expect(box.showing()).toBe('/dome');
  await box.pass(31_000);
  expect([box.showing(), offered(), box.events.at(-1)]).toEqual(['/one', [], 'LIVE_360_UNAVAILABLE NONE']);
  expect(box.held()).toEqual([['one'], 1]);

  box.service.answer = ({ viewId }) => (viewId ? new Fault('not-offered') : {});
  await box.play({ ...channel(), viewId: 'dome' });
  expect([box.showing(), box.session.fault]).toEqual(['/one', null]);
});
