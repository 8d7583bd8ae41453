import { DAY, HOUR, MINUTE, SECOND } from '../../../src/core/time';
import { createRuntime } from '../../../src/tv/runtime/runtime';
import { Scheduler } from '../../../src/tv/runtime/scheduler';
import { ManualHost } from '../../support/box';

const SERVER = Date.UTC(2031, 0, 1);

function running() {
  const host = new ManualHost();
  const runtime = createRuntime(host);
  const start = host.monotonic();
  /** A job, and the times at which it has run. */
  function noted(slackMs?: number) {
    const at: number[] = [];
    return { at, job: runtime.scheduler.job(() => at.push(runtime.clock.monotonic() - start), slackMs) };
  }
  return { host, ...runtime, noted };
}

it('repeats a job, lets one run be moved, and ends at a cancel', () => {
  const { host, noted } = running();
  const { job, at } = noted();
  job.every(100);
  host.advance(200);
  job.within(10);
  host.advance(150);
  job.cancel();
  expect([at, host.timers.size]).toEqual([[100, 200, 210, 310], 0]);
});

it('reads the clock once a tick, and is not delayed by the work', () => {
  const host = new ManualHost();
  const timersAtWork: number[] = [];
  new Scheduler(host).job(() => timersAtWork.push(host.timers.size)).every(100);
  const reads = jest.spyOn(host, 'monotonic');
  host.advance(300);
  expect([reads.mock.calls.length, timersAtWork]).toEqual([3, [1, 1, 1]]);
});

it('keeps exact time in small integers through months of uptime', () => {
  const { host, noted } = running();
  const { job, at } = noted();
  job.every(HOUR + 1);
  host.advance(120 * DAY);
  expect(at).toEqual(Array.from({ length: 120 * 24 - 1 }, (_, run) => (run + 1) * (HOUR + 1)));
  expect(Math.max(job.due.lap, job.due.ms)).toBeLessThan(2 ** 30);
});

it('never runs a job that is put off for ever', () => {
  const { host, noted } = running();
  const { job, at } = noted();
  job.after(Infinity);
  job.within(100 * DAY);
  host.advance(200 * DAY);
  expect(at).toEqual([100 * DAY]);
});

it('runs a job early to share a wake-up only within its slack, and never late', () => {
  const { host, noted } = running();
  const [waker, near, far, exact, brief] = [noted(), noted(500), noted(500), noted(), noted(500)];
  waker.job.after(10000);
  near.job.after(10500);
  far.job.after(10503);
  exact.job.after(20001);
  host.advance(9900);
  brief.job.after(200);
  host.advance(10100);
  waker.job.after(0);
  host.advance(SECOND);
  expect([near, far, brief, exact].map(({ at }) => at[0])).toEqual([10000, 10100, 10100, 20001]);
});

it('does not run a job that an earlier one in the same tick has cancelled or put off', () => {
  const { host, scheduler, noted } = running();
  scheduler.job(() => (cancelled.job.cancel(), moved.job.after(5))).after(10);
  const [cancelled, moved] = [noted(), noted()];
  cancelled.job.after(10);
  moved.job.after(10);
  host.advance(100);
  expect([cancelled.at, moved.at]).toEqual([[], [15]]);
});

it('lets no asynchronous job overlap itself, and goes on after one that rejects or throws', async () => {
  const host = new ManualHost();
  const report = jest.fn();
  const scheduler = new Scheduler(host, report);
  const fail: ((error: Error) => void)[] = [];
  scheduler.job(() => new Promise((_, reject) => fail.push(reject))).every(100);
  host.advance(1050);
  expect(fail).toHaveLength(1);
  fail[0](new Error('broken'));
  await Promise.resolve();
  host.advance(0);
  expect([fail.length, report.mock.calls.length]).toEqual([2, 1]);
  scheduler.job(() => JSON.parse('{')).every(10);
  host.advance(30);
  expect(report).toHaveBeenCalledTimes(4);
});

it.each(['leaps', 'stands'] as const)(
  'runs each overdue job once after standby where the clock %s',
  (how) => {
    const { host, clock, setAwake, noted } = running();
    const [beat, once, later] = [noted(), noted(), noted()];
    clock.correct(SERVER, 0);
    beat.job.every(MINUTE);
    once.job.after(HOUR);
    later.job.after(9 * HOUR);
    setAwake(false);
    host.suspend(8 * HOUR, how);
    setAwake(true);
    expect(clock.now()).toBe(SERVER + 500 + 8 * HOUR);
    host.advance(MINUTE);
    expect([beat.at, once.at, later.at]).toEqual([[8 * HOUR, 8 * HOUR + MINUTE], [8 * HOUR], []]);
    host.advance(HOUR);
    expect(later.at).toEqual([9 * HOUR]);
  },
);

it('does not take a wall clock that is set in standby for time slept', () => {
  const { host, clock, setAwake } = running();
  clock.correct(SERVER, 0);
  for (const step of [SERVER, -HOUR]) {
    setAwake(false);
    host.suspend(step, 'stands');
    setAwake(true);
  }
  expect(clock.now()).toBe(SERVER + 500);
});

it('runs periodic jobs once and redraws when the server shows that time has leapt, but no time limit', () => {
  const { host, clock, changes, noted } = running();
  const [beat, limit, draw] = [noted(), noted(), jest.fn()];
  changes.subscribe(draw);
  beat.job.every(MINUTE);
  limit.job.after(MINUTE);
  clock.correct(SERVER, 0);
  host.advance(10);
  clock.correct(SERVER + HOUR, 0);
  host.advance(10);
  clock.correct(SERVER, 0);
  host.advance(10);
  expect([beat.at, limit.at, draw.mock.calls.length]).toEqual([[10], [], 2]);
});
