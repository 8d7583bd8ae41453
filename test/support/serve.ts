import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { removeFolder, scratchFolder, TEST_CACHE } from './headend';

const COMMAND = join(__dirname, '../../bin/tenfoot.js');
const env = { ...process.env, TENFOOT_CACHE: TEST_CACHE };

/** Runs the built `tenfoot import` on a data folder, in a process of its own, and gives its report. */
export async function runImport(data: string, ...sourcesAndFlags: string[]) {
  const args = [COMMAND, 'import', '--json', '--data', data, ...sourcesAndFlags];
  return JSON.parse((await promisify(execFile)(process.execPath, args, { env })).stdout);
}

/** Runs the built `tenfoot serve` on a free port and a new data folder, until its ready line. */
export async function serve(...flags: string[]) {
  const data = scratchFolder();
  const child = spawn(process.execPath, [COMMAND, 'serve', '--port', '0', '--data', data, ...flags], { env });
  const closed = once(child, 'close');
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const ready = /^Tenfoot is ready at (\S+)\n/m.exec(output);
        if (ready) resolve(ready[1]);
      });
    }
    void closed.then(() => reject(new Error(`tenfoot serve ended: ${output}`)));
  });
  return {
    url,
    data,
    output: () => output,
    import: (...sourcesAndFlags: string[]) => runImport(data, ...sourcesAndFlags),
    /** Runs another `tenfoot` command on the same data, and gives what it prints. */
    run: async (...args: string[]) =>
      (await promisify(execFile)(process.execPath, [COMMAND, ...args, '--data', data], { env })).stdout,
    async stop() {
      child.kill();
      await closed;
      removeFolder(data);
    },
  };
}
