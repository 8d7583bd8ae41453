import { redactWithin } from '../net/redact';
import { LIMITS } from './limits';
import { detached, oneLine } from './text';

/** Why a whole source is refused. The message follows "Cannot import SOURCE: ". */
export class SourceFault extends Error {}

/** Why one entry is skipped. */
export class EntryFault extends Error {}

export interface Warning {
  source: string;
  /** 0 where it concerns no one line. */
  line: number;
  message: string;
}

/** A source's own text, made fit for a message. */
export function quoted(text: string): string {
  const safe = redactWithin(oneLine(text, 2000));
  return `"${safe.length > 60 ? `${oneLine(safe, 60)}…` : safe}"`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** One source's warnings, in bounded memory. */
export class Warnings {
  private readonly kept: Omit<Warning, 'source'>[] = [];
  private readonly tallies = new Map<string, { line: number; count: number; example?: string }>();
  private dropped = 0;

  /** `source` is shown, so it holds no password. */
  constructor(readonly source: string) {}

  add(line: number, message: string): void {
    if (this.kept.length < LIMITS.warnings) this.kept.push({ line, message: detached(message) });
    else this.dropped++;
  }

  /** For what may happen thousands of times: one warning for each fixed `message`, at the first line seen. */
  tally(line: number, message: string, example?: string): void {
    const tally = this.tallies.get(message);
    if (tally) tally.count++;
    else this.tallies.set(message, { line, count: 1, example: example && detached(quoted(example)) });
  }

  list(): Warning[] {
    const tallied = [...this.tallies].map(([message, { line, count, example }]) => {
      const notes = [
        count > 1 && counted(count, 'time'),
        example && `${count > 1 ? 'first ' : ''}${example}`,
      ];
      const note = notes.filter(Boolean).join(', ');
      return { line, message: note ? `${message} (${note})` : message };
    });
    const all = [...this.kept, ...tallied].sort((a, b) => a.line - b.line);
    if (this.dropped > 0)
      all.push({ line: 0, message: `${counted(this.dropped, 'more warning')} not shown` });
    return all.map((warning) => ({ source: this.source, ...warning }));
  }
}
