/** A small catalogue with a title of each type, on a real head-end. Its clock says Wednesday 12 March 2031, 19:10 UTC. */
import { putTitles, type SeriesDraft, type TitleDraft } from '../../src/headend/catalogue/put-titles';
import { changeSettings } from '../../src/headend/contento/desk/settings';
import { testCardStream } from './playback';
import { testServer, type Call } from './server';

export const NOW = Date.UTC(2031, 2, 12, 19, 10) / 1000;
export const DAY = 86_400;
const OPERATOR = 'operator-token-of-this-test';

const pictures = (id: string) => ({ card: `${id}-card`, backdrop: `${id}-clean`, poster: `${id}-poster` });

export async function contentoTitles(): Promise<TitleDraft[]> {
  const stream = await testCardStream();
  const single = (id: string, name: string, more: object = {}) => ({
    id,
    stream,
    details: {
      title: { en: name },
      durationSeconds: 5400,
      categories: ['Drama'],
      pictures: pictures(id),
      ...more,
    },
  });

  /** Four episodes, `id1` to `id4`, in two groups. The last came out yesterday. */
  function series(id: string, name: string, details: object, extra: object[] = []): SeriesDraft {
    const { titleType, kind = 'season' } = details as any;
    const groups = [1, 2].map((number) =>
      kind === 'season'
        ? { id: `${id}-s${number}`, kind, number }
        : { id: `${id}-s${number}`, kind, name: { en: `Part ${number}` } },
    );
    const own = [1, 2, 3, 4].map((n) => ({
      episode: 2 - (n % 2),
      publishedAt: NOW - (5 - n) * DAY,
      creditsAt: 1700,
    }));
    return {
      id,
      details: {
        title: { en: name },
        titleType,
        groups,
        categories: ['Humor'],
        pictures: pictures(id),
        ...details,
      },
      episodes: [...own, ...extra].map((more, at) => ({
        id: `${id}${at + 1}`,
        stream,
        details: {
          durationSeconds: 1800,
          groupId: `${id}-s${at < 2 ? 1 : 2}`,
          pictures: { backdrop: `${id}${at + 1}-clean` },
          ...more,
        },
      })),
    };
  }

  const drama = series(
    'drama',
    'Scott & Bailey',
    { titleType: 'TvSeries', episodic: true, categories: ['Drama'], popularity: 90, actors: ['Maja Öberg'] },
    [{ episode: 3, validFrom: NOW + 3 * DAY }],
  );
  drama.episodes[0]!.details.episodeTitle = { en: 'The Bridge', sv: 'Bron' };
  return [
    { ...drama, trailer: { id: 'drama-trailer', stream, details: { durationSeconds: 8 } } },
    series('show', "Go'kväll", { titleType: 'TvShow', kind: 'productionPeriod' }),
    series('kids', 'Bing', { titleType: 'KidsTvShow', episodic: true }),
    series(
      'news',
      'Rapport',
      { titleType: 'CurrentAffairs', kind: 'productionPeriod', timeFocused: true, categories: ['News'] },
      [
        { live: { start: NOW - 600, end: NOW + 1200 }, pictures: { still: 'news-still' } },
        { live: { start: NOW + DAY, end: NOW + DAY + 1800 } },
      ],
    ),
    series('teens', 'Jobbigt', { titleType: 'KidsTvSeries', episodic: true }),
    series('themes', 'Älvdalen', { titleType: 'TvSeries', kind: 'section' }),
    single('film', 'Dox: Apollo', { alternativeTitle: { en: 'Apollo' }, year: 2019, validTo: NOW + 2 * DAY }),
    single('horror', 'Zero Night', { rating: { code: '15', age: 15 }, productIds: ['films'] }),
    single('match', 'Final', {
      categories: ['Sport'],
      tags: ['Direktsänd sport'],
      pictures: { still: 'match-still' },
      live: { start: NOW - 60, end: NOW + 5340 },
    }),
    single('gone', 'Gone', { validTo: NOW - DAY }),
    single('blue', 'Blue', { categories: ['Adult'] }),
  ];
}

export async function contentoServer() {
  const server = await testServer({ adminToken: OPERATOR, guests: true });
  await putTitles(server.headend, 'test', await contentoTitles());
  await changeSettings(server.db, { timeZone: 'Europe/Stockholm' });
  const ask = async (query: string, variables?: object, call?: Call) =>
    (await server.post('/contento/graphql', { query, variables }, call)).body;

  return {
    ...server,
    ask,
    /** The value of a query's one root field. */
    async read(query: string, variables?: object, call?: Call): Promise<any> {
      const { data, errors } = await ask(query, variables, call);
      expect(errors).toBeUndefined();
      return Object.values(data)[0];
    },
    operate: (method: string, path: string, body?: object) =>
      server.send(method, `/operator/v1/${path}`, { token: OPERATOR }, body),
  };
}

export type ContentoServer = Awaited<ReturnType<typeof contentoServer>>;
