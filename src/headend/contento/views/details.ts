/** A title's or an episode's own page, and what plays after it. */
import { queueAfter } from '../../../core/play-order';
import { localise } from '../../catalogue/locale';
import { availabilityOf, titleOf, titleTypeOf, type OnDemand } from '../../catalogue/on-demand';
import { nameOf, titleNameOf } from '../names';
import { isForChild, passes, type Filter, type Scope, type Video } from '../scope';
import { associatedRows, type AssociatedArgs } from './associated';
import { categoryTeaser } from './categories';
import { castOf, skipToNextAt, videoOf } from './listable';
import {
  analytics,
  badgeOf,
  imagesOf,
  liveOf,
  nodeOf,
  pageAnalytics,
  progressFields,
  restrictionsOf,
  type View,
} from './parts';
import { filled, selection, selections } from './selection';
import { joined, subHeadingOf, teaser } from './teaser';

const SOON_SECONDS = 3600;

export function smartStart(scope: Scope, item: OnDemand): View | null {
  const { visit } = scope;
  const video = scope.videoOf(item);
  if (!video || !scope.isAvailable(video)) return null;
  const progress = scope.progressOf(video);
  const verb = progress?.seconds && !progress.finished ? visit.words.resume : visit.words.play;
  const name = video.kind === 'episode' && nameOf(video, visit);
  return {
    id: video.id,
    videoSvtId: video.id,
    label: joined(verb, video !== item && name),
    screenreaderLabel: joined(verb, titleNameOf(video, visit), name),
    item: nodeOf(scope, video),
    badge: badgeOf(scope, video),
    ...progressFields(scope, video),
    analytics: analytics({ contentId: video.id, action: 'smartStart' }, false),
  };
}

function whyUnplayable(
  { visit: { now, words } }: Scope,
  item: OnDemand,
): { type: string; text: string } | null {
  const availability = availabilityOf(item, now);
  if (availability === 'available') return null;
  if (availability === 'expired') return { type: 'Expired', text: words.expired };
  return {
    type: item.kind !== 'series' && item.details.live ? 'UpcomingLive' : 'UpcomingVOD',
    text: words.notYet,
  };
}

export function detailsPage(scope: Scope, item: OnDemand): View {
  const { visit } = scope;
  const title = titleOf(item);
  const unplayable = whyUnplayable(scope, item);
  const details = {
    heading: titleNameOf(item, visit),
    subHeading: subHeadingOf(scope, item, 'category'),
    description: localise(item.details.synopsis, visit.locale),
    images: imagesOf(item),
    badge: badgeOf(scope, item),
    smartStart: () => smartStart(scope, item),
    moreDetails: {
      titleHeading: nameOf(title, visit),
      titleDescription: localise(title.details.synopsis, visit.locale),
      productionYear: item.details.year,
    },
    unplayableReason: unplayable,
  };
  const moduleOf = (id: string, payload: View): View => ({
    id,
    analytics: analytics({ moduleId: id }),
    ...payload,
  });
  return {
    ...details,
    ...progressFields(scope, item),
    ...pageAnalytics('details', item.id),
    svtId: item.id,
    item: nodeOf(scope, item),
    restrictions: restrictionsOf(item),
    live: liveOf(scope, item),
    video: item.kind === 'series' || unplayable ? null : videoOf(item),
    associatedContent: (args: AssociatedArgs) => selections(scope, associatedRows(scope, item, args)),
    modules: () => [
      moduleOf('details', { details }),
      ...associatedRows(scope, item, { addExtras: ['upcoming'] }).map((row) =>
        moduleOf(row.id, { selection: selection(scope, row) }),
      ),
    ],
    categories: () => visit.directory.genresOf(item).map((genre, at) => categoryTeaser(scope, genre, at)),
    castAndCrew: () => castOf(item),
    highlights: [],
    isUpcomingVOD: unplayable?.type === 'UpcomingVOD',
    isUpcomingLive: unplayable?.type === 'UpcomingLive',
    isLiveSoon:
      unplayable?.type === 'UpcomingLive' && (item.details.validFrom ?? Infinity) - visit.now <= SOON_SECONDS,
    inactiveContentMessage: unplayable?.text,
    isFavorite: scope.isFavourite(item),
  };
}

/** `flat` begins with the episode itself, as `selected`, and holds each episode once even where the title loops. */
export function playQueue(scope: Scope, current: Video | undefined): View {
  const { words } = scope.visit;
  const placing = { context: 'details', playOnClick: true, selectedId: current?.id } as const;
  const after = (filter?: Filter | null): OnDemand[] => {
    if (current?.kind !== 'episode') return [];
    const episodes = scope.videosOf(current.series);
    const queue = queueAfter(titleTypeOf(current), episodes, current.id, scope.child || isForChild(filter));
    return queue.filter((episode) => passes(episode, filter));
  };
  const flat = (filter?: Filter | null): OnDemand[] =>
    current ? [...new Set([current, ...after(filter)])] : [];
  return {
    ...pageAnalytics('playQueue'),
    flat: ({ filter }: { filter?: Filter }) =>
      flat(filter).map((item, at) => teaser(scope, item, placing, at)),
    nextToPlay({ filter }: { filter?: Filter }) {
      const [next] = after(filter);
      return next && teaser(scope, next, placing, 0);
    },
    selections: () =>
      selections(
        scope,
        filled([
          {
            ...placing,
            id: 'queue',
            name: words.upNext,
            type: 'queue',
            presentation: 'Playlist',
            items: flat(),
          },
          {
            id: 'related',
            name: words.related,
            type: 'related',
            context: 'details',
            items: current ? scope.like([current.id]) : [],
          },
        ]),
      ),
    whenToDisplaySkipToNext: () => (current && after().length > 0 ? skipToNextAt(current) : null),
  };
}
