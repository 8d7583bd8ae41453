/** Makes well-formed calls from an OpenAPI document alone, so that a new route needs no test of its own to be tried. */

export interface Call {
  /** Such as `GET /things/{id}`. */
  name: string;
  method: string;
  path: string;
  query: Record<string, string>;
  body?: unknown;
  /** The security schemes that it accepts. None where it is public. */
  schemes: string[];
  /** The fields that it cannot do without, and that name something of the household's. */
  aims: string[];
}

export interface Values {
  /** By a field's name, what is the household's. */
  owned: Record<string, string | number>;
  /** By a field's name, what is anyone's. */
  shared: Record<string, unknown>;
}

function sampleOf(schema: any, name: string, values: Values, aims: string[]): unknown {
  if (name in values.owned) return (aims.push(name), values.owned[name]);
  if (schema.enum) return schema.enum[0];
  if (name in values.shared) return values.shared[name];
  if (schema.anyOf) return sampleOf(schema.anyOf[0], name, values, aims);
  if (schema.type === 'array') return [sampleOf(schema.items, name, values, aims)];
  if (schema.type === 'integer' || schema.type === 'number') return schema.minimum ?? 1;
  if (schema.type === 'boolean') return true;
  if (schema.type !== 'object') return '1234';
  return Object.fromEntries(
    Object.entries(schema.properties ?? {}).flatMap(([field, part]) => {
      if (schema.required?.includes(field)) return [[field, sampleOf(part, field, values, aims)]];
      return field in values.owned || field === 'query' ? [[field, sampleOf(part, field, values, [])]] : [];
    }),
  );
}

function callOf(template: string, method: string, operation: any, values: Values): Call {
  const aims: string[] = [];
  const parameters = (operation.parameters ?? []).filter((one: any) => one.in === 'query');
  const query = {
    type: 'object',
    properties: Object.fromEntries(parameters.map((one: any) => [one.name, one.schema])),
    required: parameters.filter((one: any) => one.required).map((one: any) => one.name),
  };
  const body = operation.requestBody?.content['application/json']?.schema;
  return {
    name: `${method} ${template}`,
    method,
    path: template.replace(/\{(\w+)\}/g, (_, name) => String(sampleOf({}, name, values, aims))),
    query: sampleOf(query, '', values, aims) as Call['query'],
    body: body && sampleOf(body, '', values, aims),
    schemes: operation.security.flatMap(Object.keys),
    aims,
  };
}

/** A part of a path whose name says nothing, such as `{id}`, is tried as each of the household's things. */
export function callsOf({ paths }: any, values: Values): Call[] {
  return Object.entries<any>(paths).flatMap(([template, methods]) => {
    const unknown = (template.match(/(?<=\{)\w+/g) ?? []).filter(
      (name) => !(name in values.owned || name in values.shared),
    );
    const guesses = unknown.length > 0 ? [...new Set(Object.values(values.owned).map(String))] : [''];
    return Object.entries(methods).flatMap(([method, operation]) =>
      guesses.map((guess) => {
        const owned = { ...values.owned, ...Object.fromEntries(unknown.map((name) => [name, guess])) };
        return callOf(template, method.toUpperCase(), operation, { ...values, owned });
      }),
    );
  });
}
