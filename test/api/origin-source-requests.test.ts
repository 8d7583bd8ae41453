import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { HOUR, SECOND } from '../../src/core/time';
import { mediaPlaylist, passThroughRig, redirectTo } from '../support/pass-through';
import { addressesIn } from '../support/playback';
import { SOURCE_AUTHORIZATION, SOURCE_PASSWORD } from '../support/source-server';

const rig = passThroughRig();

const MP4 = Buffer.from('\0\0\0\x18ftypisom'.padEnd(4096), 'latin1');
const TRANSPORT_STREAM = Buffer.from('G'.padEnd(188).repeat(20));

/** Makes a page send `start` and then hold the line. Resolves when it is asked for. */
function neverEnding(path: string, start: string | Buffer) {
  return new Promise<{ response: ServerResponse; closed: Promise<unknown> }>((resolve) => {
    rig.pages[path] = (_request, response) => {
      response.write(start);
      resolve({ response, closed: once(response, 'close') });
    };
  });
}

async function authorize(contentId: string) {
  const token = await rig.server.guestToken();
  return rig.server.post(
    '/playback/v1/authorize',
    { contentId, catalogType: 'channel', mediaFormat: 'hls' },
    { token },
  );
}

test('placeholders for the present are filled in a live address', async () => {
  const now = rig.server.clock.now() / 1000;
  const url = await rig.watch('/at/{lutc}?a=${now}&b=${timestamp}', 'file');
  expect(await rig.text(url)).toBe(`/at/${now}?a=${now}&b=${now}`);
});

describe('credentials', () => {
  const headers = { 'User-Agent': 'Box/1', Cookie: 'id=1', 'X-Api-Key': 'key' };

  test("go to the playlist's own host, and to no other that a manifest names", async () => {
    rig.pages['/live'] = mediaPlaylist(`${rig.home.url}/1.ts`, `${rig.other.url}/2.ts`);
    const url = await rig.watch('/live', 'hls', { headers });
    for (const link of addressesIn(await rig.text(url), url)) {
      await rig.server.get(link, { token: 'viewer', headers: { cookie: 'viewer' } });
    }
    const atHome = {
      authorization: SOURCE_AUTHORIZATION,
      cookie: 'id=1',
      'x-api-key': 'key',
      'user-agent': 'Box/1',
    };
    expect(rig.home.requests).toMatchObject([{ headers: atHome }, { headers: atHome }]);
    expect(rig.other.requests).toMatchObject([{ headers: { 'user-agent': 'Box/1' } }]);
    expect(Object.keys(rig.other.requests[0].headers).join()).not.toMatch(/authorization|cookie|api-key/);
  });

  test('do not follow a redirect to another host', async () => {
    rig.pages['/film'] = redirectTo(`${rig.other.url}/moved`);
    expect(await rig.text(await rig.watch('/film', 'file', { headers }))).toBe('/moved');
    expect(Object.keys(rig.other.requests[0].headers).join()).not.toMatch(/authorization|cookie|api-key/);
  });
});

describe('a link', () => {
  test('hides its address, and opens only unchanged and for its own channel', async () => {
    const [link, another] = [await rig.watch('/film', 'file'), await rig.watch('/another', 'file')].map(
      (url) => new URL(url),
    );
    const sealed = link.searchParams.get('at')!;
    expect(link.href + Buffer.from(sealed, 'base64url')).not.toMatch(new RegExp(`${SOURCE_PASSWORD}|film`));
    const flipped = Buffer.from(sealed, 'base64url').map((byte, at) => (at === 40 ? byte ^ 1 : byte));
    const forged = [
      Buffer.from(flipped).toString('base64url'),
      sealed.slice(0, -4),
      '',
      another.searchParams.get('at')!,
    ];
    for (const at of forged) expect((await rig.server.get(link.href.replace(sealed, at))).status).toBe(404);
    expect(rig.home.requests).toEqual([]);
    expect(await rig.text(link.href)).toBe('/film');
  });

  test('does not reach a private address unless its source may', async () => {
    const answer = await rig.server.get(await rig.watch('/film', 'file', { allowPrivate: false }));
    expect(answer).toMatchObject({
      status: 502,
      body: { message: expect.stringContaining('private address') },
    });
    expect(rig.home.requests).toEqual([]);
  });
});

describe('media', () => {
  test('a range is forwarded', async () => {
    rig.pages['/film'] = ({ headers }, response) =>
      headers.range === 'bytes=2-4'
        ? response
            .writeHead(206, {
              'content-range': 'bytes 2-4/9',
              'content-type': 'video/mp4',
              'set-cookie': 'a=1',
            })
            .end('234')
        : response.writeHead(416).end();
    const url = await rig.watch('/film', 'file');
    const { status, headers, body } = await rig.server.get(url, { headers: { range: 'bytes=2-4' } });
    expect([status, body]).toEqual([206, '234']);
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-range': 'bytes 2-4/9',
      'content-type': 'video/mp4',
    });
    expect(headers.has('set-cookie')).toBe(false);
    expect((await rig.server.get(url, { headers: { range: 'bytes=99-' } })).status).toBe(416);
  });

  test('it flows as it comes, past the time limit, and the source is let go when the viewer leaves', async () => {
    const asked = neverEnding('/radio', MP4);
    const reader = (await fetch(await rig.watch('/radio', 'file'))).body!.getReader();
    const { response, closed } = await asked;
    await rig.server.clock.advance(60 * SECOND);
    response.write('more');
    let received = '';
    while (!received.endsWith('more')) received += Buffer.from((await reader.read()).value!);
    await reader.cancel();
    await closed;
    expect(received).toBe(`${MP4}more`);
    await rig.server.get('/healthz');
    expect(rig.server.log).toEqual([]);
  });

  test('a HEAD request does not hold the source', async () => {
    const asked = neverEnding('/radio', MP4);
    expect((await rig.server.send('HEAD', await rig.watch('/radio', 'file'))).status).toBe(200);
    await (
      await asked
    ).closed;
  });

  test('a body that breaks off is not passed off as whole', async () => {
    const asked = neverEnding('/film', MP4);
    const answer = await fetch(await rig.watch('/film', 'file'));
    (await asked).response.destroy();
    await expect(answer.arrayBuffer()).rejects.toThrow();
  });

  test.each(['text/html', 'text/javascript', 'image/svg+xml', 'video/x+xml', 'video/mp4, text/html'])(
    'bytes labelled %s are served inert',
    async (type) => {
      rig.pages['/film'] = (_request, response) =>
        response.writeHead(200, { 'content-type': type }).end('alert(1)');
      const { headers } = await rig.server.get(await rig.watch('/film', 'file'));
      expect(Object.fromEntries(headers)).toMatchObject({
        'content-type': 'application/octet-stream',
        'x-content-type-options': 'nosniff',
        'content-security-policy': expect.stringContaining('sandbox'),
      });
    },
  );

  test.each([mediaPlaylist('/secret.ts'), '<html>secret</html>'])(
    '%j does not go through as media',
    async (text) => {
      rig.pages['/film'] = text;
      expect((await rig.server.get(await rig.watch('/film', 'file'))).status).toBe(502);
    },
  );
});

describe('a failing source is a 502 that does not name it', () => {
  function expectUnavailable({ status, body }: { status: number; body: any }, reason: string) {
    expect([status, body]).toEqual([
      502,
      { code: 'source-unavailable', message: expect.stringContaining(reason) },
    ]);
    expect(body.message + rig.server.log.join()).not.toMatch(/secret|127\.0/);
  }

  test.each<[string, (response: ServerResponse) => void]>([
    ['status 403', (response) => response.writeHead(403).end('secret')],
    ['the connection was cut', (response) => response.destroy()],
  ])('%s', async (reason, fail) => {
    rig.pages['/secret'] = (_request, response) => fail(response);
    expectUnavailable(await rig.server.get(await rig.watch('/secret', 'dash')), reason);
    expectUnavailable(await authorize(await rig.channel('/secret', 'unknown')), reason);
  });

  test('a manifest that never ends', async () => {
    const asked = neverEnding('/secret', mediaPlaylist('#'.repeat(5000)));
    const answer = rig.server.get(await rig.watch('/secret', 'hls'));
    const { closed } = await asked;
    await rig.server.clock.advance(10 * SECOND);
    expectUnavailable(await answer, 'within 10 seconds');
    await closed;
  });
});

describe('authorising', () => {
  test.each(['hls', 'dash', 'file'] as const)(
    'a source known to be %s does not contact it',
    async (format) => {
      expect((await authorize(await rig.channel('/live', format))).body.mediaFormat).toBe(format);
      expect(rig.home.requests).toEqual([]);
    },
  );

  test.each<[string, string | Buffer, object]>([
    ['HLS', mediaPlaylist('#'.repeat(5000)), { mediaFormat: 'hls' }],
    ['DASH', '<?xml version="1.0"?>\n<MPD type="static">'.padEnd(5000), { mediaFormat: 'dash' }],
    ['MP4', MP4, { mediaFormat: 'file' }],
    ['MPEG-TS', TRANSPORT_STREAM, { code: 'unsupported-stream', protocol: 'MPEG-TS' }],
    ['MPEG-TS joined late', TRANSPORT_STREAM.subarray(50), { protocol: 'MPEG-TS' }],
  ])('an unknown source reads only enough to see %s, and remembers', async (_case, start, body) => {
    const asked = neverEnding('/live', start);
    const id = await rig.channel('/live', 'unknown');
    expect([await authorize(id), await authorize(id)]).toMatchObject([{ body }, { body }]);
    await (
      await asked
    ).closed;
    expect(rig.home.requests).toHaveLength(1);
  });

  test('a failure is not remembered, and a finding only for an hour', async () => {
    const id = await rig.channel('/live', 'unknown');
    expect((await authorize(id)).status).toBe(502);
    rig.pages['/live'] = MP4;
    expect((await authorize(id)).body.mediaFormat).toBe('file');
    rig.pages['/live'] = mediaPlaylist();
    await rig.server.clock.advance(HOUR);
    expect((await authorize(id)).body.mediaFormat).toBe('hls');
  });
});
