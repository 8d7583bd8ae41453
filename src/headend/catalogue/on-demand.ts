/** What is on demand, and the rules of when it is on offer. Times are Unix seconds. */
import type { TitleType } from '../../core/play-order';
import type { ContentDetails, OnDemandDetails, SeriesDetails, Stream } from './model';

interface Video {
  id: string;
  /** Its place in the operator's order; an episode's is among its series'. */
  position: number;
  details: ContentDetails;
  stream: Stream | null;
}

export interface Single extends Video {
  kind: 'single';
  trailer?: Trailer;
}

export interface Episode extends Video {
  kind: 'episode';
  series: Series;
}

export interface Trailer extends Video {
  kind: 'trailer';
  title: Title;
}

export interface Series {
  kind: 'series';
  id: string;
  position: number;
  details: SeriesDetails;
  /** Oldest first, with those that are upcoming or have expired. See `episodesOf`. */
  episodes: Episode[];
  trailer?: Trailer;
}

export type Title = Single | Series;
/** All that has an id. */
export type OnDemand = Title | Episode | Trailer;

export type Availability = 'upcoming' | 'available' | 'expired';

export function titleOf(item: OnDemand): Title {
  return item.kind === 'episode' ? item.series : item.kind === 'trailer' ? item.title : item;
}

export function titleTypeOf(item: OnDemand): TitleType {
  const title = titleOf(item);
  return title.kind === 'series' ? title.details.titleType : 'Single';
}

export function validityAt({ validFrom, validTo }: OnDemandDetails, now: number): Availability {
  if (validTo !== undefined && now >= validTo) return 'expired';
  return validFrom !== undefined && now < validFrom ? 'upcoming' : 'available';
}

/** A series is as available as the best of its episodes. What has no video yet is upcoming. */
export function availabilityOf(item: OnDemand, now: number): Availability {
  const own = validityAt(item.details, now);
  if (own !== 'available') return own;
  if (item.kind !== 'series') return item.stream ? own : 'upcoming';
  const has = (wanted: Availability): boolean =>
    item.episodes.some((episode) => availabilityOf(episode, now) === wanted);
  return has('available') ? own : has('upcoming') || item.episodes.length === 0 ? 'upcoming' : 'expired';
}

/** A series' episodes, oldest first: by default those that may be played now, a running live one included. */
export function episodesOf(series: Series, now: number, wanted: Availability = 'available'): Episode[] {
  return series.episodes.filter((episode) => availabilityOf(episode, now) === wanted);
}

export function isLiveNow({ live }: ContentDetails, now: number): boolean {
  return live !== undefined && live.start <= now && now < live.end;
}

/** A series' is that of its latest episode that may be played. */
export function publicationOf(item: OnDemand, now: number): number | undefined {
  if (item.kind !== 'series') return item.details.publishedAt ?? item.details.validFrom;
  const latest = item.episodes.findLast((episode) => availabilityOf(episode, now) === 'available');
  return latest && publicationOf(latest, now);
}
