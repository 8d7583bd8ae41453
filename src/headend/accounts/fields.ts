/** Fields of requests. Fastify's own check would turn a null into 0, and drop a misspelt field unremarked. */
import {
  Type,
  type Static,
  type TInteger,
  type TNull,
  type TObject,
  type TPartial,
  type TProperties,
  type TSchema,
  type TString,
  type TUnion,
  type TUnsafe,
} from '@sinclair/typebox';
import { Value, ValueErrorType } from '@sinclair/typebox/value';
import { Refusal } from '../errors';

/** Each `description` says what to give, for the API's document, a command's help and an error alike. */
export const text = (maxLength: number): TString =>
  Type.String({
    minLength: 1,
    maxLength,
    pattern: '^(?=.*\\S)[^\\u0000-\\u001f\\u007f]*$',
    description: `text of 1 to ${maxLength} characters`,
  });
export const secret = (maxLength: number): TString => ({ ...text(maxLength), writeOnly: true });
export const shaped = (pattern: RegExp, description: string): TString =>
  Type.String({ pattern: pattern.source, description });
export const whole = (minimum = 0, maximum = Number.MAX_SAFE_INTEGER): TInteger =>
  Type.Integer({
    minimum,
    maximum,
    description: `a whole number from ${minimum}${maximum < Number.MAX_SAFE_INTEGER ? ` to ${maximum}` : ''}`,
  });
export const oneOf = <const Values extends readonly string[]>(values: Values): TUnsafe<Values[number]> =>
  Type.Unsafe<Values[number]>(
    Type.Union(
      values.map((value) => Type.Literal(value)),
      { description: `one of ${values.join(', ')}` },
    ),
  );
export const FLAG = Type.Boolean({ description: 'true or false' });
export const PIN = { ...shaped(/^\d{4,10}$/, '4 to 10 digits, as text'), writeOnly: true };

/** Null clears it. */
export const orNull = <Field extends TSchema>(field: Field): TUnion<[Field, TNull]> =>
  Type.Union([field, Type.Null()], { description: field.description, writeOnly: field.writeOnly });

type Nullable<Fields extends TProperties> = {
  [Name in keyof Fields]: TUnion<[Fields[Name], TNull]>;
};

export const clearable = <Fields extends TProperties>(fields: Fields): Nullable<Fields> =>
  Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name, orNull(field)]),
  ) as Nullable<Fields>;

export const optional = <Fields extends TProperties>(
  fields: Fields,
): TPartial<TObject<Fields>>['properties'] => Type.Partial(Type.Object(fields)).properties;

export const only = <Fields extends TProperties>(fields: Fields): TObject<Fields> =>
  Type.Object(fields, { additionalProperties: false });

export const badRequest = (message: string): Refusal => new Refusal(400, 'bad-request', message);

/** The message names the field, and never quotes its value, which may be a secret. */
export function checked<Input extends TObject>(schema: Input, input: unknown = {}): Static<Input> {
  const error = Value.Errors(schema, input).First();
  if (!error) return input as Static<Input>;
  const name = error.path.slice(1).replaceAll('/', '.') || 'The body';
  if (error.type === ValueErrorType.ObjectAdditionalProperties)
    throw badRequest(`${name} cannot be set here.`);
  const fault = error.value === undefined ? 'is missing' : 'is not valid';
  const wanted = error.schema.description ?? error.message.toLowerCase().replace('expected', 'a JSON');
  throw badRequest(`${name} ${fault}: give ${wanted}.`);
}

/** For a route that calls `checked` itself. */
export const UNCHECKED = { validatorCompiler: () => () => true };

/** A row's `details`, with what `input` says of `fields`. */
export function withDetails(details: string, fields: object, input: Record<string, unknown>): string {
  const merged = JSON.parse(details);
  for (const name of Object.keys(fields)) {
    if (input[name] !== undefined) merged[name] = input[name] ?? undefined;
  }
  return JSON.stringify(merged);
}

export const flag = (value: boolean | undefined): number | undefined =>
  value === undefined ? undefined : Number(value);

/** For an answer, which leaves out what is not set. */
export const withoutNulls = (fields: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null && value !== undefined));

export const isoTime = (ms: number): string => new Date(ms).toISOString();
