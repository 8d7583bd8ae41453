/** Turns as much of a filter as the guide's indexes can answer into SQL. */
import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import type { Db } from '../db/open';
import type { Schema } from '../db/schema';
import type { Choice, Condition, Filter } from './filter';

export type Column = Exclude<keyof Schema['programmes'], 'details'>;

/** The column behind each dotted path that has one. */
export type Columns = ReadonlyMap<string, Column>;

export interface GuidePlan {
  /** The candidates, with nothing selected yet. */
  rows: SelectQueryBuilder<Schema, 'programmes', object>;
  /** Whether every candidate matches. */
  exact: boolean;
  /** The candidates are those of some ids, those of a span of time, or the whole guide. */
  reach: 'key' | 'span' | 'whole';
}

interface Pushed {
  test: RawBuilder<boolean>;
  exact: boolean;
  /** The best index that it can be looked up in: by an id, or by a span of start times. */
  index?: 'key' | 'start';
}

/** Must read as the condition of the index `long_programmes` does, or that index is not used. */
const LONG_SECONDS = 21600;
const IS_LONG = sql<boolean>`stop - start > ${sql.lit(LONG_SECONDS)}`;

const FOR_EVER = Number.MAX_SAFE_INTEGER;
const SIGNS = { $gt: '>', $gte: '>=', $lt: '<', $lte: '<=' };

export const isTime = (column: Column): boolean => column === 'start' || column === 'stop';

function pushCondition(condition: Condition, column: Column | undefined): Pushed | undefined {
  if (!column) return undefined;
  const name = sql.ref(column);
  const index = !isTime(column) ? 'key' : column === 'start' ? 'start' : undefined;
  if (condition.op === '$in') {
    if (condition.values.includes(null)) return undefined;
    // SQL would convert a value of the wrong type, where the filter language says that it is no match.
    const values = condition.values.filter(isTime(column) ? Number.isFinite : (id) => typeof id === 'string');
    if (values.length === 0) return { test: sql`false`, exact: true, index: 'key' };
    return { test: sql`${name} in (${sql.join(values)})`, exact: true, index };
  }
  if ('values' in condition || condition.op === '$exists' || !isTime(column)) return undefined;
  return { test: sql`${name} ${sql.raw(SIGNS[condition.op])} ${condition.value}`, exact: true, index };
}

function pushChoice({ branches }: Choice, columns: Columns): Pushed | undefined {
  const parts = branches.map((branch) => pushFilter(branch, columns));
  if (parts.some(({ index }) => index === undefined)) return undefined;
  const tests = parts.map(({ test }) => test);
  return {
    test: sql`(${sql.join(tests, sql` or `)})`,
    exact: parts.every(({ exact }) => exact),
    index: parts.every(({ index }) => index === 'key') ? 'key' : 'start',
  };
}

function pushFilter(filter: Filter, columns: Columns): Pushed {
  const parts = filter.map((clause) =>
    clause.op === '$or'
      ? pushChoice(clause, columns)
      : pushCondition(clause, columns.get(clause.path.join('.'))),
  );
  const tests = parts.flatMap((part) => part?.test ?? []);
  return {
    test: tests.length === 0 ? sql`true` : sql`(${sql.join(tests, sql` and `)})`,
    exact: parts.every((part) => part?.exact),
    index: (['key', 'start'] as const).find((index) => parts.some((part) => part?.index === index)),
  };
}

/** The span that a time of every matching programme lies in. */
function spanOf(time: 'start' | 'stop', filter: Filter, columns: Columns): { from: number; to: number } {
  const span = { from: -FOR_EVER, to: FOR_EVER };
  for (const clause of filter) {
    if (clause.op === '$or' || columns.get(clause.path.join('.')) !== time) continue;
    if (clause.op === '$nin' || clause.op === '$exists') continue;
    const times = ('values' in clause ? clause.values : [clause.value]).filter(Number.isFinite) as number[];
    if (times.length === 0) continue;
    if (!clause.op.startsWith('$lt')) span.from = Math.max(span.from, Math.min(...times));
    if (!clause.op.startsWith('$gt')) span.to = Math.min(span.to, Math.max(...times));
  }
  return span;
}

export function planGuide(db: Db, filter: Filter, columns: Columns): GuidePlan {
  const { test, exact, index } = pushFilter(filter, columns);
  const guide = db.selectFrom('programmes');
  const starts = spanOf('start', filter, columns);
  const ends = spanOf('stop', filter, columns);
  const to = Math.min(starts.to, ends.to);
  const reach = index === 'key' ? 'key' : 'span';
  if (index === 'key' || (starts.from === -FOR_EVER && ends.from === -FOR_EVER && to === FOR_EVER)) {
    return index
      ? { rows: guide.where(test), exact, reach }
      : { rows: guide, exact: filter.length === 0, reach: 'whole' };
  }

  // Of several bounds on a column SQLite seeks by the first, so the tightest go before the filter's own.
  const starting = (first: number, last: number): GuidePlan['rows'] =>
    guide.where('start', '>=', first).where('start', '<=', last).where(test);
  // End times have no index. But all programmes, except a few that have an index of their own, start at most
  // LONG_SECONDS before they end. So "on now" need not read all that has ever been on.
  const recent = ends.from - LONG_SECONDS;
  if (recent <= starts.from) return { rows: starting(starts.from, to), exact, reach };
  const long = starting(starts.from, Math.min(to, recent)).where('start', '!=', recent).where(IS_LONG);
  const both = starting(recent, to).selectAll().unionAll(long.selectAll());
  return { rows: db.selectFrom(both.as('programmes')), exact, reach };
}
