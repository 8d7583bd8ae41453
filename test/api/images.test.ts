import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sharp from 'sharp';
import { MINUTE } from '../../src/core/time';
import { addChannels, addProgrammes, channel, OWNER, programme } from '../support/catalogue';
import { removeFolder, scratchFolder } from '../support/headend';
import { listen, testServer, type TestServer } from '../support/server';

const RED = { r: 255, g: 0, b: 0 };
const cacheDir = scratchFolder();
const files = new Map<string, Buffer>();
const fetched: string[] = [];
const source = createServer((request, response) => {
  const name = request.url!.split('/').at(-1)!;
  fetched.push(name);
  response.writeHead(files.has(name) ? 200 : 404, { 'content-type': 'image/png' }).end(files.get(name));
});

let server: TestServer;

const red = (width: number, height: number) =>
  sharp({ create: { width, height, channels: 3, background: RED } })
    .png()
    .toBuffer();
const get = (id: string, query = '') => server.get(`/images/v1/image/imageid/${id}${query}`);
const fetchesOf = (id: string) => fetched.filter((name) => name === id).length;

async function addRemote(id: string, file: Buffer | undefined, allowPrivate = true) {
  if (file) files.set(id, file);
  const url = `http://127.0.0.1:${(source.address() as AddressInfo).port}/hunter2/${id}`;
  const origin = JSON.stringify({ kind: 'remote', url, allowPrivate });
  await server.db.insertInto('images').values({ id, owner: OWNER, origin }).execute();
}

beforeAll(async () => {
  await once(source.listen(0, '127.0.0.1'), 'listening');
  server = await testServer({ cacheDir });
  await addRemote('wide', await red(400, 200));
  await addRemote('thread', await red(2, 400));
});

afterAll(async () => {
  source.close().closeAllConnections();
  await server.stop();
  removeFolder(cacheDir);
});

test.each([
  ['wide', '', 'jpeg', 400, 200],
  ['wide', '?width=100', 'jpeg', 100, 50],
  ['wide', '?height=100&imageFormat=webp', 'webp', 200, 100],
  ['wide', '?width=90&height=90&imageFormat=PNG', 'png', 90, 90],
  ['wide', '?width=160&height=1&aspect=16x9', 'jpeg', 160, 90],
  ['wide', '?height=90&aspect=2x3', 'jpeg', 60, 90],
  ['thread', '?width=1000', 'jpeg', 19, 3840],
])('%s%s is a %s of %i by %i', async (id, query, format, width, height) => {
  const { bytes, headers } = await get(id, query);
  expect(await sharp(bytes).metadata()).toMatchObject({ format, width, height });
  expect(headers.get('content-type')).toBe(`image/${format}`);
  expect(headers.get('cache-control')).toBe('public, max-age=86400');
});

test('another shape is padded, not cropped: clear in PNG, black in JPEG', async () => {
  async function topAndMiddle(format: string) {
    const { bytes } = await get('wide', `?width=64&height=64&imageFormat=${format}`);
    const pixels = await sharp(bytes).ensureAlpha().raw().toBuffer();
    return [0, 32].map((row) =>
      [...pixels.subarray(row * 256, row * 256 + 4)].map((value) => Math.round(value / 255)),
    );
  }
  expect(await topAndMiddle('png')).toEqual([
    [0, 0, 0, 0],
    [1, 0, 0, 1],
  ]);
  expect(await topAndMiddle('jpeg')).toEqual([
    [0, 0, 0, 1],
    [1, 0, 0, 1],
  ]);
});

test('a picture can be asked for by what it shows', async () => {
  await addChannels(server.db, [channel('one', 1, { pictures: { logo: 'wide' } })]);
  const details = { title: {}, pictures: { card: 'wide' } };
  await addProgrammes(server.db, [programme('showing', 'one', 0, 60, { contentId: 'content', details })]);
  const paths = [
    'Channel/one/Logo',
    'tv/showing/banner',
    'Movie/content/card',
    'channel/one/poster',
    'series/one/logo',
    'constructor/one/logo',
  ];
  const answers = await Promise.all(paths.map((path) => server.get(`/images/v1/image/${path}`)));
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 404, 404, 400]);
});

test('an original is fetched at first need and once, whatever the sizes, and outlasts a restart', async () => {
  await addRemote('popular', await red(100, 100));
  expect(fetchesOf('popular')).toBe(0);
  const answers = await Promise.all([20, 20, 20, 30, 40].map((width) => get('popular', `?width=${width}`)));
  const restarted = await listen(server.headend);
  answers.push(await restarted.get('/images/v1/image/imageid/popular?width=50').finally(restarted.close));
  expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(200));
  expect(fetchesOf('popular')).toBe(1);
});

test('a source that failed is left alone for five minutes', async () => {
  await addRemote('late', undefined);
  expect((await get('late')).body.message).toContain('answered 404');
  files.set('late', await red(10, 10));
  expect([(await get('late', '?width=5')).status, fetchesOf('late')]).toEqual([502, 1]);
  await server.clock.advance(5 * MINUTE);
  expect((await get('late')).status).toBe(200);
});

test.each<[string, () => Promise<Buffer> | Buffer, string]>([
  ['svg', () => Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'), 'not a JPEG'],
  ['empty', () => Buffer.alloc(0), 'not a JPEG'],
  ['cut', async () => (await red(300, 300)).subarray(0, 60), 'damaged'],
  ['heavy', () => Buffer.alloc(11 * 1024 * 1024), 'over 10 MB'],
  ['vast', () => red(7000, 6000), 'too many pixels'],
])('an original that is %s is refused, without its address', async (id, make, cause) => {
  await addRemote(id, await make());
  const { status, body } = await get(id);
  expect([status, body.message]).toEqual([502, expect.stringContaining(cause)]);
  expect(body.message + server.log.join()).not.toMatch(/hunter2|127\.0/);
});

test('a private address is not contacted for a source that may not reach one', async () => {
  await addRemote('inside', await red(10, 10), false);
  expect([(await get('inside')).status, fetchesOf('inside')]).toEqual([502, 0]);
});

test.each([
  ['unknown', '', 404],
  ['..%2F..%2Ftenfoot.sqlite', '', 404],
  ['wide', '?width=0', 400],
  ['wide', '?width=3841', 400],
  ['wide', '?width=3840&height=3840', 400],
  ['wide', '?width=100&aspect=1x9999', 400],
  ['wide', '?aspect=16x9', 400],
  ['wide', '?width=10&aspect=0x0', 400],
  ['wide', '?imageFormat=svg', 400],
])('%s%s gets a %i', async (id, query, status) => {
  expect((await get(id, query)).status).toBe(status);
});
