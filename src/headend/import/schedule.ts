import { fork } from 'node:child_process';
import { join } from 'node:path';
import { DAY, HOUR, toUnixSeconds } from '../../core/time';
import { messageOf, UserError } from '../errors';
import { PACKAGE_ROOT, type Headend } from '../headend';
import type { SourceRequest } from './request';

export const REFRESH_PERIOD_MS = 6 * HOUR;

/** Node cannot run TypeScript, so this is the built file even when the caller runs from `src`. */
const WORKER = join(PACKAGE_ROOT, 'dist/headend/import/worker.js');

export interface ImportJob {
  dataDir: string;
  requests: SourceRequest[];
  /** Unix seconds. Programmes that ended before it are not stored. */
  notBefore?: number;
  /** Whether a refused source with no earlier good data fails the whole job. */
  firstRun: boolean;
}

/** Lines to print, then the outcome. */
export type WorkerMessage = { print: string } | { failure?: string };

/** In a process of its own, an import takes neither the server's thread nor, for good, its memory. */
function runJob(job: ImportJob, print: (line: string) => void, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const worker = fork(WORKER, { execArgv: [], signal, stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
    let failure: string | undefined;
    worker.on('message', (message: WorkerMessage) => {
      if ('print' in message) print(message.print);
      else failure = message.failure;
    });
    worker.on('error', reject);
    worker.on('close', (code, killedBy) => {
      if (code === 0 && failure === undefined) resolve();
      else reject(new UserError(failure ?? `The import ended early (${killedBy ?? `exit code ${code}`})`));
    });
    // Sent, not passed as arguments, which every user of the machine can read.
    worker.send(job);
  });
}

/** Reads the sources now and once a period, until the returned function is called. `keepDays` 0 keeps all. */
export async function keepImported(
  { clock, dataDir }: Headend,
  requests: SourceRequest[],
  { keepDays, print }: { keepDays?: number; print: (line: string) => void },
): Promise<() => void> {
  if (requests.length === 0) return () => undefined;
  const stopping = new AbortController();
  const run = (firstRun: boolean): Promise<void> => {
    const notBefore = keepDays ? toUnixSeconds(clock.now() - keepDays * DAY) : undefined;
    return runJob({ dataDir, requests, notBefore, firstRun }, print, stopping.signal);
  };
  await run(true);
  const cancel = clock.every(REFRESH_PERIOD_MS, () =>
    run(false).catch((error) => {
      if (!stopping.signal.aborted) print(`The scheduled import failed: ${messageOf(error)}`);
    }),
  );
  return () => {
    cancel();
    stopping.abort();
  };
}
