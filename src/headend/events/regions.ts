/** Where a viewer is, and what is limited to where. */
import { randomUUID } from 'node:crypto';
import { readMeta, writeMeta } from '../db/meta';
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import type { Target } from '../playback/playable';
import { readAddress, readNetwork, type Network } from './networks';

/** With neither field, the viewer is outside every region. */
export interface Place {
  regionId?: string;
  /** Networks decide, and the request's cannot be told: it counts as in any blackout, and outside any limit. */
  hidden?: boolean;
}

type NetworkMap = { regionId: string; network: Network }[];

const VERSION_KEY = 'regions.version';
const maps = new WeakMap<Db, { version: string | undefined; map: NetworkMap }>();

/** Call it in the transaction that changed a region's networks. */
export function markRegionsChanged(tx: Db): Promise<void> {
  return writeMeta(tx, VERSION_KEY, randomUUID());
}

/** Narrowest first. */
async function networkMap(db: Db): Promise<NetworkMap> {
  const version = await readMeta(db, VERSION_KEY);
  const known = maps.get(db);
  if (known && known.version === version) return known.map;
  const rows = await db.selectFrom('regions').selectAll().orderBy('id').execute();
  const map = rows
    .flatMap(({ id, networks }) =>
      (JSON.parse(networks) as string[]).map((text) => ({ regionId: id, network: readNetwork(text)! })),
    )
    .sort((a, b) => b.network.bits - a.network.bits);
  maps.set(db, { version, map });
  return map;
}

/** The region of the narrowest network that holds the address, else the household's home region. */
export async function placeOf(
  db: Db,
  accountUid: number | null,
  address: string | undefined,
): Promise<Place> {
  const map = await networkMap(db);
  if (map.length > 0) {
    const socket = readAddress(address);
    if (!socket) return { hidden: true };
    const match = map.find(({ network }) => network.holds(socket));
    if (match) return { regionId: match.regionId };
  }
  if (accountUid === null) return {};
  const home = db.selectFrom('home_regions').select('region_id').where('account_uid', '=', accountUid);
  return { regionId: (await home.executeTakeFirst())?.region_id };
}

/** Tells why a place may not have a playable, or one of its programmes, if it may not. */
export async function regionCheck(
  db: Db,
  { type, id }: Target,
  { regionId, hidden }: Place,
): Promise<(programmeId?: string) => Refusal | undefined> {
  const rows = await db.selectFrom('region_limits').selectAll().where('playable_id', '=', id).execute();
  const closed = rows.filter(({ regions }) => !JSON.parse(regions).includes(regionId));
  const reason = hidden
    ? 'is limited to some regions, and this request came through a proxy that the head-end does not trust'
    : 'is not available in your region';
  return (programmeId) => {
    const limit = closed.find((row) =>
      row.type === 'programme' ? row.subject === programmeId : row.type === type,
    );
    return limit && new Refusal(403, 'wrong-region', `This ${limit.type} ${reason}.`);
  };
}
