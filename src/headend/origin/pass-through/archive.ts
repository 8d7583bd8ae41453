/** Where an imported channel keeps its past, by its playlist's catch-up mode. */
import { HOUR, SECOND, toUnixSeconds } from '../../../core/time';
import type { Programme, SourceStream } from '../../catalogue/model';
import { Refusal } from '../../errors';
import { formatNamed } from '../../import/m3u/format';
import type { Replay } from '../../playback/tokens';
import { CATCH_UP_ID, fillPlaceholders } from './placeholders';

/** Where the playlist does not say. */
const DEFAULT_DAYS = 5;

const FLUSSONIC = /^(https?:\/\/[^/?]+\/[^?]+)\/(?:([^/?]+)\.(m3u8|mpd)|[^/?]*)(\?.*)?$/i;
const XTREAM_CODES = /^(https?:\/\/[^/?]+)\/(?:live\/)?([^/?]+\/[^/?]+)\/([^/.?]+)(?:\.\w+)?(\?.*)?$/i;

function withQuery(url: string, suffix: string): string {
  return url + suffix.replace(/^[?&]/, url.includes('?') ? '&' : '?');
}

/** These servers also have their archive as MPEG-TS, but a browser cannot play that. */
function flussonic(url: string, mode: Replay['mode']): string | undefined {
  const [, folder, name = 'index', ending = 'm3u8', query = ''] = FLUSSONIC.exec(url) ?? [];
  return (
    folder &&
    `${folder}/${name === 'index' ? 'archive' : name}-{utc}-${mode === 'restart' ? 'now' : '{duration}'}.${ending}${query}`
  );
}

function xtreamCodes(url: string): string | undefined {
  const [, host, account, id, query = ''] = XTREAM_CODES.exec(url) ?? [];
  return host && `${host}/timeshift/${account}/{duration:60}/{Y}-{m}-{d}:{H}-{M}/${id}.m3u8${query}`;
}

function templateOf({ url, format, catchUp }: SourceStream, replayMode: Replay['mode']): string | undefined {
  if (!catchUp || format === 'unplayable') return undefined;
  const { mode, source } = catchUp;
  if (mode === 'shift' || mode === 'timeshift') return withQuery(url, '?utc={utc}&lutc={lutc}');
  if (mode === 'fs' || mode.startsWith('flussonic')) return flussonic(url, replayMode);
  if (mode === 'xc') return xtreamCodes(url);
  if (!source) return mode === 'vod' ? CATCH_UP_ID : undefined;
  if (mode === 'append' || /^[?&]/.test(source)) return withQuery(url, source);
  return /^https?:\/\//i.test(source) || source.startsWith(CATCH_UP_ID) ? source : undefined;
}

/** 0 where the playlist gives no way to an archive. */
export function archiveDays(stream: SourceStream): number {
  return templateOf(stream, 'catchup') ? Math.max(0, stream.catchUp?.days ?? DEFAULT_DAYS) : 0;
}

/** Where a guide names the archive's host, the playlist's leave to reach private addresses does not go with it. */
export function archiveAccess(stream: SourceStream, address: string): SourceStream {
  const isGuides = templateOf(stream, 'catchup')?.startsWith(CATCH_UP_ID);
  const isElsewhere = isGuides && new URL(address).host !== new URL(stream.url).host;
  return isElsewhere ? { ...stream, allowPrivate: false } : stream;
}

/** `programme` is the one on at the replay's start. */
export function archiveOf(
  stream: SourceStream,
  { mode, start, end }: Replay,
  programme: Programme | undefined,
  nowMs: number,
): { address: string; format: SourceStream['format'] } {
  const template = templateOf(stream, mode);
  const catchUpId = programme?.details.catchUpId;
  const now = toUnixSeconds(nowMs);
  const stop = (mode === 'catchup' ? end : programme?.stop) ?? now;
  const correction = Math.round(((stream.catchUp?.correctionHours ?? 0) * HOUR) / SECOND);
  const address =
    template && (catchUpId || !template.includes(CATCH_UP_ID))
      ? fillPlaceholders(template, { start: start - correction, end: stop - correction, now, catchUpId })
      : '';
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
    throw new Refusal(409, 'not-offered', "The channel's source has no address for this programme.");
  }
  const { pathname } = new URL(address);
  const asLive = pathname === new URL(stream.url).pathname ? stream.format : 'unknown';
  return { address, format: formatNamed(pathname) ?? asLive };
}
