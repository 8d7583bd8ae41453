import { Type } from '@sinclair/typebox';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { SECOND, toUnixSeconds } from '../../core/time';
import type { RecommendationsAnswer, SearchAnswer, SearchResult } from '../../wire/mds';
import { standingOf } from '../accounts/standing';
import { preferredLocale } from '../catalogue/locale';
import { recommendedFor } from '../catalogue/recommend';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { guideView, programmeRecord, serviceRecord, type GuideView } from '../metadata/records';
import { someOf, VOD } from '../metadata/schemas';
import { titleRecord, videoRecord, vodSeriesRecord, type VodView } from '../metadata/vod-records';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { bookmarksOf } from '../vault/bookmarks';
import { guideIndex } from './guide-index';
import type { SearchHit, SearchKind } from './model';
import { DEFAULT_HITS, searchCatalogue } from './search';

/** The Search Facade's types. Tenfoot has one kind of catch-up, and finds a season as its series. */
const TYPES = new Map<string, SearchKind[]>([
  ['channel', ['channel']],
  ['programme', ['programme']],
  ['stcu', ['catch-up']],
  ['ltcu', ['catch-up']],
  ['vod', ['single', 'episode']],
  ['series', ['series']],
  ['season', ['series']],
  ['person', ['person']],
]);

const MOST_HITS = 200;
const MOST_QUERY_LENGTH = 200;
/** So that a viewer's first letter seldom waits for an import to be read. */
const INDEX_EVERY_MS = 10 * SECOND;

const count = Type.Optional(Type.Integer({ minimum: 1, maximum: MOST_HITS }));
const SEARCH = Type.Object({
  q: Type.String({ maxLength: MOST_QUERY_LENGTH, description: 'What has been typed so far.' }),
  type: Type.Optional(Type.String({ description: `Some of ${[...TYPES.keys()].join(',')}.` })),
  category: Type.Optional(Type.String()),
  limit: count,
  limitPerType: count,
  offset: Type.Optional(Type.Integer({ minimum: 0 })),
  page: Type.Optional(Type.Integer({ minimum: 1, description: 'From 1, in place of offset.' })),
});
const RECOMMENDATIONS = Type.Object({
  content: Type.Optional(
    Type.String({ description: "Ids, with commas between. Without it, the viewer's history." }),
  ),
  limit: count,
});
const RESULT = someOf({
  type: Type.String(),
  record: Type.Object({}, { description: "As the metadata server's." }),
  showings: Type.Integer(),
  name: Type.String(),
  results: Type.Array(Type.Object({})),
});

function kindsOf(types: string): SearchKind[] {
  return types.split(',').flatMap((type) => {
    const kinds = TYPES.get(type.trim().toLowerCase());
    if (kinds) return kinds;
    throw new Refusal(
      400,
      'bad-request',
      `type must list some of ${[...TYPES.keys()].join(', ')}, not "${type}".`,
    );
  });
}

function resultOf(hit: SearchHit, view: GuideView & VodView): SearchResult {
  switch (hit.kind) {
    case 'channel':
      return { type: 'channel', record: serviceRecord(hit.channel, view) };
    case 'programme':
    case 'catch-up': {
      const type = hit.kind === 'programme' ? hit.kind : 'ltcu';
      return { type, record: programmeRecord(hit.programme, view), showings: hit.showings };
    }
    case 'episode':
      return { type: 'vod', record: videoRecord(hit.episode, view) };
    case 'person':
      return { type: 'person', name: hit.name, results: hit.hits.map((work) => resultOf(work, view)) };
    default:
      return hit.title.kind === 'series'
        ? { type: 'series', record: vodSeriesRecord(hit.title, view) }
        : { type: 'vod', record: videoRecord(hit.title, view) };
  }
}

/** A schema would drop whatever field of a record it does not list. */
function asJson(reply: FastifyReply, answer: SearchAnswer | RecommendationsAnswer): string {
  reply.type('application/json; charset=utf-8');
  return JSON.stringify(answer);
}

/** OpenTV's Search Facade, and recommendations. */
export function registerSearch(api: Api, headend: Headend): void {
  const { db, clock } = headend;
  const config = { access: 'viewer' } as const;
  const viewOf = (request: FastifyRequest): VodView => ({
    locale: preferredLocale(request.headers['accept-language']),
    base: baseUrl(request),
    now: toUnixSeconds(clock.now()),
  });
  const childsLimit = async ({ viewer }: FastifyRequest): Promise<number | null> => {
    const { child, ageLimit } = await standingOf(db, viewer);
    return child ? ageLimit : null;
  };

  const results = Type.Object({ total_records: Type.Integer(), results: Type.Array(RESULT) });
  api.get(
    '/search/v1/search',
    {
      config,
      schema: {
        summary: 'Channels, programmes, catch-up, titles and people',
        tags: ['Search'],
        querystring: SEARCH,
        response: { 200: Type.Unsafe<string>(results) },
      },
    },
    async (request, reply) => {
      const {
        q,
        type,
        category,
        limit = DEFAULT_HITS,
        limitPerType,
        page = 1,
        offset = (page - 1) * limit,
      } = request.query;
      const { total, hits } = await searchCatalogue(headend, {
        query: q,
        kinds: type ? kindsOf(type) : undefined,
        category: category || undefined,
        ageLimit: await childsLimit(request),
        offset,
        limit,
        limitPerKind: limitPerType,
      });
      const view = { ...viewOf(request), ...(await guideView(db, viewOf(request))) };
      return asJson(reply, { total_records: total, results: hits.map((hit) => resultOf(hit, view)) });
    },
  );

  const recommendations = Type.Object({ recommendations: Type.Array(VOD) });
  api.get(
    '/metadata/v1/recommendations',
    {
      config,
      schema: {
        summary: "Titles like some others, or like the viewer's history",
        tags: ['Search'],
        querystring: RECOMMENDATIONS,
        response: { 200: Type.Unsafe<string>(recommendations) },
      },
    },
    async (request, reply) => {
      const { content, limit } = request.query;
      const ids =
        content?.split(',') ??
        (await bookmarksOf(db, request.viewer, clock.now())).map(({ contentId }) => contentId);
      const titles = await recommendedFor(headend, ids, { limit, ageLimit: await childsLimit(request) });
      const view = viewOf(request);
      return asJson(reply, { recommendations: titles.map((title) => titleRecord(title, view)) });
    },
  );

  let isClosed = false;
  const stop = clock.every(INDEX_EVERY_MS, async () => {
    // Closing the database cuts a reading short, which is no fault.
    await guideIndex(headend).catch(
      (err) => isClosed || api.log.warn({ err }, 'Search cannot read the guide'),
    );
  });
  api.addHook('onClose', async () => {
    isClosed = true;
    stop();
  });
}
