import type { Channel, Programme } from '../../core/content';
import { covers } from '../../core/schedule';
import { DAY, toUnixSeconds } from '../../core/time';
import type { MdsAnswer, MdsProgramme, MdsService } from '../../wire/mds';
import type { LiveSource } from './live-source';
import { numeric, readAll, record } from './read';
import { readChannel, readProgramme } from './records';
import type { Fresh, Session } from './session';

const PAGE_SIZE = 1000;
const LOOK_BACK_MS = DAY;
const LONG_LOOK_BACK_MS = 7 * DAY;

export const PROGRAMME_FIELDS: (keyof MdsProgramme)[] = [
  'id',
  'Title',
  'ShortTitle',
  'Description',
  'period',
  'Rating',
  'Categories',
  'Year',
  'SeasonNumber',
  'episodeNumber',
  'PromoImages',
  'Images',
  'productRefs',
  'eventId',
];

/** OpenTV's metadata server. */
export class Metadata implements LiveSource {
  constructor(private readonly session: Session) {}

  /** Every channel, by number. */
  async channels(): Promise<Fresh<Channel[]>> {
    const sort: [keyof MdsService, number][] = [['tvChannel', 1]];
    const { value, maxAgeMs } = await this.query('services', {}, { sort });
    return { value: readAll(value, readChannel).sort((a, b) => a.number - b.number), maxAgeMs };
  }

  /** What one channel shows between two times. */
  async window(channelId: string, from: number, to: number): Promise<Fresh<Programme[]>> {
    const recent = await this.startingBetween(channelId, from - LOOK_BACK_MS, to, from);
    if (recent.value.some((programme) => covers(programme, from))) return recent;
    // The window opens on a hole, or on a programme more than a day long.
    const older = await this.startingBetween(
      channelId,
      from - LONG_LOOK_BACK_MS,
      from - LOOK_BACK_MS - 1,
      from,
    );
    return { ...recent, value: older.value.concat(recent.value) };
  }

  private async startingBetween(
    channelId: string,
    earliest: number,
    latest: number,
    endingAfter: number,
  ): Promise<Fresh<Programme[]>> {
    const filter = {
      serviceRef: channelId,
      'period.start': { $lte: toUnixSeconds(latest), $gte: toUnixSeconds(earliest) },
      'period.end': { $gte: toUnixSeconds(endingAfter) },
    };
    const { value, maxAgeMs } = await this.query('programmes', filter, { fields: PROGRAMME_FIELDS });
    return { value: readAll(value, (item) => readProgramme(item, channelId)), maxAgeMs };
  }

  /** Reads every page of a query. */
  async query(resource: string, filter: object, others: Record<string, unknown>): Promise<Fresh<unknown[]>> {
    const { provider, locale } = this.session.platform.settings;
    const parameters: Record<string, unknown> = {
      filter: { locale, ...filter },
      ...others,
      limit: PAGE_SIZE,
    };
    const query = Object.keys(parameters)
      .map((name) => `${name}=${encodeURIComponent(JSON.stringify(parameters[name]))}`)
      .join('&');
    const path = `/metadata/delivery/${encodeURIComponent(provider)}/btv/${resource}?${query}`;
    let value: unknown[] = [];
    for (;;) {
      const page = await this.session.getList(
        value.length ? `${path}&offset=${value.length}` : path,
        resource,
      );
      value = value.concat(page.items);
      const total = numeric(record<MdsAnswer<never, never>>(page.body).total_records) ?? 0;
      if (page.items.length === 0 || value.length >= total) return { value, maxAgeMs: page.maxAgeMs };
    }
  }
}
