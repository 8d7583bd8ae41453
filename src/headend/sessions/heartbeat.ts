/** The Quickplay-style heartbeat and stream-concurrency calls. Their wire format is Tenfoot's own. */
import type { FastifyRequest } from 'fastify';
import { DAY, toUnixSeconds } from '../../core/time';
import type { HeartbeatRequest } from '../../wire/playback';
import type { Gate } from '../accounts/gate';
import { finishViewing, useRight } from '../commerce/viewings';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { streamEntries } from '../origin/entry';
import { addressOf } from '../playback/address';
import { slates } from '../playback/slates';
import type { Verdict } from '../playback/verdict';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { holdPlace, releasePlace } from './beats';
import { keepBookmark } from './bookmarks';
import { newsFor, verdictOnBeat } from './news';
import { EMPTY, HEARTBEAT, HEARTBEAT_NEWS } from './schemas';
import { readToken, type HeartbeatClaims } from './tokens';

const HEARTBEAT_PATH = '/playback/v1/heartbeat';
const STREAMS_PATH = '/playback/v1/streams';
/** A box that was off the network when its viewer stopped sends the end, and the bookmark, when it can. */
const LATE_END_MS = DAY;

async function tokenOf(
  headend: Headend,
  { headers }: FastifyRequest,
  graceMs = 0,
): Promise<{ claims: HeartbeatClaims; leftMs: number }> {
  const token = await readToken(headend, 'Heartbeat', String(headers['x-heartbeat-token'] ?? ''));
  if (token && token.leftMs + graceMs > 0) return token;
  const message = token
    ? 'The heartbeat token has expired. Authorise again.'
    : 'Send the heartbeatToken of an authorisation as "X-Heartbeat-Token".';
  throw new Refusal(401, 'heartbeat-token-invalid', message);
}

export async function registerHeartbeat(api: Api, headend: Headend, gate: Gate): Promise<void> {
  const slate = slates(headend, await streamEntries(headend));

  /** Says whether a title has been watched to its end. */
  async function bookmark(
    { viewer, target }: HeartbeatClaims,
    { offsetMs }: HeartbeatRequest,
    asOf?: number,
  ): Promise<boolean> {
    if (target.type !== 'title' || offsetMs === undefined) return false;
    return keepBookmark(headend, viewer, target.id, offsetMs, asOf);
  }

  async function hold(
    request: FastifyRequest & { body: HeartbeatRequest },
    claims: HeartbeatClaims,
  ): Promise<Verdict> {
    await gate.readmit(claims.viewer, request.headers).catch((error: unknown) => {
      throw error instanceof Refusal ? new Refusal(403, 'revoked', error.message) : error;
    });
    const verdict = await verdictOnBeat(headend, claims, addressOf(request));
    const { multiStreamMode, trackViewersCount } = request.body;
    const blackedOut = verdict.blackout !== undefined;
    await holdPlace(headend, {
      claims,
      title: verdict.title,
      blackedOut,
      multiStreamMode,
      trackViewersCount,
    });
    // A live playback runs on into programmes that it was never authorised for.
    if (verdict.use && verdict.subject?.mode === 'live')
      await useRight(headend, claims.viewer, verdict.use, true);
    return verdict;
  }

  const options = (summary: string, response: object) =>
    ({
      config: { access: 'heartbeat' },
      schema: { tags: ['Sessions'], summary, body: HEARTBEAT, response },
      preValidation: async (request: FastifyRequest): Promise<void> => void (request.body ??= {}),
    }) as const;

  api.post(
    HEARTBEAT_PATH,
    options("Keep a playback's place, and get its news", { 200: HEARTBEAT_NEWS, 204: EMPTY }),
    async (request, reply) => {
      const token = await tokenOf(headend, request);
      const verdict = await hold(request, token.claims);
      await bookmark(token.claims, request.body);
      const news = await newsFor(headend, slate, token, verdict, baseUrl(request));
      return news ?? reply.code(204).send();
    },
  );

  api.route({
    ...options("Claim or keep a playback's place", { 204: EMPTY }),
    method: ['PUT', 'POST'],
    url: STREAMS_PATH,
    async handler(request, reply) {
      await hold(request, (await tokenOf(headend, request)).claims);
      return reply.code(204).send();
    },
  });

  for (const path of [HEARTBEAT_PATH, STREAMS_PATH]) {
    api.delete(path, options('End a playback', { 204: EMPTY }), async (request, reply) => {
      const { claims } = await tokenOf(headend, request, LATE_END_MS);
      if (await bookmark(claims, request.body, await releasePlace(headend, claims)))
        await finishViewing(headend, claims.viewer, claims.target.id, toUnixSeconds(claims.startedAt));
      return reply.code(204).send();
    });
  }
}
