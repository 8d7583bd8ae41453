/** The predefined blueprints, their instances, and how a file's own join them. */
import { Type, type TSchema } from '@sinclair/typebox';
import type { Blueprint } from '../../wire/content-delivery';
import { listOf, oneOf, only, whole, WORDS, type Settings } from './format/fields';
import type { PagesFile, Rail } from './format/file';

interface Predefined {
  keys: TSchema;
  settings: Settings;
  instances: Record<string, Settings>;
}

export const USUAL_INSTANCE = 'Standard: 16:9';
export const POSTER_INSTANCE = 'Standard: 2:3';

const flag = Type.Boolean();
const RATIO = oneOf('2x3', '4x3', '16x9');
const PATTERN = listOf(RATIO, 12, 1);

const COMMON = { tile_style: 'default', scroll_type: 'infinite_scroll', visible: true, max_pages: 0 };
const keys = (own: Record<string, TSchema>): TSchema =>
  Type.Partial(
    only({
      ...own,
      tile_style: WORDS,
      scroll_type: WORDS,
      edge_peek: flag,
      visible: flag,
      max_pages: whole(0, 1000),
      show_more: flag,
      client_context: listOf(WORDS, 20),
    }),
  );

const promotions = ['Single', 'Double', 'Triple'].flatMap((count) =>
  [3, 4].map((width): [string, Settings] => [
    `${count} Promotion: ${width}:1 Dual Height Row`,
    { layout_style: count.toLowerCase(), banner_aspect_ratio: `${width}x1` },
  ]),
);

export const PREDEFINED: Record<string, Predefined> = {
  standard_strip: {
    keys: keys({ layout_style: Type.Literal('standard'), tile_pattern: PATTERN }),
    settings: { ...COMMON, layout_style: 'standard', tile_pattern: ['16x9'] },
    instances: {
      [USUAL_INSTANCE]: {},
      'Standard: 4:3': { tile_pattern: ['4x3'] },
      [POSTER_INSTANCE]: { tile_pattern: ['2x3'] },
      'Standard: 2:3 and 4:3': { tile_pattern: ['2x3', '4x3'] },
    },
  },
  magazine_strip: {
    keys: keys({
      layout_style: oneOf('single_row_grid', 'dual_row_hero_grid', 'dual_row_grid_hero'),
      hero_tile_aspect_ratio: RATIO,
      hero_tile_repeat: flag,
      grid_tile_pattern: PATTERN,
      grid_tile_pattern_invert: flag,
      spanned_row_navigation: Type.Literal('directional'),
    }),
    settings: {
      ...COMMON,
      layout_style: 'dual_row_hero_grid',
      hero_tile_aspect_ratio: '2x3',
      hero_tile_repeat: true,
      grid_tile_pattern: ['4x3', '16x9'],
      grid_tile_pattern_invert: true,
      spanned_row_navigation: 'directional',
    },
    instances: {
      'Large Poster Magazine': { layout_style: 'single_row_grid', grid_tile_pattern: ['2x3'] },
      'Hero Magazine 1': { grid_tile_pattern: ['4x3', '4x3'], grid_tile_pattern_invert: false },
      'Hero Magazine 2': {},
      'Hero Magazine 3': { layout_style: 'dual_row_grid_hero' },
    },
  },
  promotional_strip: {
    keys: keys({
      layout_style: oneOf('single', 'double', 'triple'),
      banner_aspect_ratio: oneOf('3x1', '4x1'),
    }),
    settings: { ...COMMON, layout_style: 'single', banner_aspect_ratio: '4x1' },
    instances: Object.fromEntries(promotions),
  },
};

/** Every instance that a file's rails may name. The predefined ones are the same whatever the file says. */
export function instancesOf({ blueprints = {} }: PagesFile): Map<string, Blueprint> {
  const instances = new Map<string, Blueprint>();
  const usual = new Map(Object.entries(PREDEFINED).map(([type, { settings }]) => [type, settings]));
  for (const [type, blueprint] of [...Object.entries(blueprints), ...Object.entries(PREDEFINED)]) {
    for (const [instance, own] of Object.entries(blueprint.instances))
      instances.set(instance, { ...usual.get(type), ...blueprint.settings, ...own, type, instance });
  }
  return instances;
}

/** A rail's own `settings` make a custom instance of the one that it names. */
export function blueprintOf(rail: Rail, instances: Map<string, Blueprint>): Blueprint | undefined {
  const base = rail.blueprint === null ? undefined : instances.get(rail.blueprint ?? USUAL_INSTANCE);
  if (!base || !rail.settings) return base;
  return { ...base, ...rail.settings, type: base.type, instance: `${base.instance} (${rail.id})` };
}
