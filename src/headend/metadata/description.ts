import type { MdsDescription, MdsImage } from '../../wire/mds';
import { localise } from '../catalogue/locale';
import type { Description, Pictures } from '../catalogue/model';
import { imageUrl } from '../images/urls';

/** What a record depends on, besides the catalogue. */
export interface View {
  locale: string;
  /** The head-end's address. */
  base: string;
}

/** In the order of `PromoImages`, whose first is what a simple client shows. */
const PICTURES: Omit<MdsImage, 'uri'>[] = [
  { name: 'card', aspectRatio: '16x9' },
  { name: 'backdrop', aspectRatio: '16x9' },
  { name: 'poster', aspectRatio: '2x3' },
  { name: 'cleanPoster', aspectRatio: '2x3' },
  { name: 'still', aspectRatio: '16x9' },
  { name: 'logo' },
];

function imagesOf(pictures: Pictures = {}, base: string): MdsImage[] | undefined {
  const images = PICTURES.flatMap(({ name, aspectRatio }) => {
    const id = pictures[name];
    return id ? { name, aspectRatio, uri: imageUrl(base, id) } : [];
  });
  return images.length > 0 ? images : undefined;
}

function episodeText({ season, episode }: Description, locale: string): string | undefined {
  if (episode === undefined) return undefined;
  const inEnglish = /^en(_|$)/.test(locale);
  if (season === undefined) return inEnglish ? `Episode ${episode}` : `E${episode}`;
  return inEnglish ? `Season ${season}, Episode ${episode}` : `S${season} E${episode}`;
}

/** The fields that channels, programmes, contents and series share. */
export function describe(details: Description, { locale, base }: View): MdsDescription {
  const { rating } = details;
  const title = localise(details.title, locale);
  const synopsis = localise(details.synopsis, locale) || undefined;
  const images = imagesOf(details.pictures, base);
  return {
    title: localise(details.title),
    Title: title,
    nls: { Title: title },
    ShortTitle: localise(details.episodeTitle, locale) || undefined,
    Description: synopsis,
    Synopsis: synopsis,
    Categories: details.categories,
    Actors: details.actors,
    Directors: details.directors,
    Producers: details.producers,
    Countries: details.countries,
    Language: details.language,
    Audio: details.audio,
    Subtitles: details.subtitles,
    Definition: details.definition,
    Year: details.year,
    Episode: episodeText(details, locale),
    episodeNumber: details.episode,
    SeasonNumber: details.season,
    Rating: rating && { code: rating.code, name: rating.code, precedence: rating.age },
    PromoImages: images?.map(({ uri }) => uri),
    Images: images,
  };
}

/** A channel's first picture is its logo. */
export function describeChannel(details: Description, view: View): MdsDescription {
  const description = describe(details, view);
  const images = description.Images?.toSorted(
    (a, b) => Number(b.name === 'logo') - Number(a.name === 'logo'),
  );
  return { ...description, Images: images, PromoImages: images?.map(({ uri }) => uri) };
}
