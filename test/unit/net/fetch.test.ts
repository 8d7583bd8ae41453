import { text } from 'node:stream/consumers';
import * as addresses from '../../../src/headend/net/addresses';
import { fetchGuarded } from '../../../src/headend/net/fetch';
import { redact, redactWithin } from '../../../src/headend/net/redact';
import { useServers } from '../import/support';

const serve = useServers();
const redirectTo = (location: string) => serve((_, response) => response.writeHead(302, { location }).end());
afterEach(() => jest.restoreAllMocks());

describe('private addresses', () => {
  test.each(
    [
      '127.0.0.1',
      '0.0.0.0',
      '10.1.2.3',
      '172.16.0.1',
      '192.168.1.1',
      '169.254.1.1',
      '100.64.0.1',
      '239.1.1.1',
    ].concat(['::1', '::', 'fe80::1', 'fd00::1', '::ffff:127.0.0.1', '64:ff9b::a00:1', 'nonsense']),
  )('%s is one', (address) => expect(addresses.isPrivateAddress(address)).toBe(true));

  test.each(['11.0.0.1', '172.32.0.1', '2a00::1', '::ffff:11.0.0.1', '64:ff9b::b00:1'])(
    '%s is not',
    (address) => expect(addresses.isPrivateAddress(address)).toBe(false),
  );

  test.each(['127.0.0.1', 'localhost', '2130706433', '[::ffff:127.0.0.1]'])(
    'loopback spelt %s gets no request without leave',
    async (host) => {
      const server = await serve((_, response) => response.end());
      const attempt = fetchGuarded(server.url.replace('127.0.0.1', host), { allowPrivate: false });
      await expect(attempt).rejects.toThrow('private address');
      expect(server.requests).toEqual([]);
    },
  );

  test('a connection that was allowed is not reused by a request that is not', async () => {
    const url = (await serve((_, response) => response.end('hi'))).url.replace('127.0.0.1', 'localhost');
    expect(await text((await fetchGuarded(url, { allowPrivate: true })).body)).toBe('hi');
    await expect(fetchGuarded(url, { allowPrivate: false })).rejects.toThrow('private address');
  });

  test('a public server that the operator named cannot redirect to one, but a private one can', async () => {
    const inner = await serve((_, response) => response.end());
    const outer = await redirectTo(inner.url);
    const options = { allowPrivate: false, namedByOperator: true };
    // The first server is made to pass for a public one.
    jest.spyOn(addresses, 'isPrivateAddress').mockReturnValueOnce(false);
    await expect(fetchGuarded(outer.url, options)).rejects.toThrow('private address');
    expect(inner.requests).toEqual([]);
    expect(await fetchGuarded(outer.url, options)).toMatchObject({ status: 200, isPrivate: true });
  });
});

describe('fetching', () => {
  test('a user and password become Basic authorisation, which stays with its own server', async () => {
    const seen: unknown[] = [];
    const other = await serve((request, response) => {
      seen.push([request.headers.authorization, request.headers.cookie]);
      response.end();
    });
    const home = await serve((request, response) => {
      seen.push([request.headers.authorization, request.headers.cookie]);
      response.writeHead(302, { location: request.url === '/' ? `${home.url}/next` : other.url }).end();
    });
    const url = home.url.replace('//', '//ann:p%40ss@');
    await fetchGuarded(url, { allowPrivate: true, headers: { Cookie: 'a=1' } });
    const own = [`Basic ${btoa('ann:p@ss')}`, 'a=1'];
    expect(seen).toEqual([own, own, [undefined, undefined]]);
  });

  test.each([
    ['file:///nothing', 'only http and https'],
    ['/', 'redirects more than 5 times'],
  ])('a redirect to %s is refused', async (location, cause) => {
    await expect(fetchGuarded((await redirectTo(location)).url, { allowPrivate: true })).rejects.toThrow(
      cause,
    );
  });

  test('a request on a kept connection that the server drops is made again', async () => {
    const used = new Set();
    const { url } = await serve(({ socket }, response) => {
      if (used.has(socket)) socket.destroy();
      else response.end(`answer ${used.add(socket).size}`);
    });
    const get = async () => text((await fetchGuarded(url, { allowPrivate: true })).body);
    expect([await get(), await get()]).toEqual(['answer 1', 'answer 2']);
  });

  test('silence ends it, before the answer or within the body, and the error holds no password', async () => {
    const { url } = await serve((request, response) => request.url === '/body' && response.write('a'));
    await expect(
      fetchGuarded(`${url}/?password=hunter2`, { allowPrivate: true, timeoutMs: 50 }),
    ).rejects.toThrow(`Cannot fetch ${url}/?***: nothing arrived for 0.05 seconds`);
    const stalled = fetchGuarded(`${url}/body`, { allowPrivate: true, timeoutMs: 300 });
    await expect(stalled.then(({ body }) => text(body))).rejects.toThrow('nothing arrived');
  });
});

describe('redaction', () => {
  test.each([
    ['http://ann:hunter2@tv.test:81/list.m3u', 'http://tv.test:81/list.m3u'],
    ['http://tv.test/get.php?username=ann&password=hunter2', 'http://tv.test/get.php?***'],
    ['http://tv.test/live/ann/hunter2/12.ts', 'http://tv.test/***/12.ts'],
    ['http://tv.test/ann/hunter2', 'http://tv.test/***/***'],
    ['http://tv.test/ann/hunter2.m3u', 'http://tv.test/***/***.m3u'],
    ['http://tv.test/9f8e7d6c5b4a39281706.m3u', 'http://tv.test/***.m3u'],
    ['http://tv.test/a.m3u8|Cookie=hunter2', 'http://tv.test/a.m3u8'],
    ['http://ann:123/hunter2@tv.test/', 'http://***'],
    ['rtsp://ann:hunter2@cam.test/', 'rtsp://cam.test/'],
    ['ann:hunter2@tv.test', '***'],
  ])('%s is shown as %s', (url, shown) => expect(redact(url)).toBe(shown));

  test('addresses within text are found', () => {
    expect(redactWithin('See http://ann:hunter2@tv.test/ now')).toBe('See http://tv.test/ now');
  });
});

describe('cancelling', () => {
  test.each([
    ['is still coming', (response: any) => response.write('some')],
    ['has all arrived unread', (response: any) => response.end('all')],
  ])('frees an answer that %s, and raises nothing', async (_, answer) => {
    const server = await serve((_, response) => answer(response));
    const controller = new AbortController();
    const { body } = await fetchGuarded(server.url, { allowPrivate: true, signal: controller.signal });
    await new Promise((resolve) => body.once('readable', resolve));
    controller.abort();
    await new Promise((resolve) => body.once('close', resolve));
    expect(body.destroyed).toBe(true);
  });
});
