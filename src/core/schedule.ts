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

/** Of those that are on together, the last in this order is shown: the latest to start, then the shortest. */
function byClaim(a: Programme, b: Programme): number {
  return a.start - b.start || b.end - a.end || (a.id < b.id ? 1 : -1);
}

/** Adds a slot to the end, or lengthens the last if it is of the same programme. */
function extend(slots: Slot[], slot: Slot): void {
  const last = slots[slots.length - 1];
  if (slot.programme && last?.programme?.id === slot.programme.id && last.end === slot.start) {
    slots[slots.length - 1] = { ...slot, start: last.start };
  } else slots.push(slot);
}

/** Cuts time wherever a programme starts or ends, and at `to`, and gives each piece to the best claim. */
function piecesOf(sorted: readonly Programme[], to: number): Slot[] {
  const cuts = [to];
  sorted.forEach(({ start, end }) => cuts.push(start, end));
  cuts.sort((a, b) => a - b);
  const pieces: Slot[] = [];
  const begun: Programme[] = [];
  let next = 0;
  cuts.forEach((start, index) => {
    const end = cuts[index + 1] ?? start;
    while (sorted[next]?.start === start) begun.push(sorted[next++]!);
    while (begun.length > 0 && begun[begun.length - 1]!.end <= start) begun.pop();
    const programme = begun[begun.length - 1];
    if (programme && end > start) pieces.push({ start, end, programme });
  });
  return pieces;
}

/**
 * Lays programmes end to end over `from` to `to`, with no gap and no overlap. Where two overlap, the
 * later interrupts the earlier. One that starts in the window and would be wholly hidden, as by another
 * with the same times, gets an equal share of the piece in which it starts.
 */
export function toSlots(programmes: readonly Programme[], from: number, to: number): Slot[] {
  const sorted = programmes.filter(({ start, end }) => end > start && end > from && start < to).sort(byClaim);
  const pieces = piecesOf(sorted, to);
  const seen = new Set(pieces.map(({ start, programme }) => start < to && programme!.id));
  const hidden = sorted.filter(({ id, start }) => start >= from && !seen.has(id));
  const slots: Slot[] = [];
  let reached = from;
  pieces.forEach(({ start, end, programme }) => {
    addHoles(slots, reached, start);
    const sharers = [...hidden.filter((each) => each.start === start), programme];
    const cut = (index: number): number => start + Math.round(((end - start) * index) / sharers.length);
    sharers.forEach((each, index) =>
      extend(slots, { start: cut(index), end: cut(index + 1), programme: each }),
    );
    reached = Math.max(from, end);
  });
  addHoles(slots, reached, to);
  return slots.filter(({ start, end }) => end > from && start < to);
}
