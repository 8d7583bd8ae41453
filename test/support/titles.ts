import type { ContentDetails, SeriesDetails } from '../../src/headend/catalogue/model';
import type { SeriesDraft, SingleDraft } from '../../src/headend/catalogue/put-titles';

export const STREAM = { kind: 'origin', assetId: 'test-card', format: 'hls' } as const;

export function single(id: string, title: string, details: Partial<ContentDetails> = {}): SingleDraft {
  return { id, details: { title: { en: title }, durationSeconds: 60, ...details }, stream: STREAM };
}

/** Its episodes are `ID-1`, `ID-2` and so on, in season 1 unless they say otherwise. A season is `ID-s1`. */
export function series(
  id: string,
  title: string,
  episodes: Partial<ContentDetails>[],
  details: Partial<SeriesDetails> = {},
): SeriesDraft {
  const seasons = [...new Set(episodes.map(({ season = 1 }) => season))];
  const groups = seasons.map((number) => ({ id: `${id}-s${number}`, kind: 'season' as const, number }));
  return {
    id,
    details: { title: { en: title }, titleType: 'TvSeries', episodic: true, groups, ...details },
    episodes: episodes.map((episode, index) => ({
      id: `${id}-${index + 1}`,
      details: { durationSeconds: 60, season: 1, episode: index + 1, ...episode },
      stream: STREAM,
    })),
  };
}
