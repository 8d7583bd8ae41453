import type { Lightning } from '@lightningjs/sdk';
import { clamp } from '../../core/numbers';
import { SECOND } from '../../core/time';
import { frames } from './frames';
import { theme } from './theme';

const MOVE_MS = 200;
const MOVE = { duration: MOVE_MS / SECOND, timingFunction: 'cubic-bezier(0.2,0.7,0.3,1)' } as const;

type Property = 'x' | 'y' | 'alpha' | 'scale';
type Moving = Pick<Lightning.Element, Property | 'getSmooth' | 'setSmooth' | 'transition'>;

/** Sets a value at once, ending any move towards another. */
export function snap(element: Moving, property: Property, value: number): void {
  if (element.getSmooth(property, value) === value && element[property] === value) return;
  element.transition(property).reset(value, 1);
  element[property] = value;
}

/**
 * Moves to a value from wherever the last move has got to. It does nothing if already on its way there.
 * @param maxLag how far behind it may start: a recycled list has nothing bound further back
 */
export function glide(element: Moving, property: Property, target: number, maxLag = Infinity): void {
  if (element.getSmooth(property, element[property]) === target) return;
  if (theme.lowPower || frames.yielding()) return snap(element, property, target);
  element[property] = clamp(element[property], target - maxLag, target + maxLag);
  element.setSmooth(property, target, MOVE);
  frames.wake();
}
