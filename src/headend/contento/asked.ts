/** Which fields a query asks for below the one being resolved, through fragments, aliases and directives. */
import {
  getArgumentValues,
  getDirectiveValues,
  GraphQLIncludeDirective,
  GraphQLSkipDirective,
  Kind,
} from 'graphql';
import type { FieldNode, GraphQLObjectType, GraphQLResolveInfo, SelectionSetNode } from 'graphql';

function fieldsIn(info: GraphQLResolveInfo, set: SelectionSetNode | undefined): FieldNode[] {
  return (set?.selections ?? []).flatMap((node) => {
    const skipped = getDirectiveValues(GraphQLSkipDirective, node, info.variableValues)?.if === true;
    const excluded = getDirectiveValues(GraphQLIncludeDirective, node, info.variableValues)?.if === false;
    if (skipped || excluded) return [];
    if (node.kind === Kind.FIELD) return [node];
    const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : info.fragments[node.name.value];
    return fieldsIn(info, fragment?.selectionSet);
  });
}

/** The places where the field at a path is asked for. Every type on the path must be an object type. */
export function askedAt(info: GraphQLResolveInfo, ...path: string[]): readonly FieldNode[] {
  return path.reduce(
    (nodes, name) =>
      nodes.flatMap((node) => fieldsIn(info, node.selectionSet)).filter((node) => node.name.value === name),
    info.fieldNodes,
  );
}

export function argumentsOf<Args>(info: GraphQLResolveInfo, typeName: string, node: FieldNode): Args {
  const field = (info.schema.getType(typeName) as GraphQLObjectType).getFields()[node.name.value]!;
  return getArgumentValues(field, node, info.variableValues) as Args;
}
