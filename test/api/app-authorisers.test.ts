/** The app's two authorisers against a stand-in that answers as other platforms may. */
import type { Asset } from '../../src/core/playback';
import { createAuthoriser } from '../../src/tv/backend/authorisers';
import { readChannel } from '../../src/tv/backend/records';
import { readSettings } from '../../src/tv/runtime/settings';
import { headlessBox } from '../support/box';
import { loopbackServer } from '../support/source-server';

const [START, END] = ['2031-03-12T19:00:00.000Z', '2031-03-12T20:00:00.000Z'];
const period = { start: Date.parse(START), end: Date.parse(END) };
const programme = { id: 'final', ...period } as Asset['programme'];
const service = { id: 'one & two', Title: 'One', NetworkLocation: 'http://127.0.0.1/one.mpd?cdn=a' };
const live: Asset = { content: readChannel(service)!, mode: 'live' };
const HLS = { format: 'hls' } as const;

let stop: () => Promise<void>;
afterEach(() => stop());

/** Each call but a sign-on gets the next answer, and the last one again after that. */
async function platform(settings: object, ...answers: [status: number, body: object][]) {
  const asked: any[] = [];
  const server = await loopbackServer(async (request, response) => {
    const sent = Buffer.concat(await request.toArray()).toString();
    const { pathname, searchParams } = new URL(request.url!, server.url);
    if (/signon|anonymous/i.test(pathname)) return response.end('{"access_token": "t", "expires_in": 3600}');
    asked.push({ path: pathname, ...Object.fromEntries(searchParams), ...JSON.parse(sent || '{}') });
    const [status, body] = answers.length > 1 ? answers.shift()! : answers[0];
    response.writeHead(status).end(JSON.stringify(body));
  });
  stop = server.stop;
  return { asked, ...createAuthoriser(headlessBox(server.url).session, readSettings(settings, '')) };
}

describe('the Quickplay-style authoriser', () => {
  it('asks for each mode, an event, a view and a renewal', async () => {
    const { asked, authorise } = await platform({}, [
      200,
      { contentUrl: '/a', heartbeatFlag: true, heartbeatToken: 'h' },
    ]);
    const renews = await authorise({ ...live, programme }, HLS);
    await authorise({ ...live, viewId: 'goal' }, { ...HLS, at: period.start, renews });
    await authorise({ ...live, mode: 'restart', programme }, HLS);
    await authorise({ ...live, mode: 'catchup', programme }, HLS);
    const channel = {
      path: '/playback/v1/authorize',
      mediaFormat: 'hls',
      contentId: service.id,
      catalogType: 'channel',
    };
    expect(asked).toEqual([
      { ...channel, playbackMode: 'live', contentId: 'final', catalogType: 'event' },
      {
        ...channel,
        playbackMode: 'live',
        contentId: 'goal',
        primaryContentId: service.id,
        startTime: START,
        renews: 'h',
      },
      { ...channel, playbackMode: 'restart', startTime: START },
      { ...channel, playbackMode: 'catchup', startTime: START, endTime: END },
    ]);
  });

  it('reads the other spellings, and leaves out what cannot be read', async () => {
    const answer = {
      contentUrl: '/a',
      mediaFormat: 'DASH',
      expiresInSeconds: '90',
      heartbeatFlag: true,
      heartbeatToken: 'h',
      heartbeatFreq: 5000,
      liveEventType: 'OVERFLOW',
      liveStartTime: period.start / 1000,
      liveEndtime: END,
      live360StartTime: START,
      live360EndTime: END,
      blackoutAction: 'allow',
      views: [
        null,
        { contentId: 'untimed' },
        { contentId: 'goal', title: 'Goal', startTime: START, endTime: END },
      ],
      thumbnails: { url: '/{seconds}.jpg', intervalSeconds: 0 },
      drm: { scheme: 'ClearKey', licenseUrl: '/keys' },
    };
    const { authorise } = await platform({}, [200, answer], [200, { ...answer, heartbeatFlag: false }]);
    expect(await authorise(live, HLS)).toMatchObject({
      format: 'dash',
      lifetimeMs: 90_000,
      heartbeat: { token: 'h', periodMs: 5000, contentId: service.id, catalogType: 'channel' },
      airing: { kind: 'overflow', ...period },
      surround: period,
      blackout: undefined,
      views: [{ id: 'goal', title: 'Goal', kind: 'angle', ...period }],
      thumbnails: undefined,
      protection: { scheme: 'clearkey', licenceUrl: '/keys' },
    });
    expect((await authorise(live, HLS)).heartbeat).toBeUndefined();
  });

  it('takes any action but ALLOW for a blackout, and loads none ahead', async () => {
    const upgrade = {
      blackoutAction: 'ALLOW_WITH_UPGRADE',
      blackoutUrl: '/slate',
      upgradeProducts: [{ title: 'Away' }],
    };
    const { authorise, authoriseAhead } = await platform(
      {},
      [200, upgrade],
      [200, { blackoutAction: 'BLOCK', aheadSeconds: 9 }],
    );
    expect((await authorise(live, HLS)).blackout).toEqual({
      action: 'ALLOW_WITH_UPGRADE',
      url: '/slate',
      products: ['Away'],
      productIds: [],
    });
    expect((await authorise(live, HLS)).blackout).toEqual({
      action: 'DENY',
      url: '',
      products: [],
      productIds: [],
    });
    expect(await authoriseAhead(readChannel(service)!, 'hls')).toBeNull();
  });

  it.each([
    [200, { contentUrl: '/a', mediaFormat: 'SmoothStream' }, 'unsupported-stream', 'SmoothStream'],
    [200, { contentUrl: '/a', drm: { scheme: 'Marlin' } }, 'unsupported-drm', 'Marlin'],
    [200, {}, 'bad-answer', ''],
    [403, { code: 'not-entitled', products: ['Sport', 'All'] }, 'not-entitled', 'Sport, All'],
    [403, { code: 'wrong-region' }, 'wrong-region', ''],
    [409, { code: 'not-offered' }, 'not-offered', ''],
  ])('says why %i %j cannot be played', async (status, body, kind, detail) => {
    const { authorise } = await platform({}, [status, body]);
    await expect(authorise(live, HLS)).rejects.toMatchObject({ kind, detail });
  });

  it("adds OpenTV's content token, asked for by drmId, to a stream that needs a licence", async () => {
    const { asked, authorise } = await platform(
      {},
      [200, { contentUrl: '/a', drm: { scheme: 'widevine' } }],
      [200, { content_token: 'c' }],
    );
    const content = readChannel({ ...service, drmId: 'drm-1' })!;
    expect((await authorise({ content, mode: 'live' }, HLS)).contentToken).toBe('c');
    expect(asked[1]).toEqual({ path: '/ias/v2/content_token', content_id: 'drm-1', type: 'device' });
  });
});

describe("OpenTV's authoriser", () => {
  const opentv = { authoriser: 'opentv', drm: { playready: { licenceUrl: '/prls' } } };

  it("signs the service's address, with the times of a replay", async () => {
    const answer = {
      playbackUrl: '/signed.mpd?t=1',
      contentAuthToken: { content_token: 'c', expires_in: 60 },
    };
    const { asked, authorise } = await platform(opentv, [200, answer]);
    const content = readChannel({ ...service, drmId: 'drm-1' })!;
    expect(await authorise({ content, mode: 'catchup', programme }, HLS)).toMatchObject({
      url: '/signed.mpd?t=1',
      format: 'dash',
      contentToken: 'c',
      lifetimeMs: 60_000,
      startsAt: period.start,
      protection: { scheme: 'playready' },
      heartbeat: undefined,
    });
    expect((await authorise(live, HLS)).protection).toBeUndefined();
    const call = { path: '/urlbuilder/v1/playout/content/token', type: 'device' };
    const times = `&start=${period.start / 1000}&end=${period.end / 1000}`;
    expect(asked).toEqual([
      { ...call, content_id: 'drm-1', content_URL: service.NetworkLocation + times },
      { ...call, content_id: service.id, content_URL: service.NetworkLocation },
    ]);
  });

  it.each([
    [403, 'not-entitled'],
    [404, 'not-found'],
    [500, 'bad-answer'],
  ])('reads a bare %i', async (status, kind) => {
    const { authorise } = await platform(opentv, [status, {}]);
    await expect(authorise(live, HLS)).rejects.toMatchObject({ kind });
  });
});

it('names an authoriser setting that it does not know', async () => {
  const { authorise } = await platform({ authoriser: 'other' }, [200, {}]);
  await expect(authorise(live, HLS)).rejects.toMatchObject({ kind: 'bad-setting', detail: 'authoriser' });
});
