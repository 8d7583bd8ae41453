import { randomUUID } from 'node:crypto';
import { HOUR, MINUTE, SECOND } from '../../src/core/time';
import { addProgrammes, programme } from '../support/catalogue';
import { listen } from '../support/server';
import { device, sessionServer, type SessionServer } from '../support/sessions';

let tv: SessionServer;
beforeEach(async () => void (tv = await sessionServer()), 120_000);
afterEach(() => tv.stop());

const error = (code: string, errorCode: string, errorMessage: string) => ({
  errorResponse: { code, status: 'ERROR', errorCode, errorMessage },
});
const MALFORMED = error('400', 'SRM-0002', 'Malformed request or mandatory parameters missing from request');
const NOT_FOUND = error('404', 'SRM-0008', 'Session Not Found');
const outcome = ({ status, body }: { status: number; body: any }) => [
  status,
  body.errorResponse?.errorCode ?? 'granted',
];

describe('an SRM session', () => {
  test.each(['/srm/sessions', '/srm/v1/sessions'])(
    'is set up, kept alive and torn down at %s',
    async (path) => {
      const { body } = await tv.lounge.setUp('film', 'COD', path);
      expect(body).toEqual({
        successResponse: { sessionId: expect.stringMatching(/^[\da-f-]{36}$/), timeout: 60 },
      });
      const url = `${path}/${body.successResponse.sessionId}`;
      const { token } = tv.lounge;
      for (const type of ['application/json', 'text/plain', 'application/octet-stream', 'application/xml']) {
        const headers = { 'client-token': token, 'content-type': type };
        expect(await tv.send('PUT', url, { headers })).toMatchObject({ status: 200, body: '' });
      }
      expect(await tv.send('DELETE', url, { token, headers: { 'content-type': 'text/xml' } })).toMatchObject({
        status: 200,
        body: '',
      });
      for (const method of ['PUT', 'DELETE']) {
        const gone = await tv.send(method, url, { token });
        expect([gone.status, gone.body]).toEqual([404, NOT_FOUND]);
      }
    },
  );

  test('a malformed request gets the documented body, and a bad token a 401', async () => {
    const { lounge } = tv;
    const answers = [
      await lounge.keepAlive('not-a-uuid'),
      await lounge.setUp('one', 'RADIO'),
      await lounge.setUp(''),
      await tv.post('/srm/sessions', {}, { token: lounge.token }),
    ];
    expect(answers.map(({ status, body }) => [status, body])).toEqual(answers.map(() => [400, MALFORMED]));
    expect(outcome(await device(tv, 'forged').setUp())).toEqual([401, 'SRM-1001']);
    expect(outcome(await device(tv, 'forged').keepAlive(randomUUID()))).toEqual([401, 'SRM-1001']);
  });

  test('a set-up checks content, rights, device and account, and refuses with HTTP 200', async () => {
    const { lounge, bedroom, db } = tv;
    expect(outcome(await lounge.setUp('paid'))).toEqual([200, 'granted']);
    expect(outcome(await lounge.setUp('nothing'))).toEqual([200, 'SRM-1004']);
    expect((await lounge.setUp('locked')).body).toEqual({
      errorResponse: expect.objectContaining({ errorCode: 'SRM-1003', products: ['Other'] }),
    });
    const id = await lounge.session();
    await db.updateTable('devices').set({ status: 'SUSPENDED' }).where('smartcard_id', '=', '2').execute();
    expect(outcome(await bedroom.setUp())).toEqual([200, 'SRM-1003']);
    await db.updateTable('accounts').set({ status: 'SUSPENDED' }).execute();
    expect(outcome(await lounge.setUp())).toEqual([200, 'SRM-1003']);
    expect(outcome(await lounge.keepAlive(id))).toEqual([403, 'SRM-1003']);
  });

  test('a channel that is closed just now can still be set up for its catch-up', async () => {
    const details = JSON.stringify({ title: { en: 'Bout' }, productIds: ['other'] });
    await tv.db.updateTable('programmes').set({ details }).where('id', '=', 'show0').execute();
    await addProgrammes(tv.db, [
      programme('bout', 'two', tv.now - 60, tv.now + 60, { details: JSON.parse(details) }),
    ]);
    expect(outcome(await tv.lounge.setUp('one'))).toEqual([200, 'granted']);
    expect(outcome(await tv.lounge.setUp('two'))).toEqual([200, 'SRM-1003']);
  });

  test("another household's session is not found, and is left as it was", async () => {
    const id = await tv.lounge.session();
    expect((await tv.neighbour.keepAlive(id)).body).toEqual(NOT_FOUND);
    expect((await tv.neighbour.tearDown(id)).body).toEqual(NOT_FOUND);
    expect((await tv.lounge.keepAlive(id)).status).toBe(200);
  });

  test('it lasts a timeout from each keep-alive, then frees its place for good', async () => {
    await tv.setLimit(1);
    const id = await tv.lounge.session();
    for (let beat = 0; beat < 3; beat++) {
      await tv.clock.advance(MINUTE - 1);
      expect(outcome(await tv.bedroom.setUp())).toEqual([200, 'SRM-1002']);
      expect((await tv.lounge.keepAlive(id)).status).toBe(200);
    }
    await tv.clock.advance(MINUTE);
    expect((await tv.lounge.keepAlive(id)).body).toEqual(NOT_FOUND);
    expect(outcome(await tv.bedroom.setUp())).toEqual([200, 'granted']);
    await tv.clock.advance(3 * HOUR);
    expect(await tv.db.selectFrom('sessions').selectAll().execute()).toEqual([]);
  });

  test('with no timeout it lasts twelve hours, or as long as its heartbeat', async () => {
    const untimed = await listen(tv.headend, { sessionTimeout: 0 });
    const [lounge, bedroom] = [device(untimed, tv.lounge.token), device(untimed, tv.bedroom.token)];
    expect((await lounge.setUp()).body).toEqual({ successResponse: { sessionId: expect.any(String) } });
    await bedroom.session();
    const grant = await bedroom.grant();
    await bedroom.beat(grant);
    await bedroom.beat(grant);
    await untimed.close();
    await tv.clock.advance(12 * HOUR - SECOND);
    expect(await tv.running()).toBe(1);
    await tv.clock.advance(SECOND);
    expect(await tv.running()).toBe(0);
  });

  test('a browser may send each call, with any header, and need not ask again for a day', async () => {
    const asked = 'client-token,x-heartbeat-token,nv-authorizations,x-operator';
    for (const path of [`/srm/sessions/${randomUUID()}`, '/playback/v1/heartbeat']) {
      const { headers } = await tv.send('OPTIONS', path, {
        headers: {
          origin: 'null',
          'access-control-request-method': 'PUT',
          'access-control-request-headers': asked,
        },
      });
      expect(Object.fromEntries(headers)).toMatchObject({
        'access-control-allow-headers': asked,
        'access-control-allow-methods': expect.stringMatching(/PUT.*DELETE/),
        'access-control-max-age': '86400',
      });
    }
  });

  test("a failure is logged by its route, without the token or the session's id", async () => {
    const id = await tv.lounge.session();
    await tv.db.schema.dropTable('sessions').execute();
    expect(outcome(await tv.lounge.keepAlive(id))).toEqual([500, 'SRM-1000']);
    expect(tv.log.join()).toContain('/srm/v1/sessions/:sessionId');
    for (const secret of [id, tv.lounge.token]) expect(tv.log.join()).not.toContain(secret);
  });
});

describe("a household's limit", () => {
  test('at three, the answer says who is watching what; a tear-down makes room', async () => {
    const first = await tv.lounge.session('one');
    await tv.clock.advance(1);
    await tv.bedroom.setUp('film', 'COD');
    await tv.clock.advance(1);
    await tv.bedroom.session('two');
    const { status, body } = await tv.lounge.setUp();
    expect([status, body.successResponse, body.errorResponse.errorCode]).toEqual([
      200,
      undefined,
      'SRM-1002',
    ]);
    expect(body.errorResponse.watchers).toEqual([
      { deviceName: 'Set-top box', title: 'Channel One', thisDevice: true },
      { deviceName: 'Set-top box (2)', title: 'The Film' },
      { deviceName: 'Set-top box (2)', title: 'Channel Two' },
    ]);
    expect(outcome(await tv.neighbour.setUp())).toEqual([200, 'granted']);
    await tv.lounge.tearDown(first);
    expect(outcome(await tv.lounge.setUp())).toEqual([200, 'granted']);
  });

  test('each guest has three streams of its own', async () => {
    const open = await listen(tv.headend, { guests: true });
    const [one, other] = [device(open, await open.guestToken()), device(open, await open.guestToken())];
    const answers = await Promise.all([1, 2, 3, 4].map(() => one.setUp()));
    expect(answers.filter(({ body }) => body.successResponse)).toHaveLength(3);
    expect(outcome(await other.setUp())).toEqual([200, 'granted']);
    await open.close();
  });
});

test('keep-alives that arrive together each get their own answer', async () => {
  const [ours, theirs] = [await tv.lounge.session(), await tv.neighbour.session()];
  const ids = [ours, theirs, randomUUID(), ours, theirs, ours];
  const answers = await Promise.all(ids.map(tv.lounge.keepAlive));
  expect(answers.map(({ status }) => status)).toEqual([200, 404, 404, 200, 404, 200]);
});

test('an id that several set-ups propose at once goes to one of them', async () => {
  const id = randomUUID();
  const boxes = [tv.lounge, tv.lounge, tv.neighbour];
  const answers = await Promise.all(
    boxes.map((box) => box.setUp('one', 'LIVE', `/srm/sessions?sessionId=${id}`)),
  );
  expect(answers.filter(({ body }) => body.successResponse.sessionId === id)).toHaveLength(1);
  expect(await tv.running()).toBe(3);
});
