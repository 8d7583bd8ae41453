import { createRuntime } from '../../../src/tv/runtime/runtime';
import { Analytics } from '../../../src/tv/stores/analytics';
import { ManualHost } from '../../support/box';

function reporting() {
  const host = new ManualHost();
  const state = { allowed: true, status: 200, batches: [] as number[][] };
  const session = {
    async send(_method: string, _path: string, body?: any) {
      state.batches.push(body.events.map(({ data }: any) => data.n));
      if (state.status === 0) throw new Error('down');
      return { status: state.status, body: {}, maxAgeMs: 0 };
    },
  };
  const analytics = new Analytics(createRuntime(host).scheduler, session, () => state.allowed);
  let count = 0;
  return Object.assign(state, {
    host,
    leave: () => analytics.leave(session),
    note(events: number) {
      while (events-- > 0) analytics.note('impression', { n: count++ });
      analytics.note('click', undefined);
    },
    async pass(seconds: number) {
      while (seconds-- > 0) {
        host.advance(1000);
        await new Promise(setImmediate);
      }
    },
  });
}

it('sends what has gathered in one call, and then keeps no timer', async () => {
  const box = reporting();
  box.note(2);
  await box.pass(5);
  box.note(1);
  expect(box.batches).toEqual([]);
  await box.pass(6);
  expect(box.batches).toEqual([[0, 1, 2]]);
  expect(box.host.timers.size).toBe(0);
});

it('sends full batches at once', async () => {
  const box = reporting();
  box.note(230);
  await box.pass(3);
  expect(box.batches.map(({ length }) => length)).toEqual([100, 100]);
  await box.pass(10);
  expect(box.batches.flat()).toEqual([...Array(230).keys()]);
});

it.each([0, 503])('keeps the latest 500 through an outage (%d), and backs off', async (status) => {
  const box = Object.assign(reporting(), { status });
  for (let second = 0; second < 120; second++) {
    box.note(5);
    await box.pass(1);
  }
  expect(box.batches.length).toBeLessThan(10);
  Object.assign(box, { status: 200, batches: [] });
  await box.pass(90);
  expect(box.batches.flat()).toEqual([...Array(600).keys()].slice(100));
});

it('does not send again what a platform refuses', async () => {
  const box = Object.assign(reporting(), { status: 404 });
  box.note(1);
  await box.pass(120);
  expect(box.batches).toEqual([[0]]);
});

it('sends nothing once it is switched off, not even what was waiting', async () => {
  const box = reporting();
  box.note(1);
  box.allowed = false;
  await box.pass(20);
  box.note(1);
  box.allowed = true;
  box.note(1);
  box.leave();
  await box.pass(20);
  expect(box.batches).toEqual([[2]]);
});
