import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import { matcher } from './match';
import { valuesAt } from './paths';
import type { Query } from './query';

export interface Page {
  /** How many records match, on all pages. */
  total: number;
  records: object[];
}

/** Answers a query on one resource. `base` is the head-end's address. */
export type Finder = (db: Db, query: Query, base: string) => Promise<Page>;

/** The most rows that one request may have read into memory. */
export const MAX_CANDIDATES = 50_000;
const ROWS_BETWEEN_YIELDS = 2000;

export function tooBroad(advice: string): Refusal {
  const message = `This query would read more than ${MAX_CANDIDATES} records. ${advice}`;
  return new Refusal(400, 'query-too-broad', message);
}

/** The records of the rows that pass the query's filter. */
export async function matching<Row, Item extends object>(
  rows: readonly Row[],
  recordOf: (row: Row) => Item,
  { filter }: Pick<Query, 'filter'>,
): Promise<Item[]> {
  const matches = matcher(filter);
  const records: Item[] = [];
  for (const [index, row] of rows.entries()) {
    const record = recordOf(row);
    if (matches(record)) records.push(record);
    if ((index + 1) % ROWS_BETWEEN_YIELDS === 0) await yieldToRequests();
  }
  return records;
}

type Order = (a: unknown, b: unknown) => number;

/** Missing values first, then numbers, then text. */
const RANKS = ['number', 'string', 'boolean'];

function orderOf(collator: Intl.Collator | undefined): Order {
  return (a, b) => {
    const rank = RANKS.indexOf(typeof a);
    if (typeof a !== typeof b || rank < 0) return rank - RANKS.indexOf(typeof b);
    if (collator && typeof a === 'string') return collator.compare(a, b as string);
    return a === b ? 0 : a! < b! ? -1 : 1;
  };
}

function sorted(records: readonly object[], { sort, locale }: Query): readonly object[] {
  if (sort.length === 0) return records;
  const orders = sort.map(({ path, descending }): Order => {
    const order = orderOf(path.includes('nls') ? new Intl.Collator(locale.replaceAll('_', '-')) : undefined);
    return descending ? (a, b) => order(b, a) : order;
  });
  // Of several values, the one that comes first counts.
  const keysOf = (record: object): unknown[] =>
    sort.map(({ path }, index) => valuesAt(record, path).flat().sort(orders[index])[0]);
  return records
    .map((record) => ({ record, keys: keysOf(record) }))
    .sort((a, b) => orders.reduce((result, order, index) => result || order(a.keys[index], b.keys[index]), 0))
    .map(({ record }) => record);
}

/** Sorts and pages in memory. Records that tie keep their order. */
export function pageOf(records: readonly object[], query: Query): Page {
  const { offset, limit } = query;
  return { total: records.length, records: sorted(records, query).slice(offset, offset + limit) };
}

/** A page that is not full is the last, so it tells the total without a count. */
export async function totalFor(found: number, query: Query, count: () => Promise<number>): Promise<number> {
  const isLast = found < query.limit && (found > 0 || query.offset === 0);
  return isLast ? query.offset + found : count();
}
