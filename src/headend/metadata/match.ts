import type { Comparison, Condition, Filter } from './filter';
import { isObject, valuesAt } from './paths';

const COMPARE: Record<Comparison, <Value>(a: Value, b: Value) => boolean> = {
  $gt: (a, b) => a > b,
  $gte: (a, b) => a >= b,
  $lt: (a, b) => a < b,
  $lte: (a, b) => a <= b,
};

/** The same for equal values, whatever the order of their keys. */
function asText(value: unknown): string {
  return JSON.stringify(value, (_key, part) =>
    isObject(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );
}

/** An array matches as a whole or by any item, and null matches a missing field. */
function holdsAnyOf(wanted: unknown[]): (found: unknown[]) => boolean {
  const plain = new Set(wanted);
  const compound = new Set(wanted.filter((value) => typeof value === 'object' && value).map(asText));
  const isWanted = (value: unknown): boolean =>
    typeof value === 'object' ? compound.size > 0 && compound.has(asText(value)) : plain.has(value);
  return (found) =>
    found.length === 0 ? plain.has(null) : found.some(isWanted) || found.flat().some(isWanted);
}

function testOf(condition: Condition): (found: unknown[]) => boolean {
  if ('values' in condition) {
    const holds = holdsAnyOf(condition.values);
    return condition.op === '$in' ? holds : (found) => !holds(found);
  }
  const { op, value } = condition;
  if (op === '$exists') return (found) => found.length > 0 === value;
  return (found) => found.flat().some((item) => typeof item === typeof value && COMPARE[op](item, value));
}

/** A filter as a test on finished records. */
export function matcher(filter: Filter): (record: object) => boolean {
  const tests = filter.map((clause): ((record: object) => boolean) => {
    if (clause.op === '$or') {
      const branches = clause.branches.map(matcher);
      return (record) => branches.some((matches) => matches(record));
    }
    const test = testOf(clause);
    return (record) => test(valuesAt(record, clause.path));
  });
  return (record) => tests.every((test) => test(record));
}
