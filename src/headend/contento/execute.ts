/** Runs one GraphQL request. */
import { buildSchema, defaultFieldResolver, execute, GraphQLError } from 'graphql';
import type { ExecutionResult, GraphQLFieldResolver } from 'graphql';
import { readQuery } from './bounds';
import { CONTENT_TYPES } from './schema/content';
import { LIST_TYPES } from './schema/lists';
import { PAGE_TYPES } from './schema/pages';
import { START_TYPES } from './schema/start';
import { LISTABLE_FIELDS } from './views/listable';
import type { Node } from './views/parts';
import { ROOT } from './views/root';
import { once, type Visit } from './visit';

export interface GraphqlRequest {
  query: string;
  variables?: Record<string, unknown>;
  operationName?: string;
}

/** Clients send the same few texts again and again, and checking one costs more than running it. */
const KEPT_QUERIES = 100;

const schema = once(() => buildSchema(PAGE_TYPES + START_TYPES + LIST_TYPES + CONTENT_TYPES));
const queries = new Map<string, ReturnType<typeof readQuery>>();

function checked(text: string): ReturnType<typeof readQuery> {
  const query = queries.get(text) ?? readQuery(schema(), text);
  queries.delete(text);
  queries.set(text, query);
  if (queries.size > KEPT_QUERIES) queries.delete(queries.keys().next().value!);
  return query;
}

const resolveField: GraphQLFieldResolver<Partial<Node>, Visit> = (source, args, visit, info) => {
  const { item, scope } = source;
  visit.budget.spend(1);
  const value =
    item && scope
      ? LISTABLE_FIELDS[info.fieldName]?.(item, scope, args as never)
      : defaultFieldResolver(source, args, visit, info);
  // A list's items cost something even where only `__typename`, which passes no resolver, is asked of them.
  if (Array.isArray(value)) visit.budget.spend(value.length);
  return value;
};

/** @param report hears of a failure that is the head-end's own, and gives what the caller is told of it */
export async function runQuery(
  { query, variables, operationName }: GraphqlRequest,
  open: () => Promise<Visit>,
  report: (error: Error) => string,
): Promise<ExecutionResult> {
  const read = checked(query);
  if ('errors' in read) return read;
  const visit = await open();
  const { data, errors } = await execute({
    schema: schema(),
    document: read.document,
    rootValue: ROOT,
    contextValue: visit,
    variableValues: variables,
    operationName,
    fieldResolver: resolveField,
  });
  if (visit.budget.overdrawn) return { errors: [visit.budget.overdrawn] };
  const told = errors?.map((error) => {
    const { originalError, path } = error;
    return path && originalError && !(originalError instanceof GraphQLError)
      ? new GraphQLError(report(originalError), { path })
      : error;
  });
  return { data, errors: told };
}
