import type { Typeface } from './lettering';
import type { Mark } from './logo';
import type { PaletteName } from './palettes';
import type { SettingName, SubjectName } from './scene';

export type { Typeface };

/** Raise it when the same recipe would be drawn differently. */
export const ARTWORK_VERSION = 3;

/** A place, the light that it is seen in, and what stands there. */
export type Look = [setting: SettingName, palette: PaletteName, subject?: SubjectName];

export interface Brand {
  name: string;
  /** The small second line of the logo. */
  tag?: string;
  mark: Mark;
  colour: string;
  typeface: Typeface;
}

/** `seed` decides all that the look leaves to chance, so the pictures of one title show the same scene. */
export interface SceneRecipe {
  look: Look;
  seed: string;
}

export type Recipe =
  | ({ kind: 'backdrop' | 'clean-poster' } & SceneRecipe)
  | ({ kind: 'card' | 'poster'; title: string; typeface: Typeface } & SceneRecipe)
  | ({ kind: 'banner'; across: 3 | 4 } & SceneRecipe)
  | ({ kind: 'ident'; brand: Brand } & SceneRecipe)
  | { kind: 'logotype'; title: string; typeface: Typeface }
  | { kind: 'logo'; brand: Brand };
