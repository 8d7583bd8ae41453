/** SVT's video answer. It is an authorisation like any other, in another shape. */
import { Type } from '@sinclair/typebox';
import { toUnixSeconds } from '../../core/time';
import type { VideoAnswer } from '../../wire/contento';
import type { AuthorizeAnswer, WireMediaFormat } from '../../wire/playback';
import { preferredLocale } from '../catalogue/locale';
import { isLiveNow } from '../catalogue/on-demand';
import { titlesByIds } from '../catalogue/titles';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { addressOf } from '../playback/address';
import { authoriser } from '../playback/authorise';
import { ENTRY_NAMES } from '../playback/locations';
import { REQUEST } from '../playback/schemas';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { readSettings } from './desk/settings';
import { nameOf, titleNameOf, voiceOf } from './names';
import { isBlockedForChildren, type Video } from './scope';
import { timestamp } from './views/parts';

const FORMATS: Record<WireMediaFormat, string[]> = {
  hls: ['hls', 'hls-cmaf-avc'],
  dash: ['dash', 'dash-avc'],
  file: ['mp4'],
};
const CATALOG_TYPES = { single: 'movie', episode: 'episode', trailer: 'trailer' };

/** One token opens both of the origin's manifests, so both formats are one playback. */
function referencesOf(
  { stream }: Video,
  { mediaFormat, contentUrl }: AuthorizeAnswer,
): VideoAnswer['videoReferences'] {
  if (stream?.kind !== 'origin') return [{ format: FORMATS[mediaFormat][0]!, url: contentUrl }];
  const offered: WireMediaFormat[] = stream.protection === 'aes-128' ? ['hls'] : ['hls', 'dash'];
  return offered.flatMap((other) => {
    const url = contentUrl.replace(`/${ENTRY_NAMES[mediaFormat]}?`, `/${ENTRY_NAMES[other]}?`);
    return FORMATS[other].map((format) => ({ format, url }));
  });
}

export async function registerVideo(api: Api, headend: Headend): Promise<void> {
  const { db, clock } = headend;
  const authorise = await authoriser(headend);
  const schema = {
    tags: ['Contento'],
    summary: "Check the rights to a video, and get its addresses as SVT's video API gives them",
    params: Type.Object({ id: Type.String() }),
    querystring: Type.Pick(REQUEST, ['mediaFormat', 'resume']),
    headers: Type.Object({ 'x-heartbeat-token': REQUEST.properties.renews }),
    response: { 200: Type.Object({}, { additionalProperties: true }) } as object,
  };

  api.get(
    '/contento/video/:id',
    { config: { access: 'viewer' }, schema },
    async (request): Promise<VideoAnswer> => {
      const { params, query, headers, viewer } = request;
      const video = (await titlesByIds(db, [params.id])).get(params.id);
      if (!video || video.kind === 'series') throw new Refusal(404, 'not-found', 'There is no such video.');
      const authorization = await authorise({
        contentId: video.id,
        catalogType: CATALOG_TYPES[video.kind],
        mediaFormat: query.mediaFormat,
        resume: query.resume,
        renews: headers['x-heartbeat-token'],
        viewer,
        address: addressOf(request),
        base: baseUrl(request),
        purpose: 'viewing',
      });
      const now = toUnixSeconds(clock.now());
      const voice = voiceOf(
        preferredLocale(headers['accept-language']),
        (await readSettings(db)).timeZone,
        now,
      );
      const { details } = video;
      const validity = { validFrom: timestamp(details.validFrom), validTo: timestamp(details.validTo) };
      const videoReferences = referencesOf(video, authorization);
      return {
        svtId: video.id,
        programVersionId: video.id,
        programTitle: titleNameOf(video, voice),
        episodeTitle: nameOf(video, voice),
        contentDuration: details.durationSeconds,
        live: isLiveNow(details, now),
        hasVodReferences: true,
        blockedForChildren: isBlockedForChildren(video),
        uhd: false,
        rights: { ...validity, geoBlockedSweden: false, drmCopyProtection: authorization.drm !== undefined },
        videoReferences,
        // The manifests name the subtitles.
        subtitleReferences: [],
        variants: {
          default: { id: { svtId: video.id }, ...validity, videoReferences },
          audioDescribed: null,
          signInterpreted: null,
        },
        authorization,
      };
    },
  );
}
