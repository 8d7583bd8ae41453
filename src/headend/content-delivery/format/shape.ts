/** Checks a value against a schema, and says what is wrong in an operator's words. */
import type { TSchema } from '@sinclair/typebox';
import { ValueErrorType, type ValueError } from '@sinclair/typebox/errors';
import { Value } from '@sinclair/typebox/value';
import { isObject } from '../../metadata/paths';
import { suggestion, type Finding, type Place } from './problems';

const MAX_FINDINGS = 200;
/** Any but a tab and the line breaks. */
const CONTROL = /[^\P{Cc}\t\n\r]/u;
const TYPES: Record<string, string> = {
  string: 'text',
  boolean: 'true or false',
  object: 'an object, in { }',
};

function placeOf(root: unknown, pointer: string): Place {
  let holder = root;
  return pointer
    .split('/')
    .slice(1)
    .map((escaped) => {
      const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
      const step = Array.isArray(holder) ? Number(key) : key;
      holder = (holder as Record<string, unknown> | undefined)?.[key];
      return step;
    });
}

function amongChoices(written: unknown, choices: unknown[]): string {
  const hint = typeof written === 'string' ? suggestion(written, choices.map(String)) : '';
  return `it must be one of ${choices.join(', ')}${hint}`;
}

const unquoted = (text: string): unknown =>
  /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(text) ? JSON.parse(text) : text;

function complaint({ type, schema, value, message }: ValueError, at: Place): string {
  if (type === ValueErrorType.ObjectRequiredProperty) return 'it is missing';
  if (type === ValueErrorType.ObjectAdditionalProperties)
    return `there is no such field${suggestion(String(at.at(-1)), Object.keys(schema.properties))}`;
  if (typeof value === 'string' && Value.Check(schema, unquoted(value)))
    return 'it must be written without quotes';
  if (schema.description) return `it must be ${schema.description}`;
  const choices = (schema.anyOf as TSchema[] | undefined)?.map((choice) => choice.const);
  if (choices) return amongChoices(value, choices);
  if (schema.maxProperties && isObject(value)) return `it has more than ${schema.maxProperties} entries`;
  const isOfType = typeof value === schema.type && value !== null && !Array.isArray(value);
  return !isOfType && schema.type in TYPES ? `it must be ${TYPES[schema.type]}` : message.toLowerCase();
}

function* explain(root: unknown, errors: Iterable<ValueError>): Generator<Finding> {
  for (const error of errors) {
    const at = placeOf(root, error.path);
    const { schema, value } = error;
    const kinds = (schema.anyOf as TSchema[] | undefined)?.map(({ properties }) => properties?.kind?.const);
    // Of a section, only the errors against its own kind say anything.
    if (!kinds?.[0]) yield { at, message: complaint(error, at) };
    else if (!isObject(value)) yield { at, message: `it must be ${TYPES.object}` };
    else if (kinds.includes(value.kind)) yield* explain(root, error.errors[kinds.indexOf(value.kind)]!);
    else yield { at: [...at, 'kind'], message: amongChoices(value.kind, kinds) };
  }
}

/** At most one finding for each place. `within` is where the value stands. */
export function shapeFindings(schema: TSchema, value: unknown, within: Place = []): Finding[] {
  const found = new Map<string, Finding>();
  for (const { at, message } of explain(value, Value.Errors(schema, value))) {
    const key = JSON.stringify(at);
    if (!found.has(key)) found.set(key, { at: [...within, ...at], message });
    if (found.size >= MAX_FINDINGS) break;
  }
  return [...found.values()];
}

/** What no field may hold, though a schema lets it by: what a TV cannot show, and what JSON cannot store. */
export function* strayFindings(value: unknown, at: Place = []): Generator<Finding> {
  if (typeof value === 'number' && !Number.isFinite(value))
    yield { at, message: 'it must be a finite number' };
  const code = typeof value === 'string' ? CONTROL.exec(value)?.[0].charCodeAt(0) : undefined;
  if (code !== undefined) {
    const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
    yield { at, message: `it holds the control character ${name}` };
  }
  if (typeof value !== 'object' || value === null) return;
  for (const [key, inner] of Object.entries(value))
    yield* strayFindings(inner, [...at, Array.isArray(value) ? Number(key) : key]);
}
