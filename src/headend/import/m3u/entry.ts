import { DomUtils, parseDocument } from 'htmlparser2';
import type { SourceStream } from '../../catalogue/model';
import { redactWithin } from '../../net/redact';
import { imageAt, type Image, type Whence } from '../address';
import { quoted, type Warnings } from '../problems';
import { parseHours } from '../source-options';
import { oneLine, splitList } from '../text';
import { firstOf, type Attributes } from './attributes';
import { streamOf } from './stream';

export interface PlaylistEntry {
  line: number;
  name: string;
  tvgId: string;
  tvgName: string;
  number?: number;
  groups: string[];
  shiftHours: number;
  radio: boolean;
  logo?: Image;
  stream?: SourceStream;
}

/** An `#EXTINF` with all that belongs to it. `options` includes the header's defaults. */
export interface WrittenEntry {
  line: number;
  name: string;
  options: Attributes;
  address: string;
}

const MAX_CHANNEL_NUMBER = 999_999;

/** Lists that are made from web pages or guides keep their `&amp;`. */
function unescaped(text: string): string {
  return text.replace(/&#?\w{2,8};/g, (entity) => DomUtils.textContent(parseDocument(entity)));
}

function numberOf({ line, options }: WrittenEntry, warnings: Warnings): number | undefined {
  const written = firstOf(options, 'tvg-chno', 'ch-number', 'channel-number');
  if (written === undefined) return undefined;
  const [, main, sub] = /^(\d+)(?:[.-](\d+))?$/.exec(written) ?? [];
  if (!(Number(main) >= 1 && Number(main) <= MAX_CHANNEL_NUMBER)) {
    warnings.tally(line, 'A channel number is not usable, so a free one was given', written);
    return undefined;
  }
  if (Number(sub) > 0) warnings.tally(line, 'A sub-channel asks for the whole part of its number', written);
  return Number(main);
}

function shiftOf({ line, options }: WrittenEntry, warnings: Warnings): number {
  const written = options.get('tvg-shift') ?? '0';
  const hours = parseHours(written);
  if (hours === undefined) warnings.tally(line, 'A tvg-shift is not a number of hours; ignored', written);
  return hours ?? 0;
}

function logoOf({ line, options }: WrittenEntry, whence: Whence, warnings: Warnings): Image | undefined {
  const written = firstOf(options, 'tvg-logo', 'logo');
  if (written === undefined) return undefined;
  const logo = imageAt(/:|\.\w+$|\?/.test(written) ? written : `${written}.png`, whence);
  if (!logo) warnings.tally(line, 'A logo is not at an http or https address; left out');
  return logo;
}

export function entryOf(written: WrittenEntry, whence: Whence, warnings: Warnings): PlaylistEntry {
  const { line, options, address } = written;
  // Lists made from bare addresses use the address, password and all, as the name.
  const shown = (text = ''): string => oneLine(redactWithin(unescaped(text)));
  const tvgId = shown(options.get('tvg-id'));
  const tvgName = shown(options.get('tvg-name'));
  const name = shown(written.name) || tvgName || tvgId;
  if (!name) warnings.add(line, 'An entry has no name');
  const stream = streamOf(address, options, whence);
  if (!stream) {
    const cause = 'its address is a local file, is not valid or uses a protocol that is not allowed';
    warnings.add(line, `${quoted(name)} is listed without a stream: ${cause}`);
  } else if (stream.format === 'unplayable') {
    warnings.tally(line, 'A stream is listed, but a browser cannot play it', stream.url.split(':')[0]);
  }
  return {
    line,
    name: name || 'Unnamed channel',
    tvgId,
    tvgName,
    number: numberOf(written, warnings),
    groups: splitList(redactWithin(unescaped(options.get('group-title') ?? ''))),
    shiftHours: shiftOf(written, warnings),
    radio: options.get('radio')?.toLowerCase() === 'true',
    logo: logoOf(written, whence, warnings),
    stream,
  };
}
