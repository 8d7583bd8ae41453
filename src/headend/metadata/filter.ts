import { Refusal } from '../errors';
import { isObject, type Path } from './paths';

export type Comparison = '$gt' | '$gte' | '$lt' | '$lte';

/** Equality is `$in` with one value, and `$ne` is `$nin` with one. */
export type Condition = { path: Path } & (
  | { op: '$in' | '$nin'; values: unknown[] }
  | { op: Comparison; value: string | number }
  | { op: '$exists'; value: boolean }
);

/** Each branch is a filter of its own. */
export interface Choice {
  op: '$or';
  branches: Filter[];
}

/** A record matches when all of these hold. */
export type Filter = (Condition | Choice)[];

/** How one resource reads what clients write. */
export interface Dialect {
  path(written: string): Path;
  operand(path: Path, written: unknown): unknown;
}

const MAX_DEPTH = 8;
const MAX_CONDITIONS = 200;
const MAX_VALUES = 5000;

export function badQuery(message: string): Refusal {
  return new Refusal(400, 'bad-query', message);
}

function unknownOperator(name: string): Refusal {
  return badQuery(
    `filter: ${name} is not an operator here. Use $in $nin $ne $gt $gte $lt $lte $exists on a field, ` +
      'and $and or $or around filters.',
  );
}

function readCondition(path: Path, op: string, written: unknown, dialect: Dialect): Condition {
  const operand = (value: unknown): unknown => dialect.operand(path, value);
  const needs = (kind: string): Refusal => badQuery(`filter: ${op} on ${path.join('.')} needs ${kind}.`);
  switch (op) {
    case '$eq':
    case '$ne':
      return { path, op: op === '$eq' ? '$in' : '$nin', values: [operand(written)] };
    case '$in':
    case '$nin':
      if (!Array.isArray(written)) throw needs('a list');
      return { path, op, values: written.map(operand) };
    case '$gt':
    case '$gte':
    case '$lt':
    case '$lte': {
      const value = operand(written);
      if (typeof value !== 'string' && !Number.isFinite(value)) throw needs('a number or a string');
      return { path, op, value: value as string | number };
    }
    case '$exists':
      if (typeof written !== 'boolean' && written !== 0 && written !== 1) throw needs('true or false');
      return { path, op, value: Boolean(written) };
    default:
      throw unknownOperator(op);
  }
}

function readClauses(written: unknown, dialect: Dialect, depth: number): Filter {
  if (!isObject(written)) throw badQuery('filter must be an object, such as {"id":"abc"}.');
  if (depth > MAX_DEPTH) throw badQuery(`filter: $and and $or nest at most ${MAX_DEPTH} deep.`);
  return Object.entries(written).flatMap(([key, value]): Filter => {
    if (key === '$and' || key === '$or') {
      if (!Array.isArray(value) || value.length === 0)
        throw badQuery(`filter: ${key} needs a list of filters.`);
      const branches = value.map((branch) => readClauses(branch, dialect, depth + 1));
      return key === '$and' ? branches.flat() : [{ op: '$or', branches }];
    }
    if (key.startsWith('$')) throw unknownOperator(key);
    const hasOperators = isObject(value) && Object.keys(value).some((name) => name.startsWith('$'));
    const tests = Object.entries(hasOperators ? value : { $eq: value });
    return tests.map(([op, operand]) => readCondition(dialect.path(key), op, operand, dialect));
  });
}

export function conditionsOf(filter: Filter): Condition[] {
  return filter.flatMap((clause) => (clause.op === '$or' ? clause.branches.flatMap(conditionsOf) : clause));
}

/** The filter with some conditions taken as true. */
export function without(filter: Filter, dropped: (condition: Condition) => boolean): Filter {
  return filter.flatMap((clause): Filter => {
    if (clause.op !== '$or') return dropped(clause) ? [] : [clause];
    const branches = clause.branches.map((branch) => without(branch, dropped));
    return branches.some((branch) => branch.length === 0) ? [] : [{ op: '$or', branches }];
  });
}

/** Checks a filter as a client wrote it. */
export function readFilter(written: unknown, dialect: Dialect): Filter {
  const filter = readClauses(written, dialect, 0);
  const conditions = conditionsOf(filter);
  const values = conditions.flatMap((condition) => ('values' in condition ? condition.values : []));
  if (conditions.length > MAX_CONDITIONS || values.length > MAX_VALUES) {
    throw badQuery(`filter may hold ${MAX_CONDITIONS} conditions and list ${MAX_VALUES} values.`);
  }
  return filter;
}
