import type { RequestListener } from 'node:http';
import type { SourceStream } from '../../src/headend/catalogue/model';
import { addChannel, contentUrl, sourceStream } from './playback';
import { testServer, type TestServer } from './server';
import { loopbackServer } from './source-server';

type Source = Awaited<ReturnType<typeof loopbackServer>>;

/**
 * Sets up, for a test file, a head-end and two sources on different ports. A source answers a path in `pages`
 * with that text or handler, and any other with the path and query that it was asked for.
 */
export function passThroughRig() {
  const rig = {
    server: undefined as unknown as TestServer,
    home: undefined as unknown as Source,
    other: undefined as unknown as Source,
    pages: {} as Record<string, string | Buffer | RequestListener>,
    /** Imports a path on `home`, with its password. Gives the channel's id. */
    channel: (path: string, format: SourceStream['format'], more?: Partial<SourceStream>) =>
      addChannel(rig.server.db, sourceStream(rig.home.urlWithPassword + path, format, more)),
    /** The same, and gives a guest's `contentUrl`. */
    watch: async (path: string, format: SourceStream['format'], more?: Partial<SourceStream>) =>
      contentUrl(rig.server, await rig.channel(path, format, more)),
    text: async (url: string): Promise<string> => (await rig.server.get(url)).body,
  };
  const answer: RequestListener = (request, response) => {
    const page = rig.pages[request.url!.split('?')[0]] ?? request.url!;
    if (typeof page === 'function') page(request, response);
    else response.end(page);
  };

  beforeAll(async () => {
    [rig.server, rig.home, rig.other] = await Promise.all([
      testServer(),
      loopbackServer(answer),
      loopbackServer(answer),
    ]);
  });
  beforeEach(() => {
    rig.pages = {};
    rig.home.requests.length = rig.other.requests.length = 0;
  });
  afterAll(() => Promise.all([rig.server.stop(), rig.home.stop(), rig.other.stop()]));
  return rig;
}

export const redirectTo =
  (location: string): RequestListener =>
  (_request, response) =>
    response.writeHead(302, { location }).end();

export const mediaPlaylist = (...lines: string[]) =>
  ['#EXTM3U', '#EXT-X-TARGETDURATION:2', ...lines].join('\n');
