import { Fault } from '../../../src/core/faults';
import { HOUR, MINUTE, SECOND } from '../../../src/core/time';
import { srmError, type Fate } from '../../support/fake-platform';
import { channel, guarded, title } from '../../support/guarded';

describe('SRM', () => {
  it('sets up without waiting for the authorisation, keeps alive at a third of the timeout, and tears down', async () => {
    const { open, pass, guard, calls, times, platform, host } = guarded('srm', {
      streamLimiterUrl: 'http://127.0.0.1:9/t/',
    });
    expect(await open(title(), new Promise(() => {}))).toBe('open');
    expect(JSON.parse(calls[0].body!)).toEqual({ content: { contentID: 'film', contentType: 'COD' } });
    await pass(65 * SECOND);
    expect(times('keep-alive')).toEqual([20, 40, 60]);
    expect(calls[1]).toMatchObject({
      method: 'PUT',
      url: 'http://127.0.0.1:9/t/srm/v1/sessions/s1',
      headers: { 'Client-Token': 'access 1' },
    });
    expect(host.timers.size).toBe(1);
    guard.close();
    expect(guard.state).toBe('closing');
    await pass(HOUR);
    expect([guard.state, platform.sessions, calls.length]).toEqual(['closed', [], 5]);
  });

  it('sends no keep-alive where there is no timeout', async () => {
    const { open, platform, kinds, guard } = guarded('srm');
    platform.timeout = 0;
    await open(channel(), {}, HOUR);
    expect([kinds(), guard.state]).toEqual([['setup'], 'open']);
  });

  it.each<[object, Partial<Fault>]>([
    [
      srmError('SRM-1002', { watchers: [{ deviceName: 'Den', title: 'News' }, 7] }),
      { kind: 'stream-limit', watchers: [{ deviceName: 'Den', title: 'News' }] },
    ],
    [srmError('SRM-1003'), { kind: 'not-entitled' }],
    [srmError('SRM-0099'), { kind: 'stream-limit' }],
    [{ successResponse: {} }, { kind: 'bad-answer' }],
  ])('takes %j under HTTP 200 for a refusal', async (body, fault) => {
    const { open, platform, guard, kinds } = guarded('srm');
    platform.next('setup', { answer: [200, body] });
    expect(await open(channel(), {}, MINUTE)).toMatchObject(fault);
    expect([guard.state, kinds()]).toEqual(['closed', ['setup']]);
  });

  it.each<[Fate, number]>([
    [{ lose: 'request' }, 35],
    [{ lose: 'network' }, 25],
    [{ answer: [502, '<html>'] }, 25],
  ])('retries a keep-alive within half the timeout after %j', async (fate, at) => {
    const { open, platform, times } = guarded('srm');
    platform.next('keep-alive', fate);
    await open(channel(), {}, (at + 20) * SECOND);
    expect([times('keep-alive'), times('setup')]).toEqual([[20, at, at + 20], [0]]);
  });

  it.each<Fate>([{ answer: [404, srmError('SRM-0008')] }, { answer: [200, srmError('SRM-0002')] }])(
    'after %j tears down, then sets up, and tells the picture nothing',
    async (fate) => {
      const { open, pass, platform, times, guard, listener } = guarded('srm');
      platform.limit = 1;
      platform.next('keep-alive', fate);
      platform.next('teardown', { outMs: 500 });
      await open(channel(), {}, 20 * SECOND);
      expect(guard.state).toBe('reopening');
      await pass(SECOND);
      expect([times('teardown'), times('setup')]).toEqual([[20], [0, 20.5]]);
      expect([guard.state, listener.heard]).toEqual(['open', []]);
    },
  );

  it('replaces a session whose timeout has passed, however long the network is away', async () => {
    const { open, pass, platform, times, guard, listener } = guarded('srm');
    await open();
    platform.fate = () => ({ lose: 'network' });
    await pass(HOUR);
    expect([times('teardown')[0], times('setup')[1], guard.state]).toEqual([60, 60, 'reopening']);
    platform.fate = () => undefined;
    await pass(30 * SECOND);
    expect([guard.state, platform.sessions.length, listener.heard]).toEqual(['open', 1, []]);
  });

  it('stops the picture where the new set-up is refused', async () => {
    const { open, pass, platform, guard, listener } = guarded('srm');
    await open();
    platform.forgetSessions();
    platform.limit = 0;
    await pass(HOUR);
    expect([listener.heard, guard.state]).toEqual([['stream-limit'], 'closed']);
  });

  it('does not set up again what the operator has ended, until the viewer asks', async () => {
    const { open, platform, kinds, listener } = guarded('srm');
    platform.next('keep-alive', { answer: [410, srmError('SRM-1005')] });
    await open(channel(), {}, HOUR);
    expect([listener.heard, kinds()]).toEqual([['stream-revoked'], ['setup', 'keep-alive', 'teardown']]);
    platform.next('setup', { answer: [200, srmError('SRM-1005')] });
    expect(await open()).toBe('open');
  });

  it('carries the newest access token, and replaces one that is turned down', async () => {
    const { open, pass, platform, session, calls, guard } = guarded('srm');
    await session.token();
    platform.accessToken = 'withdrawn';
    await open();
    session.refresh();
    await pass(20 * SECOND);
    platform.accessToken = 'withdrawn';
    await pass(25 * SECOND);
    platform.accessToken = 'withdrawn';
    guard.close();
    await pass(SECOND);
    expect(calls.map(({ kind, headers }) => `${kind} ${headers['Client-Token'].slice(-1)}`).join()).toBe(
      'setup 1,setup 2,keep-alive 3,keep-alive 3,keep-alive 4,teardown 4,teardown 5',
    );
    expect(platform.sessions).toEqual([]);
  });

  it('starts what is authorised when a set-up has no answer, and nothing else', async () => {
    const { open, pass, platform, guard } = guarded('srm');
    platform.next('setup', { lose: 'network' }, { lose: 'network' });
    expect(await open(channel(), Promise.reject(new Fault('unreachable')))).toMatchObject({
      kind: 'unreachable',
    });
    expect([await open(), guard.state]).toEqual(['open', 'reopening']);
    await pass(SECOND);
    expect([guard.state, platform.sessions.length]).toEqual(['open', 1]);
  });

  it('tears down a set-up whose answer was lost, where the platform took its id', async () => {
    const { open, platform, guard } = guarded('srm');
    platform.takesIds = true;
    platform.next('setup', { lose: 'answer' });
    await open(channel(), {}, 11 * SECOND);
    expect([guard.state, platform.sessions.length]).toEqual(['open', 1]);
  });

  it('plays on while its own stray session holds the last place', async () => {
    const { open, platform, guard, listener } = guarded('srm');
    platform.limit = 1;
    platform.next('setup', { lose: 'answer' });
    await open(channel(), {}, 95 * SECOND);
    expect([guard.state, listener.heard, platform.sessions[0].id]).toEqual(['open', [], 's2']);
  });

  it('retries a lost tear-down, but not once the session has lapsed', async () => {
    const { open, pass, platform, guard, times } = guarded('srm');
    platform.next('teardown', { lose: 'network' }, { answer: [503] });
    await open();
    guard.close();
    await pass(4 * SECOND);
    expect([guard.state, platform.sessions]).toEqual(['closed', []]);
    await open();
    platform.fate = () => ({ lose: 'network' });
    guard.close();
    await pass(HOUR);
    expect(guard.state).toBe('closed');
    expect(times('teardown').pop()).toBeLessThan(64);
  });

  it('is not kept from the next channel by a tear-down that it still owes', async () => {
    const { open, platform } = guarded('srm');
    platform.limit = 1;
    platform.next('teardown', { lose: 'network' }, { lose: 'network' });
    await open(channel('one'));
    expect(await open(channel('two'), {}, 4 * SECOND)).toBe('open');
    expect(platform.sessions).toMatchObject([{ contentId: 'two' }]);
  });

  it('tears down a set-up that is answered too late, and skips the channels passed meanwhile', async () => {
    const { open, platform, kinds } = guarded('srm');
    platform.limit = 1;
    platform.next('setup', { backMs: 900 });
    expect(await open(channel('one'), {}, 100)).toBe('pending');
    await open(channel('two'), {}, 100);
    expect(await open(channel('three'), {}, SECOND)).toBe('open');
    expect(kinds()).toEqual(['setup', 'teardown', 'setup']);
    expect(platform.sessions).toMatchObject([{ contentId: 'three' }]);
  });

  it('on leaving, sends again the tear-down that would die with the page', async () => {
    const { open, guard, calls } = guarded('srm');
    await open();
    guard.close();
    guard.close(true);
    guard.close(true);
    expect(calls.slice(1).map(({ parting }) => parting)).toEqual([false, true]);
  });

  it.each(['leaps', 'stands'] as const)(
    'replaces its session once after standby where the clock %s',
    async (how) => {
      const { open, pass, host, runtime, kinds } = guarded('srm');
      await open();
      runtime.setAwake(false);
      host.suspend(8 * HOUR, how);
      runtime.setAwake(true);
      await pass();
      expect(kinds()).toEqual(['setup', 'teardown', 'setup']);
    },
  );
});

describe('SSM', () => {
  const tokens = ({ calls }: ReturnType<typeof guarded>) =>
    calls.map(({ headers }) => headers['nv-authorizations']);

  it('sets up with the content token, always shows the newest session token, and tells the timeline', async () => {
    const box = guarded('ssm');
    box.timeline.enable();
    box.platform.next('keep-alive', {}, { lose: 'network' });
    await box.open(channel(), { contentToken: 'given' }, MINUTE);
    expect(box.guard.licenceToken()).toBe('s1.2');
    box.guard.close();
    await box.pass();
    expect(tokens(box)).toEqual(['given', 's1.0', 's1.1', 's1.1', 's1.2']);
    expect(box.times('keep-alive')).toEqual([20, 40, 60]);
    expect(box.guard.licenceToken()).toBe('');
    expect(box.timeline.events({ type: 'LICENCE_REQUEST' }).map(({ command }) => command.slice(4))).toEqual([
      ...['setup_start', 'setup_success', 'renewal_startup', 'renewal_success'],
      ...['renewal_startup', 'renewal_failure', 'renewal_startup', 'renewal_success'],
      ...['teardown_start', 'teardown_success'],
    ]);
  });

  it('gets a content token where it has none, or an expired one', async () => {
    const box = guarded('ssm');
    await box.open(channel('a&b'));
    box.guard.renew({ url: '', format: 'hls', contentToken: 'renewed' });
    box.platform.forgetSessions();
    box.platform.next('setup', { answer: [401, { errorCode: 1004 }] });
    await box.pass(20 * SECOND);
    expect(tokens(box)).toEqual(['content a&b', 's1.0', 's1.0', 'renewed', 'content a&b']);
    expect([box.guard.state, box.listener.heard]).toEqual(['open', []]);
  });

  it.each([
    [{ errorCode: 1007 }, 'S10'],
    [{ errorCode: 1006, revoked: true }, 'S20'],
    [{ errorCode: 3004 }, 'A10-3004'],
    [{ errorCode: 1000 }, 'N20-1000'],
  ])('does not repeat a set-up that is refused with %j', async (body, code) => {
    const { open, platform, kinds, timeline } = guarded('ssm');
    timeline.enable();
    platform.next('setup', { answer: [400, body] });
    expect(await open(channel(), {}, HOUR)).toMatchObject({ code });
    expect([kinds(), timeline.events()[1].command]).toEqual([['setup'], 'ssm_setup_failure']);
  });

  it('plays without a session where session control is off', async () => {
    const { open, platform, kinds } = guarded('ssm');
    platform.next('setup', { answer: [400, { errorCode: 1008 }] });
    expect([await open(channel(), {}, HOUR), kinds()]).toEqual(['open', ['setup']]);
  });

  it('stops when revoked, and does not repeat a tear-down that failed', async () => {
    const { open, platform, kinds, listener, timeline } = guarded('ssm');
    timeline.enable();
    platform.next('keep-alive', { answer: [410, { errorCode: 1006, revoked: true }] });
    platform.next('teardown', { answer: [500, { errorCode: 4000 }] });
    await open(channel(), {}, HOUR);
    expect([listener.heard, kinds()]).toEqual([['stream-revoked'], ['setup', 'keep-alive', 'teardown']]);
    expect(timeline.events().pop()!.command).toBe('ssm_teardown_failure');
  });

  it('tears down again with a token that arrives after the close', async () => {
    const box = guarded('ssm');
    box.platform.next('keep-alive', { backMs: 500 });
    await box.open(channel(), {}, 20 * SECOND);
    box.guard.close();
    await box.pass(SECOND);
    expect(tokens(box).slice(2)).toEqual(['s1.0', 's1.1']);
  });
});
