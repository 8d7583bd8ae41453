/** The fields of titles, episodes and trailers: a table for each interface, since a Single has all three. */
import { presented, skipsToNext } from '../../../core/play-order';
import { localise } from '../../catalogue/locale';
import {
  publicationOf,
  titleOf,
  titleTypeOf,
  type Episode,
  type OnDemand,
  type Title,
} from '../../catalogue/on-demand';
import { groupNameOf, groupOf, nameOf, numberOf } from '../names';
import { slugOf } from '../rules/slug';
import { isBlockedForChildren, isForChildren, type Scope, type Video } from '../scope';
import { associatedRows, groupsOf, hasSections, type AssociatedArgs } from './associated';
import { genreView } from './categories';
import {
  imageOf,
  imagesOf,
  isLive,
  liveOf,
  nodeOf,
  restrictionsOf,
  timestamp,
  type Node,
  type View,
} from './parts';
import { selections } from './selection';
import { joined, lengthOf } from './teaser';

type Fields<Item extends OnDemand> = Record<string, (item: Item, scope: Scope, args: never) => unknown>;

const SHORT_DESCRIPTION = 160;
/** Where an episode does not say when its credits begin. */
const USUAL_CREDITS_SECONDS = 15;

const nodesOf = (scope: Scope, items: OnDemand[]): Node[] => items.map((item) => nodeOf(scope, item));
const synopsisOf = (item: OnDemand, { visit }: Scope): string =>
  localise(item.details.synopsis, visit.locale);
const momentOf = (time: number | undefined, { visit }: Scope): string | null =>
  time === undefined ? null : visit.calendar.moment(time);

/** SVT has no fields for ratings and products, and a tag says them without a change to the schema. */
function tagsOf(item: OnDemand, { visit }: Scope): View[] {
  const { tags = [], rating, productIds = [] } = item.details;
  const pairs = [
    ...visit.directory.genresOf(item).map(({ id, name }) => [`genre:${id}`, name]),
    ...tags.map((name) => [slugOf(name), name]),
    ...(rating ? [[`age:${rating.age}`, rating.code]] : []),
    ...productIds.map((id) => [`product:${id}`, id]),
  ];
  return pairs.map(([id, name]) => ({ id, name, slug: () => slugOf(name!) }));
}

export function castOf({ details: { directors = [], actors = [] } }: OnDemand): View[] {
  return [
    ...directors.map((name) => ({ role: 'director', name })),
    ...actors.map((name) => ({ role: 'actor', name })),
  ];
}

export const videoOf = ({ id }: Video): View => ({ svtId: id, accessibility: 'Default' });

export function skipToNextAt(video: Video): number | null {
  const { durationSeconds, creditsAt = Math.max(0, durationSeconds - USUAL_CREDITS_SECONDS) } = video.details;
  return video.kind === 'episode' && skipsToNext(titleTypeOf(video)) ? Math.floor(creditsAt) : null;
}

function seasonsOf(title: Title, scope: Scope): View[] {
  return groupsOf(scope, title).map(({ videos, ...group }) => ({
    ...group,
    episodes: videos.map((item) => ({ __typename: 'Episode', item, scope })),
  }));
}

const LISTABLE: Fields<OnDemand> = {
  id: ({ id }) => id,
  svtId: ({ id }) => id,
  videoSvtId: (item, scope) => scope.videoOf(item)?.id ?? '',
  name: (item, { visit }) => nameOf(item, visit),
  slug: (item, { visit }) => visit.directory.slugOf(item),
  shortDescription(item, scope) {
    const text = synopsisOf(item, scope);
    return text.length > SHORT_DESCRIPTION
      ? `${text.slice(0, SHORT_DESCRIPTION).replace(/\s+\S*$/, '')}…`
      : text;
  },
  longDescription: synopsisOf,
  image: (item) => imageOf(item, 'wide'),
  images: imagesOf,
  urls: (item, { visit }) => ({ svtplay: visit.directory.pathOf(item) }),
  restrictions: restrictionsOf,
  tags: tagsOf,
  accessibilities: () => ['Default'],
  barn: isForChildren,
  oppetArkiv: () => false,
  popularity: (item) => Math.round(titleOf(item).details.popularity ?? 0),
  messages: () => [],
  parent: (item, scope) => nodeOf(scope, titleOf(item)),
  associatedContent: (item, scope, args: AssociatedArgs) =>
    selections(scope, associatedRows(scope, item, args)),
  genres: (item, scope) => scope.visit.directory.genresOf(item).map((genre) => genreView(scope, genre)),
};

const CONTENT: Fields<Title> = {
  titleType: titleTypeOf,
  seasons: seasonsOf,
  productionPeriods: seasonsOf,
  episodes: (title, scope) => nodesOf(scope, presented(titleTypeOf(title), scope.videosOf(title))),
  episodesIncludingUpcoming: (title, scope) =>
    presented(titleTypeOf(title), [...scope.videosOf(title), ...scope.videosOf(title, 'upcoming')]).map(
      (item) => ({
        item,
        scope,
      }),
    ),
  numberOfActiveEpisodes: (title, scope) => scope.videosOf(title).length,
  customSections: hasSections,
  targetAudience: (title) =>
    isForChildren(title) ? 'Kids' : isBlockedForChildren(title) ? 'Adults' : 'KidsAndAdults',
  nextEpisodeAvailable: (title, scope) => timestamp(scope.videosOf(title, 'upcoming')[0]?.details.validFrom),
  latestEpisodePublicationDate: (title, { visit }) => timestamp(publicationOf(title, visit.now)),
  related: ({ id }, scope) => nodesOf(scope, scope.like([id])),
  extraMaterial: ({ trailer }, scope) => nodesOf(scope, scope.findAvailable([trailer?.id])),
  languages: ({ details }) => (details.language ? [details.language] : []),
  countriesOfOrigin: ({ details }) => details.countries ?? [],
};

const PLAYABLE: Fields<Video> = {
  duration: ({ details }) => Math.round(details.durationSeconds),
  durationFormatted: (video, scope) => lengthOf(scope, video),
  validFrom: ({ details }) => timestamp(details.validFrom ?? details.publishedAt),
  validTo: ({ details }) => timestamp(details.validTo),
  validFromFormatted: ({ details }, scope) => momentOf(details.validFrom ?? details.publishedAt, scope),
  validToFormatted: ({ details }, scope) => momentOf(details.validTo, scope),
  live: (video, scope) => liveOf(scope, video),
  productionYear: ({ details }) => details.year,
  videos: (video) => [videoOf(video)],
  highlights: () => [],
  hasVideoReferences: (video, scope) => scope.isAvailable(video) && !isLive(scope, video),
  requiresLinearPlayback: () => false,
  episode: (video, scope) => nodeOf(scope, video),
  endCreditStart: ({ details: { creditsAt } }) => creditsAt && Math.floor(creditsAt),
  whenToDisplaySkipToNext: skipToNextAt,
  variants: (item, scope) => [{ item, scope }],
  castAndCrew: castOf,
  accessibility: () => 'Default',
};

function seasonSize(video: Video, scope: Scope): number {
  if (video.kind !== 'episode') return 1;
  const { episodes } = video.series;
  scope.visit.budget.spend(episodes.length / 10);
  return episodes.filter(({ details }) => details.groupId === video.details.groupId).length;
}

/** A Single is also the one episode of its one season. */
const ifEpisode =
  (read: (episode: Episode, scope: Scope) => unknown, otherwise: unknown) => (video: Video, scope: Scope) =>
    video.kind === 'episode' ? read(video, scope) : otherwise;

const EPISODE: Fields<Video> = {
  number: ifEpisode(numberOf, 1),
  nameRaw: ({ details }, { visit }) => localise(details.episodeTitle, visit.locale),
  numberOfEpisodesInSeason: seasonSize,
  positionInSeason: ifEpisode((episode, scope) => {
    const { words } = scope.visit;
    const group = groupOf(episode);
    const place = `${words.episode} ${numberOf(episode)} ${words.of} ${seasonSize(episode, scope)}`;
    return joined(group && groupNameOf(group, scope.visit), place);
  }, ''),
};

/** The schema lets each type be asked for its own only. */
export const LISTABLE_FIELDS = { ...LISTABLE, ...CONTENT, ...PLAYABLE, ...EPISODE } as Fields<OnDemand>;
