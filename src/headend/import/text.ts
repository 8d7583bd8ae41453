import { createHash } from 'node:crypto';

/* eslint-disable no-control-regex */
const CONTROLS = /[\x00-\x08\x0b-\x1f\x7f-\x9f\ufeff\ufffe\uffff]/g;
const LINE_BREAKS = /[\t\n]\s*/g;
/* eslint-enable no-control-regex */

/** Without control characters or surrounding space, and no longer than `maxLength`. */
export function tidy(text: string, maxLength: number): string {
  const clean = text.replace(CONTROLS, '').trim();
  return clean.length > maxLength ? clean.slice(0, maxLength).replace(/[\ud800-\udbff]$/, '') : clean;
}

export function oneLine(text: string, maxLength = 300): string {
  return tidy(text, maxLength).replace(LINE_BREAKS, ' ');
}

/** A copy to keep. A slice of a string holds on to the whole chunk of the file that it was cut from. */
export function detached<T>(value: T): T {
  return structuredClone(value);
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** A short, URL-safe stand-in for some values. */
export function digest(...parts: (string | number | boolean | undefined)[]): string {
  return createHash('sha256').update(parts.join('\n')).digest('hex').slice(0, 16);
}

/** Semicolon-separated, trimmed, each once. */
export function splitList(text: string): string[] {
  return [...new Set(text.split(';').map((item) => oneLine(item)))].filter(Boolean);
}
