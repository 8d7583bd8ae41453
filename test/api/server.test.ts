import { mkdirSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { sql } from 'kysely';
import { buildServer } from '../../src/headend/server/server';
import { addChannels, channel, mdsPath } from '../support/catalogue';
import { removeFolder, scratchFolder } from '../support/headend';
import { listen, testServer, type TestServer } from '../support/server';

const SERVICES = mdsPath('services');
const folder = scratchFolder();
const appDir = join(folder, 'app');

let server: TestServer;
let token: string;

beforeAll(async () => {
  mkdirSync(appDir);
  writeFileSync(join(folder, 'private.txt'), 'private');
  writeFileSync(join(appDir, '.env'), 'private');
  writeFileSync(join(appDir, 'index.html'), '<title>TV</title>');
  writeFileSync(join(appDir, 'app.js'), 'draw();'.repeat(1000));
  writeFileSync(join(appDir, 'logo.png'), Buffer.alloc(5000));
  server = await testServer({ appDir });
  token = await server.guestToken();
  await addChannels(
    server.db,
    [1, 2, 3, 4, 5].map((n) => channel(`c${n}`, n, { pictures: { logo: 'x' } })),
  );
});

afterAll(async () => {
  await server.stop();
  removeFolder(folder);
});

/** Sends a target as it stands, which `fetch` would tidy first. */
function rawGet(target: string, host = 'tv.example') {
  const socket = connect(Number(new URL(server.url).port), '127.0.0.1');
  socket.write(
    `GET ${target} HTTP/1.1\r\nHost: ${host}\r\nClient-Token: ${token}\r\nConnection: close\r\n\r\n`,
  );
  return text(socket);
}

describe('access', () => {
  const PUBLIC = [
    'GET /activate',
    'GET /contentdelivery/v1/ads/{slot}',
    'GET /contento/graphql',
    'GET /contento/image/{format}/{width}/{id}/{changed}',
    'GET /dsra/v1/user/deviceRegistrationCode',
    'GET /healthz',
    'GET /images/v1/image/imageid/{imageId}',
    'GET /images/v1/image/{contentType}/{id}/{imageType}',
    'GET /openapi.json',
    'GET /origin/{type}/{id}/time',
    'POST /activate',
    'POST /contento/graphql',
    'POST /ias/v2/anonymoustoken',
    'POST /ias/v3/token/actions/signOnByActivationToken',
    'POST /ias/v3/token/actions/signOnByCasn',
    'POST /ias/v3/token/actions/signOnByNuId',
    'POST /ias/v3/token/actions/signOnBySmartCardId',
    'POST /ias/v3/token/actions/signOnByUserNamePassword',
    'POST /v3/token/actions/signOnByCasn',
    'POST /v3/token/actions/signOnBySmartCardId',
  ];

  async function operations() {
    const { paths } = (await server.get('/openapi.json')).body;
    return Object.entries<any>(paths).flatMap(([path, methods]) =>
      Object.entries<any>(methods).map(([method, operation]) => ({
        ...operation,
        name: `${method.toUpperCase()} ${path}`,
      })),
    );
  }

  test('every route outside the public list refuses no token and a bad one', async () => {
    const guarded = (await operations()).filter(({ name }) => !PUBLIC.includes(name));
    expect(guarded.length).toBeGreaterThan(15);
    for (const { name } of guarded) {
      const [method, path] = name.replace(/\{\w+\}/g, '1').split(' ');
      const url = `${path}?grant_type=refresh_token`;
      const answers = [
        await server.send(method, url),
        await server.send(method, `${url}&token=bad`, { token: 'bad' }),
      ];
      expect([name, ...answers.map(({ status }) => status)]).toEqual([name, 401, 401]);
    }
  });

  test('OpenAPI marks just those as public, and describes every route', async () => {
    const all = await operations();
    expect(
      all
        .filter(({ security }) => security.length === 0)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(PUBLIC);
    expect(
      all.filter(
        ({ summary, responses }) =>
          !summary || !(responses[200] ?? responses[201] ?? responses[204] ?? responses[101]),
      ),
    ).toEqual([]);
    const { responses } = all.find(({ name }) => name.endsWith('/btv/services'));
    const { services } = responses[200].content['application/json'].schema.properties;
    expect(services.items.properties.tvChannel).toEqual({ type: 'integer' });
  });

  test('a route that does not say who may call it cannot be added', async () => {
    const api = await buildServer(server.headend);
    expect(() => api.get('/forgotten', async () => 'open')).toThrow('GET /forgotten does not declare');
    await api.close();
  });
});

describe('HTTP', () => {
  test("every answer is dated by the head-end's clock, and readable from any origin", async () => {
    for (const path of ['/', '/healthz', SERVICES, '/nowhere']) {
      const { headers } = await server.get(path, { headers: { origin: 'null' } });
      expect(Date.parse(headers.get('date')!)).toBe(server.clock.now());
      expect(headers.get('access-control-allow-origin')).toBe('*');
      expect(headers.get('access-control-expose-headers')).toMatch(/Date.*ETag/);
    }
  });

  test("a preflight needs no token, allows the vendor's headers and lasts a day", async () => {
    const wanted = 'authorization,nagra-target,nv-tenant-id,tenantid,client-token,range,if-none-match';
    const { status, headers } = await server.send('OPTIONS', SERVICES, {
      headers: {
        origin: 'null',
        'access-control-request-method': 'GET',
        'access-control-request-headers': wanted,
      },
    });
    expect(status).toBe(204);
    expect(headers.get('access-control-allow-headers')).toBe(wanted);
    expect(headers.get('access-control-max-age')).toBe('86400');
  });

  test('text is gzipped for those who ask, pictures never, and caches are told', async () => {
    const encoding = async (path: string, accepted = 'gzip') =>
      (await server.get(path, { token, headers: { 'accept-encoding': accepted } })).headers.get(
        'content-encoding',
      );
    expect([await encoding(SERVICES), await encoding('/app.js')]).toEqual(['gzip', 'gzip']);
    expect([await encoding(SERVICES, 'identity'), await encoding('/logo.png')]).toEqual([null, null]);
    const { headers } = await server.get(SERVICES, { token });
    expect(headers.get('vary')).toBe('Authorization, Client-Token, accept-encoding');
  });

  test.each([SERVICES, '/app.js'])('%s is not sent again to one who has it', async (path) => {
    const etag = (await server.get(path, { token })).headers.get('etag')!;
    const again = await server.get(path, {
      token,
      headers: { 'if-none-match': etag, 'cache-control': 'max-age=0' },
    });
    expect([again.status, again.body, again.headers.get('etag')]).toEqual([304, '', etag]);
  });

  test('a filter may stand in the URL with raw quotes and braces', async () => {
    expect(await rawGet(`${SERVICES}filter={"id":%20{$in:+["c2"]}}&fields=["id"]`)).toContain(
      '[{"id":"c2"}]',
    );
  });

  test("addresses follow the caller's Host, and a proxy's only if it is trusted", async () => {
    expect(await rawGet(SERVICES)).toContain('"http://tv.example/images/');
    expect(await rawGet(SERVICES, 'tv.example/"><')).toContain('The Host header is not a host name');
    const headers = { 'x-forwarded-host': 'tv.example', 'x-forwarded-proto': 'https' };
    for (const [proxy, believed] of [
      ['127.0.0.1', true],
      ['10.0.0.0/8', false],
    ] as const) {
      const other = await listen(server.headend, { guests: true, trustProxy: [proxy] });
      const { body } = await other.get(SERVICES, { token, headers }).finally(other.close);
      expect(new URL(body.services[0].PromoImages[0]).origin).toBe(
        believed ? 'https://tv.example' : other.url,
      );
    }
  });
});

describe("the app's files", () => {
  test('are served from disk, so a new build shows at once', async () => {
    const first = await server.get('/?automation=1');
    expect([first.body, first.headers.get('cache-control')]).toEqual(['<title>TV</title>', 'no-cache']);
    writeFileSync(join(appDir, 'index.html'), '<title>New TV</title>');
    const headers = { 'if-none-match': first.headers.get('etag')!, 'cache-control': 'max-age=0' };
    expect((await server.get('/', { headers })).body).toBe('<title>New TV</title>');
  });

  test.each(['/../private.txt', '/%2e%2e/private.txt', '/..%2fprivate.txt', '/.env', '/app.js%00'])(
    'do not include %s',
    async (target) => expect(await rawGet(target)).toMatch(/^HTTP\/1.1 40[034] [^]*"message"/),
  );
});

describe('failures', () => {
  test.each([
    ['/nowhere?token=secret', '404', 'Nothing answers GET /nowhere. '],
    ['/%E0%A4%A', '400', 'badly encoded'],
    ['/healthz?a=b c', '400', 'Percent-encode spaces'],
  ])('%s gets a %s that says why', async (target, status, cause) => {
    const [head, body] = (await rawGet(target)).split('\r\n\r\n');
    expect([head.split(' ')[1], JSON.parse(body).message]).toEqual([status, expect.stringContaining(cause)]);
  });

  test('a broken body is a 400', async () => {
    const headers = { 'content-type': 'application/json' };
    const answer = await fetch(`${server.url}/ias/v2/anonymoustoken`, { method: 'POST', headers, body: '{' });
    expect([answer.status, await answer.json()]).toEqual([
      400,
      { code: 'bad-request', message: expect.stringContaining('JSON') },
    ]);
  });

  test('only a fault of its own is logged, by route, and its cause is not sent', async () => {
    expect(server.log).toEqual([]);
    await sql`drop table series`.execute(server.db);
    const { status, body } = await server.get(mdsPath('series', { token, filter: { id: 'private' } }));
    expect([status, body.code, body.message.includes('table')]).toEqual([500, 'internal-error', false]);
    expect(server.log.map((line) => JSON.parse(line))).toMatchObject([
      { req: { route: '/metadata/delivery/GLOBAL/btv/series' }, err: { message: 'no such table: series' } },
    ]);
    expect(server.log[0]).not.toMatch(/private|eyJ/);
  });

  test('an error that quotes an address, a query or a token is logged without them', async () => {
    const lines: string[] = [];
    const api = await buildServer(server.headend, { logStream: { write: (line) => lines.push(line) } });
    api.log.error(
      `At http://ann:hunter2@source.invalid/a.ts and /b?x={"y":1}&key=hunter2 with ${token} it broke`,
    );
    await api.close();
    expect(JSON.parse(lines[0]).msg).toBe('At [address] and /b?[query] with [token] it broke');
  });
});
