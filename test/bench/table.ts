import { isMissed, type Row } from './harness';

const HEADINGS = ['measure', 'ours', 'peer', 'ratio', 'target', 'the peer is'];

/** Results in columns, for a terminal. */
export function table(rows: readonly Row[]) {
  const lines = [
    HEADINGS,
    ...rows.map((row) => [
      row.name,
      `${row.ours} ${row.unit}`,
      `${row.peer} ${row.unit}`,
      row.ratio.toFixed(3),
      row.target === null ? 'none' : `${row.target} ${isMissed(row) ? 'MISSED' : 'met'}`,
      row.peerName,
    ]),
  ];
  const widths = HEADINGS.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  const padded = (line: string[]) => line.map((cell, column) => cell.padEnd(widths[column]));
  return lines.map((line) => padded(line).join('  ').trimEnd()).join('\n');
}
