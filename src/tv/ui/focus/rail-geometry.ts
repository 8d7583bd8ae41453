/** Where each tile of a rail lies, in the design's pixels from the first tile's corner. */
import { RATIO, type Layout } from '../../../core/pages';

/** From a rail's left to the safe margin. */
export const VIEW_W = 1624;
export const GAP = 36;
const HEIGHT = { standard: 207, posters: 318, double: 400 };
/** Tabs share their line with it. */
const CLOCK_W = 140;
const GRID_GAP = 28;
/** The two lines under a tile. */
const WORDS_H = 76;

export interface Box {
  x: number;
  y: number;
  w: number;
  h: number;
  /** Where its title goes. A poster bears its own. */
  words: 'below' | 'over' | 'none';
}

/** A few boxes, and then a run of them that repeats without end. */
export class Geometry {
  /** With the words below. */
  readonly height: number;
  /** How far apart in order two tiles can be that touch. */
  readonly reach: number;

  /**
   * @param period the width of `cycle`, whose boxes lie where they first do
   * @param room the width within which the focused box is kept
   */
  constructor(
    private readonly lead: readonly Box[],
    private readonly cycle: readonly Box[],
    private readonly period: number,
    readonly room = VIEW_W,
  ) {
    const all = lead.concat(cycle);
    this.height = Math.max(...all.map(({ y, h, words }) => y + h + (words === 'below' ? WORDS_H : 0)));
    this.reach = all.some(({ y }) => y > 0) ? cycle.length + 2 : 1;
  }

  /** For all but its `x`, which is that of its first turn. */
  box(index: number): Box {
    return this.lead[index] ?? this.cycle[(index - this.lead.length) % this.cycle.length]!;
  }

  left(index: number): number {
    const turn = Math.max(0, Math.floor((index - this.lead.length) / this.cycle.length));
    return this.box(index).x + turn * this.period;
  }

  right(index: number): number {
    return this.left(index) + this.box(index).w;
  }
}

/** Lays boxes side by side from `x`, and returns where the next would go. */
function lay(into: Box[], x: number, widths: number[], y: number, h: number, words: Box['words']): number {
  for (const w of widths) {
    into.push({ x, y, w: Math.round(w), h, words: w < h && words === 'over' ? 'none' : words });
    x += Math.round(w) + GAP;
  }
  return x;
}

function row(widths: number[], h: number, words: Box['words']): Geometry {
  const cycle: Box[] = [];
  const period = lay(cycle, 0, widths, 0, h, words);
  return new Geometry([], cycle, period);
}

function magazine(layout: Extract<Layout, { kind: 'magazine' }>): Geometry {
  const h = (HEIGHT.double - GRID_GAP) / 2;
  // A run of one column would not read as a grid.
  const pattern = layout.pattern.length > 1 ? layout.pattern : layout.pattern.concat(layout.pattern);
  const widths = pattern.map((ratio) => ratio * h);
  const hero = (into: Box[], x: number): number =>
    lay(into, x, [layout.hero * HEIGHT.double], 0, HEIGHT.double, 'over');
  const grid = (into: Box[], x: number): number => {
    const [upper, lower]: [Box[], Box[]] = [[], []];
    lay(lower, x, layout.inverted ? widths.slice().reverse() : widths, h + GRID_GAP, h, 'over');
    const end = lay(upper, x, widths, 0, h, 'over');
    upper.forEach((box, column) => into.push(box, lower[column]!));
    return end;
  };
  const first: Box[] = [];
  const end = layout.heroFirst ? grid(first, hero(first, 0)) : hero(first, grid(first, 0));
  if (layout.heroRepeats) return new Geometry([], first, end);
  const cycle: Box[] = [];
  return new Geometry(first, cycle, grid(cycle, end) - end);
}

function build(layout: Exclude<Layout, { kind: 'buttons' }>): Geometry {
  if (layout.kind === 'magazine') return magazine(layout);
  if (layout.kind === 'banners') {
    const w = Math.min(Math.floor((VIEW_W + GAP) / layout.across) - GAP, HEIGHT.double * layout.ratio);
    return row([w], Math.round(w / layout.ratio), 'over');
  }
  const hasPosters = layout.pattern.some((ratio) => ratio <= RATIO.poster);
  const h = layout.large ? HEIGHT.double : hasPosters ? HEIGHT.posters : HEIGHT.standard;
  return row(
    layout.pattern.map((ratio) => ratio * h),
    h,
    h === HEIGHT.standard ? 'below' : 'over',
  );
}

const built = new Map<string, Geometry>();

/** Layouts that look alike share one. */
export function geometryOf(layout: Exclude<Layout, { kind: 'buttons' }>): Geometry {
  const geometry = build(layout);
  const key = JSON.stringify(geometry);
  if (!built.has(key)) built.set(key, geometry);
  return built.get(key)!;
}

/** Buttons stand closer than tiles. */
export function buttonsGeometry(widths: number[], h: number): Geometry {
  let x = 0;
  const boxes = (widths.length > 0 ? widths : [h]).map((w): Box => {
    x += w + GAP / 2;
    return { x: x - w - GAP / 2, y: 0, w, h, words: 'none' };
  });
  return new Geometry([], boxes, x, VIEW_W - CLOCK_W);
}
