/** Answers the filter language from the shelf: by its indexes where it can, and otherwise once for all pages. */
import { availabilityOf, type OnDemand } from '../catalogue/on-demand';
import { indexBy, perShelf, type Shelf } from '../catalogue/shelf';
import { conditionsOf, type Filter } from './filter';
import { matching, pageOf, type Page } from './page';
import type { Query } from './query';
import type { VodView } from './vod-records';

export interface Collection<Item> {
  /** In the order of an answer with no `sort`. */
  items(shelf: Shelf): Item[];
  /** By field: exactly what an item's record has there. */
  indexes: Record<string, (item: Item) => string | readonly string[] | undefined>;
}

interface Records<Item> {
  view: VodView;
  /** Prepares to make the records of some items: to be sent, or only to be filtered and sorted. */
  recorder(items: readonly Item[], isSent: boolean): Promise<(item: Item) => { id: string }>;
  /** What else those records depend on. */
  alsoBy?: unknown;
}

interface Indexed {
  items: OnDemand[];
  /** By field, then value: places in `items`. */
  places: Map<string, Map<string, number[]>>;
  /** The items that recent queries found, in order. */
  results: Map<string, OnDemand[]>;
}

const KEPT_RESULTS = 32;
/** Fewer records than this are quicker made than remembered. */
const WORTH_KEEPING = 200;
/** What a filter must name to find a trailer, or what has expired. */
const FINDS_HIDDEN = ['isVisible', 'id', '_id', 'mainContentRef'];

const collections = perShelf(() => new Map<object, Indexed>());
const validityBounds = perShelf(({ byId }) => [
  ...new Set([...byId.values()].flatMap(({ details }) => [details.validFrom ?? 0, details.validTo ?? 0])),
]);

function indexedOf<Item extends OnDemand>(shelf: Shelf, collection: Collection<Item>): Indexed {
  const all = collections(shelf);
  if (!all.has(collection))
    all.set(collection, { items: collection.items(shelf), places: new Map(), results: new Map() });
  return all.get(collection)!;
}

/** The items that pass the conditions which have an index, and the conditions that are left. */
function narrowed<Item extends OnDemand>(
  indexed: Indexed,
  { indexes }: Collection<Item>,
  filter: Filter,
): [Item[], Filter] {
  const items = indexed.items as Item[];
  let places: Set<number> | undefined;
  const rest = filter.filter((clause) => {
    if (clause.op !== '$in' || !clause.values.every((value) => typeof value === 'string')) return true;
    const field = clause.path.join('.');
    if (!Object.hasOwn(indexes, field)) return true;
    const index =
      indexed.places.get(field) ??
      indexBy(items.keys(), (place) => [indexes[field]!(items[place]!) ?? []].flat());
    indexed.places.set(field, index);
    const passing = clause.values.flatMap((value) => index.get(value) ?? []);
    places = new Set(passing.filter((place) => places?.has(place) ?? true));
    return false;
  });
  return [places ? [...places].sort((a, b) => a - b).map((place) => items[place]!) : items, rest];
}

export async function searchShelf<Item extends OnDemand>(
  shelf: Shelf,
  collection: Collection<Item>,
  query: Query,
  { view, recorder, alsoBy }: Records<Item>,
): Promise<Page> {
  const indexed = indexedOf(shelf, collection);
  const [candidates, rest] = narrowed(indexed, collection, query.filter);
  const findsHidden = conditionsOf(query.filter).some(
    ({ path, op }) => FINDS_HIDDEN.includes(path.join('.')) && (op === '$in' || path[0] === 'isVisible'),
  );
  const listed = findsHidden
    ? candidates
    : candidates.filter((item) => item.kind !== 'trailer' && availabilityOf(item, view.now) !== 'expired');

  async function filteredAndSorted(): Promise<Item[]> {
    const records = await matching(listed, await recorder(listed, false), { filter: rest });
    const ordered = pageOf(records, { ...query, offset: 0, limit: Infinity }).records as typeof records;
    return ordered.map(({ id }) => shelf.byId.get(id) as Item);
  }

  async function remembered(): Promise<Item[]> {
    // Records change with the time only when something opens or expires.
    const passed = validityBounds(shelf).filter((time) => time <= view.now).length;
    const key = JSON.stringify([query.filter, query.sort, view.locale, view.base, passed, alsoBy]);
    const { results } = indexed;
    const result = (results.get(key) as Item[] | undefined) ?? (await filteredAndSorted());
    results.delete(key);
    results.set(key, result);
    if (results.size > KEPT_RESULTS) results.delete(results.keys().next().value!);
    return result;
  }

  const isAnswered = rest.length === 0 && query.sort.length === 0;
  const found = isAnswered
    ? listed
    : await (listed.length < WORTH_KEEPING ? filteredAndSorted() : remembered());
  const page = found.slice(query.offset, query.offset + query.limit);
  return { total: found.length, records: page.map(await recorder(page, true)) };
}
