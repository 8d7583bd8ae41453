import { Type, type TProperties } from '@sinclair/typebox';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { SourceStream } from '../catalogue/model';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { readInit, readSegment, type Asset } from '../media/assets';
import { AUDIO_TRACK, START_TRACKS, TRACKS, type Track } from '../media/tracks';
import { folderUrl, MANIFEST_NAMES } from '../playback/locations';
import { findPlayable, streamOf, type Target } from '../playback/playable';
import { playbackTokens } from '../playback/tokens';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { assetOf } from './loop/asset';
import { mpd } from './loop/dash';
import { masterPlaylist, mediaPlaylist } from './loop/hls';
import { isServed, windowOf, type Window } from './loop/window';
import { sendManifest } from './manifest';
import { assertFetchable } from './pass-through/format';
import { sourceLinks, type Link } from './pass-through/links';
import { passThrough } from './pass-through/send';
import { fillTemplate } from './pass-through/templates';

const FOLDER = '/origin/:type/:id';
const SEGMENT_CACHE = 'public, max-age=3600, immutable';

const TARGET = { type: Type.Union([Type.Literal('channel'), Type.Literal('title')]), id: Type.String() };
const TOKEN = { token: Type.String() };
const TRACK = { track: Type.String() };
const Digits = Type.String({ pattern: '^\\d{1,20}$' });

type Request = FastifyRequest & { params: Target; query: { token: string } };

const notFound = (what: string): Refusal => new Refusal(404, 'not-found', `This stream has no such ${what}.`);

function isPartOfStart({ track, ending }: Target & { track?: string; ending?: string }): boolean {
  return track === undefined ? ending === undefined : START_TRACKS.some(({ id }) => id === track);
}

function timeUrl(request: Request): string {
  return `${folderUrl(baseUrl(request), request.params)}time?token=${request.query.token}`;
}

function sendSegment(reply: FastifyReply, track: Track, bytes: Buffer): FastifyReply {
  const type = track === AUDIO_TRACK ? 'audio/mp4' : 'video/mp4';
  return reply.type(type).header('cache-control', SEGMENT_CACHE).send(bytes);
}

export async function registerOrigin(api: Api, headend: Headend): Promise<void> {
  const { db, clock } = headend;
  const tokens = await playbackTokens(headend);
  const links = await sourceLinks(db);

  /** The token is checked before all else, so that an answer tells a stranger nothing. */
  // eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the handlers' types are inferred from it
  const route = <P extends TProperties, Q extends TProperties>(summary: string, params: P, query: Q) => ({
    config: { access: 'playback' as const },
    onRequest: async (request: FastifyRequest) => {
      const { params, query } = request as Request;
      const isAhead = tokens.check(params, String(query.token)).purpose === 'ahead';
      if (isAhead && !isPartOfStart(params)) {
        throw new Refusal(
          403,
          'playback-token-ahead',
          'This token is for loading ahead. Authorise the viewing.',
        );
      }
    },
    schema: {
      summary,
      tags: ['Origin'],
      params: Type.Object({ ...TARGET, ...params }),
      querystring: Type.Object({ ...TOKEN, ...query }),
    },
  });

  async function openTrack(
    params: Target & { track: string },
  ): Promise<{ asset: Asset; track: Track; window: Window }> {
    const playable = await findPlayable(db, params);
    const stream = streamOf(playable);
    const track = TRACKS.find(({ id }) => id === params.track);
    if (!track || stream.kind !== 'origin') throw notFound('track');
    const asset = await assetOf(headend, stream);
    if (!(track.id in asset.tracks)) throw notFound('track');
    return { asset, track, window: windowOf(playable, clock.now()) };
  }

  function sendSource(
    request: Request,
    reply: FastifyReply,
    stream: SourceStream,
    link: Link,
  ): Promise<FastifyReply> {
    assertFetchable(stream);
    const linkTo = links.linker(request.params, request.query.token);
    return passThrough(reply, link, { clock, stream, linkTo, timeUrl: timeUrl(request) });
  }

  for (const name of Object.values(MANIFEST_NAMES)) {
    api.get(
      `${FOLDER}/${name}`,
      route('The manifest that a player opens', {}, {}),
      async (request, reply) => {
        const playable = await findPlayable(db, request.params);
        const stream = streamOf(playable);
        if (stream.kind === 'source') {
          const kind = stream.format === 'file' ? 'media' : 'manifest';
          return sendSource(request, reply, stream, { kind, url: stream.url });
        }
        const { token } = request.query;
        const asset = await assetOf(headend, stream);
        if (name === MANIFEST_NAMES.hls) return sendManifest(reply, masterPlaylist(asset, token));
        return sendManifest(reply, mpd(asset, windowOf(playable, clock.now()), token, timeUrl(request)));
      },
    );
  }

  api.get(`${FOLDER}/time`, route("The head-end's clock, for DASH", {}, {}), async () =>
    new Date(clock.now()).toISOString(),
  );

  api.get(
    `${FOLDER}/:track/index.m3u8`,
    route("A track's HLS playlist", TRACK, {}),
    async (request, reply) => {
      const { track, window } = await openTrack(request.params);
      return sendManifest(reply, mediaPlaylist(track, window, request.query.token));
    },
  );

  api.get(`${FOLDER}/:track/init.mp4`, route("A track's CMAF header", TRACK, {}), async (request, reply) => {
    const { asset, track } = await openTrack(request.params);
    return sendSegment(reply, track, await readInit(asset, track));
  });

  api.get(
    `${FOLDER}/:track/:number.m4s`,
    route('Two seconds of a track', { ...TRACK, number: Digits }, {}),
    async (request, reply) => {
      const { asset, track, window } = await openTrack(request.params);
      const number = Number(request.params.number);
      if (!isServed(window, number)) throw notFound('segment now');
      return sendSegment(reply, track, await readSegment(asset, track, number));
    },
  );

  api.get(
    `${FOLDER}/source.:ending`,
    route(
      'A part of an imported stream',
      { ending: Type.String() },
      { at: Type.String(), number: Type.Optional(Digits), time: Type.Optional(Digits) },
    ),
    async (request, reply) => {
      const link = links.open(request.params, request.query.at);
      const stream = streamOf(await findPlayable(db, request.params));
      if (stream.kind !== 'source') throw notFound('part');
      const url = link.kind === 'template' ? fillTemplate(link.url, request.query) : link.url;
      return sendSource(request, reply, stream, { ...link, url });
    },
  );
}
