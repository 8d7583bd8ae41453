/** Turns teasers into core types. All that is drawn comes from the teaser, and its `item` says only what it is. */
import type { Artwork, Description, Film, Title } from '../../../core/content';
import { NO_ARTWORK, type Tile } from '../../../core/pages';
import { NO_END } from '../../../core/rights';
import type { WireImage, WireImages, WireListable, WireSelection, WireTeaser } from '../../../wire/contento';
import { instant, list, numeric, readAll, record, secondsAsMs, text } from '../read';
import { dataAt, dataBelow, type AnalyticsData } from './analytics';

const KINDS = new Map<unknown, 'series' | 'single' | 'episode' | 'extra'>([
  ['TvSeries', 'series'],
  ['TvShow', 'series'],
  ['KidsTvShow', 'series'],
  ['Single', 'single'],
  ['Episode', 'episode'],
  ['Variant', 'episode'],
  ['Trailer', 'extra'],
  ['Clip', 'extra'],
]);
/** For what is "blocked for children" and has no rating: Sweden's highest. */
const BLOCKED_AGE = 15;

/** Search marks what it matched, and names may end in a space. */
export const words = (value: unknown): string =>
  text(value)
    .replace(/<\/?em>/g, '')
    .trim();

export function readPicture(images: string, value: unknown): string {
  const { id, changed } = record<WireImage>(value);
  return text(id) && `${images}/custom/{w}/${encodeURIComponent(text(id))}/${numeric(changed) ?? 0}`;
}

function readArtwork(images: string, value: unknown): Artwork {
  const { wide, portrait, cleanWide } = record<WireImages>(value);
  const clean = readPicture(images, cleanWide);
  const card = readPicture(images, wide) || clean;
  return { ...NO_ARTWORK, card, backdrop: clean || card, poster: readPicture(images, portrait) || card };
}

/** The head-end says in tags what SVT has no field for. */
function readTags(item: unknown): Pick<Description, 'genre' | 'categories' | 'products' | 'rating' | 'age'> {
  const { tags, restrictions } = record<WireListable>(item);
  const all = (kind: string, field: 'id' | 'name'): string[] =>
    readAll(tags, (value) => {
      const tag = record<WireListable['tags'][0]>(value);
      if (text(tag.id).indexOf(kind) !== 0) return null;
      return field === 'id' ? text(tag.id).slice(kind.length) : text(tag.name);
    });
  const categories = all('genre:', 'name');
  const blocked = record<WireListable['restrictions']>(restrictions).blockedForChildren === true;
  return {
    genre: categories[0] ?? '',
    categories,
    products: all('product:', 'id'),
    rating: all('age:', 'name')[0] ?? '',
    age: numeric(all('age:', 'id')[0]) ?? (blocked ? BLOCKED_AGE : undefined),
  };
}

/**
 * Null for a type that the app does not know, and for what has no id or name.
 * @param within the name of the title on whose page it is, where a teaser's heading is its episode's name
 */
export function readTitle(images: string, value: unknown, within?: string): Title | null {
  const teaser = record<WireTeaser, 'upcomingOverlay'>(value);
  const item = record<WireListable>(teaser.item);
  const kind = KINDS.get(item.__typename);
  const id = text(item.svtId);
  const heading = words(teaser.heading);
  if (!kind || !id || !heading) return null;
  const part = kind === 'episode' || kind === 'extra';
  const description: Description = {
    ...readTags(item),
    id,
    catalogue: 'contento',
    title: (part && within) || heading,
    episodeTitle: !part ? '' : within ? heading : words(teaser.subHeading),
    synopsis: words(teaser.description),
    year: numeric(item.productionYear) || undefined,
    artwork: readArtwork(images, teaser.images),
  };
  if (kind === 'series') return { ...description, kind };
  const from = instant(item.validFrom) || undefined;
  const live = record<NonNullable<WireListable['live']>>(item.live);
  const period = { start: instant(live.start), end: instant(live.plannedEnd) };
  const film: Film = {
    ...description,
    kind: 'film',
    videoId: text(item.videoSvtId, id),
    durationMs: secondsAsMs(item.duration) ?? 0,
    seriesId: (kind === 'episode' && text(record<WireListable>(item.parent).svtId)) || undefined,
    creditsAtMs: secondsAsMs(item.endCreditStart),
    publishedAt: from,
    availableFrom: teaser.upcomingOverlay ? (from ?? NO_END) : undefined,
    live: period.end > period.start ? period : undefined,
    isTrailer: kind === 'extra' || undefined,
  };
  return film;
}

/** What has no `item`, and is known only by its id: a superhero, or breaking news. Its own page says what it is. */
export function readFeature(images: string, value: unknown, wide: unknown): Title | null {
  const { svtId, heading, subheading } = record<object, 'svtId' | 'heading' | 'subheading'>(value);
  const item = { __typename: 'TvShow', svtId, restrictions: value };
  return readTitle(images, { heading, description: subheading, images: { wide }, item });
}

export function readTile(images: string, value: unknown, above: AnalyticsData, within?: string): Tile | null {
  const subject = readTitle(images, value, within);
  const { heading, subHeading, badge, playOnClick } = record<WireTeaser, 'playOnClick'>(value);
  return (
    subject && {
      id: subject.id,
      subject,
      teaser: { heading: words(heading), subheading: words(subHeading), badge: readBadge(badge) },
      playOnClick: playOnClick === true,
      analytics: dataAt(above, value),
    }
  );
}

export const readBadge = (badge: unknown): string => words(record<object, 'text'>(badge).text);

export interface Teasers {
  tiles: Tile[];
  /** How many were sent, whether or not they could be read, and how many the list has. */
  sent: number;
  total: number;
}

/** A selection's teasers, whole or paged. */
export function readTeasers(images: string, value: unknown, above: AnalyticsData, within?: string): Teasers {
  const { items, itemsPaginated } = record<WireSelection>(value);
  const paged = record<WireSelection['itemsPaginated']>(itemsPaginated);
  const teasers = list(items ?? paged.items);
  const below = dataBelow(above, value);
  const tiles = readAll(teasers, (teaser) => readTile(images, teaser, below, within));
  return { tiles, sent: teasers.length, total: numeric(paged.totalSize) ?? 0 };
}
