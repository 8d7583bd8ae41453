import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MINUTE } from '../../src/core/time';
import { adminToken } from '../../src/headend/operator/token';
import { sessionServer, type SessionServer } from '../support/sessions';

let tv: SessionServer;
beforeEach(async () => void (tv = await sessionServer()), 120_000);
afterEach(() => tv.stop());

const codeOf = ({ body }: { body: any }) => body.errorResponse?.errorCode ?? body.code ?? 'granted';

test("the admin token is made once and kept private, unless one is given; a viewer's is not it", async () => {
  const file = join(tv.headend.dataDir, 'admin-token');
  const made = adminToken(tv.headend.dataDir, '');
  expect([readFileSync(file, 'utf8').trim(), adminToken(tv.headend.dataDir, '')]).toEqual([made, made]);
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(() => adminToken(tv.headend.dataDir, 'two words')).toThrow('TENFOOT_ADMIN_TOKEN must be one word');
  for (const token of [made, tv.lounge.token])
    expect((await tv.get('/operator/v1/sessions', { token })).status).toBe(401);
});

test('streams are listed oldest first, by household and by page', async () => {
  const id = await tv.lounge.session();
  await tv.lounge.beat(await tv.lounge.grant());
  await tv.clock.advance(1);
  await tv.neighbour.session('two');
  const list = async (query: string) => (await tv.operator('GET', `/sessions?${query}`)).body;
  expect(await list('account=home')).toEqual({
    total: 1,
    sessions: [
      {
        sessionId: id,
        kinds: ['heartbeat', 'srm'],
        account: 'home',
        deviceId: tv.lounge.viewer.deviceId,
        deviceName: 'Set-top box',
        contentId: 'one',
        title: 'Channel One',
        startedAt: '2031-03-12T19:10:00.000Z',
        expiresAt: '2031-03-12T19:13:05.000Z',
      },
    ],
  });
  expect(await list('limit=1&offset=1')).toMatchObject({ total: 2, sessions: [{ account: 'next-door' }] });
  expect((await list('account=nobody')).message).toBe('No account has the number or the login "nobody".');
});

describe('a stream that the operator ends', () => {
  test('stays ended through keep-alive, heartbeat, renewal and recovery; then the viewer may start again', async () => {
    const { lounge } = tv;
    const [id, grant] = [await lounge.session(), await lounge.grant()];
    await lounge.beat(grant);
    expect((await tv.operator('DELETE', `/sessions/${id}`)).body).toEqual({ ended: 1 });
    expect((await tv.operator('DELETE', `/sessions/${id}`)).status).toBe(404);
    expect(codeOf(await lounge.keepAlive(id))).toBe('SRM-1005');
    await lounge.end(grant);
    expect(codeOf(await lounge.beat(await lounge.grant('one', { renews: grant })))).toBe('revoked');
    await lounge.tearDown(id);
    expect([codeOf(await lounge.setUp()), await tv.running()]).toEqual(['SRM-1005', 0]);
    expect(codeOf(await lounge.setUp())).toBe('granted');
  });

  test('a new authorisation is let through at once, and so are other channels and devices', async () => {
    const { lounge, bedroom } = tv;
    const [id, unbeaten] = [await lounge.session(), await lounge.grant()];
    await tv.clock.advance(1);
    await tv.operator('DELETE', `/sessions/${id}`);
    await lounge.keepAlive(id);
    expect(codeOf(await lounge.beat(unbeaten))).toBe('revoked');
    expect([codeOf(await lounge.setUp('two')), codeOf(await bedroom.setUp())]).toEqual([
      'granted',
      'granted',
    ]);
    const grant = await lounge.grant();
    await lounge.tearDown(id);
    expect([codeOf(await lounge.setUp()), (await lounge.beat(grant)).status]).toEqual(['granted', 204]);
  });

  test("all of a household's end together, a silent box's too, and no one else's", async () => {
    const { lounge, bedroom, neighbour } = tv;
    const silent = await bedroom.grant();
    await bedroom.beat(silent);
    await tv.clock.advance(5 * MINUTE);
    const { sessionToken } = (await lounge.ssm('setup', await lounge.contentToken())).body;
    const theirs = await neighbour.session();
    expect((await tv.operator('DELETE', '/accounts/home/sessions')).body).toEqual({ ended: 1 });
    expect(await lounge.ssm('heartbeat', sessionToken)).toMatchObject({
      status: 403,
      body: { revoked: true },
    });
    expect(codeOf(await bedroom.beat(silent))).toBe('revoked');
    expect((await neighbour.keepAlive(theirs)).status).toBe(200);
  });
});

test('a lower limit refuses new streams and lets running ones go on; a bad one changes nothing', async () => {
  const id = await tv.lounge.session();
  for (const limit of [null, false, '', -1, 1.5, 1e9])
    expect((await tv.setLimit(limit as number)).status).toBe(400);
  expect((await tv.operator('GET', '/accounts/home/stream-limit')).body).toEqual({
    account: 'home',
    limit: 3,
  });
  expect((await tv.setLimit(0)).body).toEqual({ account: 'home', limit: 0 });
  expect([codeOf(await tv.bedroom.setUp()), (await tv.lounge.keepAlive(id)).status]).toEqual([
    'SRM-1002',
    200,
  ]);
});

test('viewers are counted where they ask to be, and a playback is one play however long it is', async () => {
  const { lounge, bedroom, neighbour } = tv;
  const counted = { trackViewersCount: true };
  const [grant, film] = [await lounge.grant(), await neighbour.grant('film')];
  await lounge.session();
  await lounge.beat(grant, counted);
  await lounge.beat(await lounge.grant('one', { renews: grant }), counted);
  await bedroom.beat(await bedroom.grant());
  await neighbour.beat(film, counted);
  await neighbour.end(film);
  expect((await tv.operator('GET', '/viewers')).body.counts).toEqual([
    { type: 'channel', contentId: 'one', title: 'Channel One', streams: 2, viewers: 1, plays: 1 },
    { type: 'title', contentId: 'film', title: 'The Film', streams: 0, viewers: 0, plays: 1 },
  ]);
});
