/** Turns a rail's blueprint, or its ad-hoc pairs, into a layout. */
import { POSTERS, RATIO, WIDE, type Layout } from '../../core/pages';
import type { Blueprint, RailAnswer } from '../../wire/content-delivery';
import { list, readAll, record, text, type Loose } from './read';

/** A longer pattern is not one that a viewer could see repeat. */
const LONGEST_PATTERN = 12;

/** `16x9` or `16:9`, alone or within an instance's name. Null for what no tile could be. */
function readRatio(value: unknown): number | null {
  const [, w, h] = /(\d+) ?[x:] ?(\d+)/i.exec(text(value)) ?? [];
  const ratio = Number(w) / Number(h);
  return ratio >= 0.5 && ratio <= 4 ? ratio : null;
}

function readPattern(value: unknown): number[] | null {
  const written = typeof value === 'string' ? value.split(',') : list(value);
  const pattern = readAll(written.slice(0, LONGEST_PATTERN), readRatio);
  return pattern.length > 0 ? pattern : null;
}

export const isTrue = (flag: unknown): boolean => flag === true || flag === 'true';

function magazine(blueprint: Loose<Blueprint>): Layout {
  const style = text(blueprint.layout_style);
  const hero = readRatio(blueprint.hero_tile_aspect_ratio) ?? RATIO.poster;
  if (style ? style === 'single_row_grid' : /large poster/i.test(text(blueprint.instance)))
    return { kind: 'strip', pattern: [hero], large: true };
  return {
    kind: 'magazine',
    hero,
    heroFirst: style !== 'dual_row_grid_hero',
    heroRepeats: isTrue(blueprint.hero_tile_repeat),
    pattern: readPattern(blueprint.grid_tile_pattern) ?? [RATIO.classic],
    inverted: isTrue(blueprint.grid_tile_pattern_invert),
  };
}

/** OpenTV publishes no keys for these, but its instances' names say both things. */
function promotion({ layout_style, banner_aspect_ratio, instance }: Loose<Blueprint>): Layout {
  const [count = ''] = /single|double|triple/i.exec(`${text(layout_style)} ${text(instance)}`) ?? [];
  return {
    kind: 'banners',
    across: Math.max(1, ['', 'single', 'double', 'triple'].indexOf(count.toLowerCase())),
    ratio: readRatio(banner_aspect_ratio) ?? readRatio(instance) ?? 3,
  };
}

export function readLayout(rail: Loose<RailAnswer>): Layout {
  const blueprint = record<Blueprint>(rail.configurationProperties);
  const usual = text(rail.layout).toLowerCase() === 'portrait' ? POSTERS : WIDE;
  switch (text(blueprint.type)) {
    case 'standard_strip': {
      const pattern = readPattern(blueprint.tile_pattern);
      return pattern ? { kind: 'strip', pattern } : usual;
    }
    case 'magazine_strip':
      return magazine(blueprint);
    case 'promotional_strip':
      return promotion(blueprint);
    case '': {
      const pairs = record<object, 'tile_shape' | 'tile_size'>(rail.properties);
      const pattern = readPattern(pairs.tile_shape) ?? [usual === WIDE ? RATIO.wide : RATIO.poster];
      return { kind: 'strip', pattern, large: pairs.tile_size === 'large' };
    }
    default:
      return usual;
  }
}
