import { Fault } from '../../core/faults';
import { SECOND } from '../../core/time';
import type { Clock } from './clock';

const TIMEOUT_MS = 10 * SECOND;

export type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

export interface HttpRequest {
  method: Method;
  url: string;
  headers: Record<string, string>;
  body?: string;
}

export interface RawAnswer {
  status: number;
  text: string;
  header(name: string): string | null;
}

/** Rejects when no answer comes. */
export type Transport = (request: HttpRequest) => Promise<RawAnswer>;

export interface JsonAnswer {
  status: number;
  /** Undefined where it is not JSON. */
  body: unknown;
  maxAgeMs: number;
}

/** `XMLHttpRequest`, because old engines' `fetch` cannot time out. */
export const xhrTransport: Transport = ({ method, url, headers, body }) =>
  new Promise((resolve, reject) => {
    const xhr = new XMLHttpRequest();
    xhr.open(method, url);
    xhr.timeout = TIMEOUT_MS;
    Object.keys(headers).forEach((name) => xhr.setRequestHeader(name, headers[name]!));
    xhr.onload = () =>
      resolve({ status: xhr.status, text: xhr.responseText, header: (name) => xhr.getResponseHeader(name) });
    xhr.onerror = xhr.ontimeout = xhr.onabort = reject;
    xhr.send(body);
  });

/** Undefined where it is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export class Http {
  constructor(
    private readonly transport: Transport,
    private readonly clock: Clock,
  ) {}

  async send(request: HttpRequest): Promise<JsonAnswer> {
    const sentAt = this.clock.monotonic();
    const answer = await this.transport(request).catch(() => {
      throw new Fault('unreachable');
    });
    // Only a POST's answer is sure not to come from a cache, with an old date.
    const serverTime = request.method === 'POST' ? Date.parse(answer.header('Date') ?? '') : NaN;
    if (!isNaN(serverTime)) this.clock.correct(serverTime, this.clock.monotonic() - sentAt);
    const maxAge = /(?:^|[ ,])max-age=(\d+)/.exec(answer.header('Cache-Control') ?? '');
    return {
      status: answer.status,
      body: parseJson(answer.text),
      maxAgeMs: Number(maxAge?.[1] ?? 0) * SECOND,
    };
  }
}
