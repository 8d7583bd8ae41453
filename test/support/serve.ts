import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { removeFolder, scratchFolder, TEST_CACHE } from './headend';

/** Runs the built `tenfoot serve` on a free port and a new data folder, until its ready line. */
export async function serve(...flags: string[]) {
  const data = scratchFolder();
  const args = [join(__dirname, '../../bin/tenfoot.js'), 'serve', '--port', '0', '--data', data, ...flags];
  const child = spawn(process.execPath, args, { env: { ...process.env, TENFOOT_CACHE: TEST_CACHE } });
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
    output: () => output,
    async stop() {
      child.kill();
      await closed;
      removeFolder(data);
    },
  };
}
