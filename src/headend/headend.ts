import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { ensureLog } from './changes/log';
import { systemClock, type Clock } from './clock';
import { openDatabase, type Db } from './db/open';
import { messageOf, UserError } from './errors';
import type { OriginSettings } from './origin/settings';
import type { SessionTimes } from './sessions/times';

/** What every service of the head-end works with. */
export interface Headend {
  db: Db;
  clock: Clock;
  /** The operator's state. */
  dataDir: string;
  /** What can be made again: demo media, resized pictures. */
  cacheDir: string;
  /** The operator's choices for the origin, where they differ from its defaults. */
  origin?: Partial<OriginSettings>;
  /** Set by a server for its own services. */
  sessionTimes?: SessionTimes;
}

export const DEFAULT_DATA_DIR = 'tenfoot-data';
export const DATABASE_FILE = 'tenfoot.sqlite';

/** The folder that holds package.json, from both `src/headend` and `dist/headend`. */
export const PACKAGE_ROOT = resolve(__dirname, '../..');

function userCacheDir(): string {
  const { TENFOOT_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (TENFOOT_CACHE) return resolve(TENFOOT_CACHE);
  const usual = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), usual), 'tenfoot');
}

/** Opens a data folder, making and migrating it as needed. Close it with `db.destroy()`. */
export async function openHeadend(options: {
  dataDir: string;
  cacheDir?: string;
  clock?: Clock;
}): Promise<Headend> {
  const dataDir = resolve(options.dataDir);
  try {
    // It holds signing keys and the playlists' passwords.
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new UserError(`Cannot use ${dataDir} as the data folder: ${messageOf(error)}`);
  }
  const db = await openDatabase(join(dataDir, DATABASE_FILE));
  const { clock = systemClock } = options;
  await ensureLog(db, clock);
  return { db, dataDir, clock, cacheDir: options.cacheDir ?? userCacheDir() };
}
