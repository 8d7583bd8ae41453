import type { ImageOrigin } from '../catalogue/model';
import { digest } from './text';

/** Where a source came from, which decides what its addresses mean and may reach. */
export interface Whence {
  /** The URL that relative addresses start from. A file has none: it may not name other files. */
  baseUrl?: string;
  allowPrivate: boolean;
}

export interface Image {
  id: string;
  origin: ImageOrigin;
}

const MAX_ADDRESS_LENGTH = 8000;
const SECRET_PARAMETER = /pass|pwd|token|secret|key|auth|sig|hash|expire|session/i;

export function isUrl(location: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(location);
}

export function resolveAddress(address: string, { baseUrl }: Whence): URL | undefined {
  if (address.length > MAX_ADDRESS_LENGTH || (address.includes('\\') && !isUrl(address))) return undefined;
  try {
    return new URL(address, baseUrl);
  } catch {
    return undefined;
  }
}

export function isHttp(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:';
}

export function imageAt(address: string, whence: Whence): Image | undefined {
  const url = resolveAddress(address, whence);
  if (!url || !isHttp(url)) return undefined;
  const { allowPrivate } = whence;
  return { id: digest(url.href, allowPrivate), origin: { kind: 'remote', url: url.href, allowPrivate } };
}

/** What stays the same in an address when its password changes. For comparing, not for showing. */
export function withoutPassword(address: string): string {
  if (!isUrl(address) || !URL.canParse(address)) return address;
  const { host, username, pathname, searchParams } = new URL(address);
  const query = [...searchParams].filter(([name]) => !SECRET_PARAMETER.test(name));
  const path = pathname.replace(/^(\/(?:live|movie|series|playlist)\/[^/]+\/)[^/]+(?=\/)/, '$1');
  return JSON.stringify([username, host, path, query]);
}
