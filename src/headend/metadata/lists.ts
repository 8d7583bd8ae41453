/** `btv/services`, `btv/series` and `btv/products`. */
import { lineUp } from '../catalogue/line-up';
import type { ProductDetails } from '../catalogue/model';
import { untilCatalogueChanges } from '../catalogue/version';
import { packsByMember } from '../commerce/products';
import type { View } from './description';
import type { Filter } from './filter';
import { matcher } from './match';
import { matching, MAX_CANDIDATES, pageOf, tooBroad, totalFor, type Finder } from './page';
import { productRecord, seriesRecord, serviceRecord } from './records';

const services = untilCatalogueChanges(async (db, locale: string, base: string) =>
  (await lineUp(db)).map((channel) => serviceRecord(channel, { locale, base })),
);

export const findServices: Finder = async (db, query, base) =>
  pageOf((await services(db, query.locale, base)).filter(matcher(query.filter)), query);

/** The only values of a field that can match, where the filter lists them. */
export function listedValues(filter: Filter, ...spellings: string[]): string[] | undefined {
  for (const clause of filter) {
    if (clause.op === '$in' && spellings.includes(clause.path.join('.'))) {
      return clause.values.filter((value) => typeof value === 'string');
    }
  }
  return undefined;
}

function tableFinder<Details>(
  table: 'series' | 'products',
  recordFor: (id: string, details: Details, view: View) => object,
): Finder {
  return async (db, query, base) => {
    const recordOf = (row: { id: string; details: string }): object =>
      recordFor(row.id, JSON.parse(row.details), { locale: query.locale, base });
    const live = db.selectFrom(table).$if(table === 'series', (rows) => rows.where('position', 'is', null));
    const all = live.select(['id', 'details']).orderBy('id');
    const count = async (): Promise<number> => {
      const counted = live.select(db.fn.countAll<number>().as('count'));
      return (await counted.executeTakeFirstOrThrow()).count;
    };

    if (query.filter.length === 0 && query.sort.length === 0) {
      const rows = await all.limit(query.limit).offset(query.offset).execute();
      return { total: await totalFor(rows.length, query, count), records: rows.map(recordOf) };
    }
    const ids = listedValues(query.filter, 'id', '_id');
    if (!ids && (await count()) > MAX_CANDIDATES) throw tooBroad('Narrow its filter by id.');
    const rows = await (ids ? all.where('id', 'in', ids) : all).execute();
    return pageOf(await matching(rows, recordOf, query), query);
  };
}

export const findSeries = tableFinder('series', seriesRecord);
export const findProducts: Finder = async (db, ...rest) => {
  const packs = await packsByMember(db);
  const recordFor = (id: string, details: ProductDetails, view: View): object =>
    productRecord(id, details, view, packs.get(id));
  return tableFinder('products', recordFor)(db, ...rest);
};
