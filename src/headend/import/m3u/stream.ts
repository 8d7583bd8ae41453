import { unescape } from 'node:querystring';
import type { SourceStream } from '../../catalogue/model';
import { isHttp, resolveAddress, type Whence } from '../address';
import { parseHours } from '../source-options';
import { firstOf, type Attributes } from './attributes';
import { formatNamed } from './format';

/** Listed, though a browser cannot fetch them. */
const UNPLAYABLE = ['udp:', 'rtp:', 'rtsp:', 'rtsps:', 'rtmp:', 'rtmps:', 'srt:'];
/** VLC's way to listen on a port. It has no host, so it is no URL. */
const PORT_ONLY = /^(udp|rtp|srt):\/\/@?:\d+/i;
const OPTION_HEADERS = [
  ['http-user-agent', 'user-agent'],
  ['user-agent', 'user-agent'],
  ['http-referrer', 'referer'],
  ['http-referer', 'referer'],
  ['http-origin', 'origin'],
  ['http-cookie', 'cookie'],
] as const;
/** These shape the connection itself, which is not a playlist's to do. */
const BARRED_HEADER = /^(host|connection|upgrade|te|expect|transfer-encoding|content-length|proxy-.*)$/i;

/** Kodi's `name=value&name=value`, in which a value may be percent-encoded and `!` marks an unusual name. */
function parseHeaders(text = ''): [string, string][] {
  return text.split(/[&|](?=!?[\w-]+=)/).flatMap((pair): [string, string][] => {
    const [, name, value] = /^\s*!?([\w-]+)=(.*)$/.exec(pair) ?? [];
    return name ? [[name, unescape(value!.trim().replace(/^"(.*)"$/, '$1'))]] : [];
  });
}

function headersOf(suffix: string, options: Attributes): SourceStream['headers'] {
  const weakestFirst = [
    ...OPTION_HEADERS.map(([option, name]): [string, string] => [name, options.get(option) ?? '']),
    ...parseHeaders(options.get('inputstream.adaptive.stream_headers')),
    ...parseHeaders(options.get('inputstream.adaptive.manifest_headers')),
    ...parseHeaders(suffix),
  ];
  const headers = weakestFirst
    .filter(
      ([name, value]) => /^[a-z]/i.test(name) && !BARRED_HEADER.test(name) && /^[ -~\xa0-\xff]+$/.test(value),
    )
    .map(([name, value]) => [name.toLowerCase().replace('referrer', 'referer'), value]);
  return headers.length > 0 ? Object.fromEntries(headers) : undefined;
}

function isListed(url: URL): boolean {
  return url.host !== '' && (isHttp(url) || UNPLAYABLE.includes(url.protocol));
}

function formatOf(url: URL, options: Attributes): SourceStream['format'] {
  if (!isHttp(url)) return 'unplayable';
  const stated = firstOf(options, 'inputstream.adaptive.manifest_type', 'mimetype') ?? '';
  return formatNamed(stated) ?? formatNamed(url.pathname) ?? 'unknown';
}

function catchUpOf(options: Attributes): SourceStream['catchUp'] {
  const days = Number(firstOf(options, 'catchup-days', 'tvg-rec', 'timeshift')) || undefined;
  const source = options.get('catchup-source')?.split('|')[0];
  const implied = Number(options.get('timeshift')) > 0 ? 'shift' : source && 'default';
  const mode = firstOf(options, 'catchup', 'catchup-type')?.toLowerCase() ?? implied;
  if (!mode || /^(0|no|none|false|disabled)$/.test(mode)) return undefined;
  if (source && URL.canParse(source) && !isListed(new URL(source))) return undefined;
  return { mode, source, days, correctionHours: parseHours(options.get('catchup-correction') ?? '') };
}

/**
 * The stream of an address line, or none where it names a local file or an unlisted protocol.
 * `options` holds the entry's attributes, VLC options and Kodi properties.
 */
export function streamOf(line: string, options: Attributes, whence: Whence): SourceStream | undefined {
  const [written = '', ...suffix] = line.split('|');
  const address = written.trim();
  if (PORT_ONLY.test(address)) {
    return { kind: 'source', url: address, format: 'unplayable', allowPrivate: whence.allowPrivate };
  }
  const url = resolveAddress(address, whence);
  if (!url || !isListed(url)) return undefined;
  return {
    kind: 'source',
    // Normalising would encode `{utc}` placeholders, and drop the `@` of `udp://@239.0.0.1`.
    url: /^[a-z]+:\/\//i.test(address) ? address : url.href,
    format: formatOf(url, options),
    headers: headersOf(suffix.join('|'), options),
    allowPrivate: whence.allowPrivate,
    catchUp: catchUpOf(options),
  };
}
