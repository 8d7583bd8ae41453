import { HOUR, SECOND } from '../../../core/time';
import type { WireMediaFormat } from '../../../wire/playback';
import type { SourceStream } from '../../catalogue/model';
import type { Clock } from '../../clock';
import { targetKey, type Target } from '../../playback/playable';
import { sourceUnavailable, unsupportedStream } from './failures';
import type { Sniffed } from './sniff';
import { SourceRequest, type SourceAnswer } from './upstream';

const SNIFF_LIMIT_MS = 5 * SECOND;
const REMEMBER_MS = HOUR;

/** Internet radio is joined in the middle of a frame, so only its media type tells. */
const RADIO_TYPE = /^audio\/(mpeg|aacp?|ogg)\s*(;|$)/i;

type StreamKind = Exclude<Sniffed, 'web page'>;

export function kindOf({ sniffed, headers }: SourceAnswer): StreamKind {
  const kind = sniffed ?? (RADIO_TYPE.test(headers['content-type'] ?? '') ? 'file' : undefined);
  if (!kind || kind === 'web page') throw sourceUnavailable('sent something that is not a stream');
  return kind;
}

export function playableFormat(kind: StreamKind): WireMediaFormat {
  if (kind === 'hls' || kind === 'dash' || kind === 'file') return kind;
  throw unsupportedStream(kind);
}

/** Throws for a stream that its address alone shows to be beyond a browser. */
export function assertFetchable(
  stream: SourceStream,
): asserts stream is SourceStream & { format: WireMediaFormat | 'unknown' } {
  if (stream.format !== 'unplayable') return;
  throw unsupportedStream(/^([a-z][a-z\d+]{1,15}):\/\//i.exec(stream.url)?.[1]?.toUpperCase() ?? 'unknown');
}

/**
 * Gives a source's format, or with `archive` that of its replays. Only where the address does not tell is the
 * source asked, at most once an hour.
 */
export function formatFinder(
  clock: Clock,
): (target: Target, stream: SourceStream, archive?: string) => Promise<WireMediaFormat> {
  const known = new Map<string, { url: string; expires: number; kind: Promise<StreamKind> }>();

  function probe(key: string, stream: SourceStream, address: string): Promise<StreamKind> {
    const request = new SourceRequest(stream, clock, SNIFF_LIMIT_MS);
    const kind = request
      .open(address)
      .then(kindOf)
      .finally(() => request.end());
    known.set(key, { url: stream.url, expires: clock.now() + REMEMBER_MS, kind });
    kind.catch(() => known.delete(key));
    return kind;
  }

  return async (target, stream, archive) => {
    assertFetchable(stream);
    if (stream.format !== 'unknown') return stream.format;
    const key = `${archive ? 'archive' : 'live'}/${targetKey(target)}`;
    const last = known.get(key);
    const holds = last?.url === stream.url && last.expires > clock.now();
    return playableFormat(await (holds ? last.kind : probe(key, stream, archive ?? stream.url)));
  };
}
