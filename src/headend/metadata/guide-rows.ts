/** Reading the rows of a plan. */
import { sql, type RawBuilder } from 'kysely';
import { untilCatalogueChanges } from '../catalogue/version';
import type { Db } from '../db/open';
import type { Schema } from '../db/schema';
import type { Filter } from './filter';
import { isTime, type Column, type Columns, type GuidePlan } from './guide-plan';
import { MAX_CANDIDATES, tooBroad } from './page';

export const PROGRAMME_COLUMNS: Columns = new Map([
  ['id', 'id'],
  ['_id', 'id'],
  ['serviceRef', 'channel_id'],
  ['contentRef', 'content_id'],
  ['seriesRef', 'series_id'],
  ['period.start', 'start'],
  ['period.end', 'stop'],
]);

const MAX_CATEGORIES = 4;
const MAX_CATEGORY_LENGTH = 200;

export const USUAL_ORDER: Column[] = ['start', 'channel_id', 'id'];

async function countOf(rows: GuidePlan['rows'], what: string): Promise<number> {
  const counted = rows.select(sql<number>`count(${sql.raw(what)})`.as('count'));
  return (await counted.executeTakeFirstOrThrow()).count;
}

const countWholeGuide = untilCatalogueChanges((db, what: string) =>
  countOf(db.selectFrom('programmes'), what),
);

export function count(db: Db, plan: GuidePlan, what: '*' | 'distinct content_id'): Promise<number> {
  return plan.reach === 'whole' ? countWholeGuide(db, what) : countOf(plan.rows, what);
}

/** To save a sort, SQLite may walk a whole index and test each row. It cannot when it sorts by an expression. */
export function orderTerm(column: Column, plan: GuidePlan): RawBuilder<string> {
  return plan.reach === 'whole' || isTime(column) ? sql.ref(column) : sql`${sql.ref(column)} || ''`;
}

/** Spares making a record of each programme whose stored JSON does not even hold a wanted category's name. */
function mayHaveCategory(filter: Filter): RawBuilder<boolean> {
  const isShortName = (name: unknown): boolean =>
    typeof name === 'string' && name.length <= MAX_CATEGORY_LENGTH;
  for (const clause of filter) {
    if (clause.op !== '$in' || clause.path.at(-1) !== 'Categories') continue;
    const { values } = clause;
    if (values.length === 0 || values.length > MAX_CATEGORIES || !values.every(isShortName)) continue;
    const patterns = values.map((name) => `%${JSON.stringify(name).replace(/[%_!]/g, '!$&')}%`);
    const tests = patterns.map((pattern) => sql`details like ${pattern} escape '!'`);
    return sql`(${sql.join(tests, sql` or `)})`;
  }
  return sql`true`;
}

/** The rows of a filter's plan that may match it, unless the plan has too many. */
export async function candidates(
  db: Db,
  plan: GuidePlan,
  filter: Filter,
  advice: string,
): Promise<Schema['programmes'][]> {
  const probe = plan.rows.select('start').limit(1).offset(MAX_CANDIDATES);
  if (
    plan.reach === 'whole' ? (await count(db, plan, '*')) > MAX_CANDIDATES : await probe.executeTakeFirst()
  ) {
    throw tooBroad(advice);
  }
  return USUAL_ORDER.reduce(
    (rows, column) => rows.orderBy(column),
    plan.rows.selectAll().where(mayHaveCategory(filter)),
  ).execute();
}
