import { HOUR, MINUTE, SECOND } from '../../src/core/time';
import { isoTime } from '../../src/headend/events/model';
import { markRegionsChanged } from '../../src/headend/events/regions';
import { blackouts, events } from '../../src/headend/events/store';
import { addProgrammes, programme } from '../support/catalogue';
import { listen } from '../support/server';
import { device, sessionServer, type SessionServer } from '../support/sessions';

let tv: SessionServer;
beforeEach(async () => void (tv = await sessionServer()), 120_000);
afterEach(() => tv.stop());

const outcome = ({ status, body }: { status: number; body: any }) => body.code ?? status;
const SILENCE_MS = 3 * MINUTE + 5 * SECOND;

describe('applicability', () => {
  test('an authorisation gives the period under both names, and takes no place until the first beat', async () => {
    const answer = await tv.lounge.authorise();
    expect(answer).toMatchObject({
      heartbeatFlag: true,
      heartbeatFrequencyMs: 60_000,
      heartbeatFreq: 60_000,
    });
    expect(await tv.running()).toBe(0);
    expect(await tv.lounge.beat(answer.heartbeatToken)).toMatchObject({ status: 204, body: '' });
    expect(await tv.running()).toBe(1);
  });

  test('a trailer has none, nor has anything where the period is 0', async () => {
    expect(await tv.lounge.authorise('film', { catalogType: 'trailer' })).toMatchObject({
      heartbeatFlag: false,
    });
    const quiet = await listen(tv.headend, { heartbeatMs: 0 });
    const { heartbeatFlag, heartbeatToken } = await device(quiet, tv.lounge.token).authorise();
    await quiet.close();
    expect([heartbeatFlag, heartbeatToken]).toEqual([false, undefined]);
  });
});

describe('concurrency', () => {
  beforeEach(() => tv.setLimit(1));

  test('a heartbeat and its session are one stream, in either order, and through a recovery', async () => {
    const { lounge, bedroom } = tv;
    const grant = await lounge.grant();
    await lounge.beat(grant);
    await lounge.tearDown(await lounge.session());
    expect((await bedroom.setUp()).body.errorResponse.watchers).toHaveLength(1);
    const id = await lounge.session();
    expect((await lounge.setUp()).body.errorResponse.errorCode).toBe('SRM-1002');
    await lounge.end(grant);
    expect(outcome(await lounge.beat(await lounge.grant()))).toBe(204);
    expect((await tv.operator('GET', '/sessions')).body.sessions).toMatchObject([
      { sessionId: id, kinds: ['heartbeat', 'srm'] },
    ]);
  });

  test("a channel change is not refused for the old channel's heartbeat, if that is slow to end", async () => {
    const { lounge } = tv;
    const [id, grant] = [await lounge.session(), await lounge.grant()];
    await lounge.beat(grant);
    await lounge.tearDown(id);
    await lounge.session('two');
    expect(outcome(await lounge.beat(grant))).toBe('stream-limit');
    expect(await tv.running()).toBe(1);
  });

  test('a silent device keeps its place through two failures, and may claim it again later', async () => {
    const { lounge, bedroom } = tv;
    const [first, second] = [await lounge.grant(), await bedroom.grant('two')];
    await lounge.beat(first);
    await tv.clock.advance(SILENCE_MS - 1);
    expect(await bedroom.beat(second)).toMatchObject({
      status: 409,
      body: { code: 'stream-limit', watchers: [{ deviceName: 'Set-top box', title: 'Channel One' }] },
    });
    await tv.clock.advance(1);
    expect(outcome(await bedroom.beat(second))).toBe(204);
    expect(outcome(await lounge.beat(first))).toBe('stream-limit');
    await bedroom.end(second);
    expect(outcome(await lounge.beat(first))).toBe(204);
  });

  test('a beat that comes after the end does not bring the stream back, even the first', async () => {
    const { lounge } = tv;
    const [beaten, overtaken] = [await lounge.grant(), await lounge.grant()];
    await lounge.beat(beaten);
    for (const grant of [beaten, overtaken]) expect(outcome(await lounge.end(grant))).toBe(204);
    for (const wait of [0, 2 * HOUR - SECOND, HOUR]) {
      await tv.clock.advance(wait);
      for (const grant of [beaten, overtaken])
        expect(outcome(await lounge.beat(grant))).toBe('heartbeat-token-invalid');
    }
    expect(await tv.running()).toBe(0);
  });

  test("a device's new playback ends its earlier one, but not in multi-stream mode, and never a later one", async () => {
    const { lounge } = tv;
    const [first, late] = [await lounge.grant(), await lounge.grant()];
    await lounge.beat(first);
    await tv.clock.advance(SECOND);
    const second = await lounge.grant('two');
    expect(outcome(await lounge.beat(second, { multiStreamMode: true }))).toBe('stream-limit');
    expect(outcome(await lounge.beat(second))).toBe(204);
    expect(outcome(await lounge.beat(late))).toBe('stream-limit');
    await tv.setLimit(2);
    expect(outcome(await lounge.beat(first))).toBe('stream-limit');
    expect(outcome(await lounge.beat(await lounge.grant(), { multiStreamMode: true }))).toBe(204);
    expect([outcome(await lounge.beat(second)), await tv.running()]).toEqual([204, 2]);
  });

  test("a renewal is the same stream, but only of the device's own playback", async () => {
    const { lounge, bedroom } = tv;
    const multi = { multiStreamMode: true };
    const renews = await lounge.grant();
    await lounge.beat(renews, multi);
    const renewal = await lounge.grant('one', { renews });
    expect(outcome(await lounge.beat(renewal, multi))).toBe(204);
    await lounge.end(renews);
    expect(outcome(await bedroom.beat(await bedroom.grant('one', { renews }), multi))).toBe('stream-limit');
    await lounge.end(renewal);
    expect(await tv.running()).toBe(0);
  });

  test('the stream-concurrency route holds the same place', async () => {
    const call = async (method: string, token: string) =>
      outcome(await tv.send(method, '/playback/v1/streams', { headers: { 'x-heartbeat-token': token } }));
    const [first, second] = [await tv.lounge.grant(), await tv.bedroom.grant()];
    expect([await call('PUT', first), outcome(await tv.lounge.beat(first))]).toEqual([204, 204]);
    expect([await call('PUT', second), await call('DELETE', first), await call('POST', second)]).toEqual([
      'stream-limit',
      204,
      204,
    ]);
  });
});

describe('news', () => {
  test('a token is replaced long before it expires, again and again until the new one is used', async () => {
    const { lounge } = tv;
    const first = await lounge.grant();
    await tv.clock.advance(29 * MINUTE);
    expect(outcome(await lounge.beat(first))).toBe(204);
    await tv.clock.advance(MINUTE);
    await lounge.beat(first);
    const { body } = await lounge.beat(first);
    expect(body).toEqual({ heartbeatToken: expect.any(String) });
    expect(outcome(await lounge.beat(body.heartbeatToken))).toBe(204);
    await tv.clock.advance(90 * MINUTE);
    expect(await lounge.beat(first)).toMatchObject({
      status: 401,
      body: { code: 'heartbeat-token-invalid' },
    });
    expect(outcome(await lounge.beat(body.heartbeatToken))).toBe(200);
    expect(outcome(await lounge.beat(lounge.token))).toBe('heartbeat-token-invalid');
  });

  test('a blackout comes with its slate and upgrade until it is acknowledged, and so does its lifting', async () => {
    const { lounge, db, now } = tv;
    const grant = await lounge.grant();
    await lounge.beat(grant);
    const rule = {
      id: 'rule',
      channelId: 'one',
      start: now,
      stop: now + 600,
      regions: [],
      productIds: ['other'],
    };
    await blackouts.put(db, {
      ...rule,
      action: 'ALLOW_WITH_UPGRADE',
      slate: { kind: 'channel', channelId: 'two' },
    });
    await lounge.beat(grant);
    const { body } = await lounge.beat(grant);
    expect(body).toMatchObject({
      blackoutAction: 'ALLOW_WITH_UPGRADE',
      upgradeProducts: [{ id: 'other', title: 'Other' }],
    });
    expect((await tv.get(body.blackoutUrl)).body).toContain('#EXTM3U');
    expect([outcome(await lounge.beat(body.heartbeatToken)), await tv.running()]).toEqual([204, 0]);
    await blackouts.remove(db, 'rule');
    const lifted = await lounge.beat(body.heartbeatToken);
    expect(lifted.body).toEqual({ blackoutAction: 'ALLOW', heartbeatToken: expect.any(String) });
    expect([outcome(await lounge.beat(lifted.body.heartbeatToken)), await tv.running()]).toEqual([204, 1]);
  });

  test("an event's moved end is news, even once the channel has gone on; the next programme is not", async () => {
    const { lounge, bedroom, db, now } = tv;
    const event = { id: 'match', channelId: 'two', start: now - 60, stop: now + 60, title: 'Match' };
    await events.put(db, event);
    const [match, show] = [await lounge.grant('two'), await bedroom.grant('one')];
    await events.put(db, { ...event, stop: now + 300 });
    const { body } = await lounge.beat(match);
    expect(body).toMatchObject({ liveStartTime: isoTime(now - 60), liveEndTime: isoTime(now + 300) });
    expect(outcome(await lounge.beat(body.heartbeatToken))).toBe(204);
    await tv.clock.advance(25 * MINUTE);
    await events.put(db, { ...event, stop: now + 200 });
    expect((await lounge.beat(body.heartbeatToken)).body.liveEndTime).toBe(isoTime(now + 200));
    expect(outcome(await bedroom.beat(show))).toBe(204);
  });

  test('a beat is refused for the region, for a right that has ended, and for a suspended account', async () => {
    const { lounge, db } = tv;
    const [free, paid, film] = [await lounge.grant(), await lounge.grant('paid'), await lounge.grant('film')];
    await db.insertInto('regions').values({ id: 'north', networks: '["10.0.0.0/8"]' }).execute();
    await db
      .insertInto('region_limits')
      .values({ type: 'channel', subject: 'one', playable_id: 'one', regions: '["north"]' })
      .execute();
    await markRegionsChanged(db);
    const proxied = await listen(tv.headend, { trustProxy: ['127.0.0.1'] });
    const from = async (address: string) =>
      outcome(
        await proxied.post(
          '/playback/v1/heartbeat',
          {},
          { headers: { 'x-heartbeat-token': free, 'x-forwarded-for': address } },
        ),
      );
    expect([await from('10.1.1.1'), await from('192.0.2.1')]).toEqual([204, 'wrong-region']);
    await proxied.close();
    expect(outcome(await lounge.beat(paid))).toBe(204);
    await db.deleteFrom('subscriptions').execute();
    expect(outcome(await lounge.beat(paid))).toBe('not-entitled');
    await db.updateTable('accounts').set({ status: 'SUSPENDED' }).execute();
    expect((await lounge.beat(film)).body).toEqual({
      code: 'revoked',
      message: 'This account is suspended.',
    });
  });

  test("a picture that is seconds behind sees its programme's end before a closed one stops it", async () => {
    const details = { title: { en: 'Bout' }, productIds: ['other'] };
    await addProgrammes(tv.db, [programme('bout', 'two', tv.now + 60, tv.now + 600, { details })]);
    const grant = await tv.lounge.grant('two');
    await tv.clock.advance(70 * SECOND);
    expect(outcome(await tv.lounge.beat(grant))).toBe(204);
    await tv.clock.advance(10 * SECOND);
    expect(outcome(await tv.lounge.beat(grant))).toBe('not-entitled');
  });

  test('a restart goes on after its programme has ended', async () => {
    const grant = await tv.lounge.grant('one', { playbackMode: 'restart', startTime: isoTime(tv.now - 600) });
    await tv.clock.advance(25 * MINUTE);
    expect(outcome(await tv.lounge.beat(grant))).toBe(204);
  });
});

describe('bookmarks', () => {
  const bookmark = async (box = tv.bedroom) => (await box.authorise('film')).bookmarkMs;

  test("a title's position is the household's, until it is near the end", async () => {
    const grant = await tv.lounge.grant('film');
    await tv.lounge.beat(grant, { offsetMs: 30_000 });
    await tv.lounge.beat(grant, { offsetMs: 0 });
    expect([await bookmark(), await bookmark(tv.neighbour)]).toEqual([30_000, undefined]);
    expect((await tv.lounge.beat(grant, { offsetMs: -1 })).body.message).toContain('offsetMs');
    await tv.lounge.end(grant, { offsetMs: 94_999 });
    await tv.lounge.beat(grant, { offsetMs: 40_000 });
    expect(await bookmark()).toBe(94_999);
    await tv.bedroom.beat(await tv.bedroom.grant('film'), { offsetMs: 95_000 });
    expect(await bookmark()).toBeUndefined();
  });

  test('one that is sent hours late is kept, unless the household has watched on since', async () => {
    const [first, second] = [await tv.lounge.grant('film'), await tv.lounge.grant('film')];
    await tv.lounge.beat(first, { offsetMs: 10_000 });
    await tv.clock.advance(5 * HOUR);
    await tv.lounge.end(first, { offsetMs: 20_000 });
    const bedroom = await tv.signOnBox(2);
    expect(await bookmark(bedroom)).toBe(20_000);
    await bedroom.beat(await bedroom.grant('film'), { offsetMs: 60_000 });
    await tv.lounge.end(second, { offsetMs: 25_000 });
    expect(await bookmark(bedroom)).toBe(60_000);
  });
});
