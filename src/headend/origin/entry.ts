/** The origin's part of an authorisation: the addresses that a player opens, signed for one holder and window. */
import { DAY, SECOND, toUnixSeconds } from '../../core/time';
import type { AuthorizeAnswer, WireMediaFormat } from '../../wire/playback';
import type { OriginStream, Programme, SourceStream, Stream } from '../catalogue/model';
import { Refusal } from '../errors';
import { isoTime } from '../events/model';
import type { Headend } from '../headend';
import { hasThumbnails } from '../media/assets';
import { SEGMENT_SECONDS } from '../media/tracks';
import { ENTRY_NAMES, folderUrl, type Place } from '../playback/locations';
import { streamOf, type Playable } from '../playback/playable';
import { LONGEST_AHEAD_MS, playbackTokens, type Claims, type Purpose, type Replay } from '../playback/tokens';
import type { Viewer } from '../server/api';
import { assetOf } from './loop/asset';
import { archiveAccess, archiveDays, archiveOf } from './pass-through/archive';
import { formatFinder } from './pass-through/format';
import { sourceLinks } from './pass-through/links';
import { originSettings } from './settings';

export interface EntryRequest {
  /** The channel or title. */
  playable: Playable;
  /** What to play in its place, as a live loop: a slate, or another camera with the id that it is authorised by. */
  feed?: { stream: OriginStream; contentId?: string };
  holder: Viewer;
  /** Absent for live and for titles. `programme` is the one on at its start. */
  window?: Replay & { programme?: Programme };
  /** For live: the earliest Unix second that the holder may rewind to. */
  since?: number;
  wish?: 'hls' | 'dash';
  purpose: Purpose;
  /** When the holder's rights end, in epoch milliseconds. The token may end sooner. */
  until: number;
  /** The head-end's address, from `baseUrl`. */
  base: string;
}

export type StreamEntry = Pick<
  AuthorizeAnswer,
  'mediaFormat' | 'contentUrl' | 'streamStartTime' | 'drm' | 'thumbnails'
> & {
  expiresInSeconds: number;
};
export type StreamEntries = (request: EntryRequest) => Promise<StreamEntry>;

const ORIGIN_REPLAY_DAYS = 7;
/** An HLS playlist lists each of its segments, and is written anew for each request. */
const LONGEST_REPLAY_SECONDS = DAY / SECOND;

/** How far back a stream can be replayed. 0 for not at all. */
export function replayDays(stream: Stream | null): number {
  if (!stream) return 0;
  return stream.kind === 'origin' ? ORIGIN_REPLAY_DAYS : archiveDays(stream);
}

function assertReplayable({ start, end = Infinity }: Replay, nowMs: number): void {
  const seconds = Math.min(end, toUnixSeconds(nowMs)) - start;
  if (seconds >= 0 && end > start && seconds <= LONGEST_REPLAY_SECONDS) return;
  throw new Refusal(409, 'not-offered', 'A replay starts in the past, and lasts a day at most.');
}

function claimsOf({ playable: { type, id }, feed, holder, window, since }: EntryRequest): Claims {
  const protection = feed?.stream.protection;
  return {
    holder,
    replay: window,
    since,
    lock: protection && { protection, target: { type, id }, contentId: feed?.contentId },
  };
}

export async function streamEntries(headend: Headend): Promise<StreamEntries> {
  const { db, clock } = headend;
  const tokens = await playbackTokens(headend);
  const links = await sourceLinks(db);
  const formatOf = formatFinder(clock);
  const viewingMs = originSettings(headend.origin).tokenSeconds * SECOND;

  function sign(
    request: EntryRequest,
    mediaFormat: WireMediaFormat,
  ): { entry: StreamEntry; folder: string; token: string } {
    const { playable, feed, purpose, until, base } = request;
    const place: Place = feed ? { type: 'feed', id: feed.stream.assetId } : playable;
    const now = clock.now();
    // A plain <video> cannot be handed a new token, so a file's lasts as long as the rights do.
    const lifeMs = purpose === 'ahead' ? LONGEST_AHEAD_MS : mediaFormat === 'file' ? Infinity : viewingMs;
    const expiry = Math.min(toUnixSeconds(until), Math.ceil((now + lifeMs) / SECOND)) * SECOND;
    const token = tokens.issue(place, expiry, purpose, claimsOf(request));
    const folder = folderUrl(base, place);
    const contentUrl = `${folder}${ENTRY_NAMES[mediaFormat]}?token=${token}`;
    const expiresInSeconds = Math.max(0, Math.floor((expiry - now) / SECOND));
    return { entry: { mediaFormat, contentUrl, expiresInSeconds }, folder, token };
  }

  async function originEntry(request: EntryRequest, stream: OriginStream): Promise<StreamEntry> {
    const { protection } = stream;
    const { window, wish, purpose } = request;
    if (protection && purpose === 'ahead') {
      throw new Refusal(409, 'not-ahead', 'An encrypted channel is not loaded ahead.');
    }
    const asset = await assetOf(headend, stream);
    const { entry, folder, token } = sign(
      request,
      protection === 'aes-128' ? 'hls' : (wish ?? stream.format),
    );
    if (window) entry.streamStartTime = isoTime(window.start - (window.start % SEGMENT_SECONDS));
    if (protection === 'clearkey')
      entry.drm = { scheme: protection, licenseUrl: `${folder}licence?token=${token}` };
    else if (protection) entry.drm = { scheme: protection };
    else if (purpose === 'viewing' && hasThumbnails(asset)) {
      entry.thumbnails = {
        url: `${folder}thumbnails/{seconds}.jpg?token=${token}`,
        intervalSeconds: SEGMENT_SECONDS,
      };
    }
    return entry;
  }

  async function sourceEntry(request: EntryRequest, stream: SourceStream): Promise<StreamEntry> {
    const { playable, window } = request;
    if (window) {
      const { address, format } = archiveOf(stream, window, window.programme, clock.now());
      const mediaFormat = await formatOf(playable, { ...archiveAccess(stream, address), format }, address);
      return { ...sign(request, mediaFormat).entry, streamStartTime: isoTime(window.start) };
    }
    const { entry, folder, token } = sign(request, await formatOf(playable, stream));
    if (entry.mediaFormat !== 'file') return entry;
    return {
      ...entry,
      contentUrl: folder + links.linker(playable, token)({ kind: 'media', url: stream.url }),
    };
  }

  return async (request) => {
    if (request.window) assertReplayable(request.window, clock.now());
    const stream = request.feed?.stream ?? streamOf(request.playable);
    return stream.kind === 'origin' ? originEntry(request, stream) : sourceEntry(request, stream);
  };
}
