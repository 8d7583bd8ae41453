/** `btv/programmes` and `btv/editorials`: two views of the programmes table. */
import { sql, type RawBuilder } from 'kysely';
import type { MdsEditorial } from '../../wire/mds';
import type { Programme } from '../catalogue/model';
import { programmeOf } from '../catalogue/rows';
import { untilCatalogueChanges } from '../catalogue/version';
import type { Db } from '../db/open';
import type { Schema } from '../db/schema';
import type { View } from './description';
import type { Filter } from './filter';
import { isTime, planGuide, type Column, type Columns, type GuidePlan } from './guide-plan';
import { matching, MAX_CANDIDATES, pageOf, tooBroad, totalFor, type Finder } from './page';
import type { Query } from './query';
import { contentRecord, programmeRecord } from './records';

const PROGRAMME_COLUMNS: Columns = new Map([
  ['id', 'id'],
  ['_id', 'id'],
  ['serviceRef', 'channel_id'],
  ['contentRef', 'content_id'],
  ['seriesRef', 'series_id'],
  ['period.start', 'start'],
  ['period.end', 'stop'],
]);

const EDITORIAL_COLUMNS: Columns = new Map([
  ['editorial.id', 'content_id'],
  ['editorial._id', 'content_id'],
  ['editorial.seriesRef', 'series_id'],
  ...[...PROGRAMME_COLUMNS].map(([path, column]) => [`programme.${path}`, column] as const),
]);

/** The columns in whose order an index lists the whole guide. */
const INDEXED_ORDERS: Column[] = ['start', 'id', 'channel_id', 'content_id'];
const USUAL_ORDER: Column[] = ['start', 'channel_id', 'id'];

async function countOf(rows: GuidePlan['rows'], what: string): Promise<number> {
  const counted = rows.select(sql<number>`count(${sql.raw(what)})`.as('count'));
  return (await counted.executeTakeFirstOrThrow()).count;
}

const countWholeGuide = untilCatalogueChanges((db, what: string) =>
  countOf(db.selectFrom('programmes'), what),
);

function count(db: Db, plan: GuidePlan, what: '*' | 'distinct content_id'): Promise<number> {
  return plan.whole ? countWholeGuide(db, what) : countOf(plan.rows, what);
}

/** To save a sort, SQLite may walk a whole index and test each row. It cannot when it sorts by an expression. */
function orderTerm(column: Column, plan: GuidePlan): RawBuilder<string> {
  return plan.whole || isTime(column) ? sql.ref(column) : sql`${sql.ref(column)} || ''`;
}

async function candidates(db: Db, plan: GuidePlan, advice: string): Promise<Schema['programmes'][]> {
  const probe = plan.rows.select('start').limit(1).offset(MAX_CANDIDATES);
  if (plan.whole ? (await count(db, plan, '*')) > MAX_CANDIDATES : await probe.executeTakeFirst()) {
    throw tooBroad(advice);
  }
  return USUAL_ORDER.reduce((rows, column) => rows.orderBy(column), plan.rows.selectAll()).execute();
}

/** The query's sort as columns, where SQL can page it without sorting the whole guide. */
function sqlOrder(query: Query, plan: GuidePlan): Map<Column, 'asc' | 'desc'> | undefined {
  const order = new Map<Column, 'asc' | 'desc'>();
  for (const { path, descending } of query.sort) {
    const column = PROGRAMME_COLUMNS.get(path.join('.'));
    if (!column || (order.size === 0 && plan.whole && !INDEXED_ORDERS.includes(column))) return undefined;
    if (!order.has(column)) order.set(column, descending ? 'desc' : 'asc');
  }
  for (const column of USUAL_ORDER) if (!order.has(column)) order.set(column, 'asc');
  return order;
}

export const findProgrammes: Finder = async (db, query, base) => {
  const view = { locale: query.locale, base };
  const recordOf = (row: Schema['programmes']): object => programmeRecord(programmeOf(row), view);
  const plan = planGuide(db, query.filter, PROGRAMME_COLUMNS);
  const order = plan.exact && sqlOrder(query, plan);
  if (!order) {
    const advice = 'Narrow its filter by id, serviceRef, contentRef, seriesRef, period.start or period.end.';
    return pageOf(await matching(await candidates(db, plan, advice), recordOf, query), query);
  }
  let page = plan.rows.selectAll().limit(query.limit).offset(query.offset);
  for (const [column, direction] of order) page = page.orderBy(orderTerm(column, plan), direction);
  const rows = await page.execute();
  return {
    total: await totalFor(rows.length, query, () => count(db, plan, '*')),
    records: rows.map(recordOf),
  };
};

function showingOf(programme: Programme, view: View): MdsEditorial {
  return { editorial: contentRecord(programme, view), programme: [programmeRecord(programme, view)] };
}

/** The contents that have a matching showing, by id, each with those showings. */
async function editorials(db: Db, filter: Filter, view: View, advice: string): Promise<MdsEditorial[]> {
  const rows = await candidates(db, planGuide(db, filter, EDITORIAL_COLUMNS), advice);
  const contents = new Map<string, MdsEditorial>();
  for (const showing of await matching(rows, (row) => showingOf(programmeOf(row), view), { filter })) {
    const first = contents.get(showing.editorial.id);
    if (first) first.programme.push(...showing.programme);
    else contents.set(showing.editorial.id, showing);
  }
  return [...contents.values()].sort((a, b) => (a.editorial.id < b.editorial.id ? -1 : 1));
}

export const findEditorials: Finder = async (db, query, base) => {
  const view = { locale: query.locale, base };
  const plan = planGuide(db, query.filter, EDITORIAL_COLUMNS);
  if (!plan.exact || query.sort.some(({ path }) => EDITORIAL_COLUMNS.get(path.join('.')) !== 'content_id')) {
    const advice =
      'Narrow its filter by editorial.id, editorial.seriesRef, programme.serviceRef or programme.period.';
    return pageOf(await editorials(db, query.filter, view, advice), query);
  }
  const descending = query.sort[0]?.descending;
  const contentId = orderTerm('content_id', plan);
  const ids = await plan.rows
    .select(contentId.as('content'))
    .groupBy(contentId)
    .orderBy(contentId, descending ? 'desc' : 'asc')
    .limit(query.limit)
    .offset(query.offset)
    .execute();
  const onPage: Filter = [
    { path: ['editorial', 'id'], op: '$in', values: ids.map(({ content }) => content) },
  ];
  const records = await editorials(
    db,
    [...onPage, ...query.filter],
    view,
    'Lower its limit, or give a period.',
  );
  const total = await totalFor(ids.length, query, () => count(db, plan, 'distinct content_id'));
  return { total, records: descending ? records.reverse() : records };
};
