import { backoffMs } from '../../../src/core/backoff';
import { DAY } from '../../../src/core/time';
import { Clock } from '../../../src/tv/runtime/clock';
import { Scheduler } from '../../../src/tv/runtime/scheduler';
import { readSettings } from '../../../src/tv/runtime/settings';
import { ManualHost } from '../../support/box';

describe('the scheduler', () => {
  it('serves many jobs, in order of time, from one host timer, and none when idle', () => {
    const host = new ManualHost();
    const scheduler = new Scheduler(host);
    const ran: number[] = [];
    for (const ms of [300, 100, 200]) scheduler.job(() => ran.push(ms)).after(ms);
    expect(host.timers.size).toBe(1);
    host.advance(250);
    expect(ran).toEqual([100, 200]);
    host.advance(50);
    expect(ran).toEqual([100, 200, 300]);
    expect(host.timers.size).toBe(0);
  });

  it('lets a job be put off, brought forward and cancelled', () => {
    const host = new ManualHost();
    const run = jest.fn();
    const job = new Scheduler(host).job(run);
    job.after(100);
    job.after(500);
    job.within(900);
    host.advance(499);
    expect(run).not.toHaveBeenCalled();
    job.within(0);
    host.advance(0);
    expect(run).toHaveBeenCalledTimes(1);
    job.after(10);
    job.cancel();
    expect(host.timers.size).toBe(0);
  });

  it('reports a job that throws, and runs the others', () => {
    const host = new ManualHost();
    const [report, other] = [jest.fn(), jest.fn()];
    const scheduler = new Scheduler(host, report);
    scheduler.job(() => JSON.parse('{')).after(10);
    scheduler.job(other).after(10);
    host.advance(10);
    expect(report).toHaveBeenCalledTimes(1);
    expect(other).toHaveBeenCalledTimes(1);
  });

  it('gives up waiting for work that hangs, and leaves no timer behind work that ends', async () => {
    const host = new ManualHost();
    const scheduler = new Scheduler(host);
    await scheduler.atMost(1000, Promise.reject(new Error('broken')));
    expect(host.timers.size).toBe(0);
    const waiting = scheduler.atMost(1000, new Promise(() => {}));
    host.advance(1000);
    await expect(waiting).resolves.toBeUndefined();
  });

  it('waits out a delay too long for one host timer', () => {
    const host = new ManualHost();
    const run = jest.fn();
    new Scheduler(host).job(run).after(60 * DAY);
    expect([...host.timers.values()][0].at - host.monotonic()).toBeLessThan(2 ** 31);
    host.advance(60 * DAY - 1);
    expect(run).not.toHaveBeenCalled();
    host.advance(1);
    expect(run).toHaveBeenCalledTimes(1);
  });
});

describe('the clock', () => {
  const SERVER = Date.UTC(2031, 0, 1);

  it('takes the server’s time over 1970, and runs on', () => {
    const host = new ManualHost();
    const clock = new Clock(host);
    clock.correct(SERVER, 0);
    host.advance(DAY);
    expect(clock.now()).toBe(SERVER + 500 + DAY);
  });

  it('does not jitter with a header that agrees with it', () => {
    const host = new ManualHost();
    const clock = new Clock(host);
    clock.correct(SERVER, 0);
    host.advance(2400);
    clock.correct(SERVER + 2000, 80);
    expect(clock.now()).toBe(SERVER + 2900);
  });
});

describe('settings', () => {
  it('merges a partial theme, and ignores values of the wrong type', () => {
    const settings = readSettings(
      { lowPower: 'yes', resolution: 720, theme: { colours: { accent: '#ff0000' }, sizes: null } },
      '',
    );
    expect(settings).toMatchObject({
      lowPower: false,
      automation: false,
      resolution: '720',
      theme: { colours: { accent: '#ff0000', ground: '#070b16' }, sizes: { small: 24 } },
    });
  });

  it('lets an address try settings out, but never choose the back end', () => {
    const settings = readSettings(
      { lowPower: true },
      '?automation=1&lowPower=0&streamFormat=dash&backend=http://127.0.0.1:1',
    );
    expect(settings).toMatchObject({ automation: true, lowPower: false, streamFormat: 'dash', backend: '' });
  });
});

it('backs off by doubling, with a spread, up to a minute', () => {
  expect([1, 2, 3, 30].map((failures) => backoffMs(failures, () => 1))).toEqual([2000, 4000, 8000, 60000]);
  expect(backoffMs(30, () => 0)).toBe(30000);
});
