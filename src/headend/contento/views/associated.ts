/** The lists that go with a title. */
import { GraphQLError } from 'graphql';
import { groupingOf, presented } from '../../../core/play-order';
import type { EpisodeGroup } from '../../catalogue/model';
import {
  titleOf,
  titleTypeOf,
  type Episode,
  type OnDemand,
  type Single,
  type Title,
} from '../../catalogue/on-demand';
import { indexBy } from '../../catalogue/shelf';
import { groupNameOf } from '../names';
import type { Scope } from '../scope';
import { chosen } from './parts';
import { filled, type Row } from './selection';

export interface AssociatedArgs {
  include?: (string | null)[] | null;
  exclude?: (string | null)[] | null;
  addExtras?: (string | null)[] | null;
}

export interface Group {
  id: string;
  name: string;
  number?: number;
  videos: (Single | Episode)[];
}

export const hasSections = (title: Title): boolean =>
  title.kind === 'series' && title.details.groups[0]?.kind === 'section';

/** Its seasons, production periods or sections that have something to play, as they are shown. */
export function groupsOf(scope: Scope, title: Title): Group[] {
  const type = titleTypeOf(title);
  const byGroup = indexBy(scope.videosOf(title), ({ details }) => [details.groupId ?? '']);
  const listed: (EpisodeGroup | undefined)[] = title.kind === 'series' ? title.details.groups : [];
  const groups = (listed.length > 0 ? listed : [undefined]).map((group) => ({
    id: group?.id ?? `episodes-${title.id}`,
    name: groupNameOf(group, scope.visit),
    number: group?.number,
    videos: presented(type, byGroup.get(group?.id ?? '') ?? []),
  }));
  return presented(type, groups).filter(({ videos }) => videos.length > 0);
}

function episodeRows(scope: Scope, title: Title): Row[] {
  return groupsOf(scope, title).map(({ id, name, videos }) => ({
    id,
    name,
    type: groupingOf(titleTypeOf(title), false),
    context: 'details',
    presentation: 'Season',
    items: videos,
  }));
}

/** Upcoming episodes are left out unless they are asked for. */
export function associatedRows(
  scope: Scope,
  item: OnDemand,
  { include, exclude, addExtras }: AssociatedArgs,
): Row[] {
  if (include && addExtras) throw new GraphQLError('Give include or addExtras, not both.');
  const title = titleOf(item);
  const wanted = (type: string): boolean => chosen(type, include, exclude);
  const asked = (type: string): boolean => wanted(type) && Boolean((include ?? addExtras)?.includes(type));
  const row = (type: 'upcoming' | 'upcomingLive' | 'clips' | 'related', items: OnDemand[]): Row => {
    const presentation = type.startsWith('upcoming') ? 'Upcoming' : undefined;
    return { id: type, name: scope.visit.words[type], type, context: 'details', presentation, items };
  };
  const upcoming = scope.videosOf(title, 'upcoming');
  return filled([
    ...(title.kind === 'series' ? episodeRows(scope, title).filter(({ type }) => wanted(type)) : []),
    row('upcoming', asked('upcoming') ? upcoming : []),
    row('upcomingLive', asked('upcomingLive') ? upcoming.filter(({ details }) => details.live) : []),
    row('clips', wanted('clips') ? scope.findAvailable([title.trailer?.id]) : []),
    row('related', wanted('related') ? scope.like([title.id]) : []),
  ]);
}
