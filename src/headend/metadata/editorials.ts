/** `btv/editorials`: the guide's programmes, grouped by content. */
import type { MdsEditorial } from '../../wire/mds';
import type { Programme } from '../catalogue/model';
import { programmeOf } from '../catalogue/rows';
import type { Db } from '../db/open';
import type { Filter } from './filter';
import { planGuide, type Columns } from './guide-plan';
import { candidates, count, orderTerm, PROGRAMME_COLUMNS } from './guide-rows';
import { matching, pageOf, totalFor, type Finder } from './page';
import { contentRecord, guideView, programmeRecord, type GuideView } from './records';

const EDITORIAL_COLUMNS: Columns = new Map([
  ['editorial.id', 'content_id'],
  ['editorial._id', 'content_id'],
  ['editorial.seriesRef', 'series_id'],
  ...[...PROGRAMME_COLUMNS].map(([path, column]) => [`programme.${path}`, column] as const),
]);

function showingOf(programme: Programme, view: GuideView): MdsEditorial {
  return { editorial: contentRecord(programme, view), programme: [programmeRecord(programme, view)] };
}

/** The contents that have a matching showing, by id, each with those showings. */
async function editorials(db: Db, filter: Filter, view: GuideView, advice: string): Promise<MdsEditorial[]> {
  const rows = await candidates(db, planGuide(db, filter, EDITORIAL_COLUMNS), filter, advice);
  const contents = new Map<string, MdsEditorial>();
  for (const showing of await matching(rows, (row) => showingOf(programmeOf(row), view), { filter })) {
    const first = contents.get(showing.editorial.id);
    if (first) first.programme.push(...showing.programme);
    else contents.set(showing.editorial.id, showing);
  }
  return [...contents.values()].sort((a, b) => (a.editorial.id < b.editorial.id ? -1 : 1));
}

export const findEditorials: Finder = async (db, query, base) => {
  const view = await guideView(db, { locale: query.locale, base });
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
