import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { UserError } from '../errors';

/**
 * A line of standard input for each flag, since a secret on the command line would be in the shell's history and
 * the list of processes. At a terminal it asks, and does not show what is typed.
 */
export async function readSecrets(flags: string[]): Promise<string[]> {
  if (flags.length === 0) return [];
  const terminal = process.stdin.isTTY === true;
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: nowhere, terminal });
  const lines = reader[Symbol.asyncIterator]();
  const secrets: string[] = [];
  try {
    for (const flag of flags) {
      if (terminal) process.stderr.write(`${flag}: `);
      const { done, value } = await lines.next();
      if (terminal) process.stderr.write('\n');
      if (done) throw new UserError(`Standard input has no line for ${flag}`);
      secrets.push(value);
    }
    return secrets;
  } finally {
    reader.close();
    process.stdin.destroy();
  }
}
