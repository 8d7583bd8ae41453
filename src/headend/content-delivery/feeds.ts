import { replayOffer } from '../../core/replay';
import { HOUR, SECOND } from '../../core/time';
import type { RailItem } from '../../wire/content-delivery';
import { lineUp } from '../catalogue/line-up';
import type { Channel, ContentDetails, Description, Programme, RailFeed } from '../catalogue/model';
import { programmeAt } from '../catalogue/on-air';
import { replayableOf, replayTerms } from '../catalogue/replay';
import { programmeOf } from '../catalogue/rows';
import { untilCatalogueChanges } from '../catalogue/version';
import type { Db } from '../db/open';
import type { View } from '../metadata/description';
import { channelItem, onDemandItem, programmeItem } from './items';

export interface FeedRequest extends View {
  /** Unix seconds. */
  now: number;
  offset: number;
  limit: number;
}

export interface FeedPage {
  items: RailItem[];
  hasNext: boolean;
  /** When the passing of time alone changes the items, in Unix seconds. */
  changesAt: number;
}

const BATCH_ROWS = 500;
/** A coming-up rail of a rare category ends here, rather than read days of a large guide. */
const MAX_COMING_UP_ROWS = 20_000;

function isIn(category: string | undefined, { categories = [] }: Description): boolean {
  return category === undefined || categories.some((own) => own.toLowerCase() === category.toLowerCase());
}

function slice<Entry>(all: Entry[], { offset, limit }: FeedRequest): { shown: Entry[]; hasNext: boolean } {
  return { shown: all.slice(offset, offset + limit), hasNext: all.length > offset + limit };
}

async function channelsOf(db: Db, group: string | undefined): Promise<Channel[]> {
  return (await lineUp(db)).filter(({ details }) => isIn(group, details));
}

async function nextStart(db: Db, channelId: string, now: number): Promise<number> {
  const later = db.selectFrom('programmes').where('channel_id', '=', channelId).where('start', '>', now);
  return (await later.select('start').orderBy('start').limit(1).executeTakeFirst())?.start ?? Infinity;
}

async function onNow(db: Db, group: string | undefined, request: FeedRequest): Promise<FeedPage> {
  const { shown, hasNext } = slice(await channelsOf(db, group), request);
  const page: FeedPage = { items: [], hasNext, changesAt: Infinity };
  for (const channel of shown) {
    const programme = await programmeAt(db, channel.id, request.now);
    page.items.push(programme ? programmeItem(programme, channel, request) : channelItem(channel, request));
    const changesAt = programme?.stop ?? (await nextStart(db, channel.id, request.now));
    page.changesAt = Math.min(page.changesAt, changesAt);
  }
  return page;
}

async function channels(db: Db, group: string | undefined, request: FeedRequest): Promise<FeedPage> {
  const { shown, hasNext } = slice(await channelsOf(db, group), request);
  return { items: shown.map((channel) => channelItem(channel, request)), hasNext, changesAt: Infinity };
}

async function catchUp(db: Db, group: string | undefined, request: FeedRequest): Promise<FeedPage> {
  const { now } = request;
  const offering = (await channelsOf(db, group)).filter((channel) => replayTerms(channel).catchUp);
  const { shown, hasNext } = slice(offering, request);
  const page: FeedPage = { items: [], hasNext, changesAt: Infinity };
  for (const channel of shown) {
    const begun = db.selectFrom('programmes').where('channel_id', '=', channel.id).where('start', '<=', now);
    const latest = (await begun.selectAll().orderBy('start', 'desc').limit(2).execute()).map(programmeOf);
    const terms = replayTerms(channel);
    const ended = latest.find(
      (each) => replayOffer(terms, replayableOf(each, terms), now * SECOND) === 'catchup',
    );
    if (ended) page.items.push(programmeItem(ended, channel, request));
    if (latest[0] && latest[0].stop > now) page.changesAt = Math.min(page.changesAt, latest[0].stop);
  }
  return page;
}

/** The programmes that start in a span, soonest first, read only as far as the caller goes. */
async function* startingBetween(db: Db, after: number, until: number): AsyncGenerator<Programme> {
  let last = { start: after + 1, id: '' };
  for (let read = 0; read < MAX_COMING_UP_ROWS; read += BATCH_ROWS) {
    const rows = await db
      .selectFrom('programmes')
      .selectAll()
      .where('start', '>=', last.start)
      .where('start', '<=', until)
      .where((row) => row.not(row.and([row('start', '=', last.start), row('id', '<=', last.id)])))
      .orderBy('start')
      .orderBy('id')
      .limit(BATCH_ROWS)
      .execute();
    for (const row of rows) yield programmeOf(row);
    if (rows.length < BATCH_ROWS) return;
    last = rows.at(-1)!;
  }
}

async function comingUp(
  db: Db,
  feed: RailFeed & { kind: 'coming-up' },
  request: FeedRequest,
): Promise<FeedPage> {
  const { now, offset, limit } = request;
  const byShow = new Map<string, Programme>();
  for await (const programme of startingBetween(db, now, now + (feed.hours * HOUR) / SECOND)) {
    // Episodes of a series share a picture and a title, so two of them would look like one tile twice.
    const show = programme.seriesId ?? programme.contentId;
    if (byShow.has(show) || !isIn(feed.category, programme.details)) continue;
    byShow.set(show, programme);
    if (byShow.size > offset + limit) break;
  }
  const found = [...byShow.values()];
  const { shown, hasNext } = slice(found, request);
  const everyChannel = await lineUp(db);
  const items = shown.map((programme) => {
    const channel = everyChannel.find(({ id }) => id === programme.channelId);
    return programmeItem(programme, channel, request);
  });
  return { items, hasNext, changesAt: found[0]?.start ?? Infinity };
}

const onDemandTitles = untilCatalogueChanges(async (db) => {
  const rows = await db
    .selectFrom('contents')
    .select(['id', 'details'])
    .orderBy('position')
    .orderBy('id')
    .execute();
  return rows.map(({ id, details }) => ({ id, details: JSON.parse(details) as ContentDetails }));
});

async function onDemand(db: Db, category: string | undefined, request: FeedRequest): Promise<FeedPage> {
  const titles = (await onDemandTitles(db)).filter(({ details }) => isIn(category, details));
  const { shown, hasNext } = slice(titles, request);
  return {
    items: shown.map(({ id, details }) => onDemandItem(id, details, request)),
    hasNext,
    changesAt: Infinity,
  };
}

export function readFeed(db: Db, feed: RailFeed, request: FeedRequest): Promise<FeedPage> {
  switch (feed.kind) {
    case 'on-now':
      return onNow(db, feed.group, request);
    case 'channels':
      return channels(db, feed.group, request);
    case 'catch-up':
      return catchUp(db, feed.group, request);
    case 'coming-up':
      return comingUp(db, feed, request);
    case 'on-demand':
      return onDemand(db, feed.category, request);
  }
}
