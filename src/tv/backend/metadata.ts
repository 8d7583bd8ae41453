import type { Channel, Programme } from '../../core/content';
import { covers } from '../../core/schedule';
import { DAY, toUnixSeconds } from '../../core/time';
import type { MdsAnswer, MdsProgramme, MdsService } from '../../wire/mds';
import type { LiveSource } from './live-source';
import { queryString } from './query-string';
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
  'isStartOver',
  'isCatchUp',
  'CUStartDate',
  'CUEndDate',
];

const SERVICE_FIELDS: (keyof MdsService)[] = [
  'id',
  'Title',
  'longName',
  'Description',
  'Rating',
  'Categories',
  'PromoImages',
  'Images',
  'productRefs',
  'active',
  'tvChannel',
  'NetworkLocation',
  'drmId',
  'isRadio',
  'CarryingNetwork',
  'startOverSupport',
  'catchUpSupport',
];

const under = (half: string, fields: string[]): string[] => fields.map((field) => `${half}.${field}`);

/** A server leaves out the names that it does not have, so one list serves flat and nested records. */
function flatOrNested(fields: string[], ...halves: string[]): string[] {
  const spellings = fields.concat('title', 'Ratings');
  return spellings.concat(...halves.map((half) => under(half, spellings)));
}

const CHANNEL_QUERY = {
  fields: flatOrNested(SERVICE_FIELDS, 'editorial', 'technical'),
  sort: [
    ['tvChannel', 1],
    ['editorial.tvChannel', 1],
  ],
};
/** A programme's `editorial` is its content. Its channel and times are always its own. */
export const GUIDE_FIELDS = flatOrNested(PROGRAMME_FIELDS, 'editorial');

/** OpenTV's metadata server. */
export class Metadata implements LiveSource {
  constructor(private readonly session: Session) {}

  /** Every channel, by number. */
  async channels(version?: string): Promise<Fresh<Channel[]>> {
    const { value, maxAgeMs } = await this.query('services', {}, { ...CHANNEL_QUERY, version });
    return { value: readAll(value, readChannel).sort((a, b) => a.number - b.number), maxAgeMs };
  }

  /** What one channel shows between two times. */
  async window(channelId: string, from: number, to: number, version?: string): Promise<Fresh<Programme[]>> {
    const recent = await this.startingBetween(channelId, from - LOOK_BACK_MS, to, from, version);
    if (recent.value.some((programme) => covers(programme, from))) return recent;
    // The window opens on a hole, or on a programme more than a day long.
    const older = await this.startingBetween(
      channelId,
      from - LONG_LOOK_BACK_MS,
      from - LOOK_BACK_MS - 1,
      from,
      version,
    );
    return { ...recent, value: older.value.concat(recent.value) };
  }

  private async startingBetween(
    channelId: string,
    earliest: number,
    latest: number,
    endingAfter: number,
    version?: string,
  ): Promise<Fresh<Programme[]>> {
    const filter = {
      serviceRef: channelId,
      'period.start': { $lte: toUnixSeconds(latest), $gte: toUnixSeconds(earliest) },
      'period.end': { $gte: toUnixSeconds(endingAfter) },
    };
    const { value, maxAgeMs } = await this.query('programmes', filter, { fields: GUIDE_FIELDS, version });
    return { value: readAll(value, (item) => readProgramme(item, channelId)), maxAgeMs };
  }

  /** The smallest question that no cache can answer. It rejects while the service cannot be reached. */
  async ping(): Promise<void> {
    await this.session.getList(
      this.path('services', {}, { fields: ['id'], cache: false, limit: 1 }),
      'services',
    );
  }

  /**
   * Reads every page of a query. A resource is under `btv` unless it says otherwise, as `vod/series` does.
   * @param others such as `fields`, `sort`, `version`, or `cache: false` for an answer that no cache keeps
   */
  async query(resource: string, filter: object, others: Record<string, unknown>): Promise<Fresh<unknown[]>> {
    const path = this.path(resource, filter, { limit: PAGE_SIZE, ...others });
    let value: unknown[] = [];
    for (;;) {
      const page = await this.session.getList(
        value.length ? `${path}&offset=${value.length}` : path,
        resource.split('/').pop()!,
      );
      value = value.concat(page.items);
      const total = numeric(record<MdsAnswer<never, never>>(page.body).total_records) ?? 0;
      if (page.items.length === 0 || value.length >= total) return { value, maxAgeMs: page.maxAgeMs };
    }
  }

  private path(resource: string, filter: object, others: object): string {
    const { provider, locale } = this.session.platform.settings;
    const query = queryString({ filter: { locale, ...filter }, ...others });
    return `/metadata/delivery/${encodeURIComponent(provider)}/${resource.includes('/') ? '' : 'btv/'}${resource}?${query}`;
  }
}
