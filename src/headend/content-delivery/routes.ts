import type { FastifyReply, FastifyRequest } from 'fastify';
import { toUnixSeconds } from '../../core/time';
import { preferredLocale } from '../catalogue/locale';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { cachePrivately, varyOn } from '../server/http';
import { readFeed, type FeedPage, type FeedRequest } from './feeds';
import * as schemas from './schemas';
import {
  allPages,
  findPage,
  railAnswer,
  railsOf,
  templateAnswer,
  templateEntry,
  templateTree,
} from './templates';

/** How long an import may go unseen. */
const FRESH_SECONDS = 300;
const ITEMS_OF_ONE_RAIL = 100;
const ITEMS_OF_EACH_RAIL = 10;

const config = { access: 'viewer' } as const;
const described = (summary: string, answer: object): object => ({
  summary,
  tags: ['Content Delivery'],
  response: { 200: answer },
});

const localeOf = (request: FastifyRequest): string => preferredLocale(request.headers['accept-language']);

function cacheFor(reply: FastifyReply, seconds = FRESH_SECONDS): void {
  cachePrivately(reply, seconds);
  varyOn(reply, 'Accept-Language');
}

function cacheUntilChange(reply: FastifyReply, pages: FeedPage[], now: number): void {
  cacheFor(reply, Math.min(FRESH_SECONDS, ...pages.map(({ changesAt }) => changesAt - now)));
}

/** How many to skip for a page counted from 1. */
function skipped(complaint: string, page: number, size: number | undefined): number {
  if (page > 0 && size === undefined) throw new Refusal(400, 'bad-request', complaint);
  return Math.max(page - 1, 0) * (size ?? 0);
}

function registerStructure(api: Api, { db }: Headend, prefix: string): void {
  api.get(
    `${prefix}/templateviews/hierarchy`,
    { config, schema: described('The tree of templates', schemas.HIERARCHY) },
    async (request, reply) => {
      cacheFor(reply);
      return { templates: templateTree(await allPages(db), localeOf(request)) };
    },
  );

  api.get(
    `${prefix}/templateviews`,
    { config, schema: described("All templates, with their children's ids", schemas.TEMPLATE_LIST) },
    async (request, reply) => {
      const pages = await allPages(db);
      const templates = pages.map((page) => ({
        ...templateEntry(page, localeOf(request)),
        children: pages.filter(({ parentId }) => parentId === page.id).map(({ id }) => id),
      }));
      cacheFor(reply);
      return { templates };
    },
  );

  const summary = described('A template and its rails, without their items', schemas.TEMPLATE);
  api.get(
    `${prefix}/templatesummary/:template`,
    { config, schema: { ...summary, params: schemas.TEMPLATE_PATH } },
    async (request, reply) => {
      const locale = localeOf(request);
      const page = await findPage(db, request.params.template);
      const rails = (await railsOf(db, page.id)).map((rail) => railAnswer(rail, locale));
      cacheFor(reply);
      return templateAnswer(page, rails, locale);
    },
  );
}

function registerContents(api: Api, { db, clock }: Headend, prefix: string): void {
  function feedRequest(request: FastifyRequest, offset: number, limit: number): FeedRequest {
    return {
      locale: localeOf(request),
      base: baseUrl(request),
      now: toUnixSeconds(clock.now()),
      offset,
      limit,
    };
  }

  const oneRail = described('A rail and its items', schemas.RAIL);
  api.get(
    `${prefix}/templateviews/:template/rails/:railId`,
    { config, schema: { ...oneRail, params: schemas.RAIL_PATH, querystring: schemas.RAIL_PAGING } },
    async (request, reply) => {
      const { template, railId } = request.params;
      const { limit, offset = 0, page = 0 } = request.query;
      const first = offset + skipped('page needs limit.', page, limit);
      const rail = (await railsOf(db, (await findPage(db, template)).id)).find(({ id }) => id === railId);
      if (!rail) throw new Refusal(404, 'not-found', `The template "${template}" has no rail "${railId}".`);
      const wanted = feedRequest(request, first, limit ?? ITEMS_OF_ONE_RAIL);
      const contents = await readFeed(db, rail.definition.feed, wanted);
      cacheUntilChange(reply, [contents], wanted.now);
      return railAnswer(rail, wanted.locale, contents);
    },
  );

  const wholePage = described('A template, its rails and their first items', schemas.TEMPLATE);
  api.get(
    `${prefix}/templateviews/:template`,
    { config, schema: { ...wholePage, params: schemas.TEMPLATE_PATH, querystring: schemas.TEMPLATE_PAGING } },
    async (request, reply) => {
      const { limit = ITEMS_OF_EACH_RAIL, vLimit, vOffset = 0, vPage = 0 } = request.query;
      const first = vOffset + skipped('vPage needs vLimit.', vPage, vLimit);
      const page = await findPage(db, request.params.template);
      const rails = (await railsOf(db, page.id)).slice(first, first + (vLimit ?? Infinity));
      const wanted = feedRequest(request, 0, limit);
      const contents = await Promise.all(
        rails.map(({ definition }) => readFeed(db, definition.feed, wanted)),
      );
      cacheUntilChange(reply, contents, wanted.now);
      const answers = rails.map((rail, index) => railAnswer(rail, wanted.locale, contents[index]));
      return templateAnswer(page, answers, wanted.locale);
    },
  );
}

/** OpenTV's Content Delivery: the menu, its pages and their rails. */
export function registerContentDelivery(api: Api, headend: Headend): void {
  registerStructure(api, headend, '/contentdelivery/v1');
  registerContents(api, headend, '/contentdelivery/v1');
  registerContents(api, headend, '/contentdelivery/v2');
}
