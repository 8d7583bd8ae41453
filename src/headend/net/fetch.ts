import { lookup } from 'node:dns';
import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { unescape } from 'node:querystring';
import type { Readable } from 'node:stream';
import { SECOND } from '../../core/time';
import { UserError } from '../errors';
import { isPrivateAddress } from './addresses';
import { redact } from './redact';

export interface FetchOptions {
  /** Whether the address, and each redirect, may be a loopback, link-local or private one. */
  allowPrivate: boolean;
  /** The operator gave this address, so it may be private. A redirect may be so only while all before it were. */
  namedByOperator?: boolean;
  headers?: Record<string, string>;
  /** The longest silence, before the answer or within its body. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

export interface Fetched {
  status: number;
  headers: IncomingHttpHeaders;
  /** Where the redirects ended. It may hold a password. */
  url: string;
  /** Whether every server on the way was on a private address. */
  isPrivate: boolean;
  /** As sent: a `Content-Encoding` is not undone. Read it or destroy it. */
  body: Readable;
}

/** Its message never holds the secrets of an address. */
export class FetchError extends UserError {
  constructor(
    url: string | URL,
    readonly reason: string,
  ) {
    super(`Cannot fetch ${redact(url)}: ${reason}`);
  }
}

const DEFAULT_TIMEOUT_MS = 15 * SECOND;
const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
/** The headers that prove nothing about who is asking. Only these go to another host. */
export const SHAREABLE_HEADERS = [
  'user-agent',
  'referer',
  'origin',
  'accept',
  'accept-language',
  'accept-encoding',
  'range',
];
const PRIVATE = 'it is on a private address, which this source may not reach without --allow-private';
const REASONS = new Map([
  ['ECONNREFUSED', 'the connection was refused'],
  ['ECONNRESET', 'the connection was cut'],
  ['ENOTFOUND', 'the host name is unknown'],
  ['EAI_AGAIN', 'the host name could not be looked up'],
  ['ETIMEDOUT', 'the connection timed out'],
]);

/** Only the code is used, since a message may quote a header or a path. */
export function fetchErrorOf(url: string | URL, error: unknown): FetchError {
  if (error instanceof FetchError) return error;
  const code = (error as NodeJS.ErrnoException).code ?? 'unknown cause';
  return new FetchError(url, REASONS.get(code) ?? `the request failed (${code})`);
}

/** Checks the very addresses that the socket will use, so a name cannot change its answer after the check. */
function publicLookup(url: URL): LookupFunction {
  return (hostname, options, done) =>
    lookup(hostname, { ...options, all: true }, (error, found) => {
      if (error) return done(error, '');
      const allowed = found.filter(({ address }) => !isPrivateAddress(address));
      if (!allowed[0]) return done(new FetchError(url, PRIVATE), '');
      return options.all ? done(null, allowed) : done(null, allowed[0].address, allowed[0].family);
    });
}

/** Apart, so that a request which is barred from private addresses never reuses a connection to one. */
const agentsOf = (): Record<string, http.Agent> => ({
  'http:': new http.Agent({ keepAlive: true, timeout: 4 * SECOND }),
  'https:': new https.Agent({ keepAlive: true, timeout: 4 * SECOND }),
});
const AGENTS = { anywhere: agentsOf(), publicOnly: agentsOf() };

function requestOnce(url: URL, options: FetchOptions): Promise<IncomingMessage> {
  const { allowPrivate, headers, signal, timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  const agent = AGENTS[allowPrivate ? 'anywhere' : 'publicOnly'][url.protocol];
  if (!agent) throw new FetchError(url, 'only http and https addresses are fetched');
  const hostname = url.hostname.replace(/^\[|\]$/g, '');
  if (!allowPrivate && isIP(hostname) && isPrivateAddress(hostname)) throw new FetchError(url, PRIVATE);

  return new Promise((resolve, reject) => {
    let answer: IncomingMessage | undefined;
    const request = (url.protocol === 'https:' ? https : http).get({
      hostname,
      port: url.port,
      path: url.pathname + url.search,
      auth: url.username || url.password ? unescape(`${url.username}:${url.password}`) : undefined,
      headers: { 'user-agent': 'Tenfoot', ...headers },
      lookup: allowPrivate ? undefined : publicLookup(url),
      timeout: timeoutMs,
      agent,
    });
    // Given the signal itself, Node raises an error that nothing can catch if the answer has all arrived unread.
    const abort = (): void =>
      void (answer ?? request).destroy(new FetchError(url, 'the request was cancelled'));
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    request.on('close', () => signal?.removeEventListener('abort', abort));
    request.on('response', (response) => resolve((answer = response)));
    request.on('error', (error: NodeJS.ErrnoException) => {
      // The server may have closed an idle connection just as this request went out on it.
      if (!answer && request.reusedSocket && error.code === 'ECONNRESET') resolve(requestOnce(url, options));
      else reject(error);
    });
    request.on('timeout', () =>
      (answer ?? request).destroy(new FetchError(url, `nothing arrived for ${timeoutMs / SECOND} seconds`)),
    );
  });
}

/** A GET for addresses that are not trusted. It follows redirects, and resolves whatever the final status. */
export async function fetchGuarded(address: string | URL, options: FetchOptions): Promise<Fetched> {
  if (!URL.canParse(String(address))) throw new FetchError(address, 'it is not a valid address');
  let url = new URL(address);
  let headers = Object.entries(options.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]);
  let isPrivate = true;
  try {
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const allowPrivate = options.allowPrivate || (options.namedByOperator === true && isPrivate);
      const body = await requestOnce(url, { ...options, allowPrivate, headers: Object.fromEntries(headers) });
      const { remoteAddress } = body.socket;
      isPrivate &&= remoteAddress !== undefined && isPrivateAddress(remoteAddress);
      const status = body.statusCode!;
      if (!REDIRECTS.includes(status) || !body.headers.location) {
        return { status, headers: body.headers, url: url.href, isPrivate, body };
      }
      body.destroy();
      const next = new URL(body.headers.location, url);
      if (next.origin !== url.origin) headers = headers.filter(([name]) => SHAREABLE_HEADERS.includes(name!));
      else if (!next.username) Object.assign(next, { username: url.username, password: url.password });
      url = next;
    }
  } catch (error) {
    throw fetchErrorOf(url, error);
  }
  throw new FetchError(address, `it redirects more than ${MAX_REDIRECTS} times`);
}
