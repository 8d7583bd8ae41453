import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ProgrammeDetails } from '../../catalogue/model';
import { markCatalogueChanged } from '../../catalogue/version';
import type { Db } from '../../db/open';
import type { Schema } from '../../db/schema';
import type { Image } from '../address';

/** The owner of what no one source owns: rails, series and images. */
export const IMPORT_OWNER = 'import';

/** A transaction of this many rows holds the write lock for some tens of milliseconds. */
const ROWS_PER_TRANSACTION = 1000;
/** Each count of rows makes a prepared statement of its own, so there are few. */
const STATEMENT_SIZES = [64, 8, 1];

function* slices<Row>(rows: Iterable<Row>): Generator<Row[]> {
  const all = [...rows];
  let at = 0;
  for (const size of STATEMENT_SIZES)
    for (; at + size <= all.length; at += size) yield all.slice(at, at + size);
}

class Batch {
  channels: Schema['channels'][] = [];
  notes: Pick<Schema['channels'], 'id' | 'owner' | 'provenance'>[] = [];
  programmes: Schema['programmes'][] = [];
  series = new Map<string, Schema['series']>();
  images = new Map<string, Schema['images']>();
  deleted = {
    programmes: [] as string[],
    channels: [] as string[],
    series: [] as string[],
    images: [] as string[],
  };

  /** The rows that change what viewers see. */
  get changes(): number {
    const lists = [this.channels, this.programmes, ...Object.values(this.deleted)];
    return lists.reduce((sum, { length }) => sum + length, 0);
  }
}

async function write(tx: Db, batch: Batch): Promise<void> {
  for (const table of ['programmes', 'channels', 'series', 'images'] as const) {
    for (const ids of slices(batch.deleted[table]))
      await tx.deleteFrom(table).where('id', 'in', ids).execute();
  }
  for (const table of ['series', 'images'] as const) {
    for (const rows of slices<Schema[typeof table]>(batch[table].values())) {
      await tx
        .insertInto(table)
        .values(rows)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
  }
  for (const table of ['channels', 'programmes'] as const) {
    for (const rows of slices<Schema[typeof table]>(batch[table])) {
      const columns = Object.keys(rows[0]!).filter((column) => column !== 'id');
      await tx
        .insertInto(table)
        .values(rows)
        .onConflict((conflict) =>
          conflict
            .column('id')
            .doUpdateSet(({ ref }) =>
              Object.fromEntries(columns.map((column) => [column, ref(`excluded.${column as 'id'}`)])),
            ),
        )
        .execute();
    }
  }
  for (const { id, ...note } of batch.notes) {
    await tx.updateTable('channels').set(note).where('id', '=', id).execute();
  }
  if (batch.changes > 0) await markCatalogueChanged(tx);
}

/**
 * Every change that an import makes to channels and programmes passes through here. It gathers them into
 * short transactions, between which a running server can write too.
 */
export class CatalogueWriter {
  hasChanged = false;
  private batch = new Batch();

  constructor(private readonly db: Db) {}

  putChannel(row: Schema['channels'], logo: Image | undefined): void {
    this.batch.channels.push(row);
    if (logo) this.addImage(logo);
  }

  /** The importer's own notes on a channel, which are no change to the catalogue. */
  noteChannel(id: string, owner: string, provenance: string): void {
    this.batch.notes.push({ id, owner, provenance });
  }

  /** `images` is the JSON of those that its details refer to. */
  putProgramme(row: Schema['programmes'], images: string | null): void {
    const { programmes, series } = this.batch;
    programmes.push(row);
    if (images) for (const image of JSON.parse(images) as Image[]) this.addImage(image);
    if (row.series_id === null || series.has(row.series_id)) return;
    const { title, categories, pictures }: ProgrammeDetails = JSON.parse(row.details);
    const details = JSON.stringify({ title, categories, pictures });
    series.set(row.series_id, { id: row.series_id, owner: IMPORT_OWNER, details });
  }

  delete(table: keyof Batch['deleted'], id: string): void {
    this.batch.deleted[table].push(id);
  }

  async deleteProgrammesOf(channelId: string): Promise<void> {
    const some = this.db.selectFrom('programmes').select('id').where('channel_id', '=', channelId);
    for (;;) {
      const rows = await some.limit(ROWS_PER_TRANSACTION).execute();
      for (const { id } of rows) this.delete('programmes', id);
      if (rows.length < ROWS_PER_TRANSACTION) return this.flushIfFull();
      await this.flush();
    }
  }

  /** Its programmes go first, since the cascade would take them all in one long transaction. */
  async deleteChannel(id: string): Promise<void> {
    await this.deleteProgrammesOf(id);
    this.delete('channels', id);
  }

  async flushIfFull(): Promise<void> {
    if (this.batch.changes + this.batch.notes.length >= ROWS_PER_TRANSACTION) await this.flush();
    // libsql frees the memory of finished queries only between turns of the event loop.
    else await nextTurn();
  }

  async flush(): Promise<void> {
    const { batch } = this;
    this.batch = new Batch();
    if (batch.changes + batch.notes.length > 0) await this.db.transaction().execute((tx) => write(tx, batch));
    this.hasChanged ||= batch.changes > 0;
    await nextTurn();
  }

  private addImage({ id, origin }: Image): void {
    this.batch.images.set(id, { id, owner: IMPORT_OWNER, origin: JSON.stringify(origin) });
  }
}
