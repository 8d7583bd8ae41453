import { Type } from '@sinclair/typebox';
import type { FastifyRequest } from 'fastify';
import { GraphQLError, type ExecutionResult } from 'graphql';
import type { Gate } from '../accounts/gate';
import { preferredLocale } from '../catalogue/locale';
import type { Headend } from '../headend';
import { tokenIfAny, tokenOf } from '../server/access';
import type { Api } from '../server/api';
import { readSettings } from './desk/settings';
import { runQuery, type GraphqlRequest } from './execute';
import { openVisit } from './visit';

const PATH = '/contento/graphql';
const { Optional } = Type;
const FIELDS = { query: Optional(Type.String()), operationName: Optional(Type.String()) };
const ANYTHING = Type.Object({}, { additionalProperties: true });

/** In a URL it is JSON text. */
function objectOf(name: string, sent: unknown): Record<string, unknown> | undefined {
  try {
    const value = typeof sent === 'string' ? JSON.parse(sent || 'null') : sent;
    if (value === undefined || (typeof value === 'object' && !Array.isArray(value)))
      return value ?? undefined;
  } catch {
    // Refused below.
  }
  throw new GraphQLError(`${name} must be a JSON object.`);
}

function readRequest(sent: unknown): GraphqlRequest {
  const { query, variables, operationName, extensions } = objectOf('The body', sent) ?? {};
  if (typeof query !== 'string' || query === '') {
    // A client that hears this sends the text instead.
    if (objectOf('extensions', extensions)?.persistedQuery) throw new GraphQLError('PersistedQueryNotFound');
    throw new GraphQLError('Send the text of a GraphQL query as "query".');
  }
  return {
    query,
    variables: objectOf('variables', variables),
    operationName: typeof operationName === 'string' && operationName !== '' ? operationName : undefined,
  };
}

/** As with SVT, browsing needs no token unless the operator says so, and a bad query is answered with 200. */
export function registerGraphql(api: Api, headend: Headend, gate: Gate): void {
  async function answer(request: FastifyRequest, sent: unknown): Promise<ExecutionResult> {
    const { headers, log, id } = request;
    const settings = await readSettings(headend.db);
    const token = settings.access === 'viewers' ? tokenOf(request) : tokenIfAny(request);
    const viewer = token === undefined ? undefined : await gate.admit(token, headers);
    const wishes = headers['accept-language'] ?? '';
    const locale = /[a-z]{2}/i.test(wishes) ? preferredLocale(wishes) : settings.locale;
    const report = (err: Error): string => {
      log.error({ err }, 'A Contento field failed');
      return `The head-end failed. Its log has the cause, as ${id}.`;
    };
    try {
      return await runQuery(readRequest(sent), () => openVisit(headend, settings, viewer, locale), report);
    } catch (error) {
      if (error instanceof GraphQLError) return { errors: [error] };
      throw error;
    }
  }

  const options = {
    config: { access: 'public' as const },
    // GraphQL's clients expect a fault in the request as `errors`, and a result needs no second schema.
    validatorCompiler: () => () => true,
    serializerCompiler: () => (result: unknown) => JSON.stringify(result),
  };
  const schema = {
    tags: ['Contento'],
    summary: 'Run a GraphQL query',
    response: { 200: ANYTHING } as object,
  };
  const body = Type.Object({ ...FIELDS, variables: Optional(ANYTHING) });
  const querystring = Type.Object({ ...FIELDS, variables: Optional(Type.String({ description: 'JSON' })) });
  api.post(PATH, { ...options, schema: { ...schema, body } }, (request) => answer(request, request.body));
  api.get(PATH, { ...options, schema: { ...schema, querystring } }, (request) =>
    answer(request, request.query),
  );
}
