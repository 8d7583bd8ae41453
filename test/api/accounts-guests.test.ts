import { mdsPath } from '../support/catalogue';
import { testServer, type TestServer } from '../support/server';

let server: TestServer;
afterEach(() => server.stop());

const REFUSED = [403, 'guests-not-allowed'];
const LET_IN = [200, undefined];

async function asGuest(headers = {}) {
  const { status, body } = await server.post('/ias/v2/anonymoustoken', {}, { headers });
  return [status, body.code];
}

test('guests are let in on loopback until there is an account, which also ends their tokens', async () => {
  server = await testServer();
  const token = await server.guestToken();
  expect((await server.get(mdsPath('services'), { token })).status).toBe(200);
  await server.addHousehold('ann');
  expect(await asGuest()).toEqual(REFUSED);
  expect((await server.get(mdsPath('services'), { token })).status).toBe(401);
});

test('a server that is not bound to loopback lets no guest in by itself', async () => {
  server = await testServer({ loopback: false });
  expect(await asGuest()).toEqual(REFUSED);
});

test.each([[[]], [['127.0.0.1']]])('nor is a forwarded request let in (trusting %j)', async (trustProxy) => {
  server = await testServer({ trustProxy });
  expect(await asGuest()).toEqual(LET_IN);
  for (const name of [
    'Forwarded',
    'X-Forwarded-For',
    'X-Forwarded-Host',
    'X-Real-IP',
    'CF-Connecting-IP',
    'Via',
  ]) {
    expect([name, await asGuest({ [name]: '127.0.0.1' })]).toEqual([name, REFUSED]);
  }
});

test('--guests lets anyone in, with no account and nothing to refresh', async () => {
  server = await testServer({ guests: true, loopback: false });
  await server.addHousehold('ann');
  expect(await asGuest({ 'x-forwarded-for': '192.0.2.1' })).toEqual(LET_IN);
  const { body } = await server.post('/ias/v2/anonymoustoken');
  expect(Object.keys(body)).toEqual(['access_token', 'token_type', 'expires_in']);
  const path = '/hue-gateway/gateway/http/js/contextService/getCurrentContext';
  expect((await server.get(path, { token: body.access_token })).body.code).toBe('account-needed');
});
