import { isUrl, type Whence } from '../address';
import { LIMITS, sizeText } from '../limits';
import { counted, quoted, SourceFault, type Warnings } from '../problems';
import { limited, tooLarge } from '../read/chunks';
import { tidy } from '../text';
import { parseAttributes, parseInfo, type Attributes } from './attributes';
import { entryOf, type PlaylistEntry, type WrittenEntry } from './entry';

export interface Playlist {
  entries: PlaylistEntry[];
  /** Whether it ends in the middle of an entry. */
  isCutShort: boolean;
  /** The guide that the header names. It may hold a password. */
  guide?: { address: string; line: number };
}

/** What a header sets for every entry. */
const INHERITED = /^(tvg-shift|catchup.*|timeshift|(http-)?user-agent)$/;
const DIRECTIVE = /^#(EXTM3U|EXTINF|EXTGRP|EXTVLCOPT|KODIPROP)\b\s*:?/i;
const MAX_OPTIONS = 100;

async function* linesOf(text: AsyncIterable<string>): AsyncGenerator<string[]> {
  let partial = '';
  for await (const chunk of limited(text, LIMITS.playlistBytes, 'its size as a playlist')) {
    const lines = (partial + chunk).split('\n');
    partial = lines.pop()!;
    if (partial.length > 2 * LIMITS.entryBytes) throw tooLarge('a line', LIMITS.entryBytes);
    yield lines;
  }
  yield [partial];
}

/** How much a line looks like an address: a URL most, then a path, then other text. */
function likeness(text: string): number {
  return isUrl(text) ? 2 : Number(/^\S*[/\\]|\.\w{2,4}($|[?|])/.test(text));
}

class PlaylistReader {
  readonly playlist: Playlist = { entries: [], isCutShort: false };
  private defaults: Attributes = new Map();
  /** VLC options and Kodi properties, which come before or after their `#EXTINF`. */
  private directives: Attributes = new Map();
  private pending?: Omit<WrittenEntry, 'address'>;
  /** An entry with its address, which a likelier one may yet displace. */
  private held?: { entry: WrittenEntry; addressLine: number };
  /** From `#EXTGRP`. It runs on until an empty one, or an entry with a `group-title`. */
  private group = '';
  private skipAddress = false;

  constructor(
    private readonly whence: Whence,
    private readonly warnings: Warnings,
  ) {}

  read(written: string, line: number): void {
    const text = tidy(written, Infinity);
    if (text === '') return;
    this.playlist.isCutShort = text.length > 1 && '#EXTINF'.startsWith(text);
    const [prefix = '', directive] = DIRECTIVE.exec(text) ?? [];
    const rest = text.slice(prefix.length).trim();
    if (text.length > LIMITS.entryBytes) {
      this.warnings.add(line, `Skipped an entry with a line over ${sizeText(LIMITS.entryBytes)}`);
      this.addHeld();
      this.pending = undefined;
      this.skipAddress = text.startsWith('#');
    } else if (directive) this.readDirective(directive.toUpperCase(), rest, line);
    else if (!text.startsWith('#')) this.readAddress(text, line);
  }

  end(): void {
    this.playlist.isCutShort ||= this.pending !== undefined;
    this.endEntry();
  }

  private addHeld(): void {
    if (!this.held) return;
    const count = this.playlist.entries.push(entryOf(this.held.entry, this.whence, this.warnings));
    if (count > LIMITS.channels) throw new SourceFault(`it has over ${counted(LIMITS.channels, 'channel')}`);
    this.held = undefined;
  }

  /** Call it where no address can follow the last `#EXTINF`. */
  private endEntry(): void {
    this.addHeld();
    if (!this.pending) return;
    this.warnings.add(this.pending.line, `Skipped ${quoted(this.pending.name)}: it has no address`);
    this.pending = undefined;
    this.directives = new Map();
  }

  private readDirective(directive: string, rest: string, line: number): void {
    if (directive === 'EXTM3U') this.readHeader(rest, line);
    else if (directive === 'EXTGRP') this.group = rest;
    else if (directive === 'EXTINF') {
      this.endEntry();
      const { attributes, name } = parseInfo(rest);
      this.pending = { line, name, options: attributes };
    } else {
      const [, key, value] = /^([\w.-]+)\s*=\s*"?(.*?)"?$/.exec(rest) ?? [];
      if (key && value && this.directives.size < MAX_OPTIONS) this.directives.set(key.toLowerCase(), value);
    }
  }

  private readHeader(text: string, line: number): void {
    const { attributes } = parseAttributes(text);
    this.defaults = new Map([...attributes].filter(([key]) => INHERITED.test(key)));
    const guides = attributes.get('url-tvg') ?? attributes.get('x-tvg-url') ?? attributes.get('tvg-url');
    if (guides) this.playlist.guide ??= { address: guides.split(/[,;\s]+(?=https?:)/i)[0]!, line };
  }

  private readAddress(address: string, line: number): void {
    if (this.pending) {
      const options = new Map([...this.defaults, ...this.pending.options, ...this.directives]);
      if (options.has('group-title')) this.group = '';
      else options.set('group-title', this.group);
      this.held = { entry: { ...this.pending, options, address }, addressLine: line };
    } else if (this.held && likeness(address) > likeness(this.held.entry.address)) {
      const { entry, addressLine } = this.held;
      this.warnings.add(addressLine, 'Skipped a line that is not an address');
      const options = new Map([...entry.options, ...this.directives]);
      this.held = { entry: { ...entry, options, address }, addressLine: line };
    } else if (!this.skipAddress) this.warnings.add(line, 'Skipped a line that follows no #EXTINF');
    this.pending = undefined;
    this.directives = new Map();
    this.skipAddress = false;
  }
}

export async function readPlaylist(
  text: AsyncIterable<string>,
  whence: Whence,
  warnings: Warnings,
): Promise<Playlist> {
  const reader = new PlaylistReader(whence, warnings);
  let line = 0;
  for await (const lines of linesOf(text)) for (const written of lines) reader.read(written, ++line);
  reader.end();
  if (reader.playlist.entries.length === 0) {
    throw new SourceFault('the playlist has no entries (an #EXTINF line, then an address)');
  }
  return reader.playlist;
}
