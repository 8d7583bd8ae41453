import { FOR_CHILDREN } from './children';
import { ADULT_FILMS, DOCUMENTARIES, PREMIUM_FILMS, RENTALS } from './features';
import { FILMS } from './films';
import { TIMETABLED } from './news';
import { SERIES } from './series';
import { SHOWS } from './shows';
import type { DemoTitle } from './title';

export const TITLES: readonly DemoTitle[] = [
  ...FILMS,
  ...SERIES,
  ...DOCUMENTARIES,
  ...SHOWS,
  ...TIMETABLED,
  ...FOR_CHILDREN,
  ...RENTALS,
  ...PREMIUM_FILMS,
  ...ADULT_FILMS,
];
