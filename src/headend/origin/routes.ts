import { Type } from '@sinclair/typebox';
import type { FastifyReply } from 'fastify';
import type { SourceStream } from '../catalogue/model';
import { programmeAt } from '../catalogue/on-air';
import type { Headend } from '../headend';
import { ENTRY_NAMES, folderUrl } from '../playback/locations';
import { playbackTokens } from '../playback/tokens';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { Digits, FOLDER, noSuch, PLACE, signedRoute, type OriginRequest } from './access';
import { registerKeys } from './keys';
import { mpd } from './loop/dash';
import { masterPlaylist } from './loop/hls';
import { registerLoops } from './loop/routes';
import { sendManifest } from './manifest';
import { streamOpener } from './opener';
import { archiveAccess, archiveOf } from './pass-through/archive';
import { assertFetchable } from './pass-through/format';
import { sourceLinks, type Link } from './pass-through/links';
import { passThrough } from './pass-through/send';
import { fillTemplate } from './pass-through/templates';

const timeUrl = (request: OriginRequest): string => `${folderUrl(baseUrl(request), request.params)}time`;

export async function registerOrigin(api: Api, headend: Headend): Promise<void> {
  const { db, clock } = headend;
  const tokens = await playbackTokens(headend);
  const links = await sourceLinks(db);
  const opener = await streamOpener(headend);

  function sendSource(
    request: OriginRequest,
    reply: FastifyReply,
    live: SourceStream,
    link: Link,
  ): Promise<FastifyReply> {
    assertFetchable(live);
    const { replay } = request.grant;
    const stream = replay ? archiveAccess(live, link.url) : live;
    const linkTo = links.linker(request.params, request.query.token, replay);
    return passThrough(reply, link, { clock, stream, linkTo, timeUrl: timeUrl(request) });
  }

  async function enterSource(
    request: OriginRequest,
    reply: FastifyReply,
    stream: SourceStream,
    isFile: boolean,
  ): Promise<FastifyReply> {
    const { params, query, grant } = request;
    if (!grant.replay) {
      return sendSource(request, reply, stream, {
        kind: stream.format === 'file' ? 'media' : 'manifest',
        url: stream.url,
      });
    }
    const programme = await programmeAt(db, params.id, grant.replay.start);
    const { address, format } = archiveOf(stream, grant.replay, programme, clock.now());
    // An archive's address may count from the present. A player reloads where it was sent, which fixes that moment.
    const kind = format === 'file' || (isFile && format === 'unknown') ? 'media' : 'manifest';
    return reply.redirect(links.linker(params, query.token, grant.replay)({ kind, url: address }));
  }

  api.decorateRequest('grant');

  for (const [format, name] of Object.entries(ENTRY_NAMES)) {
    api.get(
      `${FOLDER}/${name}`,
      signedRoute(tokens, { summary: 'What a player opens first', params: {}, query: {}, ahead: true }),
      async (request, reply) => {
        const opened = await opener.open(request);
        if ('url' in opened) return enterSource(request, reply, opened, format === 'file');
        if (format === 'hls') return sendManifest(reply, masterPlaylist(opened));
        if (format === 'file' || opened.cipher?.scheme === 'aes-128') throw noSuch('format');
        return sendManifest(reply, mpd(opened, timeUrl(request)));
      },
    );
  }

  // It takes no token, which could expire in a manifest that is kept for an hour. Every answer's Date tells as much.
  api.get(
    `${FOLDER}/time`,
    {
      config: { access: 'public' },
      schema: { summary: "The head-end's clock, for DASH", tags: ['Origin'], params: Type.Object(PLACE) },
    },
    async () => new Date(clock.now()).toISOString(),
  );

  api.get(
    `${FOLDER}/source.:ending`,
    signedRoute(tokens, {
      summary: 'A part of an imported stream',
      params: { ending: Type.String() },
      query: { at: Type.String(), number: Type.Optional(Digits), time: Type.Optional(Digits) },
    }),
    async (request, reply) => {
      const link = links.open(request.params, request.query.at, request.grant.replay);
      const opened = await opener.open(request);
      if (!('url' in opened)) throw noSuch('part');
      const url = link.kind === 'template' ? fillTemplate(link.url, request.query) : link.url;
      return sendSource(request, reply, opened, { ...link, url });
    },
  );

  registerLoops(api, tokens, opener);
  await registerKeys(api, headend, tokens, opener);
}
