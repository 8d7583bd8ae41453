import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ProgrammeDetails } from '../../catalogue/model';
import { prunedBefore } from '../../catalogue/prune';
import { markCatalogueChanged } from '../../catalogue/version';
import { logChanges } from '../../changes/log';
import { ChangeSet, type Showing } from '../../changes/model';
import type { Clock } from '../../clock';
import type { Db } from '../../db/open';
import type { Schema } from '../../db/schema';
import type { Image } from '../address';
import { deleteRows, upsertRows, type Table } from './statements';

/** The owner of what no one source owns: rails, series and images. */
export const IMPORT_OWNER = 'import';

/** A transaction of this many rows holds the write lock for about a tenth of a second. */
const ROWS_PER_TRANSACTION = 2000;
const MAX_REMEMBERED = 50_000;
/** Channels come before their programmes. */
const TABLES: Table[] = ['images', 'series', 'channels', 'programmes'];

class Batch {
  put: { [Name in Table]: Schema[Name][] } = { images: [], series: [], channels: [], programmes: [] };
  deleted: Record<Table, string[]> = { images: [], series: [], channels: [], programmes: [] };
  notes: Pick<Schema['channels'], 'id' | 'owner' | 'provenance'>[] = [];
  readonly log = new ChangeSet();

  /** The rows that change what viewers see. A new series or image comes only with one of them. */
  get changes(): number {
    const lists = [this.put.channels, this.put.programmes, ...Object.values(this.deleted)];
    return lists.reduce((sum, { length }) => sum + length, 0);
  }

  async write(tx: Db, clock: Clock): Promise<void> {
    for (const table of TABLES) await deleteRows(tx, table, this.deleted[table]);
    for (const table of TABLES) await upsertRows(tx, table, this.put[table]);
    for (const { id, ...note } of this.notes)
      await tx.updateTable('channels').set(note).where('id', '=', id).execute();
    if (this.log.batches.length > 0) await logChanges(tx, clock, this.log);
    else if (this.changes > 0) await markCatalogueChanged(tx);
  }
}

/**
 * Every change that an import makes to channels and programmes passes through here. It gathers them into
 * short transactions, between which a running server can write too.
 */
export class CatalogueWriter {
  hasChanged = false;
  private batch = new Batch();
  /** Ids of the series and images that were put lately. Most programmes repeat them. */
  private readonly remembered = new Set<string>();

  private constructor(
    private readonly db: Db,
    private readonly clock: Clock,
    /** What ended before this is pruned again within the hour, so it is no news. */
    private readonly prunedBefore: number,
  ) {}

  static async open(db: Db, clock: Clock): Promise<CatalogueWriter> {
    return new CatalogueWriter(db, clock, await prunedBefore(db));
  }

  putChannel(row: Schema['channels'], logo: Image | undefined, action: 'create' | 'update'): void {
    this.batch.log.note('channel', action, row.id);
    this.batch.put.channels.push(row);
    if (logo) this.putImage(logo);
  }

  /** The importer's own notes on a channel, which are no change to the catalogue. */
  noteChannel(id: string, owner: string, provenance: string): void {
    this.batch.notes.push({ id, owner, provenance });
  }

  /** `images` is the JSON of those that its details refer to. `old` is the row that it replaces. */
  putProgramme(row: Schema['programmes'], images: string | null, old: Showing | undefined): void {
    if (old || row.stop >= this.prunedBefore) this.batch.log.putProgramme(row, old);
    this.batch.put.programmes.push(row);
    if (images) for (const image of JSON.parse(images) as Image[]) this.putImage(image);
    if (row.series_id === null || !this.isNew(row.series_id)) return;
    const { title, categories, pictures }: ProgrammeDetails = JSON.parse(row.details);
    const details = JSON.stringify({ title, categories, pictures });
    this.batch.put.series.push({ id: row.series_id, owner: IMPORT_OWNER, details });
  }

  delete(table: 'series' | 'images', id: string): void {
    this.batch.deleted[table].push(id);
  }

  deleteProgramme(row: Showing): void {
    this.batch.deleted.programmes.push(row.id);
    this.batch.log.deleteProgramme(row);
  }

  async deleteProgrammesOf(channelId: string): Promise<void> {
    const some = this.db
      .selectFrom('programmes')
      .select(['id', 'channel_id', 'start', 'stop'])
      .where('channel_id', '=', channelId);
    for (;;) {
      const rows = await some.limit(ROWS_PER_TRANSACTION).execute();
      for (const row of rows) this.deleteProgramme(row);
      await this.flushIfFull();
      if (rows.length < ROWS_PER_TRANSACTION) return;
    }
  }

  /** Its programmes go first, since the cascade would take them all in one long transaction. */
  async deleteChannel(id: string): Promise<void> {
    await this.deleteProgrammesOf(id);
    this.batch.deleted.channels.push(id);
    this.batch.log.note('channel', 'delete', id);
  }

  async flushIfFull(): Promise<void> {
    if (this.batch.changes + this.batch.notes.length >= ROWS_PER_TRANSACTION) await this.flush();
    // libsql frees the memory of finished queries only between turns of the event loop.
    await nextTurn();
  }

  async flush(): Promise<void> {
    const { batch } = this;
    this.batch = new Batch();
    if (batch.changes + batch.notes.length > 0)
      await this.db.transaction().execute((tx) => batch.write(tx, this.clock));
    this.hasChanged ||= batch.changes > 0;
  }

  private isNew(id: string): boolean {
    if (this.remembered.has(id)) return false;
    if (this.remembered.size >= MAX_REMEMBERED) this.remembered.clear();
    this.remembered.add(id);
    return true;
  }

  private putImage({ id, origin }: Image): void {
    if (this.isNew(id))
      this.batch.put.images.push({ id, owner: IMPORT_OWNER, origin: JSON.stringify(origin) });
  }
}
