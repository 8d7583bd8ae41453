/**
 * Chromium with nothing attached but the profiler. Playwright watches a page's network and scripts, which makes the
 * page record a stack for each request: a cost that no box pays, and larger than what is being measured.
 */
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { createInterface } from 'node:readline';
import WebSocket from 'ws';
import { provideBrowser } from '../../../scripts/browser';
import { LOOPBACK_ONLY } from '../../support/browser';
import { removeFolder, scratchFolder } from '../../support/headend';

export async function bareBrowser() {
  const { executablePath, env } = provideBrowser();
  const folder = scratchFolder();
  const args = [
    ...LOOPBACK_ONLY,
    ...[
      '--headless',
      '--no-sandbox',
      '--disable-gpu',
      '--disable-dev-shm-usage',
      '--disable-background-timer-throttling',
    ],
    ...['--remote-debugging-port=0', `--user-data-dir=${folder}`],
  ];
  const child = spawn(executablePath, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  const address = await new Promise<string>((resolve, reject) => {
    createInterface(child.stderr).on('line', (line) => {
      const found = /^DevTools listening on (\S+)/.exec(line);
      if (found) resolve(found[1]);
    });
    exited.then(() => reject(new Error('Chromium did not start.')), reject);
  });
  const socket = new WebSocket(address);
  await once(socket, 'open');
  const answers = new EventEmitter();
  socket.on('message', (data) => {
    const message = JSON.parse(String(data));
    answers.emit(String(message.id ?? `${message.sessionId} ${message.method}`), message);
  });

  let sent = 0;
  async function send(method: string, params: object = {}, sessionId?: string) {
    socket.send(JSON.stringify({ id: ++sent, method, params, sessionId }));
    const [{ result, error }] = await once(answers, String(sent), { signal: AbortSignal.timeout(300_000) });
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  return {
    /** In a context of its own, so that it shares its heap with no other. */
    async open(url: string) {
      const { browserContextId } = await send('Target.createBrowserContext');
      const { targetId } = await send('Target.createTarget', { url: 'about:blank', browserContextId });
      const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
      const command = (method: string, params?: object) => send(method, params, sessionId);
      await command('Page.enable');
      await Promise.all([
        once(answers, `${sessionId} Page.frameNavigated`),
        command('Page.navigate', { url }),
      ]);
      return {
        command,
        async run(expression: string) {
          const { result, exceptionDetails } = await command('Runtime.evaluate', {
            expression,
            awaitPromise: true,
          });
          if (exceptionDetails) throw new Error(result.description);
          return result.value;
        },
        close: () => send('Target.disposeBrowserContext', { browserContextId }),
      };
    },
    async close() {
      socket.on('error', () => undefined).send(JSON.stringify({ id: 0, method: 'Browser.close' }));
      await exited;
      removeFolder(folder);
    },
  };
}

export type BareBrowser = Awaited<ReturnType<typeof bareBrowser>>;
