import { SECOND } from '../../src/core/time';
import { runFfmpeg } from '../../src/headend/media/ffmpeg';
import { beside } from './playback';
import type { TestServer } from './server';

export const iso = (unixSeconds: number) => new Date(unixSeconds * SECOND).toISOString();

/** A request's fields for a part of a channel's past. */
export function replay(playbackMode: 'restart' | 'catchup', start: number, end?: number) {
  return { playbackMode, startTime: iso(start), endTime: end === undefined ? undefined : iso(end) };
}

/** A track's header and some of its segments. */
export async function download(server: TestServer, url: string, track: string, first: number, count: number) {
  const names = ['init.mp4', ...Array.from({ length: count }, (_, at) => `${first + at}.m4s`)];
  const answers = await Promise.all(names.map((name) => server.get(beside(url, `${track}/${name}`))));
  expect(answers.map(({ status }) => status)).toEqual(names.map(() => 200));
  return answers.map(({ bytes }) => bytes);
}

/** What ffmpeg reads from a file's parts: each packet's time, size and checksum, or with decoding each picture's. */
export async function framesOf(file: Buffer[], options: string, inputOptions = '-xerror') {
  const listing = await runFfmpeg(`${inputOptions} -i pipe:0 ${options} -f framecrc -`.split(' '), {
    stdin: file,
  });
  return [...String(listing).matchAll(/^0,.*/gm)].map(([line]) => {
    const [, , pts, , size, checksum] = line.split(/, */);
    return { pts: Number(pts), size: Number(size), checksum };
  });
}

/** One device, which stays the same from call to call. `token` is its access token. */
export function device(server: Pick<TestServer, 'post' | 'send'>, token: string) {
  return {
    async authorize(contentId: string, more: object = {}) {
      const request = { contentId, catalogType: 'channel', ...more };
      const { status, body } = await server.post('/playback/v1/authorize', request, { token });
      if (status !== 200) throw new Error(`Authorisation failed: ${body.code}`);
      return body;
    },
    async setUp(contentID: string, contentType = 'LIVE'): Promise<string> {
      const { body } = await server.post(
        '/srm/v1/sessions',
        { content: { contentID, contentType } },
        { token },
      );
      return body.successResponse.sessionId;
    },
    tearDown: (sessionId: string) => server.send('DELETE', `/srm/v1/sessions/${sessionId}`, { token }),
  };
}
