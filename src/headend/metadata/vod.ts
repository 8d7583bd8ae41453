/** `vod/editorials`, `vod/series`, `vod/nodes` and `vod/products`. */
import { toUnixSeconds } from '../../core/time';
import type { MdsProduct, MdsTechnical, MdsVod } from '../../wire/mds';
import { availabilityOf, titleTypeOf, type OnDemand, type Series } from '../catalogue/on-demand';
import { indexBy, perShelf, shelfOf, type Shelf } from '../catalogue/shelf';
import { catalogueVersion } from '../catalogue/version';
import type { Clock } from '../clock';
import { slices } from '../db/insert';
import type { Db } from '../db/open';
import { entryLocation } from '../playback/locations';
import type { View } from './description';
import { conditionsOf, type Filter } from './filter';
import { listedValues } from './lists';
import { nodeRecords, nodeRefsOf } from './nodes';
import { matching, pageOf, type Finder } from './page';
import type { Query } from './query';
import { productRecord, protectionOf } from './records';
import { searchShelf, type Collection } from './vod-query';
import { CONTENT_TYPES, seasonRecord, videoRecord, vodSeriesRecord, type VodView } from './vod-records';

type Video = Exclude<OnDemand, Series>;

const SHARED_INDEXES: Collection<OnDemand>['indexes'] = {
  id: ({ id }) => id,
  _id: ({ id }) => id,
  titleType: titleTypeOf,
  nodeRefs: nodeRefsOf,
  productRefs: ({ details }) => details.productIds,
  Categories: ({ details }) => details.categories,
  Tags: ({ details }) => details.tags,
  Actors: ({ details }) => details.actors,
  Directors: ({ details }) => details.directors,
};

const VIDEOS: Collection<Video> = {
  items: ({ titles }) =>
    titles.flatMap((title) => [
      ...(title.kind === 'series' ? title.episodes : [title]),
      ...(title.trailer ? [title.trailer] : []),
    ]),
  indexes: {
    ...SHARED_INDEXES,
    contentType: ({ kind }) => CONTENT_TYPES[kind],
    seriesRef: ({ details }) => details.seriesId,
    seasonRef: ({ details }) => details.groupId,
    mainContentRef: ({ details }) => details.trailerOf,
  },
};

const SERIES: Collection<Series> = {
  items: ({ titles }) => titles.filter((title) => title.kind === 'series'),
  indexes: SHARED_INDEXES,
};

const viewOf = (clock: Clock, { locale }: Query, base: string): VodView => ({
  locale,
  base,
  now: toUnixSeconds(clock.now()),
});

async function productRecords(db: Db, ids: Iterable<string>, view: View): Promise<Map<string, MdsProduct>> {
  const records = new Map<string, MdsProduct>();
  for (const some of slices([...new Set(ids)])) {
    const rows = await db.selectFrom('products').select(['id', 'details']).where('id', 'in', some).execute();
    for (const { id, details } of rows) records.set(id, productRecord(id, JSON.parse(details), view));
  }
  return records;
}

function technicalsOf({ id, stream }: Video, { base }: View, products?: MdsProduct[]): MdsTechnical[] {
  if (!stream) return [];
  const uri = entryLocation(base, { type: 'title', id }, stream);
  const playlist = { uri, fileName: uri.slice(uri.lastIndexOf('/') + 1), ...protectionOf(id, stream) };
  return [{ id, mainContentRef: id, media: { AV_PlaylistName: playlist }, products }];
}

/** Version 1 has a title's products on its technical, and version 2 on the editorial. */
export function findVodEditorials(clock: Clock, version: 1 | 2): Finder {
  return async (db, query, base) => {
    const view = viewOf(clock, query, base);
    const paths = [...conditionsOf(query.filter), ...query.sort].map(({ path }) => path);
    const goesByProducts = paths.some((path) => path.includes('products'));
    const recorder = async (videos: readonly Video[], isSent: boolean): Promise<(video: Video) => MdsVod> => {
      const needed =
        isSent || goesByProducts ? videos.flatMap(({ details }) => details.productIds ?? []) : [];
      const known = await productRecords(db, needed, view);
      return (video) => {
        const record = videoRecord(video, view);
        const products = record.productRefs.flatMap((id) => known.get(id) ?? []);
        record.technicals = technicalsOf(video, view, version === 1 ? products : undefined);
        if (version === 2) record.products = products;
        return record;
      };
    };
    const alsoBy = [version, goesByProducts && (await catalogueVersion(db))];
    return searchShelf(await shelfOf(db), VIDEOS, query, { view, recorder, alsoBy });
  };
}

const seriesByGroup = perShelf((shelf) =>
  indexBy(SERIES.items(shelf), ({ details }) => details.groups.map(({ id }) => id)),
);

/** The series whose seasons a filter asks for, by `seriesRef` or by their own ids. Undefined where it asks for series. */
function seasonsAskedOf(shelf: Shelf, filter: Filter): Series[] | undefined {
  const refs = listedValues(filter, 'seriesRef');
  if (refs)
    return [...new Set(refs)].map((id) => shelf.byId.get(id)).filter((item) => item?.kind === 'series');
  const owners = (listedValues(filter, 'id', '_id') ?? []).flatMap(
    (id) => seriesByGroup(shelf).get(id) ?? [],
  );
  return owners.length > 0 ? [...new Set(owners)] : undefined;
}

export function findVodSeries(clock: Clock): Finder {
  return async (db, query, base) => {
    const view = viewOf(clock, query, base);
    const shelf = await shelfOf(db);
    const seasons = seasonsAskedOf(shelf, query.filter)?.flatMap((series) => {
      const listed = series.episodes.filter((episode) => availabilityOf(episode, view.now) !== 'expired');
      const inUse = new Set(listed.map(({ details }) => details.groupId));
      return series.details.groups
        .filter(({ id }) => inUse.has(id))
        .map((group) => seasonRecord(series, group, view));
    });
    if (seasons) return pageOf(await matching(seasons, (season) => season, query), query);
    return searchShelf(shelf, SERIES, query, {
      view,
      recorder: async () => (series) => vodSeriesRecord(series, view),
    });
  };
}

export function findNodes(clock: Clock): Finder {
  return async (db, query, base) => {
    const nodes = nodeRecords(await shelfOf(db), viewOf(clock, query, base));
    return pageOf(await matching(nodes, (node) => node, query), query);
  };
}

const productsInUse = perShelf(
  ({ byId }) => new Set([...byId.values()].flatMap(({ details }) => details.productIds ?? []).sort()),
);

/** The products that open something on demand. */
export const findVodProducts: Finder = async (db, query, base) => {
  const inUse = productsInUse(await shelfOf(db));
  const ids = listedValues(query.filter, 'id', '_id')
    ?.filter((id) => inUse.has(id))
    .sort() ?? [...inUse];
  const known = await productRecords(db, ids, { locale: query.locale, base });
  const products = [...new Set(ids)].flatMap((id) => known.get(id) ?? []);
  return pageOf(await matching(products, (product) => product, query), query);
};
