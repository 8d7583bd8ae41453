import type { Description, Programme } from '../../catalogue/model';
import { describeShow, slug } from '../describe';
import type { DemoChannel } from '../line-up';
import { eventProductId } from '../products';
import { digest } from '../random';
import { SHOWCASE } from '../showcase';
import { STATIONS } from '../stations/all';
import type { Show, Station } from '../stations/station';
import { LAUNCH_SHOWS, launchSlots, programmeId } from './launches';
import { broadcastDayAt, runningOrder, type Slot } from './running-order';

/** Raise it when the same shows would be scheduled or described differently. */
const GUIDE_VERSION = 4;
const SEASONS = 2;
/** No longer than any programme, so an event id comes round again only after 227 days. */
const SECONDS_AN_EVENT_ID = 300;

/** All that a station's channels may show. */
export function showsOf(station: Station): Show[] {
  return station === STATIONS[SHOWCASE.overflow - 1] ? [...station.shows, ...LAUNCH_SHOWS] : station.shows;
}

const DESCRIPTIONS = new Map(
  STATIONS.flatMap((station) => showsOf(station).map((show) => [show, describeShow(show, station)] as const)),
);

/** Stored programmes of another edition would not join up with new ones, or would name lost pictures. */
export const GUIDE_EDITION = digest([GUIDE_VERSION, STATIONS, [...DESCRIPTIONS.values()]]);

export function seriesId(show: Show): string | null {
  return show.form === 'feature' ? null : `demo-series-${slug(show.title)}`;
}

function contentOf({ show, start, turn }: Slot): { contentId: string; details: Description } {
  const details = DESCRIPTIONS.get(show)!;
  const id = `demo-${slug(show.title)}`;
  if (show.form === 'feature') return { contentId: `${id}-feature`, details };
  if (show.form === 'magazine') return { contentId: `${id}-edition-${start}`, details };
  const index = turn % show.episodes.length;
  const perSeason = Math.ceil(show.episodes.length / SEASONS);
  const season = Math.floor(index / perSeason) + 1;
  const episode = (index % perSeason) + 1;
  return {
    contentId: `${id}-s${season}e${episode}`,
    details: { ...details, season, episode, episodeTitle: { en: show.episodes.at(index)! } },
  };
}

function slotsAround(channel: DemoChannel, from: number, to: number): Slot[] {
  if (channel.number === SHOWCASE.overflow) return launchSlots(from, to);
  const slots: Slot[] = [];
  for (let day = broadcastDayAt(from); day <= broadcastDayAt(to); day++)
    slots.push(...runningOrder(channel.station.shows, channel.runningOrder, day));
  return slots;
}

/** A channel's programmes that overlap a period, in order and without gaps. */
export function programmesBetween(channel: DemoChannel, from: number, to: number): Programme[] {
  const delay = channel.delayHours * 3600;
  return slotsAround(channel, from - delay, to - delay)
    .filter(({ start, stop }) => stop + delay > from && start + delay < to)
    .map((slot) => {
      const start = slot.start + delay;
      const { contentId, details } = contentOf(slot);
      const id = programmeId(channel, start);
      const sold = channel.payPerView && { productIds: [eventProductId(id), channel.productId!] };
      return {
        id,
        channelId: channel.id,
        start,
        stop: slot.stop + delay,
        seriesId: seriesId(slot.show),
        contentId,
        details: { ...details, ...sold, eventId: Math.floor(start / SECONDS_AN_EVENT_ID) % 2 ** 16 },
      };
    });
}
