import { Type } from '@sinclair/typebox';
import { SECOND } from '../../core/time';
import type { AuthorizeAnswer, WireMediaFormat } from '../../wire/playback';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { assetOf } from '../origin/loop/asset';
import { formatFinder } from '../origin/pass-through/format';
import { sourceLinks } from '../origin/pass-through/links';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { entitledUntil } from './entitlement';
import { folderUrl, MANIFEST_NAMES } from './locations';
import { streamOf, type Playable } from './playable';
import { findSubject } from './subject';
import { LONGEST_AHEAD_MS, playbackTokens } from './tokens';

const Request = Type.Object({
  contentId: Type.String({ minLength: 1, maxLength: 1000 }),
  catalogType: Type.String({
    minLength: 1,
    maxLength: 100,
    description:
      '`channel`; `event` or `sportsliveevent` for a programme; anything else for an on-demand title.',
  }),
  playbackMode: Type.Optional(
    Type.String({ maxLength: 100, description: '`live`. Ignored for on-demand titles.' }),
  ),
  mediaFormat: Type.Optional(
    Type.Unsafe<'hls' | 'dash'>({
      type: 'string',
      enum: ['hls', 'dash'],
      description: 'A wish: a source that has one format answers with that.',
    }),
  ),
});

const Answer = Type.Object({
  contentId: Type.String(),
  catalogType: Type.String(),
  playbackMode: Type.String(),
  mediaFormat: Type.String({ enum: ['hls', 'dash', 'file'] }),
  contentUrl: Type.String(),
  aheadSeconds: Type.Optional(Type.Integer()),
  liveStartTime: Type.Optional(Type.String()),
  liveEndTime: Type.Optional(Type.String()),
});

/** Two paths rather than a flag, which a server that did not know it would pass over, and count a stream. */
const CALLS = [
  {
    path: '/playback/v1/authorize',
    purpose: 'viewing',
    summary: 'Check the rights to a channel, programme or title, and get its address',
  },
  {
    path: '/playback/v1/authorize-ahead',
    purpose: 'ahead',
    summary: "Get an address for a channel's start, before the viewer has chosen it",
  },
] as const;

/** What a player opens first. The address is relative to the playable's folder. */
interface Entry {
  mediaFormat: WireMediaFormat;
  address: string;
}

function manifest(mediaFormat: 'hls' | 'dash', token: string): Entry {
  return { mediaFormat, address: `${MANIFEST_NAMES[mediaFormat]}?token=${token}` };
}

/** A source may allow its subscriber one connection, and end the viewing when a second is opened. */
function assertLoadsAhead(playable: Playable): void {
  if (playable.type === 'channel' && streamOf(playable).kind === 'origin') return;
  throw new Refusal(409, 'not-ahead', "Only a channel of the head-end's own origin is loaded ahead.");
}

const isoTime = (unixSeconds: number): string => new Date(unixSeconds * SECOND).toISOString();

export async function registerPlayback(api: Api, headend: Headend): Promise<void> {
  const tokens = await playbackTokens(headend);
  const links = await sourceLinks(headend.db);
  const formatOf = formatFinder(headend.clock);

  async function entry(playable: Playable, token: string, wish: 'hls' | 'dash' | undefined): Promise<Entry> {
    const stream = streamOf(playable);
    if (stream.kind === 'origin') {
      await assetOf(headend, stream);
      return manifest(wish ?? stream.format, token);
    }
    const mediaFormat = await formatOf(playable, stream);
    if (mediaFormat !== 'file') return manifest(mediaFormat, token);
    return { mediaFormat, address: links.linker(playable, token)({ kind: 'media', url: stream.url }) };
  }

  for (const { path, purpose, summary } of CALLS) {
    const ahead = purpose === 'ahead';
    api.post(
      path,
      {
        config: { access: 'viewer' },
        schema: { tags: ['Playback'], summary, body: Request, response: { 200: Answer } },
      },
      async (request, reply): Promise<AuthorizeAnswer> => {
        const { contentId, catalogType } = request.body;
        const { playable, onAir } = await findSubject(headend, request.body);
        const entitled = await entitledUntil(headend, request.viewer.accountUid, playable, onAir);
        if (ahead) assertLoadsAhead(playable);
        const now = headend.clock.now();
        const until = ahead ? Math.min(entitled, now + LONGEST_AHEAD_MS) : entitled;
        const token = tokens.issue(playable, until, purpose);
        const { mediaFormat, address } = await entry(playable, token, request.body.mediaFormat);
        reply.header('cache-control', 'no-store');
        return {
          contentId,
          catalogType,
          playbackMode: playable.type === 'channel' ? 'live' : 'vod',
          mediaFormat,
          contentUrl: folderUrl(baseUrl(request), playable) + address,
          ...(ahead && { aheadSeconds: Math.floor((until - now) / SECOND) }),
          ...(onAir && { liveStartTime: isoTime(onAir.start), liveEndTime: isoTime(onAir.stop) }),
        };
      },
    );
  }
}
