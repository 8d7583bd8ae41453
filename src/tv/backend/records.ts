/** Turns OpenTV's records, in each of their spellings, into core types. */
import { veil } from '../../core/adult';
import type {
  Artwork,
  Channel,
  Delivery,
  Description,
  Film,
  Programme,
  Series,
  Title,
} from '../../core/content';
import type { Period } from '../../core/playback';
import { NO_END } from '../../core/rights';
import { SECOND } from '../../core/time';
import type { MdsContent, MdsImage, MdsProgramme, MdsRating, MdsService } from '../../wire/mds';
import type { MdsProduct, MdsTechnical, MdsVod, MdsVodSeries } from '../../wire/mds';
import { instant, list, numeric, record, text, texts, type Loose } from './read';

type OtherSpellings =
  'description' | 'synopsis' | 'categories' | 'rating' | 'Ratings' | 'seasonNumber' | 'year' | 'productRef';

/** A record is flat, or split into `editorial` and `technical`. */
export function flatten(value: unknown): object {
  const { editorial, technical } = record<object, 'editorial' | 'technical'>(value);
  return editorial || technical
    ? { ...record(technical), ...record(editorial), ...record(value) }
    : record(value);
}

export function resizable(url: string, size: string): string {
  // Joined, it is one string. Added together, it would be kept as its parts and a link between them.
  return url.includes('/images/v1/image/') && !url.includes('?') ? [url, size].join('?') : url;
}

/** Pictures that are not named by role stand in as `usual`. */
export function readArtwork(value: unknown, usual: 'logo' | 'card'): Artwork {
  const { Images, PromoImages } = record<MdsContent>(value);
  const images = list(Images).map((image) => record<MdsImage>(image));
  const unnamed = images.some((image) => text(image.uri)) ? '' : text(list(PromoImages)[0]);
  const named = (name: MdsImage['name']): string =>
    text(images.find((image) => image.name === name)?.uri, name === usual ? unnamed : '');
  const card = resizable(named('card'), 'width={w}');
  const backdrop = resizable(named('backdrop'), 'width={w}');
  const poster = resizable(named('poster'), 'width={w}');
  return {
    card: card || backdrop || poster,
    backdrop: backdrop || card,
    poster: poster || card,
    logo: resizable(named('logo'), 'width={w}&height={h}&imageFormat=png'),
  };
}

const isAdult = (category: string): boolean => /^adult$/i.test(category);

function readDescription(flat: object, usual: 'logo' | 'card'): Description | null {
  const wire = record<MdsContent & MdsService, OtherSpellings>(flat);
  const id = text(wire.id, wire._id);
  const title = text(wire.Title, wire.longName, wire.title);
  if (!id || !title) return null;
  const episodeTitle = text(wire.ShortTitle);
  const categories = texts(wire.Categories ?? wire.categories);
  const rating = record<MdsRating>(wire.Rating ?? wire.rating ?? list(wire.Ratings)[0]);
  const description: Description = {
    id,
    title,
    episodeTitle: episodeTitle === title ? '' : episodeTitle,
    synopsis: text(wire.Description, wire.Synopsis, wire.description, wire.synopsis),
    genre: categories[0] ?? '',
    categories,
    products: texts(wire.productRefs ?? wire.productRef),
    rating: text(rating.code),
    age: numeric(rating.precedence),
    year: numeric(wire.Year, wire.year),
    season: numeric(wire.SeasonNumber, wire.seasonNumber),
    episode: numeric(wire.episodeNumber),
    artwork: readArtwork(flat, usual),
  };
  return categories.some(isAdult) ? veil(description) : description;
}

const isSet = (flag: unknown): boolean => flag === true || flag === 'true';

function readDelivery(flat: object): Delivery {
  const { NetworkLocation, drmId } = record<MdsService>(flat);
  return { location: text(NetworkLocation) || undefined, drmId: text(drmId) || undefined };
}

export function readChannel(value: unknown): Channel | null {
  const wire = record<MdsService>(flatten(value));
  const description = readDescription(wire, 'logo');
  if (!description || wire.active === false) return null;
  return {
    ...description,
    ...readDelivery(wire),
    kind: 'channel',
    number: numeric(wire.tvChannel) ?? 0,
    format: /\.mpd($|\?)/.test(text(wire.NetworkLocation)) ? 'dash' : 'hls',
    radio: wire.isRadio === true,
    carriers: texts(wire.CarryingNetwork),
    startOver: isSet(wire.startOverSupport),
    catchUp: isSet(wire.catchUpSupport),
  };
}

/** @param channelId for a record that was asked for by channel, without its `serviceRef` */
export function readProgramme(value: unknown, channelId = ''): Programme | null {
  const wire = record<MdsProgramme, 'serviceId'>(flatten(value));
  const description = readDescription(wire, 'card');
  const period = record<MdsProgramme['period']>(wire.period);
  const start = instant(period.start);
  const end = instant(period.end);
  const channel = text(wire.serviceRef, wire.serviceId, channelId);
  if (!description || !channel || !(end > start)) return null;
  const replayFrom = instant(wire.CUStartDate);
  // The guide reads dozens at each key, and a spread becomes a slow helper in ES5.
  return Object.assign(description, {
    kind: 'programme' as const,
    channelId: channel,
    start,
    end,
    eventId: numeric(wire.eventId),
    startOver: isSet(wire.isStartOver),
    catchUp: isSet(wire.isCatchUp),
    // Most open with the programme, which bounds nothing, and each time that is kept is an object on the heap.
    replayFrom: replayFrom > start ? replayFrom : undefined,
    replayUntil: instant(wire.CUEndDate) || undefined,
  });
}

/** A vendor's record has its stream, and its products, on its technicals. */
function readTechnicals(wire: Loose<MdsVod>): Delivery & { products: readonly string[] } {
  const technicals = list(wire.technicals).map(record<MdsTechnical>);
  const media = record<MdsTechnical['media']>(technicals[0]?.media);
  const { uri, drmId } = record<MdsTechnical['media']['AV_PlaylistName']>(media.AV_PlaylistName);
  const products = list(wire.products).concat(...technicals.map((technical) => list(technical.products)));
  const own = readDelivery(wire);
  return {
    location: own.location ?? (text(uri) || undefined),
    drmId: own.drmId ?? (text(drmId) || undefined),
    products: texts(products.map((product) => record<MdsProduct>(product).id)),
  };
}

export function readFilm(value: unknown): Film | null {
  const wire = record<MdsVod>(flatten(value));
  const description = readDescription(wire, 'card');
  if (!description) return null;
  const technicals = readTechnicals(wire);
  const live = record<Period>(wire.live);
  return {
    ...description,
    ...technicals,
    products: description.products.length > 0 ? description.products : technicals.products,
    kind: 'film',
    durationMs: (numeric(wire.duration) ?? 0) * SECOND,
    seriesId: text(wire.seriesRef) || undefined,
    creditsAtMs: (numeric(wire.creditsAt) ?? 0) * SECOND || undefined,
    availableFrom: wire.isValid === false ? instant(record<Period>(wire.period).start) || NO_END : undefined,
    publishedAt: instant(wire.publishedAt) || undefined,
    live: instant(live.end) ? { start: instant(live.start), end: instant(live.end) } : undefined,
    isTrailer: wire.contentType === 'trailer' || undefined,
  };
}

export function readSeries(value: unknown): Series | null {
  const description = readDescription(flatten(value), 'card');
  return description && { ...description, kind: 'series' };
}

export function readTitle(value: unknown): Title | null {
  return record<MdsVodSeries>(value).contentType === 'series' ? readSeries(value) : readFilm(value);
}
