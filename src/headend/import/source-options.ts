import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import iconv from 'iconv-lite';
import { UserError } from '../errors';
import type { SourceRequest, SourceSettings } from './request';
import { labelOf } from './store/sources';

/** The flags of `addSourceOptions`, as commander parses them. */
export interface SourceOptions {
  timezone?: string[];
  shift?: string[];
  encoding?: string[];
  followGuide?: boolean;
  allowPrivate?: boolean;
}

const MAX_SHIFT_HOURS = 48;

function parseTimeZone(timeZone: string): SourceSettings | undefined {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return { timeZone };
  } catch {
    return undefined;
  }
}

/** Signed hours: `2`, `-1.5`, `+5,5` or `-3:30`. */
export function parseHours(text: string): number | undefined {
  const [, sign, hours, minutes = '0'] = /^([+-]?)(\d*[.,]?\d+)(?::([0-5]\d))?h?$/.exec(text.trim()) ?? [];
  const size = Number(hours?.replace(',', '.')) + Number(minutes) / 60;
  if (!(size <= MAX_SHIFT_HOURS)) return undefined;
  return sign === '-' ? 0 - size : size;
}

function parseShift(text: string): SourceSettings | undefined {
  const shiftHours = parseHours(text);
  return shiftHours === undefined ? undefined : { shiftHours };
}

function parseEncoding(encoding: string): SourceSettings | undefined {
  return encoding === 'auto' || iconv.encodingExists(encoding) ? { encoding } : undefined;
}

const PER_SOURCE = [
  { flag: 'timezone', parse: parseTimeZone, wanted: 'a time zone such as Europe/Oslo' },
  { flag: 'shift', parse: parseShift, wanted: `hours within ±${MAX_SHIFT_HOURS}, such as 2 or -1.5` },
  { flag: 'encoding', parse: parseEncoding, wanted: 'an encoding such as windows-1251, or auto' },
] as const;

export function addSourceOptions(command: Command): Command {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .option('--timezone <[SOURCE=]ZONE>', 'the zone of guide times that state none (else UTC)', collect)
    .option('--shift <[SOURCE=]HOURS>', 'hours to add to every time of a guide', collect)
    .option('--encoding <[SOURCE=]NAME>', 'the text encoding, where it is detected wrongly', collect)
    .option('--follow-guide', 'also read the guide that a playlist names')
    .option('--allow-private', 'let a source from the internet point at private addresses');
}

/** A mistyped value may be an address, with a password in it. */
const shown = (text: string): string => (/[/?@]/.test(text) ? labelOf(text.trim()) : text);

/** A value is for every source, unless `SOURCE=` leads it: a source as it was typed, or its place from 1. */
export function sourceRequests(locations: string[], options: SourceOptions): SourceRequest[] {
  const { followGuide, allowPrivate } = options;
  const shared: SourceSettings = {};
  const own: SourceSettings[] = locations.map(() => ({}));
  for (const { flag, parse, wanted } of PER_SOURCE) {
    for (const given of options[flag] ?? []) {
      const split = given.lastIndexOf('=');
      const source = given.slice(0, Math.max(split, 0));
      const index = locations.includes(source) ? locations.indexOf(source) : Number(source) - 1;
      const target = split < 0 ? shared : own[index];
      const setting = parse(given.slice(split + 1));
      if (!setting) throw new UserError(`--${flag} takes ${wanted}, not "${shown(given)}"`);
      if (!target) throw new UserError(`--${flag} names "${shown(source)}", which is not a source here`);
      Object.assign(target, setting);
    }
  }
  return locations.map((location, index) => ({
    // Spaces come along when an address is pasted, but a file's name may really have them.
    location: existsSync(location) ? location : location.trim(),
    settings: { ...shared, ...own[index] },
    followGuide,
    allowPrivate,
  }));
}
