import { toUnixSeconds } from '../../src/core/time';
import type { ServerOptions } from '../../src/headend/server/server';
import { addChannels, addDetails, addProgrammes, channel, programme } from './catalogue';
import type { ManualClock } from './clock';
import { testCardStream } from './playback';
import { testServer, type TestServer } from './server';

export const ADMIN = 'the-admin-token';

/** One signed-on device, speaking each protocol to one server. */
export function device(server: Pick<TestServer, 'send' | 'post'>, token: string) {
  const headers = { 'client-token': token };
  const withToken = (heartbeatToken: string) => ({ headers: { 'x-heartbeat-token': heartbeatToken } });
  const setUp = (contentID = 'one', contentType = 'LIVE', path = '/srm/v1/sessions') =>
    server.post(path, { content: { contentID, contentType } }, { headers });
  const authorise = async (contentId = 'one', more = {}) => {
    const request = { contentId, catalogType: contentId === 'film' ? 'movie' : 'channel', ...more };
    const { status, body } = await server.post('/playback/v1/authorize', request, { token });
    if (status !== 200) throw new Error(body.message);
    return body;
  };
  return {
    token,
    setUp,
    authorise,
    /** The id of a session that must be granted. */
    async session(contentID = 'one'): Promise<string> {
      const { body } = await setUp(contentID);
      if (!body.successResponse) throw new Error(body.errorResponse.errorMessage);
      return body.successResponse.sessionId;
    },
    keepAlive: (id: string) => server.send('PUT', `/srm/v1/sessions/${id}`, { headers }),
    tearDown: (id: string) => server.send('DELETE', `/srm/v1/sessions/${id}`, { headers }),
    grant: async (contentId = 'one', more = {}): Promise<string> =>
      (await authorise(contentId, more)).heartbeatToken,
    beat: (grant: string, body?: object) =>
      server.send('POST', '/playback/v1/heartbeat', withToken(grant), body),
    end: (grant: string, body?: object) =>
      server.send('DELETE', '/playback/v1/heartbeat', withToken(grant), body),
    contentToken: async (id = 'one'): Promise<string> =>
      (await server.post(`/ias/v2/content_token?content_id=${id}&type=device`, {}, { token })).body
        .content_token,
    ssm: (call: string, shown: string, prefix = '') =>
      server.post(`${prefix}/ssm/v1/sessions/${call}`, {}, { headers: { 'nv-authorizations': shown } }),
  };
}

/** Free channels `one` and `two`, `paid` (which the household `home` has), `locked`, and a free `film` of 100 s. */
export async function sessionServer(options: ServerOptions & { clock?: ManualClock } = {}) {
  const server = await testServer({ adminToken: ADMIN, ...options });
  const { db, clock } = server;
  const stream = await testCardStream();
  const now = toUnixSeconds(clock.now());
  const channels = [
    channel('one', 1, { title: { en: 'Channel One' }, catchUp: true, startOver: true }),
    channel('two', 2, { title: { en: 'Channel Two' } }),
    channel('paid', 3, { productIds: ['pack'] }),
    channel('locked', 4, { productIds: ['other'] }),
  ];
  await addChannels(
    db,
    channels.map((one) => ({ ...one, stream })),
  );
  const details = { title: { en: 'Show' }, catchUp: true, startOver: true };
  await addProgrammes(
    db,
    [-1, 0, 1].map((n) =>
      programme(`show${n}`, 'one', now - 600 + n * 1800, now + 1200 + n * 1800, { details }),
    ),
  );
  await addDetails(db, 'products', {
    pack: { title: { en: 'Pack' }, type: 'subscription' },
    other: { title: { en: 'Other' }, type: 'subscription' },
  });
  await addDetails(db, 'contents', { film: { title: { en: 'The Film' }, durationSeconds: 100 } });
  await db
    .updateTable('contents')
    .set({ stream: JSON.stringify(stream) })
    .execute();

  const subscriptions = [{ productId: 'pack', validFrom: 0 }];
  const accountUid = await server.addHousehold('home', {
    owner: 'demo',
    users: [],
    boxes: [1, 2].map(box),
    subscriptions,
  });
  await server.addHousehold('next-door', { owner: 'demo', users: [], boxes: [box(3)] });
  const signOn = async (card: number) => {
    const { body } = await server.post('/ias/v3/token/actions/signOnBySmartCardId', {
      smartCardId: `${card}`,
    });
    return {
      ...device(server, body.access_token),
      viewer: { accountUid: Number(body.accountId), deviceId: body.client_id },
    };
  };
  const operator = (method: string, path: string, json?: unknown) =>
    server.send(method, `/operator/v1${path}`, { token: ADMIN }, json);
  return {
    ...server,
    now,
    accountUid,
    signOnBox: signOn,
    lounge: await signOn(1),
    bedroom: await signOn(2),
    neighbour: await signOn(3),
    operator,
    setLimit: (limit: number) => operator('PUT', '/accounts/home/stream-limit', { limit }),
    running: async (): Promise<number> => (await operator('GET', '/sessions')).body.total,
  };
}

const box = (card: number) => ({ smartcardId: `${card}`, caSn: `${card}` });

export type SessionServer = Awaited<ReturnType<typeof sessionServer>>;
