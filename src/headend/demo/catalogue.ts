import type { ChannelDetails, DvbTriplet, ImageOrigin, OriginStream } from '../catalogue/model';
import { markCatalogueChanged } from '../catalogue/version';
import { logChanges } from '../changes/log';
import { ChangeSet } from '../changes/model';
import { systemClock } from '../clock';
import { linker } from '../commerce/links';
import { readMeta, writeMeta } from '../db/meta';
import type { Db } from '../db/open';
import type { Schema } from '../db/schema';
import { describeShow } from './describe';
import { seriesId, showsOf } from './guide/programmes';
import type { DemoChannel } from './line-up';
import { OWNER } from './owner';
import { channelRecipes, imageId, pictureIds, showRecipes } from './pictures';
import { PRODUCTS } from './products';
import { installPages, PAGE_PICTURES } from './rails';
import { digest } from './random';
import { protectionOf, replayFlagsOf } from './showcase';
import { TITLES } from './titles/all';
import { allRecipes } from './titles/artwork';
import { installTitles, RENTAL_PRODUCTS } from './titles/install';
import { stationClip } from './video/clips';

type Table = 'channels' | 'series' | 'products' | 'images';
type Row<T extends Table> = Omit<Schema[T], 'owner' | 'provenance'>;

const DIGEST_KEY = 'demo.catalogue';
/** From the range that DVB leaves for private use. */
const NETWORK_ID = 0xff01;
const CHANNELS_A_MULTIPLEX = 8;

function tripletOf(number: number): DvbTriplet {
  return { onid: NETWORK_ID, tsid: Math.ceil(number / CHANNELS_A_MULTIPLEX), sid: 1000 + number };
}

function channelRow({ id, number, name, brand, station, productId }: DemoChannel): Row<'channels'> {
  const details: ChannelDetails = {
    title: { en: name },
    synopsis: station.description,
    categories: [station.group],
    language: 'en',
    ...(station.radio ? { radio: true } : { definition: 'HD' }),
    ...(!station.internetOnly && { dvb: [tripletOf(number)] }),
    pictures: pictureIds(channelRecipes(station, brand)),
    productIds: productId ? [productId] : [],
    ...replayFlagsOf(number),
  };
  const format = number % 2 === 1 ? 'hls' : 'dash';
  const stream: OriginStream = {
    kind: 'origin',
    assetId: stationClip(station).assetId,
    format,
    protection: protectionOf(number),
  };
  return { id, number, details: JSON.stringify(details), stream: JSON.stringify(stream) };
}

function catalogueRows(channels: DemoChannel[]): { [T in Table]: Row<T>[] } {
  const stations = [...new Set(channels.map(({ station }) => station))];
  const shows = stations.flatMap((station) => showsOf(station).map((show) => ({ show, station })));
  const recipes = [
    ...channels.map(({ station, brand }) => channelRecipes(station, brand)),
    ...shows.map(({ show, station }) => showRecipes(show, station.typeface)),
    ...TITLES.flatMap(allRecipes),
  ].flatMap((pictures) => Object.values(pictures));
  return {
    channels: channels.map(channelRow),
    series: shows.flatMap(({ show, station }) => {
      const id = seriesId(show);
      return id ? [{ id, details: JSON.stringify(describeShow(show, station)) }] : [];
    }),
    products: [...Object.entries(PRODUCTS), ...RENTAL_PRODUCTS].map(([id, details]) => ({
      id,
      details: JSON.stringify(details),
    })),
    images: recipes
      .map((recipe) => ({
        id: imageId(recipe),
        origin: JSON.stringify({ kind: 'artwork', recipe } satisfies ImageOrigin),
      }))
      .concat(PAGE_PICTURES),
  };
}

/** Rows that stay are updated in place, because deleting a channel takes its guide with it. */
async function replaceRows(db: Db, table: Table, rows: Row<Table>[], changes: ChangeSet): Promise<void> {
  const type = table === 'channels' && 'channel';
  const owned = await db
    .selectFrom(table)
    .selectAll()
    .where('owner', '=', OWNER)
    .$if(table === 'series', (all) => all.where('position', 'is', null))
    .execute();
  const stored = new Map<string, Record<string, unknown>>(owned.map((row) => [row.id, row]));
  const wanted = new Set(rows.map(({ id }) => id));
  for (const { id } of owned.filter(({ id }) => !wanted.has(id))) {
    await db.deleteFrom(table).where('id', '=', id).execute();
    if (type) changes.note(type, 'delete', id);
  }
  for (const row of rows) {
    const old = stored.get(row.id);
    if (old && Object.entries(row).every(([column, value]) => old[column] === value)) continue;
    if (type) changes.note(type, old ? 'update' : 'create', row.id);
    await db
      .insertInto(table)
      .values({ ...row, owner: OWNER })
      .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
      .execute();
  }
}

/** Makes the demo's part of the catalogue, all but the guide, match a line-up. Call it in a transaction. */
export async function installCatalogue(db: Db, channels: DemoChannel[], clock = systemClock): Promise<void> {
  await installTitles({ db, clock });
  const tables = catalogueRows(channels);
  const wanted = digest(tables);
  if ((await readMeta(db, DIGEST_KEY)) === wanted) return installPages({ db, clock });
  const linked = await linker(db, 'channel');
  for (const row of tables.channels) row.details = linked(row.id, row.details);
  const changes = new ChangeSet();
  for (const [table, rows] of Object.entries(tables)) await replaceRows(db, table as Table, rows, changes);
  await installPages({ db, clock });
  await writeMeta(db, DIGEST_KEY, wanted);
  await markCatalogueChanged(db);
  await logChanges(db, clock, changes);
}
