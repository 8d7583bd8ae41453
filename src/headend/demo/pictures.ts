import type { Pictures } from '../catalogue/model';
import { ARTWORK_VERSION, type Brand, type Recipe, type Typeface } from './artwork/recipe';
import { digest } from './random';
import type { Show, Station } from './stations/station';

export type Recipes = Partial<Record<keyof Pictures, Recipe>>;

/** Pictures are cached for good under their ids, so whatever changes a picture must change its id. */
export function imageId(recipe: Recipe): string {
  return `demo-${digest([ARTWORK_VERSION, recipe])}`;
}

export function pictureIds(recipes: Recipes): Pictures {
  return Object.fromEntries(Object.entries(recipes).map(([use, recipe]) => [use, imageId(recipe)]));
}

export function showRecipes({ title, look, form, typeface: own }: Show, usual: Typeface): Recipes {
  const lettered = { look, seed: title, title, typeface: own ?? usual };
  return {
    backdrop: { kind: 'backdrop', look, seed: title },
    card: { kind: 'card', ...lettered },
    ...(form === 'feature' && { poster: { kind: 'poster', ...lettered } }),
  };
}

export function channelRecipes(station: Station, brand: Brand): Recipes {
  const scene = { look: station.look, seed: station.brand.name };
  return {
    logo: { kind: 'logo', brand },
    card: { kind: 'ident', ...scene, brand },
    backdrop: { kind: 'backdrop', ...scene },
  };
}
