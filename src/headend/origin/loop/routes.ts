import { Type } from '@sinclair/typebox';
import type { FastifyReply } from 'fastify';
import type { PlaybackTokens } from '../../playback/tokens';
import type { Api } from '../../server/api';
import { Digits, FOLDER, signedRoute } from '../access';
import { sendManifest } from '../manifest';
import type { Opener } from '../opener';
import { mediaPlaylist } from './hls';
import { findTrack, initFile, segmentFile, thumbnailFile, webVttFile, type MediaFile } from './segments';

const TRACK = { track: Type.String() };
const SEGMENT = { ...TRACK, number: Digits };

function send(reply: FastifyReply, { type, bytes }: MediaFile): FastifyReply {
  return reply.type(type).header('cache-control', 'public, max-age=3600, immutable').send(bytes);
}

/** The files that the manifests of the origin's own streams name. */
export function registerLoops(api: Api, tokens: PlaybackTokens, opener: Opener): void {
  api.get(
    `${FOLDER}/:track/index.m3u8`,
    signedRoute(tokens, { summary: "A track's HLS playlist", params: TRACK, query: {}, ahead: true }),
    async (request, reply) => {
      const playout = await opener.playout(request);
      return sendManifest(reply, mediaPlaylist(playout, findTrack(playout, request.params.track)));
    },
  );

  api.get(
    `${FOLDER}/:track/init.mp4`,
    signedRoute(tokens, { summary: "A track's CMAF header", params: TRACK, query: {}, ahead: true }),
    async (request, reply) =>
      send(reply, await initFile(await opener.playout(request), request.params.track)),
  );

  api.get(
    `${FOLDER}/:track/:number.m4s`,
    signedRoute(tokens, { summary: 'Two seconds of a track', params: SEGMENT, query: {}, ahead: true }),
    async (request, reply) => {
      const { track, number } = request.params;
      return send(reply, await segmentFile(await opener.playout(request), track, Number(number)));
    },
  );

  api.get(
    `${FOLDER}/:track/:number.vtt`,
    signedRoute(tokens, { summary: 'Two seconds of subtitles, for HLS', params: SEGMENT, query: {} }),
    async (request, reply) => {
      const { track, number } = request.params;
      return send(reply, webVttFile(await opener.playout(request), track, Number(number)));
    },
  );

  api.get(
    `${FOLDER}/thumbnails/:seconds.jpg`,
    signedRoute(tokens, {
      summary: 'A small picture, for scrubbing',
      params: { seconds: Digits },
      query: {},
    }),
    async (request, reply) =>
      send(reply, await thumbnailFile(await opener.playout(request), Number(request.params.seconds))),
  );
}
