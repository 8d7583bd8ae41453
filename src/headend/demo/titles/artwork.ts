import type { PaletteName } from '../artwork/palettes';
import type { Look } from '../artwork/recipe';
import type { Recipes } from '../pictures';
import { Random } from '../random';
import type { DemoTitle } from './title';

const LIGHTS: PaletteName[] = ['dawn', 'teal', 'gold', 'violet', 'dusk', 'cobalt', 'ember', 'ocean'];
const BRIGHT_LIGHTS: PaletteName[] = ['noon', 'rose', 'mint', 'gold', 'candy', 'dawn'];

export function titleRecipes({ title, alternativeTitle, look, typeface = 'serif' }: DemoTitle): Recipes {
  const scene = { look, seed: title };
  const lettering = { title: alternativeTitle ?? title, typeface };
  return {
    backdrop: { kind: 'backdrop', ...scene },
    card: { kind: 'card', ...scene, ...lettering },
    poster: { kind: 'poster', ...scene, ...lettering },
    cleanPoster: { kind: 'clean-poster', ...scene },
    logo: { kind: 'logotype', ...lettering },
  };
}

/** Its title's scene in another light. A live match has only a frame of its video. `index` counts across seasons. */
export function episodeRecipes(
  { title, type, look: [setting, , subject], tags }: DemoTitle,
  index: number,
): Recipes {
  const lights = type.startsWith('Kids') ? BRIGHT_LIGHTS : LIGHTS;
  const light = lights[(new Random(title).whole(0, lights.length) + index) % lights.length]!;
  const look: Look = subject ? [setting, light, subject] : [setting, light];
  const use = tags?.includes('Direktsänd sport') ? 'still' : 'backdrop';
  return { [use]: { kind: 'backdrop', look, seed: `${title} ${index}` } };
}

export function allRecipes(title: DemoTitle): Recipes[] {
  const episodes = title.parts.flatMap((part) => part.episodes);
  return [titleRecipes(title), ...episodes.map((_, index) => episodeRecipes(title, index))];
}
