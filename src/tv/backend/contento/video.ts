/** Playback through SVT's video answer. */
import type { Film, StreamFormat } from '../../../core/content';
import { Fault } from '../../../core/faults';
import type { VideoAnswer } from '../../../wire/contento';
import { readAuthorisation, readRefusal } from '../authorisation-records';
import type { Authorisation, Wish } from '../authoriser';
import { succeeded } from '../platform';
import { queryString } from '../query-string';
import { list, record, text } from '../read';
import type { ContentoClient } from './client';

/** The best first: H.264 with stereo AAC plays on every TV, and a `full` stream may add HEVC. */
const FORMATS: Record<StreamFormat, string[]> = {
  hls: ['hls-cmaf-avc', 'hls', 'hls-ts-avc', 'hls-cmaf-live', 'hls-ts-full', 'hls-cmaf-full'],
  dash: ['dash-avc', 'dash', 'dash-full'],
  file: ['mp4'],
};

function pick(references: unknown, wanted: StreamFormat): Pick<Authorisation, 'url' | 'format'> | null {
  const offered = list(references).map((value) => record<VideoAnswer['videoReferences'][0]>(value));
  for (const format of [wanted, 'hls', 'dash', 'file'] as const) {
    for (const name of FORMATS[format]) {
      const found = offered.find((each) => each.format === name && text(each.url));
      if (found) return { url: text(found.url), format };
    }
  }
  return null;
}

export async function authoriseVideo(client: ContentoClient, film: Film, wish: Wish): Promise<Authorisation> {
  const { format: mediaFormat, resume, renews } = wish;
  const token = renews?.heartbeat?.token;
  const query = queryString({ mediaFormat, resume });
  const answer = await client.video(
    film.videoId ?? film.id,
    query,
    token ? { 'X-Heartbeat-Token': token } : {},
  );
  if (!succeeded(answer)) {
    // SVT's refusal has only its status.
    if (answer.status === 404) throw new Fault('not-found');
    throw answer.status === 403 && !client.ownVideo ? new Fault('wrong-region') : readRefusal(answer);
  }
  const { videoReferences, rights, authorization } = record<VideoAnswer>(answer.body);
  const source = pick(videoReferences, mediaFormat);
  const request = { contentId: film.id, catalogType: 'movie', mediaFormat } as const;
  const granted = client.ownVideo && readAuthorisation(authorization, request);
  if (granted) return { ...granted, ...source };
  if (!source) {
    const unplayable = list(videoReferences).length > 0;
    throw new Fault(rights === null ? 'wrong-region' : unplayable ? 'unsupported-stream' : 'no-stream');
  }
  // SVT publishes no licence server.
  if (record<object, 'drmCopyProtection'>(rights).drmCopyProtection) throw new Fault('unsupported-drm');
  // Another service's stream is none of the household's.
  return { ...source, local: true };
}
