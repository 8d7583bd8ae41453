import { setImmediate as nextTurn } from 'node:timers/promises';
import Database from 'libsql';
import { LONG_BREAK, runsOf, type Slot } from '../programmes/periods';
import type { GuideChannel, GuideProgramme } from '../xmltv/guide';

/** A programme as a copy holds it. `details` and `images` are JSON. */
export interface Listing {
  start: number;
  stop: number | null;
  line: number;
  inClump: boolean;
  title: string;
  contentId: string;
  seriesId: string | null;
  details: string;
  images: string | null;
}

const SET_UP = `
  pragma journal_mode = off;
  pragma page_size = 16384;
  pragma temp_store = file;
  create table listings (
    channel integer, start integer, stop integer, line integer, in_clump integer,
    title text, content_id text, series_id text, details text, images text
  );
  create table channels (channel text);
  begin;`;
const INDEX = 'create index listings_in_order on listings (channel, start)';
const SLOTS = 'select start, stop from listings where channel = ? order by start';
const TITLE_COUNTS = `
  select title, count(*)
  from (select title from listings where channel = ? and start >= ? order by start limit 1000) group by title`;
const LISTINGS = `
  select start, stop, line, in_clump, title, content_id, series_id, details, images from listings
  where channel = ? and start >= ? and start < ? order by start, rowid`;

type Row = [number, number | null, number, number, string, string, string | null, string, string | null];

/**
 * Streams a guide into an SQLite file of its own, which sorts it with little memory and stays as the
 * source's last good copy. `read` gives it the programmes, and returns the channels.
 */
export async function writeGuideCopy(
  file: string,
  read: (add: (programme: GuideProgramme) => void) => Promise<GuideChannel[]>,
): Promise<GuideChannel[]> {
  const copy = new Database(file);
  try {
    copy.exec(SET_UP);
    const insert = copy.prepare('insert into listings values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)');
    const channels = await read((programme) => {
      const { channelIndex, start, stop, line, inClump, title, contentId, seriesId, details, images } =
        programme;
      const json = [JSON.stringify(details), images.length > 0 ? JSON.stringify(images) : null];
      insert.run([channelIndex, start, stop, line, Number(inClump), title, contentId, seriesId, ...json]);
    });
    copy.exec(INDEX);
    const slots = copy.prepare(SLOTS).raw();
    const insertChannel = copy.prepare('insert into channels values (?)');
    for (const channel of channels) {
      if (channel.window)
        channel.window.runs = runsOf(slots.iterate([channel.index]) as Iterable<Slot>, LONG_BREAK);
      insertChannel.run([JSON.stringify(channel)]);
      // libsql frees the memory of finished queries only between turns of the event loop.
      await nextTurn();
    }
    copy.exec('commit');
    return channels;
  } finally {
    copy.close();
  }
}

export class GuideCopy {
  private readonly copy: Database.Database;
  /** Prepared once: a statement holds native memory that the collector cannot see. */
  private readonly select: Record<'listings' | 'slots' | 'titleCounts', Database.Statement>;

  constructor(file: string) {
    this.copy = new Database(file);
    const prepare = (query: string): Database.Statement => this.copy.prepare(query).raw();
    this.select = { listings: prepare(LISTINGS), slots: prepare(SLOTS), titleCounts: prepare(TITLE_COUNTS) };
  }

  channels(): GuideChannel[] {
    const rows = this.copy.prepare('select channel from channels order by rowid').raw().all() as [string][];
    return rows.map(([channel]) => JSON.parse(channel));
  }

  /** What starts on a channel within a period, in order. Finish one before asking for another. */
  *listings(channelIndex: number, from: number, to: number): Generator<Listing> {
    for (const row of this.select.listings.iterate([channelIndex, from, to]) as Iterable<Row>) {
      const [start, stop, line, inClump, title, contentId, seriesId, details, images] = row;
      yield { start, stop, line, inClump: inClump === 1, title, contentId, seriesId, details, images };
    }
  }

  slots(channelIndex: number): Iterable<Slot> {
    return this.select.slots.iterate([channelIndex]) as Iterable<Slot>;
  }

  /** How often each title is among a channel's first thousand programmes from a time on. */
  titleCounts(channelIndex: number, from: number): Map<string, number> {
    return new Map(this.select.titleCounts.iterate([channelIndex, from]) as Iterable<[string, number]>);
  }

  close(): void {
    this.copy.close();
  }
}
