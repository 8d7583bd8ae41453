import type { Description, Programme } from '../../catalogue/model';
import { describeShow, slug } from '../describe';
import type { DemoChannel } from '../line-up';
import { digest } from '../random';
import { STATIONS } from '../stations/all';
import type { Show } from '../stations/station';
import { broadcastDayAt, runningOrder, type Slot } from './running-order';

/** Raise it when the same shows would be scheduled or described differently. */
const GUIDE_VERSION = 3;
const SEASONS = 2;
/** Shorter than any programme, so an event id comes round again only after 227 days. */
const SECONDS_AN_EVENT_ID = 300;

const DESCRIPTIONS = new Map(
  STATIONS.flatMap((station) => station.shows.map((show) => [show, describeShow(show, station)] as const)),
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

/** A channel's programmes that overlap a period, in order and without gaps. */
export function programmesBetween(channel: DemoChannel, from: number, to: number): Programme[] {
  const delay = channel.delayHours * 3600;
  const programmes: Programme[] = [];
  for (let day = broadcastDayAt(from - delay); day <= broadcastDayAt(to - delay); day++) {
    for (const slot of runningOrder(channel.station.shows, channel.runningOrder, day)) {
      const start = slot.start + delay;
      const stop = slot.stop + delay;
      if (stop <= from || start >= to) continue;
      const id = `${channel.id}-${start}`;
      const { contentId, details } = contentOf(slot);
      programmes.push({
        id,
        channelId: channel.id,
        start,
        stop,
        seriesId: seriesId(slot.show),
        contentId,
        details: { ...details, eventId: Math.floor(start / SECONDS_AN_EVENT_ID) % 2 ** 16 },
      });
    }
  }
  return programmes;
}
