import type { Description } from '../catalogue/model';
import { showRecipes, pictureIds } from './pictures';
import { Random } from './random';
import type { Show, Station } from './stations/station';

const GIVEN_NAMES =
  'Anouk Bastian Cordelia Dashiell Elin Farid Greta Hollis Imre Junia Kasimir Leonie Matteo Nkechi Osric Priya Quillon Runa Soren Tamsin Ulla Viggo Wilhelmina Yusuf Zadie'.split(
    ' ',
  );
const FAMILY_NAMES =
  'Achterby Brannoch Calloway-Reed Dunmarrow Eskeland Farrowdale Galbrace Hartwick Iverleigh Jessamy Korvath Lindqvarn Marchbank Norrowby Okonnel Penhallick Quennell Rosevale Sandoren Thackwray Umberley Vasquel Wyndlow Yarrowby'.split(
    ' ',
  );
const COUNTRIES = ['GB', 'GB', 'IE', 'SE', 'CA', 'NZ'];
const BOTH_LANGUAGES = ['Eng-Standard', 'Swe-Standard'];
const ACTED_GENRES = ['Film', 'Drama', 'Crime', 'Comedy'];

export function slug(name: string): string {
  return name
    .toLowerCase()
    .replaceAll('+', 'plus')
    .match(/[a-z0-9]+/g)!
    .join('-');
}

function people(random: Random, count: number): string[] {
  const names = new Set<string>();
  while (names.size < count) names.add(`${random.pick(GIVEN_NAMES)} ${random.pick(FAMILY_NAMES)}`);
  return [...names];
}

/** What all showings of a show have in common. The credits follow from its title. */
export function describeShow(
  show: Show,
  station: Pick<Station, 'genre' | 'typeface' | 'radio' | 'captions'>,
): Description {
  const random = new Random(show.title);
  const categories = show.category ? [show.category, station.genre] : [station.genre];
  const acted = show.form !== 'magazine' && categories.some((name) => ACTED_GENRES.includes(name));
  const [director, ...cast] = people(random, acted ? 4 : 2);
  return {
    title: { en: show.title, ...(show.swedishTitle && { sv_SE: show.swedishTitle }) },
    synopsis: { en: show.synopsis },
    categories,
    actors: cast,
    ...(acted && { directors: [director!] }),
    ...(show.form !== 'magazine' && { year: random.whole(2012, 2024), countries: [random.pick(COUNTRIES)] }),
    ...(show.age !== undefined && { rating: { code: String(show.age), age: show.age } }),
    language: 'en',
    audio: ['Eng-Standard'],
    ...(station.captions && { audio: BOTH_LANGUAGES, subtitles: BOTH_LANGUAGES }),
    ...(!station.radio && { definition: 'HD' }),
    pictures: pictureIds(showRecipes(show, station.typeface)),
  };
}
