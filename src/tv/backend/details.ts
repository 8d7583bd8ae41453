import type { Listing, Programme, TrackListing } from '../../core/content';
import { DAY, toUnixSeconds } from '../../core/time';
import type { MdsContent, MdsEditorial, MdsProgramme } from '../../wire/mds';
import type { Metadata } from './metadata';
import { list, readAll, record, text, texts } from './read';
import { flatten, readProgramme } from './records';
import type { Fresh } from './session';

/** These are asked for by one viewer, who may be looking at a guide that has just been corrected. */
const UNCACHED = { cache: false };
/** It keeps an address well within what proxies accept. */
const IDS_PER_CALL = 25;

/** For records of one field. The server searches anew for each page. */
const LONG_PAGE = 10000;

const SHOWING_FIELDS = [
  ...['id', 'Title', 'ShortTitle', 'SeasonNumber', 'episodeNumber'].map((name) => `editorial.${name}`),
  ...['id', 'serviceRef', 'period', 'productRefs'].map((name) => `programme.${name}`),
];

/** `Eng-Standard` and the like, as a list or as one text with commas. */
function readTracks(value: unknown): TrackListing[] {
  const names =
    texts(value)
      .join(',')
      .toLowerCase()
      .match(/[a-z-]+/g) ?? [];
  return Array.from(new Set(names)).map((name) => ({
    language: name.split('-')[0]!,
    assistive: name.includes('impaired'),
  }));
}

function readListing(value: unknown): Listing | null {
  const programme = readProgramme(value);
  const wire = record<MdsProgramme, 'AudioMode'>(flatten(value));
  const editorial = record<MdsContent>(record<MdsEditorial>(value).editorial);
  return (
    programme && {
      programme,
      contentId: text(wire.contentRef, editorial.id),
      seriesId: text(wire.seriesRef),
      actors: texts(wire.Actors),
      directors: texts(wire.Directors),
      audio: readTracks(wire.Audio),
      subtitles: readTracks(wire.Subtitles),
      qualities: texts([wire.Definition, wire.AudioMode]),
    }
  );
}

/** One content's showings, soonest first. The content is flat, or under `editorial`. */
function readShowings(value: unknown): Programme[] {
  const content = flatten(value);
  const { programme } = record<MdsEditorial>(value);
  return readAll(Array.isArray(programme) ? programme : [programme], (showing) =>
    readProgramme({ ...content, ...record(showing) }),
  ).sort((a, b) => a.start - b.start);
}

/** The questions to the metadata server that are not about a channel's window. */
export class Listings {
  constructor(private readonly metadata: Metadata) {}

  /** An id that the server does not know is left out. */
  async byId(ids: readonly string[]): Promise<Listing[]> {
    let found: Listing[] = [];
    for (let first = 0; first < ids.length; first += IDS_PER_CALL) {
      const id = { $in: ids.slice(first, first + IDS_PER_CALL) };
      const { value } = await this.metadata.query('programmes', { id }, UNCACHED);
      found = found.concat(readAll(value, readListing));
    }
    return found;
  }

  /** Every showing of a content that has not ended. */
  async showings(contentId: string, now: number): Promise<Programme[]> {
    return (await this.editorials({ 'editorial.id': contentId }, now))[0] ?? [];
  }

  /**
   * For each episode of a series, its showings that have not ended.
   * @param channelId '' for those on any channel
   */
  episodes(seriesId: string, channelId: string, now: number): Promise<Programme[][]> {
    const where = channelId ? { 'programme.serviceRef': channelId } : {};
    return this.editorials({ 'editorial.seriesRef': seriesId, ...where }, now);
  }

  /** The genres of all programmes between two times, each once. */
  async genres(from: number, to: number): Promise<Fresh<string[]>> {
    return this.valuesOf('Categories', {}, from, to);
  }

  /** The ids of the channels that show a genre between two times. */
  channelsShowing(genre: string, from: number, to: number): Promise<Fresh<string[]>> {
    return this.valuesOf('serviceRef', { Categories: genre }, from, to);
  }

  private async valuesOf(
    field: keyof MdsProgramme,
    filter: object,
    from: number,
    to: number,
  ): Promise<Fresh<string[]>> {
    const period = {
      'period.start': { $lte: toUnixSeconds(to), $gte: toUnixSeconds(from - DAY) },
      'period.end': { $gt: toUnixSeconds(from) },
    };
    const answer = await this.metadata.query(
      'programmes',
      { ...filter, ...period },
      { fields: [field], limit: LONG_PAGE },
    );
    const values = new Set<string>();
    for (const item of answer.value) {
      texts(record<MdsProgramme>(flatten(item))[field]).forEach((value) => values.add(value));
    }
    return { ...answer, value: Array.from(values) };
  }

  private async editorials(filter: object, now: number): Promise<Programme[][]> {
    const { value } = await this.metadata.query(
      'editorials',
      { ...filter, 'programme.period.end': { $gt: toUnixSeconds(now) } },
      { ...UNCACHED, fields: SHOWING_FIELDS },
    );
    // A server may match a content by one showing, and send them all.
    return list(value)
      .map((item) => readShowings(item).filter(({ end }) => end > now))
      .filter((showings) => showings.length > 0);
  }
}
