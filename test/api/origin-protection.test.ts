import { createDecipheriv } from 'node:crypto';
import { HOUR, SECOND, toUnixSeconds } from '../../src/core/time';
import type { OriginStream } from '../../src/headend/catalogue/model';
import { endSession } from '../../src/headend/operator/streams';
import { streamEntries } from '../../src/headend/origin/entry';
import { findPlayable } from '../../src/headend/playback/playable';
import { addProgrammes, programme } from '../support/catalogue';
import { device, download, framesOf, replay } from '../support/origin';
import {
  addChannel,
  addressesIn,
  addTitle,
  beside,
  contentUrl,
  testCardStream,
  withTokenOf,
} from '../support/playback';
import { listen, testServer, type TestServer } from '../support/server';

type Scheme = NonNullable<OriginStream['protection']>;

let server: TestServer;
let card: OriginStream;
let clearUrl: () => Promise<string>;

beforeAll(async () => {
  [server, card] = await Promise.all([testServer({ guests: true }), testCardStream()]);
  const clear = await addChannel(server.db, card);
  clearUrl = () => contentUrl(server, clear);
});
afterAll(() => server.stop());

const now = () => toUnixSeconds(server.clock.now());
const recentSegment = () => Math.floor(now() / 2) - 5;
const newGuest = async () => device(server, await server.guestToken());

/** A guest with a session on a new encrypted channel. */
async function watching(protection: Scheme, more: object = {}) {
  const id = await addChannel(server.db, { ...card, protection });
  const guest = await newGuest();
  const answer = await guest.authorize(id, more);
  return { id, guest, answer, url: answer.contentUrl as string, sessionId: await guest.setUp(id) };
}

async function keyIdOf(url: string) {
  const uuid = /default_KID="(.*?)"/.exec((await server.get(beside(url, 'manifest.mpd'))).body)![1];
  return Buffer.from(uuid.replace(/-/g, ''), 'hex').toString('base64url');
}

/** Asks for a stream's key as a player would. The function that it gives may be handed another token. */
async function keyAsker(scheme: Scheme, url: string) {
  if (scheme === 'aes-128') return (tokenOf = url) => server.get(withTokenOf(tokenOf, beside(url, 'key')));
  const request = { kids: [await keyIdOf(url)], type: 'temporary' };
  return (tokenOf = url) => server.post(withTokenOf(tokenOf, beside(url, 'licence')), request);
}

describe('ClearKey', () => {
  test.each(['720p', '360p', 'audio'])(
    "%s is encrypted, and ffmpeg gets the clear frames back with the licence's key",
    async (track) => {
      const { url, answer } = await watching('clearkey');
      const kid = await keyIdOf(url);
      const licence = await server.post(answer.drm.licenseUrl, { kids: [kid], type: 'temporary' });
      expect(licence.body).toEqual({ keys: [{ kty: 'oct', kid, k: expect.any(String) }], type: 'temporary' });
      const key = Buffer.from(licence.body.keys[0].k, 'base64url').toString('hex');
      const [encrypted, clear] = await Promise.all(
        [url, await clearUrl()].map((address) => download(server, address, track, recentSegment(), 1)),
      );
      const frames = await framesOf(clear, '-copyts -c copy');
      expect(frames.length).toBeGreaterThanOrEqual(50);
      expect(await framesOf(encrypted, '-copyts -c copy', `-decryption_key ${key}`)).toEqual(frames);
      let end = clear[1].length;
      const readable = frames.reverse().filter(({ size }) => {
        const tail = clear[1].subarray(end - 16, end);
        end -= size;
        return encrypted[1].includes(tail);
      });
      expect(readable).toEqual([]);
    },
  );

  test('no counter is used twice, across tracks and turns of the loop', async () => {
    const { url } = await watching('clearkey');
    const firstIvs = [];
    for (const track of ['720p', '360p', 'audio']) {
      const [, ...segments] = await download(server, url, track, recentSegment() - 4, 5);
      firstIvs.push(...segments.map((bytes) => bytes.readBigUInt64BE(bytes.indexOf('senc') + 12)));
    }
    const sorted = firstIvs.sort((a, b) => Number(a - b));
    // A segment's frames count on from its first, and the shortest segment has 50.
    expect(sorted.slice(1).filter((iv, at) => iv - sorted[at] < 50n)).toEqual([]);
  });

  test('a licence request may have any label and nv-authorizations, but must name the key', async () => {
    const { url, answer } = await watching('clearkey');
    const { licenseUrl } = answer.drm;
    const headers = {
      origin: 'null',
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'nv-authorizations',
    };
    const preflight = await server.send('OPTIONS', licenseUrl, { headers });
    expect(preflight.headers.get('access-control-allow-headers')).toContain('nv-authorizations');
    const ask = async (text: string) =>
      (await fetch(licenseUrl, { method: 'POST', body: Buffer.from(text) })).status;
    const others = await keyIdOf((await watching('clearkey')).url);
    const bodies = [await keyIdOf(url), others].map((kid) => JSON.stringify({ kids: [kid] }));
    expect(await Promise.all([...bodies, '', 'null', '{"kids":1}'].map(ask))).toEqual([
      200, 404, 400, 400, 400,
    ]);
  });
});

test('AES-128 answers HLS whatever the wish, and its key and numbers give the clear segments back', async () => {
  const { url, answer } = await watching('aes-128', { mediaFormat: 'dash' });
  expect(answer).toMatchObject({ mediaFormat: 'hls', drm: { scheme: 'aes-128' } });
  expect((await server.get(beside(url, 'manifest.mpd'))).status).toBe(404);
  for (const track of ['720p', '360p', 'audio']) {
    const playlist = beside(url, `${track}/index.m3u8`);
    const [, keyUrl] = addressesIn((await server.get(playlist)).body, playlist);
    const number = recentSegment();
    const iv = Buffer.from(number.toString(16).padStart(32, '0'), 'hex');
    const decipher = createDecipheriv('aes-128-cbc', (await server.get(keyUrl)).bytes, iv);
    const [header, segment] = await download(server, url, track, number, 1);
    const clear = await download(server, await clearUrl(), track, number, 1);
    expect(
      Buffer.concat([header, decipher.update(segment), decipher.final()]).equals(Buffer.concat(clear)),
    ).toBe(true);
  }
});

describe.each<Scheme>(['clearkey', 'aes-128'])('the key of %s', (scheme) => {
  const refusal = (status: number, code: string) => ({ status, body: { code } });

  test("is given only while the holder's own session for that channel runs, and is never stored", async () => {
    const { id, guest, url, sessionId } = await watching(scheme);
    const ask = await keyAsker(scheme, url);
    const given = await ask();
    expect([given.status, given.headers.get('cache-control')]).toEqual([200, 'no-store']);

    const elsewhere = await watching(scheme);
    expect(await ask(elsewhere.url)).toMatchObject(refusal(401, 'playback-token-invalid'));
    expect(await ask((await elsewhere.guest.authorize(id)).contentUrl)).toMatchObject(
      refusal(403, 'no-session'),
    );
    expect((await (await keyAsker(scheme, elsewhere.url))()).bytes).not.toEqual(given.bytes);

    await guest.tearDown(sessionId);
    expect(await ask()).toMatchObject(refusal(403, 'no-session'));
    const second = await guest.setUp(id);
    expect((await ask()).status).toBe(200);
    await endSession(server.headend, second);
    expect(await ask()).toMatchObject(refusal(403, 'no-session'));
  });

  test('is refused once the rights have gone, though the token and the session hold', async () => {
    const { id, url } = await watching(scheme);
    const sold = { details: { title: {}, productIds: ['match'] } };
    await addProgrammes(server.db, [programme(`sold on ${id}`, id, now() - 60, now() + 60, sold)]);
    expect(await (await keyAsker(scheme, url))()).toMatchObject(refusal(403, 'not-entitled'));
  });

  test('is the same for a renewed token and in another process, and is refused to an expired one', async () => {
    const { id, guest, url } = await watching(scheme);
    const ask = await keyAsker(scheme, url);
    const { bytes } = await ask();
    const other = await listen({ ...server.headend, origin: { tokenSeconds: 2 } }, { guests: true });
    const viewer = device(other, await other.guestToken());
    await viewer.setUp(id);
    const short = (await viewer.authorize(id)).contentUrl;
    const fromOther = await (await keyAsker(scheme, short))();
    await other.close();
    expect(fromOther.bytes).toEqual(bytes);
    await server.clock.advance(3 * SECOND);
    expect(await ask(short)).toMatchObject(refusal(401, 'playback-token-expired'));
    expect((await ask((await guest.authorize(id)).contentUrl)).bytes).toEqual(bytes);
  });

  test('is never given ahead, nor is a thumbnail at all', async () => {
    const id = await addChannel(server.db, card);
    const token = await server.guestToken();
    const ahead = () =>
      server.post('/playback/v1/authorize-ahead', { contentId: id, catalogType: 'channel' }, { token });
    const whileClear = (await ahead()).body.contentUrl;
    const stream = JSON.stringify({ ...card, protection: scheme });
    await server.db.updateTable('channels').set({ stream }).where('id', '=', id).execute();
    await device(server, token).setUp(id);
    const { contentUrl: url, thumbnails } = await device(server, token).authorize(id);

    expect(await ahead()).toMatchObject(refusal(409, 'not-ahead'));
    expect(await (await keyAsker(scheme, url))(whileClear)).toMatchObject(
      refusal(403, 'playback-token-ahead'),
    );
    expect(thumbnails).toBeUndefined();
    expect((await server.get(beside(url, `thumbnails/${2 * recentSegment()}.jpg`))).status).toBe(404);
    expect(
      (await server.get(withTokenOf(url, `/origin/feed/${card.assetId}/master.m3u8?token=`))).status,
    ).toBe(401);
  });

  test('is given for a catch-up and a title, and for a slate by the session of its channel', async () => {
    const stream = { ...card, protection: scheme };
    const past = now() - HOUR / SECOND;
    const { url } = await watching(scheme, replay('catchup', past, past + 60));
    expect((await (await keyAsker(scheme, url))()).status).toBe(200);

    const guest = await newGuest();
    const title = await addTitle(server.db, stream, 60);
    await guest.setUp(title, 'COD');
    const film = await guest.authorize(title, { catalogType: 'movie' });
    expect((await (await keyAsker(scheme, film.contentUrl))()).status).toBe(200);

    const id = await addChannel(server.db, card);
    const sessionId = await (await newGuest()).setUp(id);
    const session = server.db.selectFrom('sessions').select('device_id').where('id', '=', sessionId);
    const slate = await (
      await streamEntries(server.headend)
    )({
      playable: await findPlayable(server.db, { type: 'channel', id }),
      feed: { stream },
      holder: { accountUid: null, deviceId: (await session.executeTakeFirstOrThrow()).device_id },
      purpose: 'viewing',
      until: server.clock.now() + HOUR,
      base: server.url,
    });
    const ask = await keyAsker(scheme, slate.contentUrl);
    expect((await ask()).status).toBe(200);
    await endSession(server.headend, sessionId);
    expect(await ask()).toMatchObject(refusal(403, 'no-session'));
  });
});
