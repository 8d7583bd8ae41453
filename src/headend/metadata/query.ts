import JSON5 from 'json5';
import { DEFAULT_LOCALE, parseLocale } from '../catalogue/locale';
import { messageOf } from '../errors';
import { badQuery, conditionsOf, readFilter, without } from './filter';
import type { Condition, Dialect, Filter } from './filter';
import type { Path } from './paths';

export interface SortKey {
  path: Path;
  descending: boolean;
}

export interface Query {
  filter: Filter;
  sort: SortKey[];
  fields: Path[];
  locale: string;
  offset: number;
  limit: number;
}

const MAX_SORT_KEYS = 8;
const MAX_FIELDS = 200;
const MAX_NESTING = 32;
const BARE_NAMES = /^[a-z_][\w.,]*$/i;

function nestsTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > MAX_NESTING || Object.values(value).some((part) => nestsTooDeep(part, depth + 1));
}

/** The reference's own examples leave keys unquoted, which JSON5 reads. */
function parseLoosely(name: string, text: string | undefined, absent: unknown): unknown {
  if (!text?.trim()) return absent;
  let value: unknown;
  try {
    value = JSON5.parse(text);
  } catch (error) {
    throw badQuery(`${name} is not JSON: ${messageOf(error).replace('JSON5: ', '')}.`);
  }
  if (nestsTooDeep(value)) throw badQuery(`${name} is nested too deeply.`);
  return value;
}

function readSort(written: unknown, dialect: Dialect): SortKey[] {
  const isKey = (key: unknown): key is [string, number] =>
    Array.isArray(key) && key.length === 2 && typeof key[0] === 'string' && [1, -1].includes(key[1]);
  if (!Array.isArray(written) || written.length > MAX_SORT_KEYS || !written.every(isKey)) {
    throw badQuery(`sort must list up to ${MAX_SORT_KEYS} pairs, such as [["Title",1],["Year",-1]].`);
  }
  return written.map(([path, direction]) => ({ path: dialect.path(path), descending: direction < 0 }));
}

/** A list in JSON, or bare names with commas between them. */
export function readFields(text: string | undefined, dialect: Dialect): Path[] {
  const written = text && BARE_NAMES.test(text) ? text.split(',') : parseLoosely('fields', text, []);
  const isName = (field: unknown): field is string => typeof field === 'string';
  if (!Array.isArray(written) || written.length > MAX_FIELDS || !written.every(isName)) {
    throw badQuery(`fields must list up to ${MAX_FIELDS} names, such as ["id","period.start"].`);
  }
  return written.map((field) => dialect.path(field));
}

const isOn = (field: string, { path }: Condition): boolean => path.at(-1) === field;

function localeOf(filter: Filter): string {
  const named = conditionsOf(filter).flatMap((test) =>
    isOn('locale', test) && test.op === '$in' ? test.values : [],
  );
  return parseLocale(String(named.find((value) => typeof value === 'string') ?? '')) ?? DEFAULT_LOCALE;
}

export function readQuery(
  written: { filter?: string; sort?: string; fields?: string; offset: number; limit: number },
  dialect: Dialect,
): Query {
  const filter = readFilter(parseLoosely('filter', written.filter, {}), dialect);
  return {
    // Every record exists in every locale and suits every device, so neither leaves one out.
    filter: without(filter, (condition) => isOn('locale', condition) || isOn('deviceType', condition)),
    sort: readSort(parseLoosely('sort', written.sort, []), dialect),
    fields: readFields(written.fields, dialect),
    locale: localeOf(filter),
    offset: written.offset,
    limit: written.limit,
  };
}
