/** The records of what is on demand. */
import type { MdsOnDemand, MdsSeason, MdsVod, MdsVodSeries } from '../../wire/mds';
import { localise } from '../catalogue/locale';
import type { Description, EpisodeGroup, Localised } from '../catalogue/model';
import { availabilityOf, episodesOf, publicationOf, titleOf, titleTypeOf } from '../catalogue/on-demand';
import type { OnDemand, Series } from '../catalogue/on-demand';
import { describe, type View } from './description';
import { nodeRefsOf } from './nodes';
import { record } from './records';

export interface VodView extends View {
  /** Unix seconds. */
  now: number;
}

export const CONTENT_TYPES = { single: 'movie', episode: 'episode', trailer: 'trailer' } as const;
const SEASON: Localised = { en: 'Season', sv: 'Säsong' };

/** An episode or a trailer shows its title's pictures where it has none of its own. */
function pictured(item: OnDemand): Description {
  const { details } = item;
  const title = titleOf(item);
  if (title === item) return details;
  const own = details.pictures;
  const wide = own?.backdrop ?? own?.still;
  return {
    ...details,
    pictures: { ...title.details.pictures, ...(wide && { card: wide, backdrop: wide }), ...own },
  };
}

function onDemandRecord<Own extends object>(item: OnDemand, view: VodView, own: Own): MdsOnDemand & Own {
  const { id, details } = item;
  const { validFrom: start, validTo: end } = details;
  const availability = availabilityOf(item, view.now);
  const trailer = item.kind === 'single' || item.kind === 'series' ? item.trailer : undefined;
  const shared = {
    titleType: titleTypeOf(item),
    productRefs: details.productIds ?? [],
    nodeRefs: nodeRefsOf(item),
    Tags: details.tags,
    period: start === undefined && end === undefined ? undefined : { start, end },
    isValid: availability === 'available',
    isVisible: availability !== 'expired' && item.kind !== 'trailer',
    publishedAt: publicationOf(item, view.now),
    promotions:
      trailer && availabilityOf(trailer, view.now) === 'available' ? [videoRecord(trailer, view)] : undefined,
  };
  return record(id, details, view, describe(pictured(item), view), Object.assign(shared, own));
}

export function videoRecord(video: Exclude<OnDemand, Series>, view: VodView): MdsVod {
  const { details } = video;
  return onDemandRecord(video, view, {
    contentType: CONTENT_TYPES[video.kind],
    playbackType: 'vod-ed' as const,
    duration: details.durationSeconds,
    seriesRef: details.seriesId,
    SeriesTitle: video.kind === 'episode' ? localise(video.series.details.title, view.locale) : undefined,
    seasonRef: details.groupId,
    mainContentRef: details.trailerOf,
    creditsAt: details.creditsAt,
    live: details.live,
  });
}

export function vodSeriesRecord(series: Series, view: VodView): MdsVodSeries {
  return onDemandRecord(series, view, {
    contentType: 'series' as const,
    episodeCount: episodesOf(series, view.now).length,
    episodic: series.details.episodic ?? false,
    timeFocused: series.details.timeFocused ?? false,
  });
}

/** The record of a single, a series, an episode or a trailer. */
export function titleRecord(item: OnDemand, view: VodView): MdsVod | MdsVodSeries {
  return item.kind === 'series' ? vodSeriesRecord(item, view) : videoRecord(item, view);
}

export function seasonRecord(
  series: Series,
  { id, kind, number, name }: EpisodeGroup,
  view: View,
): MdsSeason {
  return record(
    id,
    series.details,
    view,
    {},
    {
      contentType: 'season' as const,
      seriesRef: series.id,
      Title: name ? localise(name, view.locale) : `${localise(SEASON, view.locale)} ${number}`,
      SeasonNumber: number,
      SeasonNumberNumeric: number,
      grouping: kind,
    },
  );
}
