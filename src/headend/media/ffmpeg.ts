import { spawn, spawnSync } from 'node:child_process';
import { accessSync, chmodSync, constants } from 'node:fs';
import { basename, resolve } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { UserError } from '../errors';

const PROBE_TIMEOUT_MS = 30_000;
const KEPT_LOG_CHARACTERS = 2000;

let found: string | undefined;

function encodesH264(command: string, env: NodeJS.ProcessEnv): boolean {
  const { stdout } = spawnSync(command, ['-hide_banner', '-encoders'], {
    env,
    encoding: 'utf8',
    timeout: PROBE_TIMEOUT_MS,
  });
  return /\blibx264\b/.test(stdout ?? '');
}

/** The optional npm package's build. Its install script sets the executable bit, and installs may skip scripts. */
function packagedFfmpeg(): string | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it may be absent, and throws on unknown platforms
    const { path } = require('@ffmpeg-installer/ffmpeg') as { path: string };
    try {
      accessSync(path, constants.X_OK);
    } catch {
      chmodSync(path, 0o755);
    }
    return path;
  } catch {
    return undefined;
  }
}

/** The command that runs ffmpeg: `TENFOOT_FFMPEG`, else the one on PATH, else the npm package's. */
export function findFfmpeg(env: NodeJS.ProcessEnv = process.env): string {
  const named = env.TENFOOT_FFMPEG;
  if (named) {
    // A relative path must survive a run in another working folder.
    const command = basename(named) === named ? named : resolve(named);
    if (encodesH264(command, env)) return command;
    throw new UserError(`TENFOOT_FFMPEG names ${named}, which does not run or has no libx264 encoder.`);
  }
  if (encodesH264('ffmpeg', env)) return 'ffmpeg';
  const packaged = packagedFfmpeg();
  if (packaged && encodesH264(packaged, env)) return packaged;
  throw new UserError('No ffmpeg with libx264 was found. Install one, or name it in TENFOOT_FFMPEG.');
}

export interface FfmpegOptions {
  cwd?: string;
  stdin?: Buffer | Readable | Iterable<Buffer> | AsyncIterable<Buffer>;
}

/** Runs ffmpeg to its end, and gives what it wrote to standard output. A failure carries ffmpeg's own words. */
export async function runFfmpeg(args: string[], { cwd, stdin }: FfmpegOptions = {}): Promise<Buffer> {
  found ??= findFfmpeg();
  const child = spawn(found, ['-hide_banner', '-nostdin', '-loglevel', 'error', '-y', ...args], {
    cwd,
  });
  const output: Buffer[] = [];
  let log = '';
  child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => (log = (log + chunk).slice(-KEPT_LOG_CHARACTERS)));

  return new Promise((succeed, fail) => {
    const input = Readable.from(stdin ?? []).once('error', (error: NodeJS.ErrnoException) => {
      // ffmpeg may stop reading once it has all that it needs.
      if (error.code !== 'EPIPE' && error.code !== 'ERR_STREAM_PREMATURE_CLOSE') fail(error);
    });
    pipeline(input, child.stdin, () => {});
    child.once('error', (error) => fail(new UserError(`ffmpeg could not be started: ${error.message}`)));
    child.once('close', (code, signal) => {
      if (code === 0) return succeed(Buffer.concat(output));
      const reason = log.trim().replace(/\s*\n\s*/g, ' / ') || `it ended with ${signal ?? `status ${code}`}`;
      fail(new UserError(`ffmpeg failed: ${reason}`));
    });
  });
}
