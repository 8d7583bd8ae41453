import type { SeriesDraft, SingleDraft } from '../../src/headend/catalogue/put-titles';
import type { TestServer } from './server';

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

export const ADMIN = 'the-admin-token';
export const ART = 'http://127.0.0.1:9/art.png';

/** A pages file whose home page has these rails. Its one picture is `art`. */
export const pagesWith = (rails: object[], more: object = {}) => ({
  tenfootPages: 1,
  pages: [{ id: 'home', title: 'Home', rails }],
  pictures: { art: ART },
  ...more,
});

export const operatorOf = (server: TestServer) => (method: string, path: string, json?: unknown) =>
  server.send(method, `/operator/v1${path}`, { token: ADMIN }, json);

export async function publish(server: TestServer, file: object) {
  const { status, body } = await operatorOf(server)('PUT', '/pages', file);
  if (status !== 200) throw new Error(body.message);
  return body;
}
