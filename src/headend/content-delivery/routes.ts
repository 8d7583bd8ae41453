import type { FastifyReply, FastifyRequest } from 'fastify';
import { toUnixSeconds } from '../../core/time';
import { preferredLocale } from '../catalogue/locale';
import { Refusal } from '../errors';
import { missing } from '../events/desk/ledger';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { cachePrivately, varyOn } from '../server/http';
import { withBadges } from './badges';
import { packProducts } from './collections';
import { ADS_PATH, advertOf } from './components';
import { registerPagesDesk } from './desk/routes';
import { railAnswer, type Paging } from './rails';
import * as schemas from './schemas';
import { siteOf } from './site';
import { findRail, findTemplate, flatTemplates, templateAnswer, templateTree } from './templates';
import { CHOOSING_HEADERS, visitOf, type Visit } from './visit';

/** How long a change may go unseen by a box that does not follow the change log. */
const FRESH_SECONDS = 300;
const ITEMS_OF_ONE_RAIL = 100;
const ITEMS_OF_EACH_RAIL = 10;

type Query = Partial<Record<'limit' | 'offset' | 'page' | 'vLimit' | 'vOffset' | 'vPage', number>>;
type Asked = FastifyRequest<{
  Params: { template: string; railId: string };
  Querystring: Query & { pack_collection: string };
}>;

/** Pages count from 1. */
function paging(complaint: string, offset = 0, page = 0, size: number | undefined, usual: number): Paging {
  if (page > 0 && size === undefined) throw new Refusal(400, 'bad-request', complaint);
  return { offset: offset + Math.max(page - 1, 0) * (size ?? 0), limit: size ?? usual };
}

const across = ({ offset, page, limit }: Query): Paging =>
  paging('page needs limit.', offset, page, limit, ITEMS_OF_ONE_RAIL);
const down = ({ vOffset, vPage, vLimit }: Query): Paging =>
  paging('vPage needs vLimit.', vOffset, vPage, vLimit, Infinity);

/** Any answer may be aimed at its viewer, so none is for a shared cache. */
function setCaching(reply: FastifyReply, { now, changesAt, personal }: Visit): void {
  cachePrivately(reply, personal ? 0 : Math.min(FRESH_SECONDS, changesAt - now));
  varyOn(reply, ...CHOOSING_HEADERS);
}

function registerAds(api: Api, { db, clock }: Headend): void {
  const schema = {
    summary: 'The advert whose turn it is in a slot',
    tags: ['Content Delivery'],
    ...schemas.AD,
  };
  api.get(`${ADS_PATH}/:slot`, { config: { access: 'public' }, schema }, async (request, reply) => {
    const locale = preferredLocale(request.headers['accept-language']);
    const view = { site: await siteOf(db), base: baseUrl(request), locale, now: toUnixSeconds(clock.now()) };
    const advert = advertOf(view, request.params.slot);
    if (!advert) throw missing('ad slot', request.params.slot);
    reply.header('cache-control', `private, max-age=${advert.seconds}`);
    varyOn(reply, 'Accept-Language');
    return advert.answer;
  });
}

/** OpenTV's Content Delivery (the menu, its pages and their rails), and the operator's routes that change it. */
export async function registerContentDelivery(api: Api, headend: Headend): Promise<void> {
  function get(
    path: string,
    summary: string,
    schema: object,
    answer: (visit: Visit, request: Asked) => unknown,
  ): void {
    const options = {
      config: { access: 'viewer' as const },
      schema: { summary, tags: ['Content Delivery'], ...schema },
    };
    api.get(path, options, async (request, reply) => {
      const visit = await visitOf(headend, request);
      const body = await answer(visit, request as Asked);
      if (!path.includes('/badges/')) setCaching(reply, visit);
      return body;
    });
  }
  const rail = (visit: Visit, { params, query }: Asked): ReturnType<typeof railAnswer> =>
    railAnswer(visit, findRail(visit, params.template, params.railId), across(query));

  const [v1, v2] = ['/contentdelivery/v1', '/contentdelivery/v2'];
  get(`${v1}/templateviews/hierarchy`, 'The tree of templates', schemas.HIERARCHY, (visit) => ({
    templates: templateTree(visit),
  }));
  get(`${v1}/templateviews`, "All templates, with their children's ids", schemas.TEMPLATE_LIST, (visit) => ({
    templates: flatTemplates(templateTree(visit)),
  }));
  get(
    `${v1}/templatesummary/:template`,
    'A template and its rails, without their items',
    schemas.TEMPLATE,
    (visit, { params, query }) => templateAnswer(visit, findTemplate(visit, params.template), down(query)),
  );
  for (const prefix of [v1, v2]) {
    get(`${prefix}/templateviews/:template/rails/:railId`, 'A rail and its items', schemas.RAIL, rail);
    get(
      `${prefix}/templateviews/:template`,
      'A template, its rails and their first items',
      schemas.TEMPLATE,
      (visit, { params, query }) =>
        templateAnswer(visit, findTemplate(visit, params.template), down(query), {
          offset: 0,
          limit: query.limit ?? ITEMS_OF_EACH_RAIL,
        }),
    );
  }
  get(
    `${v2}/templateviews/badges/:template/rails/:railId`,
    'A rail, with whether each item may be watched',
    schemas.RAIL,
    async (visit, request) => withBadges(visit, await rail(visit, request)),
  );
  get('/metadata/v1/products', "A pack collection's packs", schemas.PACKS, (visit, { query }) =>
    packProducts(visit, query.pack_collection),
  );

  registerAds(api, headend);
  await registerPagesDesk(api, headend);
}
