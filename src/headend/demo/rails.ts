/** The demo's pages are a pages file, checked like an operator's. These are the pictures that it names. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeLayer } from '../catalogue/pages';
import { checkPages } from '../content-delivery/desk/check';
import { syncPacks, type Desk } from '../content-delivery/desk/store';
import { parse } from '../content-delivery/format/parse';
import { PACKAGE_ROOT } from '../headend';
import { ARTWORK_VERSION, type Brand, type Look, type Recipe, type Typeface } from './artwork/recipe';
import { STATIONS } from './stations/all';

export const DEMO_PAGES_FILE = join(PACKAGE_ROOT, 'docs/demo-pages.json5');

const BRANDED = ['Lantern', 'Motive', 'Pipkin', 'Stride', 'Vesper', 'Wildmark'];

const banner = (across: 3 | 4, ...look: Look): Recipe => ({
  kind: 'banner',
  across,
  look,
  seed: look.join(),
});
const backdrop = (...look: Look): Recipe => ({ kind: 'backdrop', look, seed: look.join() });

function card(title: string, typeface: Typeface, ...look: Look): Recipe {
  return { kind: 'card', title, typeface, look, seed: title };
}

function app(words: string, mark: Brand['mark'], colour: string, ...look: Look): Recipe {
  const [name = '', tag] = words.split(' ');
  return { kind: 'ident', brand: { name, tag, mark, colour, typeface: 'sans' }, look, seed: words };
}

const PICTURES: Record<string, Recipe> = {
  wild: banner(3, 'savanna', 'gold', 'giraffe'),
  series: banner(3, 'coast', 'violet', 'manor'),
  thrills: banner(3, 'street', 'noir', 'detective'),
  horizons: banner(3, 'sea', 'dawn', 'galleon'),
  'family-night': banner(3, 'meadow', 'candy', 'fox'),
  premium: banner(3, 'theatre', 'crimson', 'projector'),
  family: banner(3, 'hills', 'mint', 'camper'),
  results: banner(4, 'stadium', 'cobalt', 'trophy'),
  racing: banner(4, 'highway', 'ember', 'racer'),
  concerts: banner(4, 'stage', 'neon', 'singer'),
  'ad-travel': banner(4, 'peaks', 'ice', 'cabin'),
  'ad-kitchen': banner(4, 'kitchen', 'gold', 'noodles'),
  'premium-backdrop': backdrop('theatre', 'crimson', 'projector'),
  'family-backdrop': backdrop('hills', 'mint', 'camper'),
  'pack-cinema': card('Premium Cinema', 'classic', 'city', 'crimson', 'projector'),
  'pack-complete': card('Premium Complete', 'classic', 'space', 'violet', 'dish'),
  'pack-family': card('Family', 'round', 'meadow', 'noon', 'teddy'),
  'pack-family-plus': card('Family Plus', 'round', 'village', 'dusk', 'balloon'),
  'pack-family-year': card('Family Year', 'round', 'arctic', 'ice', 'penguins'),
  'app-music': app('Offbeat Music', 'bars', '#ff5fc8', 'stage', 'violet', 'record'),
  'app-weather': app('Isobar Weather', 'bolt', '#ffd23f', 'hills', 'noon', 'turbines'),
  'app-recipes': app('Sorrel Recipes', 'flame', '#ff8a5c', 'kitchen', 'ember', 'cake'),
  'app-arcade': app('Comet Arcade', 'star', '#5ff0c0', 'space', 'neon', 'robot'),
  'app-maps': app('Farway Maps', 'compass', '#5cc8ff', 'canyon', 'mint', 'hiker'),
  ...Object.fromEntries(
    STATIONS.filter(({ brand }) => BRANDED.includes(brand.name)).map(({ brand }): [string, Recipe] => [
      `logo-${brand.name.toLowerCase()}`,
      { kind: 'logo', brand },
    ]),
  ),
};

export const PAGE_PICTURES = Object.entries(PICTURES).map(([name, recipe]) => ({
  id: `demo-art-${name}`,
  // These ids are fixed, so the version goes where the image cache's key takes it in.
  origin: JSON.stringify({ kind: 'artwork', recipe, version: ARTWORK_VERSION }),
}));

/** Call it in a transaction, once the pictures are stored. */
export async function installPages(desk: Desk): Promise<void> {
  const parsed = parse(await readFile(DEMO_PAGES_FILE, 'utf8'));
  const { file } = await checkPages(desk.db, parsed, { allowPrivate: false });
  await writeLayer(desk.db, 'demo', file);
  await syncPacks(desk);
}
