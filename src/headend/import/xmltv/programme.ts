import type { Localised, ProgrammeDetails } from '../../catalogue/model';
import type { Image, Whence } from '../address';
import { EntryFault, type Warnings } from '../problems';
import { digest, oneLine, tidy } from '../text';
import { attribute, childOf, childrenOf, localisedOf, textOf, type XmlElement } from './element';
import { numberIn, numberingOf } from './episodes';
import { picturesOf } from './pictures';
import { ratingOf } from './ratings';

export interface Described {
  title: string;
  details: ProgrammeDetails;
  contentId: string;
  seriesId: string | null;
  images: Image[];
}

export const BARRED_PICTURE = 'A picture is not at an http or https address; left out';
const MAX_SYNOPSIS_LENGTH = 8000;
const MAX_LIST_LENGTH = 50;

export function firstText(text: Localised | undefined): string {
  return text ? (Object.values(text)[0] ?? '') : '';
}

function listOf(texts: string[]): string[] | undefined {
  if (texts.length === 0) return undefined;
  const list = [...new Set(texts)].filter(Boolean).slice(0, MAX_LIST_LENGTH);
  return list.length > 0 ? list : undefined;
}

function definitionOf(quality: string): ProgrammeDetails['definition'] {
  if (/HD|4K|720|1080|2160/i.test(quality)) return 'HD';
  return /SD|480|576/i.test(quality) ? 'SD' : undefined;
}

function detailsOf(element: XmlElement, title: Localised): ProgrammeDetails {
  const credits = childOf(element, 'credits');
  const texts = (parent: XmlElement | undefined, ...names: string[]): string[] | undefined =>
    listOf(childrenOf(parent, ...names).map(textOf));
  const language = textOf(childOf(element, 'language'));
  const sound = textOf(childOf(childOf(element, 'audio'), 'stereo'));
  const subtitles = childrenOf(element, 'subtitles').map(
    (track) => textOf(childOf(track, 'language')) || language || attribute(track, 'type'),
  );
  return {
    title,
    episodeTitle: localisedOf(childrenOf(element, 'sub-title'), oneLine),
    synopsis: localisedOf(childrenOf(element, 'desc'), (text) => tidy(text, MAX_SYNOPSIS_LENGTH)),
    categories: texts(element, 'category'),
    actors: texts(credits, 'actor', 'presenter', 'commentator', 'guest'),
    directors: texts(credits, 'director'),
    producers: texts(credits, 'producer'),
    countries: texts(element, 'country'),
    language: language || undefined,
    audio: sound ? [language ? `${language}-${sound}` : sound] : undefined,
    subtitles: listOf(subtitles),
    definition: definitionOf(textOf(childOf(childOf(element, 'video'), 'quality'))),
    year: Number(/^(18|19|20)\d\d/.exec(textOf(childOf(element, 'date')))?.[0]) || undefined,
    catchUpId: attribute(element, 'catchup-id') || undefined,
  };
}

/** Showings are of the same thing when they agree on the most exact mark that the guide gives. */
function identityOf(details: ProgrammeDetails, progId: string): Pick<Described, 'contentId' | 'seriesId'> {
  const { season, episode, year } = details;
  const title = firstText(details.title).toLowerCase();
  const episodeTitle = firstText(details.episodeTitle).toLowerCase();
  const isFilm =
    progId.startsWith('MV') || details.categories?.some((name) => /^(movie|film)s?$/i.test(name));
  const isEpisode = Boolean(season ?? episode) || progId.startsWith('EP') || (episodeTitle !== '' && !isFilm);
  const mark = (): (string | number | undefined)[] => {
    if (/^(EP|MV)/.test(progId)) return [progId];
    if (season && episode) return [title, season, episode];
    if (episode || episodeTitle) return [title, season, episode, episodeTitle];
    return isFilm && year ? [title, year] : [title, year, firstText(details.synopsis)];
  };
  return { contentId: `c-${digest(...mark())}`, seriesId: isEpisode ? `s-${digest(title)}` : null };
}

/** All that a `programme` element says, but for when and where it is on. */
export function describeProgramme(
  element: XmlElement,
  line: number,
  { whence, warnings }: { whence: Whence; warnings: Warnings },
): Described {
  const title = localisedOf(childrenOf(element, 'title'), oneLine);
  if (!title) throw new EntryFault('it has no title');
  const numbers = childrenOf(element, 'episode-num');
  const { pictures, images } = picturesOf(childrenOf(element, 'icon', 'image'), whence, () =>
    warnings.tally(line, BARRED_PICTURE),
  );
  const rating = ratingOf(childrenOf(element, 'rating'), (code) =>
    warnings.tally(line, 'A rating is not known, so the programme counts as unrated', code),
  );
  const details = Object.assign(detailsOf(element, title), numberingOf(numbers), { rating, pictures });
  const { contentId, seriesId } = identityOf(details, numberIn('dd_progid', numbers));
  return { title: firstText(title), details, contentId, seriesId, images };
}
