import type { ChannelDetails, OriginStream, SourceStream, Stream } from '../../src/headend/catalogue/model';
import type { Db } from '../../src/headend/db/open';
import { makeAsset } from '../../src/headend/media/assets';
import { logTitles } from './catalogue';
import { TEST_CACHE } from './headend';
import type { TestServer } from './server';

/** The tone has a whole number of cycles in the loop, so a perfect loop of it is one endless sine. */
export const TONE_HERTZ = 440;
export const TEST_CARD = {
  inputArgs: [],
  filter: `testsrc2=s=320x180:r=25,scale=1280:720:flags=neighbor[v];sine=f=${TONE_HERTZ}:r=48000[a]`,
  seconds: 8,
};

/** An eight-second loop for the origin to play. */
export async function testCardStream(cacheDir = TEST_CACHE): Promise<OriginStream> {
  await makeAsset(cacheDir, 'test-card', TEST_CARD);
  return { kind: 'origin', assetId: 'test-card', format: 'hls' };
}

export function sourceStream(url: string, format: SourceStream['format'], more: Partial<SourceStream> = {}) {
  return { kind: 'source', url, format, allowPrivate: true, ...more } satisfies Stream;
}

let count = 0;

function rowOf(stream: Stream | null, details: object) {
  // Any text may be an id, so each has some that needs escaping in an address.
  const id = `é /?${++count}`;
  const json = JSON.stringify({ title: { en: 'Test' }, ...details });
  return { id, owner: 'test', details: json, stream: stream && JSON.stringify(stream) };
}

export async function addChannel(db: Db, stream: Stream | null, details: Partial<ChannelDetails> = {}) {
  const row = { ...rowOf(stream, details), number: count };
  await db.insertInto('channels').values(row).execute();
  return row.id;
}

export async function addTitle(
  db: Db,
  stream: Stream | null,
  durationSeconds: number,
  productIds: string[] = [],
) {
  const row = { ...rowOf(stream, { durationSeconds, productIds }), position: count };
  await db.insertInto('contents').values(row).execute();
  await logTitles(db, [row.id]);
  return row.id;
}

/** The `contentUrl` that a new guest is given. */
export async function contentUrl(
  server: Pick<TestServer, 'post' | 'guestToken'>,
  contentId: string,
  more: object = {},
): Promise<string> {
  const request = { contentId, catalogType: 'channel', ...more };
  const { status, body } = await server.post('/playback/v1/authorize', request, {
    token: await server.guestToken(),
  });
  if (status !== 200) throw new Error(`Authorisation failed: ${body.message}`);
  return body.contentUrl;
}

/** Every address in an HLS playlist, in order, resolved. */
export function addressesIn(playlist: string, url: string): string[] {
  return [...playlist.matchAll(/^[^#\n].*|(?<=URI=")[^"]+/gm)].map(([address]) => new URL(address, url).href);
}

/** The second sound is an octave up. Each cue names the second of the loop at which it starts. */
export async function bilingualStream(): Promise<OriginStream> {
  const cues = (word: string) => [
    { start: 0.5, end: 1.5, text: `${word} 0.5` },
    { start: 3, end: 5, text: `${word} 3` },
    { start: 6, end: 8, text: `${word} 6\n\n<b> & -->` },
  ];
  await makeAsset(TEST_CACHE, 'test-bilingual', {
    inputArgs: [],
    filter: `color=navy:s=1280x720:r=25[v];sine=f=${TONE_HERTZ}:r=48000[a];sine=f=${2 * TONE_HERTZ}:r=48000[a2]`,
    seconds: 8,
    audioLanguages: ['en', 'sv'],
    subtitles: [
      { language: 'en', cues: cues('Hello') },
      { language: 'sv', cues: cues('Hallå') },
    ],
  });
  return { kind: 'origin', assetId: 'test-bilingual', format: 'hls' };
}

/** A sibling of a playback's first address, with its token. */
export const beside = (url: string, path: string) => new URL(path + new URL(url).search, url).href;

/** An address with the token of another, as the app makes it after a renewal. */
export const withTokenOf = (other: string, url: string) =>
  url.replace(/token=[^&]*/, `token=${new URL(other).searchParams.get('token')}`);
