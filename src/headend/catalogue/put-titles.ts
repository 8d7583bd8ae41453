/** Writing what is on demand. Every writer comes here, so that the change log, and all that follows it, hears. */
import { logChanges } from '../changes/log';
import { ChangeSet } from '../changes/model';
import { linker } from '../commerce/links';
import { insertRows, slices } from '../db/insert';
import { inTransaction, type Db } from '../db/open';
import type { Schema } from '../db/schema';
import { UserError } from '../errors';
import { isAdult } from './audience';
import type { ContentDetails, OnDemandDetails, SeriesDetails, Stream } from './model';
import type { Catalogue } from './titles';

export interface VideoDraft {
  id: string;
  /** What an episode or a trailer leaves out of its description, it takes from its title. */
  details: Partial<ContentDetails> & Pick<ContentDetails, 'durationSeconds'>;
  stream?: Stream | null;
}

export interface SingleDraft extends VideoDraft {
  details: ContentDetails;
  trailer?: VideoDraft;
}

export interface SeriesDraft {
  id: string;
  details: SeriesDetails;
  /** Oldest first. */
  episodes: VideoDraft[];
  trailer?: VideoDraft;
}

export type TitleDraft = SingleDraft | SeriesDraft;

const TABLES = ['series', 'contents'] as const;
type Table = (typeof TABLES)[number];
type Row = Omit<Schema['contents'], 'owner' | 'stream'> & { stream?: string | null };

const INHERITED = [
  'title',
  'synopsis',
  'categories',
  'actors',
  'directors',
  'countries',
  'language',
  'audio',
  'subtitles',
  'definition',
  'year',
  'rating',
] as const;

/** Each row is whole, so that playback and parental control need no second one. */
function inheriting(title: OnDemandDetails, own: VideoDraft['details']): ContentDetails {
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  const details = Object.fromEntries([...INHERITED.map((field) => [field, title[field]]), ...given]);
  if (isAdult(title) && !isAdult(details)) details.categories = [...details.categories, 'Adult'];
  return details;
}

function episodeDetails({ id, details: series }: SeriesDraft, episode: VideoDraft): ContentDetails {
  const own = episode.details;
  const group = series.groups.find((each) =>
    own.groupId === undefined ? each.number === own.season : each.id === own.groupId,
  );
  if (!group && (own.groupId !== undefined || series.groups.length > 0)) {
    throw new UserError(`The episode ${episode.id} is in none of the seasons or sections of ${id}.`);
  }
  const from = Math.max(own.validFrom ?? own.live?.start ?? 0, series.validFrom ?? 0);
  const to = Math.min(own.validTo ?? Infinity, series.validTo ?? Infinity);
  return inheriting(series, {
    ...own,
    seriesId: id,
    groupId: group?.id,
    season: own.season ?? group?.number,
    productIds: own.productIds ?? series.productIds,
    validFrom: from || undefined,
    validTo: to < Infinity ? to : undefined,
  });
}

function videoRow({ id, stream }: VideoDraft, position: number, details: ContentDetails): Row {
  if (!(details.durationSeconds > 0)) throw new UserError(`The title ${id} needs a length.`);
  return { id, position, details: JSON.stringify(details), stream: stream ? JSON.stringify(stream) : null };
}

function rowsOf(drafts: readonly TitleDraft[]): Record<Table, Row[]> {
  const rows: Record<Table, Row[]> = { series: [], contents: [] };
  for (const [position, draft] of drafts.entries()) {
    const { id, trailer } = draft;
    if ('episodes' in draft) {
      rows.series.push({
        id,
        position,
        details: JSON.stringify({ ...draft.details, trailerId: trailer?.id }),
      });
      for (const [place, episode] of draft.episodes.entries())
        rows.contents.push(videoRow(episode, place, episodeDetails(draft, episode)));
    } else {
      const { validFrom = draft.details.live?.start } = draft.details;
      rows.contents.push(videoRow(draft, position, { ...draft.details, validFrom, trailerId: trailer?.id }));
    }
    if (!trailer) continue;
    // It is free, and plays before its title does.
    const details = { validTo: draft.details.validTo, ...trailer.details, trailerOf: id };
    rows.contents.push(videoRow(trailer, position, inheriting(draft.details, details)));
  }
  const ids = new Set<string>();
  const twice = [...rows.series, ...rows.contents].find(({ id }) => ids.size === ids.add(id).size);
  if (twice) throw new UserError(`Two titles have the id ${twice.id}.`);
  return rows;
}

/** What one transaction did to each row, and so to the titles whose records tell of their episodes and trailers. */
class Journal {
  private readonly actions = new Map<string, 'create' | 'update' | 'delete'>();

  note(action: 'create' | 'update' | 'delete', { id, details }: Row): void {
    const { seriesId, trailerOf }: Partial<ContentDetails> = JSON.parse(details);
    const title = seriesId ?? trailerOf;
    // An id that leaves one table for the other is still there.
    this.actions.set(id, action === 'create' && this.actions.get(id) === 'delete' ? 'update' : action);
    if (title && !this.actions.has(title)) this.actions.set(title, 'update');
  }

  get changes(): ChangeSet {
    const changes = new ChangeSet();
    for (const [id, action] of this.actions) changes.note('vod', action, id);
    return changes;
  }
}

/** Updates and deletes an owner's rows, and gives those that are new. */
async function revise(tx: Db, table: Table, owner: string, rows: Row[], journal: Journal): Promise<Row[]> {
  const owned = tx.selectFrom(table).selectAll().where('owner', '=', owner).where('position', 'is not', null);
  const stored = new Map((await owned.execute()).map((row) => [row.id, row as Row]));
  const fresh: Row[] = [];
  for (const row of rows) {
    const old = stored.get(row.id);
    stored.delete(row.id);
    if (!old) fresh.push(row);
    else if (old.details !== row.details || old.position !== row.position || old.stream !== row.stream) {
      await tx.updateTable(table).set(row).where('id', '=', row.id).execute();
      journal.note('update', row);
    }
  }
  for (const old of stored.values()) {
    await tx.deleteFrom(table).where('id', '=', old.id).execute();
    journal.note('delete', old);
  }
  return fresh;
}

async function checkUnused(tx: Db, rows: Row[]): Promise<void> {
  for (const ids of slices(rows.map(({ id }) => id))) {
    for (const table of TABLES) {
      const taken = await tx
        .selectFrom(table)
        .select(['id', 'owner'])
        .where('id', 'in', ids)
        .executeTakeFirst();
      if (taken) throw new UserError(`The id ${taken.id} is already that of a title from ${taken.owner}.`);
    }
  }
}

/** Makes these, in this order, all that an owner has on demand. Only what differs is written and logged. */
export async function putTitles(
  { db, clock }: Catalogue,
  owner: string,
  drafts: readonly TitleDraft[],
): Promise<void> {
  const rows = rowsOf(drafts);
  await inTransaction(db, async (tx) => {
    const linked = await linker(tx, 'title');
    for (const row of [...rows.series, ...rows.contents]) row.details = linked(row.id, row.details);
    const journal = new Journal();
    for (const table of TABLES) rows[table] = await revise(tx, table, owner, rows[table], journal);
    for (const table of TABLES) {
      await checkUnused(tx, rows[table]);
      await insertRows(
        tx,
        table,
        rows[table].map((row) => ({ ...row, owner })),
      );
      for (const row of rows[table]) journal.note('create', row);
    }
    await logChanges(tx, clock, journal.changes);
  });
}
