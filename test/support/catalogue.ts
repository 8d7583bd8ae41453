import type { Channel, Programme } from '../../src/headend/catalogue/model';
import { programmeRow } from '../../src/headend/catalogue/rows';
import { markCatalogueChanged } from '../../src/headend/catalogue/version';
import { logChanges } from '../../src/headend/changes/log';
import { ChangeSet } from '../../src/headend/changes/model';
import { systemClock } from '../../src/headend/clock';
import type { Db } from '../../src/headend/db/open';

export const OWNER = 'test';

export function channel(id: string, number: number, details: Partial<Channel['details']> = {}): Channel {
  return { id, number, details: { title: { en: id }, ...details }, stream: null };
}

export function programme(
  id: string,
  channelId: string,
  start: number,
  stop: number,
  more: Partial<Programme> = {},
): Programme {
  return {
    id,
    channelId,
    start,
    stop,
    contentId: id,
    seriesId: null,
    details: { title: { en: id } },
    ...more,
  };
}

export async function addChannels(db: Db, channels: Channel[]) {
  const rows = channels.map(({ id, number, details, stream }) => ({
    id,
    number,
    owner: OWNER,
    details: JSON.stringify(details),
    stream: stream && JSON.stringify(stream),
  }));
  await db.insertInto('channels').values(rows).execute();
  await markCatalogueChanged(db);
}

export async function addProgrammes(db: Db, programmes: Programme[]) {
  for (let first = 0; first < programmes.length; first += 1000) {
    const rows = programmes.slice(first, first + 1000).map(programmeRow);
    await db.insertInto('programmes').values(rows).execute();
  }
  await markCatalogueChanged(db);
}

/** For the tables whose rows are an id and JSON details. */
export async function addDetails(
  db: Db,
  table: 'series' | 'products' | 'contents',
  byId: Record<string, object>,
) {
  const rows = Object.entries(byId).map(([id, details], position) => ({
    id,
    owner: OWNER,
    details: JSON.stringify(details),
    ...(table === 'contents' ? { position } : {}),
  }));
  await db.insertInto(table).values(rows).execute();
  await markCatalogueChanged(db);
  if (table === 'contents') await logTitles(db, Object.keys(byId));
}

/** A server learns of new titles from the change log. */
export async function logTitles(db: Db, ids: string[]) {
  const changes = new ChangeSet();
  for (const id of ids) changes.note('vod', 'create', id);
  await logChanges(db, { ...systemClock, now: () => 0 }, changes);
}

/** A metadata server URL. Values that are not text are sent as JSON. */
export function mdsPath(resource: string, parameters: Record<string, unknown> = {}) {
  const pairs = Object.entries(parameters).map(([name, value]) => [
    name,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
  return `/metadata/delivery/GLOBAL/btv/${resource}?${new URLSearchParams(pairs)}`;
}
