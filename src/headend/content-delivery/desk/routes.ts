/** The operator's routes for pages and segments. */
import { Type, type TProperties } from '@sinclair/typebox';
import type { RouteShorthandOptions } from 'fastify';
import type { Headend } from '../../headend';
import type { Api } from '../../server/api';
import { listSegments, membersOf, setMembership } from '../segments';
import { MAX_FILE_BYTES } from './check';
import { deletePart, getPart, putAll, putPart, type PartName, type Placing } from './parts';
import { exportPages, resetPages } from './store';

const { Optional } = Type;
const PAGES = '/operator/v1/pages';
const SEGMENTS = '/operator/v1/segments';

const text = Type.String();
const position = Optional(Type.Integer({ minimum: 0, description: 'Its place in its list, from 0.' }));
const parent = Optional(Type.String({ description: 'The id of the page that holds it; empty for the top.' }));
const REPORT = {
  200: Type.Object({
    pages: Type.Integer(),
    rails: Type.Integer(),
    warnings: Type.Array(Type.Object({ line: Type.Integer(), path: text, message: text })),
  }),
};
const BODY = Type.String({ description: 'JSON or JSON5, in the format of docs/pages.md.' });

const PARTS: { noun: string; path: string; params: TProperties; placing: TProperties }[] = [
  { noun: 'page', path: `${PAGES}/:page`, params: { page: text }, placing: { parent, position } },
  {
    noun: 'rail',
    path: `${PAGES}/:page/rails/:rail`,
    params: { page: text, rail: text },
    placing: { position },
  },
];

function route(summary: string, schema: object = {}): RouteShorthandOptions {
  return {
    config: { access: 'operator' },
    schema: { tags: ['Pages'], summary, ...schema },
    bodyLimit: MAX_FILE_BYTES,
  };
}

function registerPages(api: Api, headend: Headend): void {
  const { db } = headend;
  // The text itself is needed, whatever it is labelled as: it may be JSON5, and problems are named by line.
  api.removeAllContentTypeParsers();
  api.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, done) => done(null, body));

  api.get(PAGES, route('Export the current pages'), () => exportPages(db));
  const querystring = Type.Object({ check: Optional(Type.Boolean({ description: 'Only checks them.' })) });
  api.put<{ Body: string; Querystring: { check?: boolean } }>(
    PAGES,
    route('Replace all pages', { body: BODY, querystring, response: REPORT }),
    ({ body, query }) => putAll(headend, body, query.check),
  );
  api.delete(PAGES, route('Go back to the pages that the head-end makes'), async (_request, reply) => {
    await resetPages(headend);
    return reply.code(204).send();
  });

  for (const { noun, path, placing, ...part } of PARTS) {
    const params = Type.Object(part.params);
    const querystring = Type.Object(placing, { additionalProperties: false });
    api.get<{ Params: PartName }>(path, route(`Read a ${noun}`, { params }), (request) =>
      getPart(db, request.params),
    );
    api.put<{ Params: PartName; Body: string; Querystring: Placing }>(
      path,
      route(`Add, replace or move a ${noun}`, { params, querystring, body: BODY, response: REPORT }),
      async (request) => putPart(headend, request.params, request.body, request.query),
    );
    api.delete<{ Params: PartName }>(
      path,
      route(`Remove a ${noun}`, { params, response: REPORT }),
      (request) => deletePart(headend, request.params),
    );
  }
}

function registerSegments(api: Api, { db }: Headend): void {
  type Member = { Params: { segment: string; account: string } };
  api.get(SEGMENTS, route('List the segments that have accounts'), async () => ({
    items: await listSegments(db),
  }));
  api.get<Member>(
    `${SEGMENTS}/:segment/accounts`,
    route("List a segment's accounts", { params: Type.Object({ segment: text }) }),
    async ({ params }) => ({ items: await membersOf(db, params.segment) }),
  );
  for (const [method, summary] of [
    ['put', 'Put an account in a segment'],
    ['delete', 'Take an account out of a segment'],
  ] as const) {
    api[method]<Member>(
      `${SEGMENTS}/:segment/accounts/:account`,
      route(summary, { params: Type.Object({ segment: text, account: text }) }),
      async ({ params }, reply) => {
        await setMembership(db, params.segment, [params.account], method === 'put');
        return reply.code(204).send();
      },
    );
  }
}

export async function registerPagesDesk(api: Api, headend: Headend): Promise<void> {
  registerSegments(api, headend);
  await api.register(async (scope: Api) => registerPages(scope, headend));
}
