/** Reading the rows of a plan. */
import { sql, type RawBuilder } from 'kysely';
import { untilCatalogueChanges } from '../catalogue/version';
import type { Db } from '../db/open';
import type { Schema } from '../db/schema';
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

/** All of a plan's rows, unless there are too many. */
export async function candidates(db: Db, plan: GuidePlan, advice: string): Promise<Schema['programmes'][]> {
  const probe = plan.rows.select('start').limit(1).offset(MAX_CANDIDATES);
  if (
    plan.reach === 'whole' ? (await count(db, plan, '*')) > MAX_CANDIDATES : await probe.executeTakeFirst()
  ) {
    throw tooBroad(advice);
  }
  return USUAL_ORDER.reduce((rows, column) => rows.orderBy(column), plan.rows.selectAll()).execute();
}
