import type { Localised } from '../../catalogue/model';
import { redactWithin } from '../../net/redact';
import type { Image, Whence } from '../address';
import { LIMITS, sizeText } from '../limits';
import { counted, EntryFault, quoted, SourceFault, type Warnings } from '../problems';
import type { SourceSettings } from '../request';
import { detached, oneLine } from '../text';
import {
  attribute,
  childOf,
  childrenOf,
  localisedOf,
  parseElement,
  textOf,
  type XmlElement,
} from './element';
import { imageOf } from './pictures';
import { BARRED_PICTURE, describeProgramme, type Described } from './programme';
import { GuideSplitter, type RawEntry } from './splitter';
import { timeReader, type TimeReader } from './times';

export interface GuideChannel {
  /** Its place in the guide, from 0. */
  index: number;
  id: string;
  line: number;
  names: string[];
  title?: Localised;
  number?: number;
  logo?: Image;
  /** From its first programme's start to its last one's end. Absent when it has none. */
  window?: { from: number; to: number };
}

export interface GuideProgramme extends Described {
  channelIndex: number;
  line: number;
  start: number;
  /** As written, so perhaps not after `start`. */
  stop: number | null;
  inClump: boolean;
}

export interface GuideContext {
  settings: SourceSettings;
  whence: Whence;
  warnings: Warnings;
  onProgramme: (programme: GuideProgramme) => void;
}

const MAX_NAMES = 20;
const isNumber = (name: string): boolean => /^[1-9]\d{0,4}$/.test(name);

class GuideReader {
  readonly channels = new Map<string, GuideChannel>();
  /** Counts entries that are more than a repeat of the last. */
  progress = 0;
  private readonly lastStarts: number[] = [];
  private readonly readTime: TimeReader;

  constructor(private readonly context: GuideContext) {
    this.readTime = timeReader(context.settings);
  }

  read({ name, line, xml, closed }: RawEntry): void {
    try {
      const element = parseElement(xml);
      if (name === 'channel') this.readChannel(element, line);
      else if (closed || element.children.length === 0) this.readProgramme(element, line);
      else throw new EntryFault('it has no end tag');
    } catch (error) {
      if (!(error instanceof EntryFault)) throw error;
      this.context.warnings.add(line, `Skipped a ${name}: ${error.message}`);
    }
  }

  private channel(id: string, line: number): GuideChannel {
    const known = this.channels.get(id);
    if (known) return known;
    const channel: GuideChannel = { index: this.channels.size, id: detached(id), line, names: [] };
    if (channel.index >= LIMITS.channels) {
      throw new SourceFault(`it has over ${counted(LIMITS.channels, 'channel')}`);
    }
    this.channels.set(channel.id, channel);
    this.progress++;
    return channel;
  }

  /** Elements that share an id are merged, and the earlier one is preferred. */
  private readChannel(element: XmlElement, line: number): void {
    const { whence, warnings } = this.context;
    const id = attribute(element, 'id');
    if (!id) throw new EntryFault('it has no id');
    const channel = this.channel(id, line);
    const displayNames = childrenOf(element, 'display-name');
    const names = displayNames.map(textOf).filter(Boolean);
    const words = displayNames.filter((name) => !isNumber(textOf(name)));
    const number = [textOf(childOf(element, 'lcn')), ...(words.length > 0 ? names : [])].find(isNumber);
    const [icon] = childrenOf(element, 'icon');
    channel.names = detached([...new Set([...channel.names, ...names])].slice(0, MAX_NAMES));
    channel.title ??= detached(localisedOf(words, (name) => oneLine(redactWithin(name))));
    channel.number ??= Number(number) || undefined;
    channel.logo ??= icon && imageOf(icon, whence, () => warnings.tally(line, BARRED_PICTURE));
  }

  private readProgramme(element: XmlElement, line: number): void {
    const id = attribute(element, 'channel');
    if (!id) throw new EntryFault('it names no channel');
    const [startText, stopText] = [attribute(element, 'start'), attribute(element, 'stop')];
    const lastStart = this.lastStarts[this.channels.get(id)?.index ?? -1];
    const start = this.readTime(startText, lastStart);
    if (start === undefined) {
      throw new EntryFault(startText ? `its start, ${quoted(startText)}, is not a time` : 'it has no start');
    }
    const described = describeProgramme(element, line, this.context);
    const stop = this.readTime(stopText, start) ?? null;
    if (stop === null && stopText) {
      this.context.warnings.add(line, `A stop, ${quoted(stopText)}, is not a time; the next start was used`);
    }

    const channel = this.channel(id, line);
    const window = (channel.window ??= { from: start, to: start });
    window.from = Math.min(window.from, start);
    window.to = Math.max(window.to, start + 1, stop ?? start);
    if (start !== lastStart) this.progress++;
    this.lastStarts[channel.index] = start;
    const inClump = /\/\s*([2-9]|\d\d)/.test(attribute(element, 'clumpidx'));
    this.context.onProgramme({ channelIndex: channel.index, line, start, stop, inClump, ...described });
  }
}

/** Streams a guide's programmes to `onProgramme`, and returns its channels, declared or not. */
export async function readGuide(text: AsyncIterable<string>, context: GuideContext): Promise<GuideChannel[]> {
  const reader = new GuideReader(context);
  const splitter = new GuideSplitter((entry) => reader.read(entry), context.warnings);
  let barren = 0;
  for await (const chunk of text) {
    const before = reader.progress;
    splitter.write(chunk);
    barren = reader.progress > before ? 0 : barren + chunk.length;
    if (barren > LIMITS.barrenBytes) {
      throw new SourceFault(`it runs on for over ${sizeText(LIMITS.barrenBytes)} with no new, usable entry`);
    }
  }
  splitter.end();
  const channels = [...reader.channels.values()];
  if (channels.some(({ window }) => window)) return channels;
  const first = context.warnings.list().find(({ message }) => message.startsWith('Skipped'));
  const cause = first ? ` that can be used (line ${first.line}: ${first.message})` : '';
  throw new SourceFault(`the guide has no programmes${cause}`);
}
