import { readMeta, writeMeta } from '../../db/meta';
import type { Db } from '../../db/open';
import type { Identity } from './identity';

/** A channel that left its list. If it comes back, it gets its id and number again. */
export interface Departed {
  id: string;
  number: number;
  identity: Identity;
}

const KEY = 'import.departed';
const MAX_REMEMBERED = 10_000;

export async function readDeparted(db: Db): Promise<Departed[]> {
  return JSON.parse((await readMeta(db, KEY)) ?? '[]');
}

/** `departed` come the latest first. */
export function writeDeparted(db: Db, departed: Departed[]): Promise<void> {
  const kept = departed
    .slice(0, MAX_REMEMBERED)
    .map(({ id, number, identity }) => ({ id, number, identity }));
  return writeMeta(db, KEY, JSON.stringify(kept));
}
