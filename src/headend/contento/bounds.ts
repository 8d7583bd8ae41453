/** What one query may ask for. Its shape is bounded before it runs, and its cost as it runs. */
import {
  GraphQLError,
  Kind,
  KnownFragmentNamesRule,
  NoFragmentCyclesRule,
  NoUnusedFragmentsRule,
  parse,
  UniqueFragmentNamesRule,
  validate,
} from 'graphql';
import type { DocumentNode, GraphQLSchema, SelectionSetNode } from 'graphql';

export const BOUNDS = {
  tokens: 4000,
  /** The standard introspection query is 15 deep. */
  depth: 16,
  fields: 800,
  aliases: 50,
  /** One for each value resolved, and one for each few titles that a list is picked from. */
  cost: 250_000,
};

const FRAGMENT_RULES = [
  UniqueFragmentNamesRule,
  KnownFragmentNamesRule,
  NoFragmentCyclesRule,
  NoUnusedFragmentsRule,
];

export const tooCostly = (message: string): GraphQLError =>
  new GraphQLError(message, { extensions: { code: 'query-too-costly' } });

/** A fragment counts each time that it is spread. The walk ends at the first bound passed, however they nest. */
function checkShape({ definitions }: DocumentNode): void {
  const fragments = new Map<string, SelectionSetNode>();
  for (const one of definitions) {
    if (one.kind === Kind.FRAGMENT_DEFINITION) fragments.set(one.name.value, one.selectionSet);
  }
  let fields = 0;
  let aliases = 0;

  function walk({ selections }: SelectionSetNode, depth: number, introspecting: boolean): void {
    if (depth > BOUNDS.depth) throw tooCostly(`The query is more than ${BOUNDS.depth} levels deep.`);
    for (const node of selections) {
      if (++fields > BOUNDS.fields) {
        throw tooCostly(`The query has more than ${BOUNDS.fields} fields, with its fragments written out.`);
      }
      if (node.kind !== Kind.FIELD) {
        const inner =
          node.kind === Kind.INLINE_FRAGMENT ? node.selectionSet : fragments.get(node.name.value)!;
        walk(inner, depth, introspecting);
        continue;
      }
      // Introspection has resolvers of its own, which no budget meters.
      const unmetered = introspecting || ['__schema', '__type'].includes(node.name.value);
      if (node.alias && unmetered) throw tooCostly('Introspection takes no aliases.');
      if (node.alias && ++aliases > BOUNDS.aliases) {
        throw tooCostly(`The query has more than ${BOUNDS.aliases} aliases.`);
      }
      if (node.selectionSet) walk(node.selectionSet, depth + 1, unmetered);
    }
  }

  for (const one of definitions) {
    if (one.kind === Kind.OPERATION_DEFINITION) walk(one.selectionSet, 1, false);
  }
}

/** The shape is checked before most of GraphQL's own rules, some of which take far more than linear time. */
export function readQuery(
  schema: GraphQLSchema,
  text: string,
): { document: DocumentNode } | { errors: readonly GraphQLError[] } {
  try {
    const document = parse(text, { maxTokens: BOUNDS.tokens });
    const broken = validate(schema, document, FRAGMENT_RULES);
    if (broken.length > 0) return { errors: broken };
    checkShape(document);
    const errors = validate(schema, document);
    return errors.length > 0 ? { errors } : { document };
  } catch (error) {
    if (error instanceof RangeError)
      return { errors: [tooCostly('The query is nested too deeply to read.')] };
    if (error instanceof GraphQLError) return { errors: [error] };
    throw error;
  }
}

/** How long a list is cannot be known from a query's text, so work is counted as it is done. */
export class Budget {
  private left = BOUNDS.cost;
  /** One error for every field that is cut short, since making a stack for each would cost more than the query. */
  overdrawn?: GraphQLError;

  spend(cost: number): void {
    this.left -= cost;
    if (this.left >= 0) return;
    const message = `The answer would cost more than ${BOUNDS.cost} values. Ask for fewer fields, or page its lists.`;
    throw (this.overdrawn ??= new GraphQLError(message, {
      path: [],
      extensions: { code: 'query-too-costly' },
    }));
  }
}
