/** Feeds that the operator picks: by hand, by category, or by a query. */
import { MINUTE, SECOND } from '../../../core/time';
import { suits } from '../../catalogue/audience';
import { lineUp } from '../../catalogue/line-up';
import { availabilityOf, titleOf, type OnDemand } from '../../catalogue/on-demand';
import { programmeOf } from '../../catalogue/rows';
import { perShelf, shelfOf } from '../../catalogue/shelf';
import { listTitles, titlesByIds } from '../../catalogue/titles';
import { FLAT } from '../../metadata/dialects';
import { readFilter } from '../../metadata/filter';
import { matching, pageOf } from '../../metadata/page';
import type { Query } from '../../metadata/query';
import { serviceRecord } from '../../metadata/records';
import { titleRecord } from '../../metadata/vod-records';
import type { SectionOf } from '../format/sections';
import { titleItem } from '../items';
import { changesAt, type Visit } from '../visit';
import { itemEntry, type Entry } from './entry';
import { channelEntry, listedChannels, programmeEntry } from './live';
import { openedBy } from './products';

const KEPT_QUERIES = 200;

export function isListed({ now, ageLimit }: Visit, item: OnDemand): boolean {
  return [item, titleOf(item)].every(
    (each) => suits(each.details, ageLimit) && availabilityOf(each, now) === 'available',
  );
}

export function titleEntry(visit: Visit, item: OnDemand, position?: number): Entry {
  return itemEntry(`title ${item.id}`, () => {
    changesAt(visit, item.details.validTo);
    return { ...titleItem(item, visit), position };
  });
}

/** Titles, episodes, channels and programmes by their ids. What has gone, or may not be listed, is left out. */
export async function* byIds(visit: Visit, ids: string[]): AsyncGenerator<Entry> {
  const titles = await titlesByIds(visit.db, ids);
  const channels = await listedChannels(visit);
  for (const id of ids) {
    const [title, channel] = [titles.get(id), channels.get(id)];
    if (title && isListed(visit, title)) yield titleEntry(visit, title);
    else if (channel) yield channelEntry(visit, channel);
    if (title || channel) continue;
    const row = await visit.db.selectFrom('programmes').selectAll().where('id', '=', id).executeTakeFirst();
    const programme = row && programmeOf(row);
    const itsChannel = programme && channels.get(programme.channelId);
    if (itsChannel && suits(programme.details, visit.ageLimit))
      yield programmeEntry(visit, programme, itsChannel);
  }
}

export async function* onDemand(visit: Visit, section: SectionOf<'on-demand'>): AsyncGenerator<Entry> {
  const { category, tag, types: type, sort, product } = section;
  const { locale, ageLimit } = visit;
  const isOpened = await openedBy(visit.db, product);
  const where = ({ details }: OnDemand): boolean => isOpened(details);
  const { titles } = await listTitles(visit, { category, tag, type, sort, locale, ageLimit, where });
  for (const title of titles) yield titleEntry(visit, title);
}

/** Throws a `Refusal` that says what is wrong with the filter or the sort. */
export function queryOf({ filter = {}, sort = [] }: SectionOf<'query'>, locale: string): Query {
  return {
    filter: readFilter(filter, FLAT),
    sort: sort.map(([field, direction]) => ({ path: FLAT.path(field), descending: direction < 0 })),
    fields: [],
    locale,
    offset: 0,
    limit: Infinity,
  };
}

async function matchingIds(visit: Visit, section: SectionOf<'query'>): Promise<string[]> {
  const query = queryOf(section, visit.locale);
  const records: object[] =
    section.from === 'channels'
      ? await matching(await lineUp(visit.db), (channel) => serviceRecord(channel, visit), query)
      : await matching((await listTitles(visit)).titles, (title) => titleRecord(title, visit), query);
  return pageOf(records, query).records.map((record) => (record as { id: string }).id);
}

const answered = perShelf(() => new Map<string, string[]>());

/** A query of titles makes every title's record, so its answer serves all who ask within the minute. */
export async function* query(visit: Visit, section: SectionOf<'query'>): AsyncGenerator<Entry> {
  if (section.from === 'channels') return yield* byIds(visit, await matchingIds(visit, section));
  const kept = answered(await shelfOf(visit.db));
  const key = JSON.stringify([section, visit.locale, Math.floor((visit.now * SECOND) / MINUTE)]);
  const ids = kept.get(key) ?? (await matchingIds(visit, section));
  kept.set(key, ids);
  if (kept.size > KEPT_QUERIES) kept.delete(kept.keys().next().value!);
  yield* byIds(visit, ids);
}
