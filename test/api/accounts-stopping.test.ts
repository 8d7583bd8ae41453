import { SECOND } from '../../src/core/time';
import { sessionServer, type SessionServer } from '../support/sessions';

let tv: SessionServer;

beforeEach(async () => (tv = await sessionServer()));
afterEach(() => tv.stop());

const PLAYING = [204, 200, 200];
const STOPPED = [403, 403, 403];

/** Holds a channel by the heartbeat, by SRM and by SSM. Gives the way to beat once in each. */
async function watch(box: SessionServer['lounge'], channel: string) {
  await tv.setLimit(10);
  const [grant, session] = [await box.grant(channel), await box.session(channel)];
  let { sessionToken } = (await box.ssm('setup', await box.contentToken(channel))).body;
  return async () => {
    const answers = [
      await box.beat(grant),
      await box.keepAlive(session),
      await box.ssm('heartbeat', sessionToken),
    ];
    sessionToken = answers[2].body.sessionToken ?? sessionToken;
    return answers.map(({ status }) => status);
  };
}

test.each([
  ['a restricted account', 'PUT', '', { status: 'RESTRICTED' }, PLAYING, PLAYING],
  ['a suspended account', 'PUT', '', { status: 'SUSPENDED' }, STOPPED, STOPPED],
  ['a banned box', 'PUT', '/devices/1', { banned: true }, STOPPED, PLAYING],
  ['a disabled box', 'PUT', '/devices/1', { deviceEnabled: false }, STOPPED, PLAYING],
  ['an ended right', 'DELETE', '/subscriptions/pack', undefined, STOPPED, PLAYING],
])('%s is felt at the next beat of every kind', async (_name, method, path, change, ...expected) => {
  const [paid, free] = [await watch(tv.lounge, 'paid'), await watch(tv.bedroom, 'one')];
  const nextDoor = await watch(tv.neighbour, 'one');
  expect([await paid(), await free()]).toEqual([PLAYING, PLAYING]);
  expect((await tv.operator(method, `/accounts/home${path}`, change)).status).toBe(200);
  expect([await paid(), await free(), await nextDoor()]).toEqual([...expected, PLAYING]);
});

test('so is a right that runs out, while a free channel keeps its place', async () => {
  const endTime = new Date((tv.now + 50) * SECOND).toISOString();
  await tv.operator('POST', '/accounts/home/subscriptions', { productId: 'other', endTime });
  const [locked, free] = [await watch(tv.lounge, 'locked'), await watch(tv.bedroom, 'two')];
  await tv.clock.advance(49 * SECOND);
  expect([await locked(), await free()]).toEqual([PLAYING, PLAYING]);
  await tv.clock.advance(30 * SECOND);
  expect([await locked(), await free()]).toEqual([STOPPED, PLAYING]);
  await tv.clock.advance(55 * SECOND);
  expect(await free()).toEqual(PLAYING);
});
