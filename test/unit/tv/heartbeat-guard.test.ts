import { HOUR, MINUTE, SECOND } from '../../../src/core/time';
import type { Fate } from '../../support/fake-platform';
import { channel, guarded, title } from '../../support/guarded';

const DOWN: Fate = { lose: 'network' };
const granted = (more = {}) => ({
  url: '',
  format: 'hls' as const,
  heartbeat: { token: 'first', contentId: 'one', catalogType: 'channel', ...more },
});
const heartbeat = (settings = {}, secondary = false) =>
  guarded('heartbeat', { heartbeat: settings }, secondary);
type Box = ReturnType<typeof heartbeat>;
const tokens = ({ calls }: Box) => calls.map(({ headers }) => headers['X-Heartbeat-Token']);
const offsets = ({ calls }: Box) => calls.map(({ body }) => JSON.parse(body!).offsetMs);

it('beats only while the authorisation asks for it', async () => {
  const { open, pass, guard, kinds } = heartbeat();
  expect([await open(channel(), {}, HOUR), guard.state, kinds()]).toEqual(['open', 'closed', []]);
  guard.renew(granted());
  await pass();
  guard.renew({ url: '', format: 'hls' });
  await pass(HOUR);
  expect(kinds()).toEqual(['beat', 'end']);
});

it.each([
  [{ syncIntervalMs: 45000 }, 30000, [0, 30, 60]],
  [{ syncIntervalMs: 45000 }, undefined, [0, 45]],
  [{}, undefined, [0, 60]],
])('with the settings %j and a period of %s, beats at %j', async (settings, periodMs, at) => {
  const { open, times } = heartbeat(settings);
  await open(channel(), granted({ periodMs }), MINUTE);
  expect(times('beat')).toEqual(at);
});

it('passes two failures in a row, is lost at the third, and is regained by the next success', async () => {
  const { open, pass, platform, listener } = heartbeat();
  platform.next(
    'beat',
    DOWN,
    { answer: [500] },
    {},
    { lose: 'answer' },
    { answer: [200, '<html>'] },
    { answer: [404] },
    DOWN,
  );
  expect(await open(channel(), granted(), 5 * MINUTE - 1)).toBe('open');
  expect(listener.heard).toEqual([]);
  await pass(1);
  expect(listener.heard).toEqual(['lost']);
  await pass(6 * SECOND);
  expect(listener.heard).toEqual(['lost', 'regained']);
});

it('takes the failure count from the settings, and never ends a title by it', async () => {
  const { open, platform, listener } = heartbeat({ maxAllowedFailures: 0 });
  platform.fate = () => DOWN;
  await open(title(), granted(), HOUR);
  expect(listener.heard).toEqual([]);
  await open(channel(), granted());
  expect(listener.heard).toEqual(['lost']);
});

it.each([
  ['stream-limit', 'stream-limit'],
  ['wrong-region', 'wrong-region'],
  ['not-entitled', 'not-entitled'],
  ['revoked', 'stream-revoked'],
  ['heartbeat-token-invalid', 'bad-answer'],
])('acts on %s at once, at the start and later', async (code, kind) => {
  const { open, platform, listener, guard, times } = heartbeat();
  const refusal: Fate = { answer: [403, { code }] };
  platform.next('beat', refusal, {}, refusal);
  expect(await open(channel(), granted())).toMatchObject({ kind });
  await open(title(), granted(), HOUR);
  expect([listener.heard, guard.state, times('beat')]).toEqual([[kind], 'closed', [0, 0, 60]]);
});

it('takes a new token from the platform and from a renewal', async () => {
  const box = heartbeat();
  const authorisation = granted();
  box.platform.next('beat', { answer: [200, { heartbeatToken: 'news' }] });
  await box.open(channel(), authorisation, MINUTE);
  expect(authorisation.heartbeat.token).toBe('news');
  box.guard.renew(granted({ token: 'renewed' }));
  await box.pass(MINUTE);
  box.guard.close();
  expect(tokens(box)).toEqual(['first', 'news', 'renewed', 'renewed']);
});

it('does not hold against a renewal what was said of the token before it', async () => {
  const box = heartbeat();
  box.platform.next('beat', {}, { backMs: 500, answer: [403, { code: 'not-entitled' }] });
  await box.open(channel(), granted(), MINUTE);
  box.guard.renew(granted({ token: 'renewed' }));
  await box.pass(SECOND);
  expect([tokens(box), box.listener.heard]).toEqual([['first', 'first', 'renewed'], []]);
});

it('passes on blackouts and moved times', async () => {
  const { open, platform, listener } = heartbeat();
  const news = [
    {
      blackoutAction: 'ALLOW_WITH_UPGRADE',
      blackoutUrl: '/slate',
      upgradeProducts: [{ id: 'away', title: 'Away' }],
    },
    { blackoutAction: 'ALLOW', liveEndTime: 'soon' },
    { liveStartTime: '1970-01-01T00:00:01Z', liveEndTime: '1970-01-01T00:00:02Z' },
  ];
  platform.next('beat', ...news.map((body): Fate => ({ answer: [200, body] })));
  await open(channel(), granted(), HOUR);
  expect(listener.heard).toEqual([
    { blackout: { action: 'ALLOW_WITH_UPGRADE', url: '/slate', products: ['Away'], productIds: ['away'] } },
    { blackout: null },
    { start: 1000, end: 2000 },
  ]);
});

it('sends the headers and flags of the settings to both of their addresses', async () => {
  const { open, guard, calls, platform, listener, pass } = heartbeat({
    heartbeatEndPointUrl: 'http://127.0.0.1/beats',
    streamConcurrencyEndPointUrl: 'http://127.0.0.1/streams',
    headers: ['X-Shop: north', 'x-heartbeat-token: mine', 'no header'],
    trackViewersCount: true,
    multiStreamMode: true,
  });
  await open(channel(), granted({ primaryContentId: 'match' }));
  expect(calls[1].headers).toEqual({
    'X-Shop': 'north',
    'Content-Type': 'application/json',
    'X-Heartbeat-Token': 'first',
  });
  expect(JSON.parse(calls[1].body!)).toEqual({
    contentId: 'one',
    catalogType: 'channel',
    primaryContentId: 'match',
    multiStreamMode: true,
    trackViewersCount: true,
  });
  platform.next('beat', { answer: [409, { code: 'stream-limit' }] });
  await pass(MINUTE);
  expect(calls.map(({ method, url }) => `${method} ${url.slice(17)}`).join()).toBe(
    'PUT streams,POST beats,PUT streams,DELETE streams,DELETE beats',
  );
  expect([listener.heard, guard.state]).toEqual([['stream-limit'], 'closed']);
});

it.each([false, true])('is in multi-stream mode as a second picture: %s', async (secondary) => {
  const { open, calls } = heartbeat({}, secondary);
  await open(channel(), granted());
  expect(JSON.parse(calls[0].body!)).toMatchObject({ multiStreamMode: secondary, trackViewersCount: false });
});

it.each([
  [title(), true, [undefined, 1234, 5000]],
  [title(), false, [undefined, undefined, undefined]],
  [channel(), true, [undefined, undefined, undefined]],
])('bookmarks %j with recordBookmark %s as %j', async (asset, recordBookmark, expected) => {
  const box = heartbeat({ recordBookmark });
  box.listener.position = 1234.5;
  await box.open(asset, granted(), MINUTE);
  box.listener.position = 5000;
  box.guard.close(true);
  expect([offsets(box), box.calls[2].parting]).toEqual([expected, true]);
});

it('sends a last bookmark later where it cannot now', async () => {
  const box = heartbeat();
  await box.open(title(), granted());
  box.listener.position = 5000;
  box.platform.fate = () => DOWN;
  box.guard.close();
  box.listener.position = 0;
  await box.pass(HOUR);
  box.platform.fate = () => undefined;
  await box.pass(MINUTE);
  expect([offsets(box).pop(), box.platform.beating.size, box.guard.state]).toEqual([5000, 0, 'closed']);
});

it('never sends an old bookmark after a newer one', async () => {
  const box = heartbeat();
  await box.open(title(), granted());
  box.listener.position = 5000;
  box.platform.fate = ({ kind }) => kind === 'end' && DOWN;
  await box.open(title(), granted({ token: 'again' }));
  box.listener.position = 9000;
  await box.pass(HOUR);
  expect(offsets(box).lastIndexOf(5000)).toBeLessThan(offsets(box).indexOf(9000));
});

it('ends again a playback whose beat was overtaken by its end, and says nothing once closed', async () => {
  const { open, pass, guard, platform, listener } = heartbeat();
  platform.next('beat', { outMs: 500 }, { backMs: 500, answer: [403, { code: 'revoked' }] });
  await open(channel(), granted());
  await open(channel(), granted({ token: 'second' }));
  guard.close();
  await pass(HOUR);
  expect([platform.beating.size, listener.heard, guard.state]).toEqual([0, [], 'closed']);
});
