import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Db } from '../../db/open';
import { UserError } from '../../errors';
import { redact } from '../../net/redact';
import { isUrl } from '../address';
import type { PlaylistEntry } from '../m3u/entry';
import type { SourceKind } from '../read/kind';
import type { SourceSettings } from '../request';
import { oneLine } from '../text';
import type { GuideChannel } from '../xmltv/guide';
import { GuideCopy } from './guide-copy';

export interface StoredSource {
  /** `playlist-1`, `guide-2`. It is the `owner` of the source's channels. */
  id: string;
  kind: SourceKind;
  /** A URL or an absolute path. It may hold a password. */
  location: string;
  /** Playlists are listed in this order. Of two guides, the lower wins where they cover the same hours. */
  position: number;
  state: {
    settings: SourceSettings;
    /** The last good copy's name in the copies' folder. */
    copy: string;
    /** Unix seconds. */
    readAt: number;
    /** False until the catalogue has all of it, so that the next import finishes one that was cut short. */
    applied: boolean;
  };
}

export type LoadedPlaylist = StoredSource & { entries: PlaylistEntry[] };
export type LoadedGuide = StoredSource & { channels: GuideChannel[]; copy: GuideCopy };

/** Whether what is taken for a path is more likely an address. */
export function lacksScheme(location: string): boolean {
  const mayBeAddress = /[?@:]|^([\w-]+(\.[\w-]+)+|localhost)\//.test(location.replace(/^[a-z]:/i, ''));
  return mayBeAddress && !isUrl(location) && !existsSync(location);
}

/** A location as it may be shown. An address that lacks its scheme may hold a password too. */
export function labelOf(location: string): string {
  if (isUrl(location)) return redact(location);
  if (!lacksScheme(location)) return oneLine(location, 1000);
  return redact(`http://${location.replace(/^\w+:\/(?!\/)/, '')}`).slice('http://'.length);
}

export async function readSources(db: Db): Promise<StoredSource[]> {
  const rows = await db.selectFrom('sources').selectAll().orderBy('position').execute();
  return rows.map((row) => ({ ...row, kind: row.kind as SourceKind, state: JSON.parse(row.state) }));
}

/** Makes these the sources. This is the moment at which new copies take the place of old ones. */
export async function writeSources(db: Db, sources: StoredSource[]): Promise<void> {
  await db.transaction().execute(async (tx) => {
    await tx.deleteFrom('sources').execute();
    for (const { id, kind, location, position, state } of sources) {
      await tx
        .insertInto('sources')
        .values({ id, kind, location, position, state: JSON.stringify(state) })
        .execute();
    }
  });
}

export async function copiesFolder(dataDir: string): Promise<string> {
  const folder = join(dataDir, 'sources');
  await mkdir(folder, { recursive: true, mode: 0o700 });
  return folder;
}

/** Deletes replaced copies, and what a refused or killed import left behind. */
export async function sweepCopies(db: Db, folder: string): Promise<void> {
  const inUse = new Set((await readSources(db)).map(({ state }) => state.copy));
  for (const name of await readdir(folder)) {
    // Windows keeps a file that is still open. The next import takes it.
    if (name.includes('.copy') && !inUse.has(name)) await rm(join(folder, name)).catch(() => undefined);
  }
}

export function hasCopy(folder: string, { state }: StoredSource): boolean {
  return existsSync(join(folder, state.copy));
}

export function requireCopy(folder: string, source: StoredSource): string {
  if (hasCopy(folder, source)) return join(folder, source.state.copy);
  const advice = `name it in this import too, or run "tenfoot import --remove ${source.id}"`;
  throw new UserError(`The copy of ${labelOf(source.location)} is missing from ${folder}: ${advice}`);
}

export async function loadPlaylist(folder: string, source: StoredSource): Promise<LoadedPlaylist> {
  return { ...source, entries: JSON.parse(await readFile(requireCopy(folder, source), 'utf8')) };
}

/** Close its `copy` after use. */
export function loadGuide(folder: string, source: StoredSource): LoadedGuide {
  const copy = new GuideCopy(requireCopy(folder, source));
  return { ...source, channels: copy.channels(), copy };
}
