/** The demo as a DVB network would send it: renumbered, a little late, briefly described and a few days deep. */
import { Type, type Static } from '@sinclair/typebox';
import { floorTo } from '../../core/schedule';
import { DAY, HOUR, MINUTE, SECOND } from '../../core/time';
import { localise } from '../catalogue/locale';
import type { DvbTriplet } from '../catalogue/model';
import { programmeOf } from '../catalogue/rows';
import type { Headend } from '../headend';
import { BROADCAST_ONLY, carriedChannels, streamOf, type Carried } from './carried';
import { STREAM, TRIPLET } from './schemas';

/** From the last midnight, UTC, as an EIT schedule counts them. */
const DAYS = 3;
const TITLE_LENGTH = 32;
const TEXT_LENGTH = 60;

const OWN_TRIPLET: DvbTriplet = { onid: 0xfffe, tsid: 1, sid: 1 };
const OWN_POSITION = 2;
const OWN_TITLES = ['Harbour News', 'Tide and Weather', 'From the Town Hall', 'Market Day'];

export const SERVICE = Type.Object({
  ...TRIPLET.properties,
  lcn: Type.Integer(),
  name: Type.String(),
  radio: Type.Boolean(),
  stream: Type.Optional(STREAM),
});

export const EVENT = Type.Object({
  eventId: Type.Integer(),
  start: Type.Integer({ description: 'Epoch milliseconds.' }),
  durationMs: Type.Integer(),
  title: Type.String(),
  shortText: Type.String(),
});

type Event = Static<typeof EVENT>;

const same = (a: DvbTriplet, b: DvbTriplet): boolean =>
  a.onid === b.onid && a.tsid === b.tsid && a.sid === b.sid;
const cut = (text: string, length: number): string => [...text].slice(0, length).join('');

export function servicesOf(channels: readonly Carried[], base: string): Static<typeof SERVICE>[] {
  const services = channels.flatMap(({ id, details, clearAssetId }) =>
    (details.dvb ?? []).slice(0, 1).map((triplet) => ({
      ...triplet,
      name: localise(details.title).toUpperCase(),
      radio: details.radio ?? false,
      stream: clearAssetId ? streamOf(base, id) : undefined,
    })),
  );
  const { id, name } = BROADCAST_ONLY;
  services.splice(OWN_POSITION, 0, { ...OWN_TRIPLET, name, radio: false, stream: streamOf(base, id) });
  return services.map((service, index) => ({ ...service, lcn: index + 1 }));
}

function ownEvents(from: number, to: number): Event[] {
  const events: Event[] = [];
  for (let start = floorTo(from, HOUR); start < to; start += HOUR) {
    const hour = start / HOUR;
    const title = OWN_TITLES[hour % OWN_TITLES.length]!;
    events.push({
      eventId: hour % 2 ** 16,
      start,
      durationMs: HOUR,
      title,
      shortText: 'Made by the quayside.',
    });
  }
  return events;
}

/** Those that overlap two times, in epoch milliseconds. */
export async function eventsOf(
  { db, clock }: Headend,
  asked: DvbTriplet & { from: number; to: number },
): Promise<Event[]> {
  const midnight = floorTo(clock.now(), DAY);
  const from = Math.max(asked.from, midnight);
  const to = Math.min(asked.to, midnight + DAYS * DAY);
  if (from >= to) return [];
  if (same(asked, OWN_TRIPLET)) return ownEvents(from, to);
  const channel = (await carriedChannels(db)).find(({ details }) =>
    details.dvb?.some((each) => same(each, asked)),
  );
  if (!channel) return [];

  const lateMs = (1 + (asked.sid % 3)) * MINUTE;
  const rows = await db
    .selectFrom('programmes')
    .selectAll()
    .where('channel_id', '=', channel.id)
    .where('start', '<', (to - lateMs) / SECOND)
    .where('stop', '>', (from - lateMs) / SECOND)
    .orderBy('start')
    .execute();
  return rows.map(programmeOf).map(({ start, stop, details }) => ({
    eventId: details.eventId ?? Math.floor((start * SECOND) / MINUTE) % 2 ** 16,
    start: start * SECOND + lateMs,
    durationMs: (stop - start) * SECOND,
    title: cut(localise(details.title), TITLE_LENGTH),
    shortText: cut(localise(details.synopsis), TEXT_LENGTH),
  }));
}
