import { Fault } from '../../../src/core/faults';
import type { Asset } from '../../../src/core/playback';
import { HOUR, MINUTE } from '../../../src/core/time';
import { srmError } from '../../support/fake-platform';
import { channel, title } from '../../support/guarded';
import { BEAT_MS, EDGE_MS, FIRST_FRAME_MS, played, WINDOW_MS } from '../../support/played';

const NOTHING = [[], 0];
const AT_LIMIT = srmError('SRM-1002', { watchers: [{ deviceName: 'Kitchen', title: 'News' }] });

describe("the household's streams", () => {
  it.each(['stop', 'suspend', 'leave'] as const)('are released by %s', async (how) => {
    const box = played();
    await box.play(channel());
    expect(box.held()).toEqual([['one'], 1]);
    if (how === 'leave') box.session.leave();
    else box.session.send(how);
    await box.pass(100);
    expect(box.held()).toEqual(NOTHING);
    expect(box.platform.calls.slice(-2).map(({ parting }) => parting)).toEqual([
      how === 'leave',
      how === 'leave',
    ]);
  });

  it('are handed over after the first frame of the next channel, even at a limit of one', async () => {
    const box = played();
    box.platform.limit = 1;
    await box.play(channel());
    const before = box.kinds();
    await box.play(channel('two'), {}, FIRST_FRAME_MS);
    expect([box.showing(), box.kinds()]).toEqual(['/two', before]);
    await box.pass(100);
    expect(box.held()).toEqual([['two'], 1]);
  });

  it('are handed over all the same when no first frame comes', async () => {
    const box = played();
    await box.play(channel());
    box.deck.works = false;
    await box.play(channel('two'), {}, 2100);
    expect(box.held()).toEqual([['two'], 1]);
  });

  it('stop the next channel at once where its set-up is refused', async () => {
    const box = played();
    await box.play(channel());
    box.platform.next('setup', { answer: [200, AT_LIMIT] });
    await box.play(channel('two'));
    expect([box.session.state, box.showing(), box.held()]).toEqual(['queued', null, NOTHING]);
  });

  it('show no picture at the limit, name the devices, and are asked for again now and then', async () => {
    const box = played();
    box.platform.fate = ({ kind }) => kind === 'setup' && { answer: [200, AT_LIMIT], backMs: 500 };
    await box.play(channel(), {}, 2 * MINUTE);
    expect(box.deck.loads).toEqual([]);
    expect(box.session.fault).toMatchObject({ kind: 'stream-limit', watchers: [{ deviceName: 'Kitchen' }] });
    expect(box.asked.length).toBeGreaterThanOrEqual(4);
    expect(box.asked.length).toBeLessThanOrEqual(6);
    box.platform.fate = () => undefined;
    await box.pass(32_000);
    expect([box.showing(), box.session.fault]).toEqual(['/one', null]);
  });

  it('are not asked for again after the operator has ended one, until the viewer asks anew', async () => {
    const box = played();
    await box.play(channel());
    box.platform.next('keep-alive', { answer: [404, srmError('SRM-1005')] });
    await box.pass(HOUR);
    expect([box.session.fault?.kind, box.asked.length, box.held()]).toEqual(['stream-revoked', 1, NOTHING]);
    box.session.send('retry');
    await box.pass(1000);
    expect([box.showing(), box.asked[1].renews]).toEqual(['/one', undefined]);
  });

  it("do not include a channel from the home, or the home's stand-in for one", async () => {
    const box = played();
    const local = { url: '/tuner', format: 'hls' } as const;
    await box.play({ ...channel(), content: { ...channel().content, local } } as Asset);
    expect([box.showing(), box.asked, box.kinds()]).toEqual(['/tuner', [], []]);
    box.service.answer = () => ({ ...local, local: true, heartbeat: undefined });
    box.platform.next('setup', { answer: [200, AT_LIMIT] });
    await box.play(channel('two'), {}, MINUTE);
    expect([box.session.state, box.showing(), box.held()]).toEqual(['watching', '/tuner', NOTHING]);
  });
});

describe('an encrypted stream', () => {
  const protectedBy = (scheme: any) => ({ protection: { scheme, licenceUrl: '', headers: {} } });

  it.each(['widevine', 'playready'])(
    "waits for its session, and asks the settings' %s server",
    async (scheme) => {
      const drm = { [scheme]: { licenceUrl: '/licences', headers: ['X-Tenant: north'] } };
      const box = played({ streamLimiter: 'ssm', drm });
      await box.play(channel());
      box.service.answer = () => ({ ...protectedBy(scheme), contentToken: 'content two' });
      box.platform.next('setup', { backMs: 3000 });
      await box.play(channel('two'), {}, 2900);
      expect(box.showing()).toBeNull();
      await box.pass(1000);
      const { protection } = box.deck.source!;
      expect(protection!.licenceUrl).toBe('/licences');
      expect(protection!.headers).toEqual({ 'X-Tenant': 'north', 'nv-authorizations': 'content two,s2.0' });
      await box.pass(21_000);
      expect(protection!.headers['nv-authorizations']).toBe('content two,s2.1');
    },
  );

  it.each([
    ['fairplay', 'unsupported-drm', ['hls', 'dash']],
    ['widevine', 'bad-setting', ['hls']],
  ])('says why %s cannot be played', async (scheme, kind, formats) => {
    const box = played({ streamFormat: 'hls' });
    box.service.answer = () => protectedBy(scheme);
    await box.play(channel(), {}, HOUR);
    expect([box.session.fault?.kind, box.asked.map(({ format }) => format)]).toEqual([kind, formats]);
    expect([box.deck.loads, box.held()]).toEqual([[], NOTHING]);
  });
});

describe('an address', () => {
  it('is renewed before it expires with no new load, for a paused viewer too, and through an outage', async () => {
    const box = played();
    box.service.answer = () => ({ lifetimeMs: MINUTE });
    await box.play(title());
    box.deck.enter('paused');
    await box.pass(46_000);
    expect(box.deck.source!.url).toBe('/film?token=2');
    box.service.answer = () => new Fault('unreachable');
    await box.pass(MINUTE);
    expect(box.asked.length).toBeGreaterThan(4);
    expect(box.asked.length).toBeLessThan(11);
    box.service.answer = () => ({});
    await box.pass(MINUTE);
    expect(box.deck.source!.url).toBe(`/film?token=${box.asked.length}`);
    expect([box.deck.loads.length, box.session.fault, box.held()]).toEqual([1, null, [['film'], 1]]);
  });

  it('that is renewed as another stream is loaded at the same place', async () => {
    const box = played();
    box.service.answer = () => ({ lifetimeMs: 10_000 });
    await box.play(title(), { startAtMs: 60_000 });
    box.service.answer = () => ({ url: '/elsewhere' });
    await box.pass(8000);
    expect(box.showing()).toBe('/elsewhere');
    expect(box.deck.loads[1].options.startAtMs).toBeGreaterThan(64_000);
  });
});

describe('the place', () => {
  const replay = (mode: Asset['mode'], start: number) =>
    ({ ...channel(), mode, programme: { start, end: start + HOUR } }) as Asset;

  it("in a title is the bookmark's unless a start is given, and is kept as the bookmark", async () => {
    const box = played();
    box.service.answer = () => ({ bookmarkMs: 90_000 });
    await box.play(title(), { startAtMs: 0 });
    await box.play(title(), {}, 5500);
    expect(box.deck.loads.map(({ options }) => options.startAtMs)).toEqual([0, 90_000]);
    box.session.send('stop');
    expect(JSON.parse(box.platform.calls.findLast(({ kind }) => kind === 'end')!.body!).offsetMs).toBe(
      95_000,
    );
  });

  it('in a restart is the live edge unless a start is given, and a catch-up ends at its end', async () => {
    const box = played();
    const start = box.now() - 10 * MINUTE;
    box.service.answer = () => ({ startsAt: start });
    await box.play(replay('restart', start));
    await box.play(replay('restart', start), { startAtEpochMs: start });
    await box.play(replay('catchup', start));
    expect(box.deck.loads.map(({ options }) => [options.startAtEpochMs, options.live])).toEqual([
      [undefined, true],
      [start, true],
      [start, false],
    ]);
    box.deck.enter('ended');
    await box.pass(100);
    expect([box.session.state, box.held()]).toEqual(['ended', NOTHING]);
  });

  describe.each(['stall', 'decoder error', 'lost network', 'standby'])('after a %s', (mishap) => {
    it.each(['live', 'time-shifted', 'restart', 'catchup', 'vod'] as const)('is kept in %s', async (mode) => {
      const box = played();
      const start = box.now() - 5 * MINUTE;
      const isReplay = mode === 'restart' || mode === 'catchup';
      const answer = (box.service.answer = () => (isReplay ? { startsAt: start } : {}));
      await box.play(
        isReplay ? replay(mode, start) : mode === 'vod' ? title() : channel(),
        isReplay ? { startAtMs: 0 } : {},
        15_000,
      );
      if (mode === 'time-shifted') box.deck.skip(-MINUTE);
      const { currentEpochTimeMs, currentTimeInWindowMs } = box.deck;

      if (mishap === 'stall') box.deck.enter('buffering');
      else if (mishap === 'decoder error') box.deck.listener.failed(new Fault('cannot-decode'));
      else if (mishap === 'lost network') {
        box.service.answer = () => new Fault('unreachable');
        box.platform.fate = () => ({ lose: 'network' });
        box.deck.listener.failed(new Fault('stream-unavailable'));
        await box.pass(2 * MINUTE);
        expect([box.showing(), box.session.fault === null]).toEqual([null, false]);
        expect(box.asked.length).toBeLessThan(10);
        box.service.answer = answer;
        box.platform.fate = () => undefined;
      } else {
        box.session.send('suspend');
        await box.pass(8 * HOUR);
        box.session.send('resume');
      }
      await box.pass(62_000);

      expect([box.session.state, box.session.fault, box.deck.loads.length]).toEqual(['watching', null, 2]);
      const { startAtMs, startAtEpochMs } = box.deck.loads[1].options;
      const place = mode === 'live' ? undefined : mode === 'vod' ? currentTimeInWindowMs : currentEpochTimeMs;
      expect(startAtEpochMs ?? startAtMs).toBe(place);
      expect(box.platform.sessions).toHaveLength(1);
      const behind = mode === 'time-shifted' && mishap === 'standby';
      expect(box.notices).toMatchObject(behind ? [{ kind: 'behind-live-window', detail: '0x40020d' }] : []);
      if (behind) expect(box.asked[1].time - box.asked[1].at!).toBeLessThan(WINDOW_MS + MINUTE);
    });
  });

  it('is paused again after standby, and steps over a patch that twice breaks the decoder', async () => {
    const box = played();
    await box.play(title(), { startAtMs: 30_000 }, 500);
    box.deck.enter('paused');
    box.session.send('suspend');
    box.session.send('resume');
    for (const wait of [500, 500, 5000]) {
      await box.pass(wait);
      if (wait === 500) box.deck.listener.failed(new Fault('cannot-decode'));
    }
    expect(box.deck.loads.slice(1).map(({ options }) => [options.startAtMs, options.paused])).toEqual([
      [30_000, true],
      [30_000, true],
      [32_000, true],
    ]);
  });

  it('is found in catch-up when a restart is no longer offered, and on the channel when one runs out', async () => {
    const box = played();
    const start = box.now() - 5 * MINUTE;
    box.service.answer = () => ({ startsAt: start });
    await box.play(replay('restart', start), { startAtMs: 0 });
    box.session.send('suspend');
    await box.pass(8 * HOUR);
    box.service.answer = ({ mode }) => (mode === 'restart' ? new Fault('not-offered') : {});
    box.session.send('resume');
    await box.pass(1000);
    expect([box.session.viewing!.asset.mode, box.deck.loads[1].options.startAtEpochMs]).toEqual([
      'catchup',
      start,
    ]);

    box.service.answer = () => ({});
    const from = box.now() - EDGE_MS - MINUTE;
    await box.play(replay('restart', from), { startAtMs: 0 });
    box.deck.enter('ended');
    await box.pass(1000);
    expect([box.session.viewing!.asset.mode, box.deck.loads.at(-1)!.options.startAtEpochMs]).toEqual([
      'live',
      from,
    ]);
  });
});

describe('lost heartbeats', () => {
  it('end a live picture at the third, and only one that gets through brings it back', async () => {
    const box = played();
    await box.play(channel());
    box.platform.fate = ({ kind }) => kind === 'beat' && { answer: [503] };
    await box.pass(2 * BEAT_MS);
    expect(box.showing()).toBe('/one');
    await box.pass(10 * MINUTE);
    expect([box.session.fault?.kind, box.showing(), box.asked.length]).toEqual(['heartbeat-lost', null, 1]);
    box.platform.fate = () => undefined;
    await box.pass(BEAT_MS + 1000);
    expect([box.session.fault, box.showing(), box.held()]).toEqual([null, '/one', [['one'], 1]]);
  });

  it('leave a title playing', async () => {
    const box = played();
    box.platform.fate = ({ kind }) => kind === 'beat' && { answer: [503] };
    await box.play(title(), {}, 5 * BEAT_MS);
    expect([box.session.state, box.deck.loads.length]).toEqual(['watching', 1]);
  });
});
