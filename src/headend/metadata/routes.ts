import { Type, type TObject } from '@sinclair/typebox';
import { catalogueVersion } from '../catalogue/version';
import type { Clock } from '../clock';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { cachePrivately } from '../server/http';
import * as dialects from './dialects';
import { findEditorials } from './editorials';
import type { Dialect } from './filter';
import { findProducts, findSeries, findServices } from './lists';
import type { Finder } from './page';
import { projection } from './paths';
import { findProgrammes } from './programmes';
import { readQuery } from './query';
import { PROVIDER } from './records';
import {
  DEFAULT_LIMIT,
  EDITORIAL,
  MAX_LIMIT,
  NODE,
  PARAMETERS,
  PRODUCT,
  PROGRAMME,
  SERIES,
  SERVICE,
  VOD,
  VOD_SERIES,
} from './schemas';
import { findNodes, findVodEditorials, findVodProducts, findVodSeries } from './vod';

interface Resource {
  summary: string;
  record: TObject;
  find: Finder;
  dialect?: Dialect;
  defaultLimit?: number;
}

const FRESH_SECONDS = 60;

const LIVE: Record<string, Resource> = {
  // The reference gets all channels by asking with no limit.
  services: { summary: 'Channels', record: SERVICE, find: findServices, defaultLimit: MAX_LIMIT },
  programmes: { summary: 'The guide', record: PROGRAMME, find: findProgrammes, dialect: dialects.PROGRAMME },
  editorials: {
    summary: 'Contents, each with its showings',
    record: EDITORIAL,
    find: findEditorials,
    dialect: dialects.EDITORIAL,
  },
  series: { summary: 'Series', record: SERIES, find: findSeries },
  products: { summary: 'Subscriptions and pay-per-view products', record: PRODUCT, find: findProducts },
};

function onDemand(clock: Clock, version: 1 | 2): Record<string, Resource> {
  const dialect = dialects.vod(version);
  return {
    editorials: {
      summary: 'Films, episodes and trailers',
      record: VOD,
      find: findVodEditorials(clock, version),
      dialect,
    },
    series: {
      summary: 'On-demand series, or the seasons of one',
      record: VOD_SERIES,
      find: findVodSeries(clock),
      dialect,
    },
    nodes: { summary: 'The tree of on-demand categories', record: NODE, find: findNodes(clock), dialect },
    products: { summary: 'Products that open something on demand', record: PRODUCT, find: findVodProducts },
  };
}

/** OpenTV's metadata server. */
export function registerMetadata(api: Api, { db, clock }: Headend): void {
  const folders = {
    [`${PROVIDER}/btv`]: LIVE,
    [`${PROVIDER}/vod`]: onDemand(clock, 1),
    [`v2/${PROVIDER}/vod`]: onDemand(clock, 2),
  };
  const routes = Object.entries(folders).flatMap(([folder, resources]) =>
    Object.entries(resources).map(([name, resource]) => ({ folder, name, resource })),
  );
  for (const { folder, name, resource } of routes) {
    const { summary, record, find, dialect = dialects.FLAT, defaultLimit = DEFAULT_LIMIT } = resource;
    const answer = Type.Object({
      version: Type.String(),
      total_records: Type.Integer(),
      [name]: Type.Array(record),
    });
    // The handler writes the JSON itself, since its shape and indentation are the caller's choice.
    const response = { 200: Type.Unsafe<string>(answer) };

    api.get(
      `/metadata/delivery/${folder}/${name}`,
      {
        config: { access: 'viewer' },
        schema: { summary, tags: ['Metadata'], querystring: PARAMETERS, response },
      },
      async (request, reply) => {
        const { offset = 0, limit = defaultLimit, cache = true, pretty } = request.query;
        const query = readQuery({ ...request.query, offset, limit }, dialect);
        const version = await catalogueVersion(db);
        const { total, records } = await find(db, query, baseUrl(request));
        const body = { version, total_records: total, [name]: records.map(projection(query.fields)) };
        cachePrivately(reply, cache ? FRESH_SECONDS : 0);
        reply.type('application/json; charset=utf-8');
        return JSON.stringify(body, null, pretty ? 2 : 0);
      },
    );
  }
}
