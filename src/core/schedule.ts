import type { Programme } from './content';
import { clamp } from './numbers';
import { HOUR } from './time';

/** A stretch of a channel's time: a programme, or a hole in the guide. */
export interface Slot {
  start: number;
  end: number;
  programme: Programme | null;
}

export function floorTo(time: number, step: number): number {
  return Math.floor(time / step) * step;
}

export function covers(span: { start: number; end: number }, time: number): boolean {
  return span.start <= time && time < span.end;
}

/** How much of a span has passed, from 0 to 1. */
export function progressOf(span: { start: number; end: number }, now: number): number {
  return clamp((now - span.start) / (span.end - span.start), 0, 1);
}

/** Holes are cut at the hour, so that the focus crosses a long one in steps. */
function addHoles(slots: Slot[], from: number, to: number): void {
  for (let start = from; start < to; start = floorTo(start, HOUR) + HOUR) {
    slots.push({ start, end: Math.min(to, floorTo(start, HOUR) + HOUR), programme: null });
  }
}

/**
 * Lays programmes end to end over `from` to `to`, with no gap and no overlap. Where two overlap,
 * the earlier is cut short; of two that start together, the longer follows the shorter.
 */
export function toSlots(programmes: readonly Programme[], from: number, to: number): Slot[] {
  const sorted = programmes
    .filter(({ start, end }) => end > start && end > from && start < to)
    .sort((a, b) => a.start - b.start || a.end - b.end);
  const slots: Slot[] = [];
  let reached = -Infinity;
  sorted.forEach((programme, index) => {
    const start = Math.max(programme.start, reached);
    const next = sorted[index + 1];
    const end = next && next.start > start ? Math.min(programme.end, next.start) : programme.end;
    if (end <= start) return;
    addHoles(slots, Math.max(reached, from), start);
    slots.push({ start, end, programme });
    reached = end;
  });
  addHoles(slots, Math.max(reached, from), to);
  return slots.filter(({ start, end }) => end > from && start < to);
}
