/** Feeds of channels and programmes. */
import { replayOffer } from '../../../core/replay';
import { HOUR, SECOND } from '../../../core/time';
import { suits } from '../../catalogue/audience';
import { lineUp } from '../../catalogue/line-up';
import type { Channel, Description, Programme } from '../../catalogue/model';
import { programmeAt } from '../../catalogue/on-air';
import { replayableOf, replayTerms } from '../../catalogue/replay';
import { programmeOf } from '../../catalogue/rows';
import type { Db } from '../../db/open';
import type { SectionOf } from '../format/sections';
import { channelItem, programmeItem } from '../items';
import { changesAt, type Visit } from '../visit';
import { itemEntry, type Entry } from './entry';
import { openedBy } from './products';

type Choice = Pick<SectionOf<'channels'>, 'group' | 'channels' | 'product'>;

const BATCH_ROWS = 500;
/** A coming-up rail of a rare category ends here, rather than read days of a large guide. */
const MAX_COMING_UP_ROWS = 20_000;

function isIn(category: string | undefined, { categories = [] }: Description): boolean {
  return category === undefined || categories.some((own) => own.toLowerCase() === category.toLowerCase());
}

/** By number, or in the order in which the section lists them. */
export async function channelsOf(
  visit: Visit,
  { group, channels, product }: Choice = {},
): Promise<Channel[]> {
  const isOpened = await openedBy(visit.db, product);
  const chosen = (await lineUp(visit.db)).filter(
    ({ details }) => isIn(group, details) && isOpened(details) && suits(details, visit.ageLimit),
  );
  if (!channels) return chosen;
  const byId = new Map(chosen.map((channel) => [channel.id, channel]));
  return channels.flatMap((id) => byId.get(id) ?? []);
}

export function channelEntry(visit: Visit, channel: Channel): Entry {
  return itemEntry(`channel ${channel.id}`, () => channelItem(channel, visit));
}

export function programmeEntry(visit: Visit, programme: Programme, channel: Channel): Entry {
  return itemEntry(`programme ${programme.id}`, () => programmeItem(programme, channel, visit));
}

async function nextStart({ db, now }: Visit, channelId: string): Promise<number | undefined> {
  const later = db.selectFrom('programmes').where('channel_id', '=', channelId).where('start', '>', now);
  return (await later.select('start').orderBy('start').limit(1).executeTakeFirst())?.start;
}

/** The channel itself stands in for a programme that may not be listed, so no later item changes its place. */
export async function* onNow(visit: Visit, choice: Choice): AsyncGenerator<Entry> {
  for (const channel of await channelsOf(visit, choice)) {
    yield itemEntry(`channel ${channel.id}`, async () => {
      const programme = await programmeAt(visit.db, channel.id, visit.now);
      changesAt(visit, programme?.stop ?? (await nextStart(visit, channel.id)));
      const isListed = programme && suits(programme.details, visit.ageLimit);
      return isListed ? programmeItem(programme, channel, visit) : channelItem(channel, visit);
    });
  }
}

export async function* channels(visit: Visit, choice: Choice): AsyncGenerator<Entry> {
  for (const channel of await channelsOf(visit, choice)) yield channelEntry(visit, channel);
}

export async function* catchUp(visit: Visit, choice: Choice): AsyncGenerator<Entry> {
  const { db, now } = visit;
  for (const channel of await channelsOf(visit, choice)) {
    const terms = replayTerms(channel);
    if (!terms.catchUp) continue;
    const begun = db.selectFrom('programmes').where('channel_id', '=', channel.id).where('start', '<=', now);
    const latest = (await begun.selectAll().orderBy('start', 'desc').limit(2).execute()).map(programmeOf);
    changesAt(visit, latest[0]?.stop);
    const ended = latest.find(
      (each) => replayOffer(terms, replayableOf(each, terms), now * SECOND) === 'catchup',
    );
    if (ended && suits(ended.details, visit.ageLimit)) yield programmeEntry(visit, ended, channel);
  }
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

export async function listedChannels(visit: Visit): Promise<Map<string, Channel>> {
  return new Map((await channelsOf(visit)).map((channel) => [channel.id, channel]));
}

export async function* comingUp(
  visit: Visit,
  { category, hours }: SectionOf<'coming-up'>,
): AsyncGenerator<Entry> {
  const { db, now } = visit;
  const listed = await listedChannels(visit);
  for await (const programme of startingBetween(db, now, now + Math.round((hours * HOUR) / SECOND))) {
    const { details, seriesId, contentId } = programme;
    const channel = listed.get(programme.channelId);
    if (!channel || !isIn(category, details) || !suits(details, visit.ageLimit)) continue;
    changesAt(visit, programme.start);
    // Episodes of a series share a picture and a title, so two of them would look like one tile twice.
    yield { ...programmeEntry(visit, programme, channel), key: `show ${seriesId ?? contentId}` };
  }
}
