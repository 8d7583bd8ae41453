/** The two ways to a content key. A token opens encrypted bytes, but a key takes rights and a session as well. */
import { Refusal } from '../errors';
import { isoTime } from '../events/model';
import type { Headend } from '../headend';
import type { ContentKey } from '../media/cenc';
import { addressOf } from '../playback/address';
import type { Target } from '../playback/playable';
import type { PlaybackTokens } from '../playback/tokens';
import { verdictNow } from '../playback/verdict';
import type { Api } from '../server/api';
import { isStreaming } from '../sessions/streams';
import { FOLDER, noSuch, signedRoute, type OriginRequest } from './access';
import type { Opener } from './opener';

const CATALOG_TYPES = { channel: 'channel', title: 'movie' };

async function assertEarned(headend: Headend, request: OriginRequest): Promise<void> {
  const { holder, replay, lock } = request.grant;
  const target = lock?.target ?? (request.params as Target);
  if (!holder || !(await isStreaming(headend, holder, target))) {
    throw new Refusal(403, 'no-session', 'A key needs a running session for this stream.');
  }
  const { blackout } = await verdictNow(headend, {
    viewer: holder,
    address: addressOf(request),
    contentId: lock?.contentId ?? target.id,
    catalogType: lock?.contentId ? 'event' : CATALOG_TYPES[target.type],
    playbackMode: replay?.mode,
    startTime: replay && isoTime(replay.start),
    endTime: replay?.end ? isoTime(replay.end) : undefined,
  });
  const isSlate = lock && !lock.contentId;
  if (blackout && !isSlate) throw new Refusal(403, 'blacked-out', 'This is not shown where you are.');
}

/** The key ids in a W3C Clear Key licence request. */
function askedIds(body: unknown): unknown[] {
  try {
    const { kids } = JSON.parse(String(body));
    if (Array.isArray(kids)) return kids;
  } catch {
    // Refused below, as any other body is.
  }
  throw new Refusal(400, 'bad-request', 'A licence request is JSON with a list of key ids, "kids".');
}

export async function registerKeys(
  api: Api,
  headend: Headend,
  tokens: PlaybackTokens,
  opener: Opener,
): Promise<void> {
  async function keyFor(request: OriginRequest, scheme: 'clearkey' | 'aes-128'): Promise<ContentKey> {
    const { cipher } = await opener.playout(request);
    if (cipher?.scheme !== scheme) throw noSuch('key');
    await assertEarned(headend, request);
    return cipher;
  }

  api.get(
    `${FOLDER}/key`,
    signedRoute(tokens, { summary: "An AES-128 stream's key", params: {}, query: {} }),
    async (request, reply) => {
      const { key } = await keyFor(request, 'aes-128');
      return reply.type('application/octet-stream').header('cache-control', 'no-store').send(key);
    },
  );

  await api.register(async (scope: Api) => {
    // Players label the request as JSON, as bytes, or not at all.
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, done) => done(null, body));
    scope.post(
      `${FOLDER}/licence`,
      signedRoute(tokens, { summary: 'A W3C Clear Key licence', params: {}, query: {} }),
      async (request, reply) => {
        const { id, key } = await keyFor(request, 'clearkey');
        const kid = id.toString('base64url');
        if (!askedIds(request.body).includes(kid)) throw noSuch('key');
        reply.header('cache-control', 'no-store');
        return { keys: [{ kty: 'oct', kid, k: key.toString('base64url') }], type: 'temporary' };
      },
    );
  });
}
