import { DAY, toUnixSeconds } from '../../../core/time';
import type { Localised } from '../../catalogue/model';
import { redactWithin } from '../../net/redact';
import type { Image, Whence } from '../address';
import { LIMITS, sizeText } from '../limits';
import { counted, EntryFault, quoted, SourceFault, type Warnings } from '../problems';
import type { Period, Run } from '../programmes/periods';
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
import { timeFault, timeReader, type TimeReader } from './times';

/** From a channel's first start to its last end, gaps and all. */
export interface GuideWindow extends Period {
  /** Its parts between gaps of over a day. They are known once the programmes are sorted. */
  runs: Run[];
  /** The first and the last start, before any zone or shift of the operator's. */
  written: { first: number; last: number };
}

export interface GuideChannel {
  /** Its place in the guide, from 0. */
  index: number;
  id: string;
  line: number;
  names: string[];
  title?: Localised;
  number?: number;
  logo?: Image;
  /** Absent when it has no programmes. */
  window?: GuideWindow;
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
/** The app looks back no further for the start of what is on. */
const LONGEST_PROGRAMME = toUnixSeconds(7 * DAY);
const readAsWritten = timeReader({});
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

  private readStop(text: string, start: number, line: number): number | null {
    const { warnings } = this.context;
    const stop = this.readTime(text, start);
    if (stop === undefined) {
      if (text) warnings.add(line, `A stop, ${quoted(text)}, ${timeFault(text)}; the next start was used`);
      return null;
    }
    if (stop - start <= LONGEST_PROGRAMME) return stop;
    warnings.tally(
      line,
      'A stop is over 7 days after its start; the programme was cut to a day at most',
      text,
    );
    return start + toUnixSeconds(DAY);
  }

  private readProgramme(element: XmlElement, line: number): void {
    const id = attribute(element, 'channel');
    if (!id) throw new EntryFault('it names no channel');
    const [startText, stopText] = [attribute(element, 'start'), attribute(element, 'stop')];
    const lastStart = this.lastStarts[this.channels.get(id)?.index ?? -1];
    const start = this.readTime(startText, lastStart);
    if (start === undefined) {
      throw new EntryFault(
        startText ? `its start, ${quoted(startText)}, ${timeFault(startText)}` : 'it has no start',
      );
    }
    const described = describeProgramme(element, line, this.context);
    const stop = this.readStop(stopText, start, line);

    const channel = this.channel(id, line);
    const written = readAsWritten(startText)!;
    const window = (channel.window ??= {
      from: start,
      to: start,
      runs: [],
      written: { first: written, last: written },
    });
    window.written.first = Math.min(window.written.first, written);
    window.written.last = Math.max(window.written.last, written);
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
