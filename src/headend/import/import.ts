import { resolve } from 'node:path';
import { toUnixSeconds } from '../../core/time';
import { setImportedRails } from '../catalogue/pages';
import { pagesSource, resetPages } from '../content-delivery/desk/store';
import { UserError } from '../errors';
import type { Headend } from '../headend';
import { homeRails } from './home';
import { candidatesOf, type WarningsOf } from './line-up/candidates';
import type { Identity } from './line-up/identity';
import { writeLineUp } from './line-up/line-up';
import { importPages } from './pages';
import type { Warning } from './problems';
import { fillChannels } from './programmes/fill';
import { readAll, type ReadOptions } from './read-all';
import type { SourceRequest } from './request';
import { withImportLock } from './store/lock';
import { deleteOrphans } from './store/orphans';
import * as store from './store/sources';
import { tuneForBulk } from './store/statements';
import { withNewSources } from './store/succession';
import { CatalogueWriter } from './store/writer';

export interface ImportOptions extends ReadOptions {
  /** Unix seconds. Programmes that ended before it are not stored. */
  notBefore?: number;
  /** Told when another import must finish first. */
  onWait?: () => void;
}

/** The channels that the named sources list or feed, and the programmes that the named guides (else any) give those. */
export interface ImportReport {
  channels: number;
  programmes: number;
  /** On-demand titles, which neither playlists nor guides have. */
  contents: number;
  /** Only where a pages file was read. */
  pages?: number;
  warnings: Warning[];
}

interface Turn {
  folder: string;
  stored: store.StoredSource[];
}

/** Takes this import's turn on the data folder, and leaves no file behind that no source uses. */
function inTurn<Result>(
  { db, dataDir }: Headend,
  { onWait = () => undefined }: ImportOptions,
  work: (turn: Turn) => Promise<Result>,
): Promise<Result> {
  return withImportLock(dataDir, onWait, async () => {
    const folder = await store.copiesFolder(dataDir);
    try {
      return await work({ folder, stored: await store.readSources(db) });
    } finally {
      await store.sweepCopies(db, folder);
    }
  });
}

interface Applying extends ImportOptions {
  folder: string;
  warningsOf: WarningsOf;
  retiredIds?: string[];
  onRemoval?: (channel: Identity) => void;
}

/** Makes `sources` the stored ones, and the catalogue what their copies say. Run again, it finishes what was cut short. */
async function apply(
  { db, clock }: Headend,
  sources: store.StoredSource[],
  { folder, warningsOf, retiredIds = [], onRemoval = () => undefined, notBefore, progress }: Applying,
): Promise<{ channels: number; programmes: number }> {
  const ofKind = (wanted: string): store.StoredSource[] => sources.filter(({ kind }) => kind === wanted);
  const playlists = await Promise.all(ofKind('playlist').map((source) => store.loadPlaylist(folder, source)));
  const guides = ofKind('guide').map((source) => store.loadGuide(folder, source));
  try {
    const hadChannels = await db.selectFrom('channels').select('id').limit(1).executeTakeFirst();
    await store.writeSources(db, sources);
    await tuneForBulk(db);
    const writer = await CatalogueWriter.open(db, clock);
    const channels = await writeLineUp(candidatesOf(playlists, guides, warningsOf), {
      db,
      writer,
      warningsOf,
      onRemoval,
    });
    // Before the long part, so that a box that is told of new channels finds their rails.
    await setImportedRails(db, homeRails(channels));
    const counts = await fillChannels(channels, {
      db,
      writer,
      guides,
      retiredIds,
      warningsOf,
      notBefore,
      progress,
    });
    if (hadChannels && writer.hasChanged) await deleteOrphans(db, writer);
    const applied = sources.map((source) => ({ ...source, state: { ...source.state, applied: true } }));
    await store.writeSources(db, applied);
    return counts;
  } finally {
    for (const { copy } of guides) copy.close();
  }
}

/** Reads playlists, guides and pages into the catalogue. Nothing changes until all of them have been read. */
export function importSources(
  headend: Headend,
  requests: SourceRequest[],
  options: ImportOptions = {},
): Promise<ImportReport> {
  return inTurn(headend, options, async (turn) => {
    const holdings = { ...turn, now: toUnixSeconds(headend.clock.now()) };
    const { read, unclaimed, pages } = await readAll(requests, { ...options, ...holdings, db: headend.db });
    const { sources, ids, retiredIds } = await withNewSources({ read, unclaimed }, holdings);
    const warningsOf: WarningsOf = (id) => read[ids.indexOf(id)]?.warnings;
    const onRemoval = ({ list, name }: Identity): void =>
      (warningsOf(list) ?? read[0]?.warnings)?.tally(
        0,
        'A channel is no longer listed, so it was removed with its programmes',
        name,
      );
    const counts =
      pages && read.length === 0
        ? { channels: 0, programmes: 0 }
        : await apply(headend, sources, { ...options, ...turn, warningsOf, retiredIds, onRemoval });
    // Last, so that the channels which the pages name are there.
    const published = pages && { pages: await importPages(headend, pages, options.unattended) };
    const warnings = [...read, ...(pages ? [pages] : [])].flatMap((source) => source.warnings.list());
    return { ...counts, contents: 0, ...published, warnings };
  });
}

/** Removes sources, each named by its id or its location, with all that came from them. */
export function removeSources(headend: Headend, names: string[], options: ImportOptions = {}): Promise<void> {
  return inTurn(headend, options, async ({ folder, stored }) => {
    const pagesAt = (await pagesSource(headend.db))?.location;
    const isPages = (name: string): boolean =>
      !!pagesAt && (name === 'pages' || [name, resolve(name)].includes(pagesAt));
    const removed = names
      .filter((name) => !isPages(name))
      .map((name) => {
        const source = stored.find(
          ({ id, location }) => id === name || [name, resolve(name)].includes(location),
        );
        if (source) return source;
        throw new UserError(`${store.labelOf(name)} is not a source; "tenfoot import --list" shows them`);
      });
    const kept = stored.filter((source) => !removed.includes(source));
    await apply(headend, kept, { ...options, folder, warningsOf: () => undefined });
    if (names.some(isPages)) await resetPages(headend);
  });
}
