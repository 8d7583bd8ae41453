import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { STATUS_CODES } from 'node:http';
import type { Readable } from 'node:stream';
import { MINUTE } from '../../../core/time';
import { fetchErrorOf, fetchGuarded } from '../../net/fetch';
import { isUrl, type Whence } from '../address';
import { LIMITS } from '../limits';
import { SourceFault } from '../problems';
import { limited, tooLarge, type Bytes } from './chunks';

export interface Access {
  allowPrivate: boolean;
  /** False for a guide that is named by a playlist from the internet. */
  namedByOperator: boolean;
  onProgress: (bytes: number, total?: number) => void;
}

export interface OpenSource {
  bytes: Bytes;
  whence: Whence;
  close: () => void;
}

interface Opened {
  body: Readable;
  size?: number;
  whence: Whence;
  explain: (error: unknown) => Error;
}

const FILE_FAULTS = new Map([
  ['ENOENT', 'there is no such file'],
  ['EACCES', 'permission to read it is denied'],
]);

function fileFault(error: unknown): SourceFault {
  const code = (error as NodeJS.ErrnoException).code ?? 'unknown cause';
  return new SourceFault(FILE_FAULTS.get(code) ?? `it cannot be read (${code})`);
}

async function openFile(path: string): Promise<Opened> {
  const stats = await stat(path).catch((error) => Promise.reject(fileFault(error)));
  if (stats.isDirectory()) throw new SourceFault('it is a folder; name the files in it');
  const size = stats.isFile() ? stats.size : undefined;
  return { body: createReadStream(path), size, whence: { allowPrivate: true }, explain: fileFault };
}

async function openUrl(url: string, { allowPrivate, namedByOperator }: Access): Promise<Opened> {
  const signal = AbortSignal.timeout(LIMITS.downloadMs);
  const overdue = `the download took over ${LIMITS.downloadMs / MINUTE} minutes`;
  const explain = (error: unknown): Error =>
    new SourceFault(signal.aborted ? overdue : fetchErrorOf(url, error).reason);
  const headers = { 'accept-encoding': 'gzip' };
  const options = { allowPrivate, namedByOperator, headers, signal, timeoutMs: LIMITS.silenceMs };
  const answer = await fetchGuarded(url, options).catch((error) => Promise.reject(explain(error)));
  if (answer.status !== 200) {
    answer.body.destroy();
    throw new SourceFault(`the server answered ${answer.status} ${STATUS_CODES[answer.status] ?? ''}`.trim());
  }
  return {
    body: answer.body,
    size: Number(answer.headers['content-length']) || undefined,
    whence: { baseUrl: answer.url, allowPrivate: allowPrivate || answer.isPrivate },
    explain,
  };
}

/** A file's or a URL's bytes, as they are. Whatever fails on the way is a `SourceFault`. */
export async function openSource(location: string, access: Access): Promise<OpenSource> {
  const { body, size, whence, explain } = await (isUrl(location)
    ? openUrl(location, access)
    : openFile(location));
  // An error that comes before the first read is thrown by that read.
  body.on('error', () => undefined);
  if (size !== undefined && size > LIMITS.sourceBytes) {
    body.destroy();
    throw tooLarge('its size', LIMITS.sourceBytes);
  }
  async function* read(): Bytes {
    let done = 0;
    try {
      for await (const chunk of body) {
        access.onProgress((done += chunk.length), size);
        yield chunk;
      }
    } catch (error) {
      throw explain(error);
    }
  }
  return { bytes: limited(read(), LIMITS.sourceBytes, 'its size'), whence, close: () => void body.destroy() };
}
