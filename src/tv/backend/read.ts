/** Readers for answers that nothing vouches for. A value of the wrong type reads as absent. */
import { SECOND } from '../../core/time';

/** A wire shape as it may really arrive: its keys are known, their values are not. */
export type Loose<Shape, Other extends string = never> = { [Key in keyof Shape | Other]?: unknown };

export function record<Shape, Other extends string = never>(value: unknown): Loose<Shape, Other> {
  return typeof value === 'object' && value !== null ? value : {};
}

export function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** The items that can be read. One that cannot costs only itself. */
export function readAll<T>(value: unknown, read: (item: unknown) => T | null): T[] {
  return list(value)
    .map(read)
    .filter((item): item is T => item !== null);
}

function asText(value: unknown): string {
  return typeof value === 'string' ? value : typeof value === 'number' ? String(value) : '';
}

/** The first of up to four spellings that holds some text. It runs for every field, so it makes no list of them. */
export function text(first: unknown, second?: unknown, third?: unknown, fourth?: unknown): string {
  return asText(first) || asText(second) || asText(third) || asText(fourth);
}

const NONE: readonly string[] = [];

/** A list of texts, or one alone. */
export function texts(value: unknown): readonly string[] {
  if (value === undefined || (Array.isArray(value) && value.length === 0)) return NONE;
  const found = (Array.isArray(value) ? value : [value]).map((item) => text(item)).filter((item) => item);
  // A filtered array has room to grow, which a copy of it has not.
  return found.length > 0 ? found.slice() : NONE;
}

export function numeric(first: unknown, second?: unknown): number | undefined {
  if (typeof first === 'number' && isFinite(first)) return first;
  const found = text(first, second);
  return found !== '' && isFinite(Number(found)) ? Number(found) : undefined;
}

/** Unix seconds or ISO 8601, as epoch milliseconds. NaN where it is neither. */
export function instant(value: unknown): number {
  const seconds = numeric(value);
  return seconds === undefined ? Date.parse(text(value)) : Math.round(seconds * SECOND);
}

/** A length in seconds, as milliseconds. Undefined unless it is above 0. */
export function secondsAsMs(value: unknown): number | undefined {
  const seconds = numeric(value) ?? 0;
  return seconds > 0 ? seconds * SECOND : undefined;
}
