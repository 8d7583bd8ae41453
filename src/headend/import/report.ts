import { SECOND } from '../../core/time';
import { systemClock, type Clock } from '../clock';
import type { ImportReport } from './import';
import { sizeText } from './limits';
import { counted } from './problems';
import type { Progress } from './read-all';

const PROGRESS_PERIOD_MS = 2 * SECOND;

/** A report for people to read. */
export function reportLines({ channels, programmes, pages, warnings }: ImportReport): string[] {
  const guide = `${counted(channels, 'channel')} and ${counted(programmes, 'programme')}`;
  const parts = [pages && counted(pages, 'page'), (channels > 0 || !pages) && guide];
  const summary = `Imported ${parts.filter(Boolean).join(', ')}.`;
  return [
    ...warnings.map(({ source, line, message }) => `${source}${line > 0 ? `:${line}` : ''}: ${message}`),
    summary,
  ];
}

/** Says how far the work has come every few seconds, so a quick import says nothing. */
export function progressLines(print: (line: string) => void, clock: Clock = systemClock): Progress {
  let lastAt = clock.now();
  return (step, done, total) => {
    if (clock.now() - lastAt < PROGRESS_PERIOD_MS) return;
    lastAt = clock.now();
    print(`${step}: ${total ? `${Math.floor((done / total) * 100)}%` : sizeText(done)}`);
  };
}
