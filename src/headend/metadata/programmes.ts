/** `btv/programmes`. */
import { programmeOf } from '../catalogue/rows';
import type { Db } from '../db/open';
import type { Schema } from '../db/schema';
import type { Comparison } from './filter';
import { planGuide, type Column, type GuidePlan } from './guide-plan';
import { candidates, count, orderTerm, PROGRAMME_COLUMNS, USUAL_ORDER } from './guide-rows';
import { matching, pageOf, totalFor, type Finder } from './page';
import type { Query } from './query';
import { guideView, programmeRecord } from './records';

type Row = Schema['programmes'];
type Order = Map<Column, 'asc' | 'desc'>;

/** The columns in whose order an index lists the whole guide. */
const INDEXED_ORDERS: Column[] = ['start', 'id', 'channel_id', 'content_id'];

/** The query's sort as columns, where SQL can page it without sorting the whole guide. */
function sqlOrder(query: Query, plan: GuidePlan): Order | undefined {
  const order: Order = new Map();
  for (const { path, descending } of query.sort) {
    const column = PROGRAMME_COLUMNS.get(path.join('.'));
    if (!column || (order.size === 0 && plan.reach === 'whole' && !INDEXED_ORDERS.includes(column)))
      return undefined;
    if (!order.has(column)) order.set(column, descending ? 'desc' : 'asc');
  }
  for (const column of USUAL_ORDER) if (!order.has(column)) order.set(column, 'asc');
  return order;
}

function rowsOf(plan: GuidePlan, order: Order, offset: number, limit: number): Promise<Row[]> {
  let page = plan.rows.selectAll().limit(limit).offset(offset);
  for (const [column, direction] of order) page = page.orderBy(orderTerm(column, plan), direction);
  return page.execute();
}

/** Finds a page's first and last start in the index alone, so that the rows around it are never read or sorted. */
async function rowsByStart(db: Db, query: Query, plan: GuidePlan, order: Order): Promise<Row[]> {
  const { offset, limit } = query;
  const direction = order.get('start')!;
  const starts = await plan.rows
    .select('start')
    .orderBy('start', direction)
    .limit(limit)
    .offset(offset)
    .execute();
  if (starts.length === 0) return [];
  const [first, last] = [starts[0]!.start, starts.at(-1)!.start];
  const within = (...bounds: [Comparison, number][]): GuidePlan => {
    const conditions = bounds.map(([op, value]) => ({ path: ['period', 'start'], op, value }));
    return planGuide(db, [...query.filter, ...conditions], PROGRAMME_COLUMNS);
  };
  const before = offset > 0 ? await count(db, within([direction === 'asc' ? '$lt' : '$gt', first]), '*') : 0;
  const around = within(['$gte', Math.min(first, last)], ['$lte', Math.max(first, last)]);
  return rowsOf(around, order, Math.max(offset - before, 0), limit);
}

export const findProgrammes: Finder = async (db, query, base) => {
  const view = await guideView(db, { locale: query.locale, base });
  const recordOf = (row: Row): object => programmeRecord(programmeOf(row), view);
  const plan = planGuide(db, query.filter, PROGRAMME_COLUMNS);
  const order = plan.exact && sqlOrder(query, plan);
  if (!order) {
    const advice = 'Narrow its filter by id, serviceRef, contentRef, seriesRef, period.start or period.end.';
    return pageOf(await matching(await candidates(db, plan, query.filter, advice), recordOf, query), query);
  }
  const [firstColumn] = order.keys();
  const rows = await (firstColumn === 'start' && plan.reach !== 'key'
    ? rowsByStart(db, query, plan, order)
    : rowsOf(plan, order, query.offset, query.limit));
  return {
    total: await totalFor(rows.length, query, () => count(db, plan, '*')),
    records: rows.map(recordOf),
  };
};
