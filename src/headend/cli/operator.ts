import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { UserError } from '../errors';
import { DATABASE_FILE, DEFAULT_DATA_DIR, openHeadend, type Headend } from '../headend';
import { notEmpty } from './arguments';
import { oneLine } from './terminal';

/** What a command found or did, for a script and for a person. */
export interface Outcome {
  json: unknown;
  lines: string[];
}

/**
 * A command that acts for the operator on a data folder, whether or not a server is running on it. Whoever can
 * open the folder needs no token. `work` is given the command's parsed arguments and flags.
 */
export function operatorCommand<Flags = object>(
  name: string,
  work: (headend: Headend, args: string[], flags: Flags) => Promise<Outcome>,
): Command {
  const command = new Command(name)
    .option('--data <dir>', 'the folder that holds all state', notEmpty, DEFAULT_DATA_DIR)
    .option('--json', 'print the result as JSON');
  return command.action(async () => {
    const flags = command.opts<Flags & { data: string; json?: boolean }>();
    if (!existsSync(join(flags.data, DATABASE_FILE))) {
      throw new UserError(`There is no data folder at ${flags.data}; name one with --data`);
    }
    const headend = await openHeadend({ dataDir: flags.data });
    try {
      const { json, lines } = await work(headend, command.processedArgs, flags);
      process.stdout.write(`${flags.json ? JSON.stringify(json, null, 2) : lines.map(oneLine).join('\n')}\n`);
    } finally {
      await headend.db.destroy();
    }
  });
}

/** Rows of cells as lines, in columns. */
export function table(rows: (string | number)[][]): string[] {
  const cells = rows.map((row) => row.map((cell) => oneLine(String(cell))));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)));
  return cells.map((row) => row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  '));
}
