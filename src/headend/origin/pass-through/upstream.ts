import type { IncomingHttpHeaders } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import { createUnzip } from 'node:zlib';
import { SECOND, toUnixSeconds } from '../../../core/time';
import type { SourceStream } from '../../catalogue/model';
import type { Clock } from '../../clock';
import { Refusal } from '../../errors';
import { fetchErrorOf, fetchGuarded, SHAREABLE_HEADERS } from '../../net/fetch';
import { sourceUnavailable } from './failures';
import { sniff, SNIFF_BYTES, type Sniffed } from './sniff';

/** A playlist's placeholders for the present, whose braces a URL's path has in percent form. */
const PRESENT = /(?:\{|%7B)lutc(?:\}|%7D)|\$(?:\{|%7B)(?:now|timestamp)(?:\}|%7D)/g;

export interface SourceAnswer {
  status: number;
  headers: IncomingHttpHeaders;
  /** Where the redirects ended. */
  url: string;
  sniffed: Sniffed | undefined;
  /** The whole body, sniffed bytes included. */
  chunks: AsyncIterable<Buffer>;
}

/** Whether `url` is on the server that the playlist named, if perhaps moved up to HTTPS. */
function isHome(url: URL, home: URL): boolean {
  return url.host === home.host && (url.protocol === home.protocol || url.protocol === 'https:');
}

function withCredentials(
  stream: SourceStream,
  address: string,
): { url: URL; headers: Record<string, string> } {
  const url = new URL(address);
  const home = new URL(stream.url);
  const atHome = isHome(url, home);
  if (atHome && !url.username) Object.assign(url, { username: home.username, password: home.password });
  const headers = Object.entries(stream.headers ?? {})
    .map(([name, value]) => [name.toLowerCase(), value] as const)
    .filter(([name]) => name !== 'range' && (atHome || SHAREABLE_HEADERS.includes(name)));
  return { url, headers: Object.fromEntries(headers) };
}

/** Some servers compress a manifest though they were asked not to. */
function decoded(body: Readable, headers: IncomingHttpHeaders): Readable {
  if (!/^(gzip|deflate)$/i.test(headers['content-encoding'] ?? '')) return body;
  delete headers['content-length'];
  return pipeline(body, createUnzip(), () => {});
}

/** One request to a source. Whatever goes wrong with it is a 502, and `end` frees its connection. */
export class SourceRequest {
  private readonly controller = new AbortController();
  private timedOut?: Refusal;
  /** Lets the request run on past its time limit, as a film or a radio station must. */
  readonly liftLimit: () => void;

  constructor(
    private readonly stream: SourceStream,
    private readonly clock: Clock,
    limitMs: number,
  ) {
    this.liftLimit = clock.every(limitMs, async () => {
      this.timedOut = sourceUnavailable(`did not answer within ${limitMs / SECOND} seconds`);
      this.end();
    });
  }

  end(): void {
    this.liftLimit();
    this.controller.abort();
  }

  async open(address: string, range?: string): Promise<SourceAnswer> {
    const { status, headers, url, body } = await this.fetch(address, range).catch((error: unknown) => {
      throw this.refusalFor(error);
    });
    if (status === 416 && range) throw new Refusal(416, 'bad-range', 'The range is outside the file.');
    if (status !== 200 && status !== 206) throw sourceUnavailable(`answered with status ${status}`);

    const rest = this.read(decoded(body, headers));
    let head = Buffer.alloc(0);
    while (head.length < SNIFF_BYTES) {
      const next = await rest.next();
      if (next.done) break;
      head = Buffer.concat([head, next.value]);
    }
    async function* chunks(): AsyncGenerator<Buffer> {
      yield head;
      yield* rest;
    }
    return { status, headers, url, sniffed: sniff(head), chunks: chunks() };
  }

  private async fetch(address: string, range: string | undefined): ReturnType<typeof fetchGuarded> {
    const filled = address.replace(PRESENT, String(toUnixSeconds(this.clock.now())));
    const { url, headers } = withCredentials(this.stream, filled);
    return fetchGuarded(url, {
      allowPrivate: this.stream.allowPrivate,
      headers: { ...headers, 'accept-encoding': 'identity', ...(range && { range }) },
      signal: this.controller.signal,
    });
  }

  private async *read(body: Readable): AsyncGenerator<Buffer> {
    try {
      yield* body;
    } catch (error) {
      throw this.refusalFor(error);
    }
  }

  private refusalFor(error: unknown): Refusal {
    return (
      this.timedOut ?? sourceUnavailable(`could not be read: ${fetchErrorOf(this.stream.url, error).reason}`)
    );
  }
}
