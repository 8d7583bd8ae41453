import type { SeriesDraft, SingleDraft } from '../../src/headend/catalogue/put-titles';

const stream = { kind: 'origin', assetId: 'none', format: 'hls' } as const;

export function single(id: string, details: Partial<SingleDraft['details']> = {}): SingleDraft {
  return { id, stream, details: { title: { en: id }, durationSeconds: 600, ...details } };
}

/** Its episodes are `<id>-1` and so on. */
export function series(id: string, episodes: number): SeriesDraft {
  return {
    id,
    details: {
      title: { en: id },
      titleType: 'TvSeries',
      groups: [{ id: `${id}-s1`, kind: 'season', number: 1 }],
    },
    episodes: Array.from({ length: episodes }, (_, index) => ({
      id: `${id}-${index + 1}`,
      stream,
      details: { durationSeconds: 600, episode: index + 1, groupId: `${id}-s1` },
    })),
  };
}

/** What each section of a rail stands for: an item's id, else its name. */
export const contentsOf = (rail: any): string =>
  rail.sections.map(({ name, contents }: any) => contents[0]?.id ?? name).join(' ');
