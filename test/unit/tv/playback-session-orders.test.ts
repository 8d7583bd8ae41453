import fc from 'fast-check';
import { Fault } from '../../../src/core/faults';
import { HOLDING, MOVES } from '../../../src/tv/playback/session-states';
import type { Fate } from '../../support/fake-platform';
import { channel, title } from '../../support/guarded';
import { played } from '../../support/played';

const ASSETS = [channel('a'), channel('b'), channel('c'), title('film')];
const KEYS = ['stop', 'retry', 'suspend', 'resume'] as const;
const BLACKOUT = { blackout: { action: 'DENY' as const, url: '/slate', products: [] } };

const delay = fc.constantFrom(0, 10, 300, 3000);
const steps = fc.array(
  fc.record({
    act: fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom(...ASSETS) },
      { weight: 3, arbitrary: fc.constantFrom(...KEYS) },
      fc.constantFrom('break' as const, 'forget' as const),
    ),
    thenMs: fc.constantFrom(0, 5, 50, 400, 2500, 25_000),
  }),
  { minLength: 2, maxLength: 10 },
);
const answers = fc.array(
  fc.record({
    delayMs: delay,
    answer: fc.constantFrom<object>(
      ...[{}, {}, {}, { lifetimeMs: 9000 }, BLACKOUT],
      { protection: { scheme: 'clearkey' } },
      new Fault('not-entitled'),
      new Fault('unreachable'),
    ),
  }),
);
const slow = fc.record({ outMs: delay, backMs: delay });
const lossy = fc.oneof(slow, fc.record({ lose: fc.constantFrom('request', 'answer', 'network') }));

/** Plays the steps, checks what must hold at every moment, and gives the box once the network has healed. */
async function run(streamLimiter: string, given: any, fates: Fate[], script: any[]) {
  const box = played({ streamLimiter });
  const { session, deck, platform, service } = box;
  const [left, toMeet] = [[...script], [...fates]];
  platform.takesIds = true;
  platform.fate = () => toMeet.shift();
  service.delayMs = () => left[0]?.delayMs ?? 10;
  service.answer = () => left.shift()?.answer ?? {};

  let chosen: string | null = null;
  let asleep = false;
  const wrong: string[] = [];
  const load = deck.load.bind(deck);
  deck.load = (engine, source, options) => {
    const isRight = source.url === '/slate' || source.url.startsWith(`/${chosen}?`);
    if (!chosen || asleep || !isRight) wrong.push(source.url);
    load(engine, source, options);
  };
  for (const { act, thenMs } of given) {
    if (typeof act === 'object') [chosen, asleep] = [act.content.id, false];
    if (act === 'stop') chosen = null;
    if (act === 'suspend' || act === 'resume') asleep = act === 'suspend';

    if (typeof act === 'object') session.play(act, {});
    else if (act === 'forget') platform.forgetSessions();
    else if (act !== 'break') session.send(act);
    else if (deck.loaded) deck.listener.failed(new Fault('cannot-decode'));
    await box.pass(thenMs);
    expect(wrong).toEqual([]);
    if (!chosen || asleep) expect(deck.loaded).toBe(false);
  }
  left.length = toMeet.length = 0;
  return { ...box, wrong, chosen: asleep ? null : chosen };
}

describe.each(['srm', 'ssm'])('over any order of keys and answers, with %s', (limiter) => {
  it('sets no session up twice, and holds exactly the stream that plays', () =>
    fc.assert(
      fc.asyncProperty(steps, fc.array(slow), answers, async (given, fates, script) => {
        const box = await run(limiter, given, fates, script);
        await box.pass(30_000);
        expect(box.wrong).toEqual([]);
        const holding = HOLDING.includes(box.session.state);
        // Well within the platform's timeout, so a leak has not had the time to lapse.
        expect(box.held()).toEqual(holding ? [[box.chosen], 1] : [[], 0]);
        if (holding) expect(box.showing()).toBe(`/${box.chosen}`);
      }),
      { seed: 4, numRuns: 120 },
    ));

  it('comes to a picture through lost calls, and leaves nothing behind when stopped', () =>
    fc.assert(
      fc.asyncProperty(steps, fc.array(lossy), answers, async (given, fates, script) => {
        const box = await run(limiter, given, fates, script);
        await box.pass(70_000);
        const expected = !box.chosen ? /idle|asleep/ : /watching|refused/;
        expect(box.session.state).toMatch(expected);
        if (box.session.state === 'refused') expect(box.session.fault!.kind).toBe('not-entitled');
        box.session.send('stop');
        // SSM cannot tear down a session whose token never arrived.
        await box.pass(limiter === 'srm' ? 15_000 : 61_000);
        expect([box.wrong, box.platform.sessions, box.deck.loaded]).toEqual([[], [], false]);
        const calls = box.platform.calls.length + box.asked.length;
        await box.pass(600_000);
        expect(box.platform.calls.length + box.asked.length).toBe(calls);
      }),
      { seed: 4, numRuns: 80 },
    ));
});

it('lets the viewer choose and stop in every state, and can reach each', () => {
  const { idle, ...others } = MOVES;
  expect(idle.play).toBe('starting');
  for (const moves of Object.values(others)) expect(moves).toMatchObject({ play: 'starting', stop: 'idle' });
  expect(new Set(Object.values(MOVES).flatMap((moves) => Object.values(moves)))).toEqual(
    new Set(Object.keys(MOVES)),
  );
});
