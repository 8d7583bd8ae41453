/** The grid's measures, in the design's pixels. Multiples of 3 are whole pixels at 720 lines too, where text stays sharp. */
import { SPAN_MS, STEP_MS } from '../focus/guide-cursor';
import { SAFE } from '../theme';

export const CELL_HEIGHT = 69;
export const GAP = 6;
export const PITCH = CELL_HEIGHT + GAP;
export const CHANNEL_CELL_WIDTH = 360;
export const GRID_X = SAFE.left + CHANNEL_CELL_WIDTH;
export const GRID_W = SAFE.right - GRID_X + GAP;
export const STEP_W = xOf(STEP_MS, 0);
export const RULER_H = 48;

/** Where a time lies on a sheet whose left edge is at `origin`. */
export function xOf(time: number, origin: number): number {
  return sharp(((time - origin) * GRID_W) / SPAN_MS);
}

export function sharp(length: number): number {
  return 3 * Math.round(length / 3);
}

/** The width of a cell between two places. A very short one gives up half of its gap, so as to be seen. */
export function cellWidth(left: number, right: number): number {
  return Math.max(3, right - left - (right - left < 3 * GAP ? GAP / 2 : GAP));
}
