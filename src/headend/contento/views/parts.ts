/**
 * A view is what a GraphQL object is resolved from: each of its fields is a value, or a function of the field's
 * arguments that runs only if it is asked for.
 */
import { GraphQLError } from 'graphql';
import type { AnalyticsData } from '../../../wire/contento';
import { isLiveNow, titleOf, titleTypeOf, type OnDemand } from '../../catalogue/on-demand';
import { isoTime } from '../../events/model';
import { pickImage, pickLogotype, type Given, type Picked, type Shape } from '../rules/image-chains';
import { isBlockedForChildren, type Scope } from '../scope';

export type View = Record<string, unknown>;

/** A `Listable`. Its fields are in the tables of `listable.ts`. */
export interface Node<Item extends OnDemand = OnDemand> {
  __typename: string;
  item: Item;
  scope: Scope;
}

/** Two of the six title types are no GraphQL types: `titleType` tells them apart. */
const TYPE_NAMES: Record<string, string> = { CurrentAffairs: 'TvShow', KidsTvSeries: 'TvSeries' };

export function typeNameOf(item: OnDemand): string {
  if (item.kind === 'episode') return 'Episode';
  return item.kind === 'trailer' ? 'Trailer' : (TYPE_NAMES[titleTypeOf(item)] ?? titleTypeOf(item));
}

export const nodeOf = (scope: Scope, item: OnDemand): Node => ({ __typename: typeNameOf(item), item, scope });

export const timestamp = (time: number | undefined): string | null =>
  time === undefined ? null : isoTime(time);

export function analytics(json: AnalyticsData, mergeable = true): View {
  const map = (): View[] =>
    Object.entries(json).map(([key, value]) =>
      typeof value === 'number'
        ? { __typename: 'NumericAnalyticsValue', key, numericValue: value }
        : { __typename: 'StringAnalyticsValue', key, stringValue: String(value) },
    );
  return { mergeable, json, map };
}

export function pageAnalytics(viewType: string, viewId = viewType): View {
  return { analytics: analytics({ viewId, viewType }), analyticsIdentifiers: { viewId, viewType } };
}

/** A picture that changes gets a new id, so `changed` need not. */
export function image(picked: Picked): View {
  return {
    ...picked,
    changed: 0,
    blurHash: '',
    description: '',
    caption: '',
    photographer: '',
    copyright: '',
  };
}

function givenTo({ details: { pictures = {}, tags } }: OnDemand): Given {
  const { card, backdrop, poster, cleanPoster, still, logo } = pictures;
  return {
    wide: card,
    cleanWide: backdrop,
    portrait: poster,
    cleanPortrait: cleanPoster,
    screenCapture: still,
    logotype: logo,
    tags,
  };
}

export function imageOf(item: OnDemand, shape: Shape): View {
  return image(pickImage(shape, givenTo(item), givenTo(titleOf(item))));
}

export function logotypeOf(item: OnDemand): View | null {
  const picked = pickLogotype(givenTo(item));
  return picked && image(picked);
}

export function imagesOf(item: OnDemand): View {
  return {
    wide: () => imageOf(item, 'wide'),
    portrait: () => imageOf(item, 'portrait'),
    cleanWide: () => imageOf(item, 'cleanWide'),
    cleanPortrait: () => imageOf(item, 'cleanPortrait'),
    logotype: () => logotypeOf(item),
  };
}

export const isLive = ({ visit }: Scope, item: OnDemand): boolean =>
  item.kind !== 'series' && isLiveNow(item.details, visit.now);

export function liveOf(scope: Scope, item: OnDemand): View | null {
  const live = item.kind === 'series' ? undefined : item.details.live;
  if (!live) return null;
  const liveNow = isLive(scope, item);
  const readyForLive = liveNow && scope.isAvailable(item);
  return { start: timestamp(live.start), plannedEnd: timestamp(live.end), liveNow, readyForLive };
}

export function badge(text: string, backgroundColor = '#d92b2b'): View {
  return { text, shortText: text, altText: text, backgroundColor, textColor: '#ffffff' };
}

/** When it comes, where that is still ahead. */
export function comingAt({ visit: { now, calendar } }: Scope, { details }: OnDemand): string | undefined {
  return details.validFrom !== undefined && now < details.validFrom
    ? calendar.moment(details.validFrom)
    : undefined;
}

export function badgeOf(scope: Scope, item: OnDemand): View | null {
  if (isLive(scope, item)) return badge(scope.visit.words.live);
  const coming = comingAt(scope, item);
  return coming ? badge(coming, '#333333') : null;
}

export function restrictionsOf(item: OnDemand): View {
  const stream = item.kind === 'series' ? null : item.stream;
  return {
    onlyAvailableInSweden: false,
    onlyAvailableInSwedenFormatted: '',
    blockedForChildren: isBlockedForChildren(item),
    drmCopyProtection: stream?.kind === 'origin' && stream.protection !== undefined,
  };
}

export function progressFields(scope: Scope, item: OnDemand | undefined): View {
  const progress = item && scope.progressOf(item);
  return { progressSeconds: progress?.seconds, progressFraction: progress?.percent };
}

export interface Pagination {
  limit?: number | null;
  offset?: number | null;
  first?: number | null;
  /** The ids that the client has already. */
  after?: (string | null)[] | null;
}

export interface Paged<Item> {
  items: Item[];
  totalSize: number;
  numberOfItemsBefore: number;
  numberOfItemsAfter: number;
}

export function paged<Item extends { id: string }>(all: Item[], pagination?: Pagination | null): Paged<Item> {
  const { limit, offset, first, after } = pagination ?? {};
  if ([limit, offset, first].some((count) => (count ?? 0) < 0)) {
    throw new GraphQLError('A limit, an offset or a size cannot be negative.');
  }
  const seen = new Set(after);
  const rest = all.filter(({ id }) => !seen.has(id)).slice(offset ?? 0);
  const items = rest.slice(0, first ?? limit ?? Infinity);
  return {
    items,
    totalSize: all.length,
    numberOfItemsBefore: all.length - rest.length,
    numberOfItemsAfter: rest.length - items.length,
  };
}

/** Whether a list of wanted ids and one of unwanted ones, either of which may be absent, let an id through. */
export function chosen(
  id: string,
  include?: (string | null)[] | null,
  exclude?: (string | null)[] | null,
): boolean {
  return (include?.includes(id) ?? true) && !exclude?.includes(id);
}
