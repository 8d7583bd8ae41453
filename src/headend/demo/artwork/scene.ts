import { PALETTES } from './palettes';
import type { SceneRecipe } from './recipe';
import { forest, hills, peaks, savanna } from './settings/country';
import { kitchen, meadow } from './settings/homely';
import { city, highway, street } from './settings/towns';
import { set, stadium, stage, theatre } from './settings/venues';
import { village } from './settings/village';
import { arctic, canyon, desert, space } from './settings/wastes';
import { coast, reef, sea } from './settings/waters';
import { FOCUS_X, Studio, type Layers, type PlaceSubject } from './studio';
import { ANIMALS } from './subjects/animals';
import { BUILDINGS } from './subjects/buildings';
import { EMBLEMS } from './subjects/emblems';
import { FOOD } from './subjects/food';
import { PEOPLE } from './subjects/people';
import { PROPS } from './subjects/props';
import { TOONS } from './subjects/toons';
import { VEHICLES } from './subjects/vehicles';
import { at, group } from './svg';

const SETTINGS = {
  arctic,
  canyon,
  city,
  coast,
  desert,
  forest,
  highway,
  hills,
  kitchen,
  meadow,
  peaks,
  reef,
  savanna,
  sea,
  set,
  space,
  stadium,
  stage,
  street,
  theatre,
  village,
};
const SUBJECTS = {
  ...ANIMALS,
  ...BUILDINGS,
  ...EMBLEMS,
  ...FOOD,
  ...PEOPLE,
  ...PROPS,
  ...TOONS,
  ...VEHICLES,
};

export type SettingName = keyof typeof SETTINGS;
export type SubjectName = keyof typeof SUBJECTS;

const USUAL_SCALE = 3.3;

/** A figure's edge catches the light behind it, which lifts it off a dark ground. */
function drawSubject(studio: Studio, name: SubjectName): string {
  const drawing = SUBJECTS[name](studio);
  const inked = (colour: string): string => group({ fill: colour, color: colour }, drawing);
  const rim = name in PEOPLE ? at(0.55, -0.35, 1, inked(studio.palette.horizon)) : '';
  return rim + inked(studio.tone(0.94));
}

export function drawScene({ look, seed }: SceneRecipe, subjectSize = 1): { studio: Studio; layers: Layers } {
  const [setting, palette, subject] = look;
  const studio = new Studio(PALETTES[palette], seed);
  const place: PlaceSubject = (y, scale = USUAL_SCALE) =>
    subject ? at(FOCUS_X, y, scale * subjectSize, drawSubject(studio, subject)) : '';
  return { studio, layers: SETTINGS[setting](studio, place) };
}
