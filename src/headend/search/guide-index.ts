/**
 * The guide's names, in memory, one part for each channel. It follows the change log, so an import does no work for
 * it, and it asks nothing of the database that PostgreSQL would answer differently.
 */
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { sql } from 'kysely';
import { toUnixSeconds } from '../../core/time';
import { isAdult } from '../catalogue/audience';
import type { ProgrammeDetails } from '../catalogue/model';
import { replayTermsByChannel } from '../catalogue/replay';
import { indexBy } from '../catalogue/shelf';
import type { Catalogue } from '../catalogue/titles';
import { following } from '../changes/follow';
import { fold } from './fold';
import { wordsOf, type Words } from './match';
import { peopleIn, personOf, type Person } from './model';
import { WordIndex } from './word-index';

/** What search needs of a programme's details. */
export interface Billing {
  /** Showings that share it are repeats or episodes of one programme. */
  key: string;
  title: Words;
  episode: Words;
  people: Person[];
  categories?: string[];
  age: number;
  catchUp: boolean;
}

export interface Listing {
  billing: Billing;
  /** Each showing's start, then its stop. */
  times: number[];
}

/** Each item is the listings that share a title: the episodes of one programme. */
export interface ChannelIndex {
  byName: WordIndex<Listing[]>;
  byPerson: WordIndex<Listing[]>;
}

/** Bounds what is remembered only to save work while a guide is read. */
const MOST_REMEMBERED = 20_000;

function remembering<Value>(make: (text: string) => Value): (text: string) => Value {
  const made = new Map<string, Value>();
  return (text) => {
    if (made.size >= MOST_REMEMBERED) made.clear();
    if (!made.has(text)) made.set(text, make(text));
    return made.get(text)!;
  };
}

/** Channels repeat themselves and each other, so equal texts are folded once and share their memory. */
function billingReader(): (json: string) => Billing | undefined {
  const named = remembering((names) => ({
    key: fold(names.split('\n')[0]!),
    words: wordsOf(names.split('\n')),
  }));
  const person = remembering(personOf);
  const categoriesOf = remembering((names) => names.split('\n'));
  return remembering((json) => {
    const details: ProgrammeDetails = JSON.parse(json);
    if (isAdult(details)) return undefined;
    const { title, episodeTitle, episode, year, categories, rating } = details;
    const { key, words } = named(Object.values(title).join('\n'));
    return {
      // A remake is another film.
      key: year && !episodeTitle && episode === undefined ? `${key} (${year})` : key,
      title: words,
      episode: episodeTitle ? wordsOf(Object.values(episodeTitle)) : '',
      people: peopleIn(details).map(person),
      categories: categories && categoriesOf(categories.join('\n')),
      age: rating?.age ?? 0,
      catchUp: details.catchUp !== false,
    };
  });
}

async function readChannel(
  { db }: Catalogue,
  channelId: string,
  from: number,
  billingOf: ReturnType<typeof billingReader>,
): Promise<ChannelIndex> {
  const rows = await db
    .selectFrom('programmes')
    .select([
      sql<string>`min(details)`.as('details'),
      sql<string>`string_agg(start || ',' || stop, ',')`.as('times'),
    ])
    .where('channel_id', '=', channelId)
    .where('stop', '>', from)
    // Repeats often differ only in the event id, with which their details end.
    .groupBy(sql`rtrim(details, '0123456789}')`)
    .execute();
  const listings = rows.flatMap(({ details, times }): Listing | [] => {
    const billing = billingOf(details);
    return billing ? { billing, times: JSON.parse(`[${times}]`) } : [];
  });
  const shows = [...indexBy(listings, ({ billing }) => [billing.title]).values()];
  return {
    byName: new WordIndex(shows, (show) => [
      show[0]!.billing.title,
      ...show.map(({ billing }) => billing.episode),
    ]),
    byPerson: new WordIndex(
      shows,
      (show) => new Set(show.flatMap(({ billing }) => billing.people.map(({ words }) => words))),
    ),
  };
}

/** By channel id. What had ended, beyond catch-up, when its channel was read is left out. */
export const guideIndex = following<Catalogue, ReadonlyMap<string, ChannelIndex>>(
  ['programme', 'channel'],
  async (catalogue, changed, last) => {
    const terms = await replayTermsByChannel(catalogue.db);
    const index = new Map(changed && last);
    const billingOf = billingReader();
    for (const channelId of changed ?? terms.keys()) {
      index.delete(channelId);
      const replay = terms.get(channelId);
      if (!replay) continue;
      const from = toUnixSeconds(catalogue.clock.now() - (replay.catchUp ? replay.reachMs : 0));
      index.set(channelId, await readChannel(catalogue, channelId, from, billingOf));
      await yieldToRequests();
    }
    return index;
  },
);
