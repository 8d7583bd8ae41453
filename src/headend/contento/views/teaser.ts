/** A teaser says of an item what suits the page that it is on. */
import { localise } from '../../catalogue/locale';
import { publicationOf, titleOf, type OnDemand } from '../../catalogue/on-demand';
import { groupNameOf, groupOf, nameOf, titleNameOf } from '../names';
import type { Shape } from '../rules/image-chains';
import type { Scope } from '../scope';
import {
  analytics,
  badgeOf,
  comingAt,
  imageOf,
  imagesOf,
  isLive,
  nodeOf,
  progressFields,
  typeNameOf,
  type View,
} from './parts';

/** `details` is any list within one title: its seasons, its clips, its play queue. */
export type Context = 'start' | 'category' | 'details';

export interface Placing {
  context: Context;
  portrait?: boolean;
  playOnClick?: boolean;
  selectedId?: string;
}

export const joined = (...parts: (string | number | false | undefined)[]): string =>
  parts.filter(Boolean).join(' · ');

export function lengthOf({ visit }: Scope, item: OnDemand): string | undefined {
  return item.kind === 'series' ? undefined : visit.calendar.duration(item.details.durationSeconds);
}

function publishedOf({ visit: { now, calendar } }: Scope, item: OnDemand): string | undefined {
  const time = publicationOf(item, now);
  return time === undefined ? undefined : calendar.moment(time);
}

export function subHeadingOf(scope: Scope, item: OnDemand, context: Context): string {
  const { visit } = scope;
  const { categories = [], year } = item.details;
  if (item.kind === 'series' || item.kind === 'single') {
    return context === 'category' ? joined(year, lengthOf(scope, item)) : (categories[0] ?? '');
  }
  const name = nameOf(item, visit);
  if (context === 'details') {
    const published = publishedOf(scope, item);
    return joined(lengthOf(scope, item), published !== name && published);
  }
  const group = context === 'category' && item.kind === 'episode' && groupOf(item);
  return joined(group && groupNameOf(group, visit), name);
}

/**
 * On the start page an episode stands for its title, and wears the title's key art. Among its fellows it goes by
 * its own name, with a picture free of the lettering that they all share.
 */
export function teaser(scope: Scope, item: OnDemand, placing: Placing, position: number): View {
  const { visit } = scope;
  const { context, portrait, playOnClick = false, selectedId } = placing;
  const within = context === 'details' && item !== titleOf(item);
  const pictured = context === 'start' && !isLive(scope, item) ? titleOf(item) : item;
  const wide: Shape = within ? 'cleanWide' : 'wide';
  const heading = (): string => (within ? nameOf(item, visit) : titleNameOf(item, visit));
  return {
    id: item.id,
    name: heading,
    heading,
    subHeading: () => subHeadingOf(scope, item, context),
    byline: () => (within ? titleNameOf(item, visit) : (item.details.categories ?? []).join(', ')),
    description: () => localise(item.details.synopsis, visit.locale),
    image: () => imageOf(pictured, wide),
    adaptiveImage: () => imageOf(pictured, portrait ? 'portrait' : wide),
    images: () => imagesOf(pictured),
    liveNow: isLive(scope, item),
    isFavorite: () => scope.isFavourite(item),
    selected: item.id === selectedId,
    playOnClick: () => item.kind !== 'series' && (playOnClick || within) && scope.isAvailable(item),
    ...progressFields(scope, item),
    durationFormatted: () => lengthOf(scope, item),
    badge: () => badgeOf(scope, item),
    upcomingOverlay: () =>
      scope.isAvailable(item)
        ? null
        : { heading: comingAt(scope, item) ?? visit.words.upcoming, subHeading: '' },
    item: nodeOf(scope, item),
    analytics: () => analytics({ contentId: item.id, contentType: typeNameOf(item), position }, false),
  };
}
