/**
 * Playback authorisation and heartbeat. Quickplay publishes the behaviour but no wire format, so this one is
 * Tenfoot's own. Times are ISO 8601.
 */

/** `file` is a plain MP4 or audio address, for the platform's own `<video>`. */
export type WireMediaFormat = 'hls' | 'dash' | 'file';

export interface AuthorizeRequest {
  /** A channel's id, a programme's (`event`, `sportsliveevent`), a view's, or an on-demand title's. */
  contentId: string;
  catalogType: 'channel' | 'event' | 'sportsliveevent' | 'movie' | 'episode' | 'trailer';
  /** Ignored for on-demand titles. */
  playbackMode?: 'live' | 'restart' | 'catchup' | 'vod';
  /** A wish: a source that has one format only answers with that. */
  mediaFormat?: 'hls' | 'dash';
  /** Needed for `restart` and `catchup`. With `live`, the playhead's time, whose programme is then the one meant. */
  startTime?: string;
  /** Needed for `catchup`. */
  endTime?: string;
  /** Where `contentId` is another view of an event: the channel or event that it belongs to. */
  primaryContentId?: string;
  /** The heartbeat token of the playback that this one carries on. The two are one stream. */
  renews?: string;
  /** False where it starts from the beginning, which counts as a viewing. Without it, the bookmark decides. */
  resume?: boolean;
}

/** Another camera, or the 360° stream. It is authorised by its own `contentId`, and only within its times. */
export interface WireView {
  contentId: string;
  title: string;
  kind: 'angle' | '360';
  startTime: string;
  endTime: string;
}

export interface WireBlackout {
  blackoutAction: 'ALLOW' | 'DENY' | 'ALLOW_WITH_UPGRADE';
  /** The slate, in the same format as the content. */
  blackoutUrl?: string;
  /** Tenfoot's own: when it is due to be lifted, where that is known. */
  blackoutEndTime?: string;
  /** With `ALLOW_WITH_UPGRADE`: the products that would lift it. */
  upgradeProducts?: { id: string; title: string }[];
}

export interface WireLiveTimes {
  /** The programme or event that is on. For an overflow event, its own times as the operator last set them. */
  liveStartTime?: string;
  liveEndTime?: string;
}

export interface AuthorizeAnswer extends Partial<WireBlackout>, WireLiveTimes {
  contentId: string;
  catalogType: string;
  playbackMode: string;
  mediaFormat: WireMediaFormat;
  /** Under a blackout it is the slate, so that the content's address is never given out. */
  contentUrl: string;
  /** For how long the address works. A renewal's address differs only in its `token`. */
  expiresInSeconds?: number;
  /** From `authorize-ahead`: for how long `contentUrl` works. */
  aheadSeconds?: number;
  /** In `restart` and `catchup`: the time of day of the stream's first frame. */
  streamStartTime?: string;

  /** For an encrypted stream. An `aes-128` stream's playlists name their own key. */
  drm?: { scheme: 'clearkey' | 'aes-128' | 'widevine' | 'playready' | 'fairplay'; licenseUrl?: string };
  /**
   * Pictures for scrubbing, one for each `intervalSeconds`. `{seconds}` in the address stands for a multiple of
   * that: Unix time on a channel, and the time from the start in a title.
   */
  thumbnails?: { url: string; intervalSeconds: number };
  /** Where the household left a title. */
  bookmarkMs?: number;

  heartbeatFlag?: boolean;
  heartbeatFrequencyMs?: number;
  /** Another spelling of the same. */
  heartbeatFreq?: number;
  heartbeatToken?: string;

  liveEventType?: 'regular' | 'overflow';
  /** Tenfoot's own: what is on is a one-time event, not one of a channel's run of programmes. */
  oneTimeEvent?: boolean;
  /** For an overflow event: what to play before and after it. */
  preSlateUrl?: string;
  postSlateUrl?: string;
  /** Tenfoot's own: how long the operator shows the post-slate. The event can be authorised no longer than that. */
  postSlateDurationMs?: number;
  primaryContentId?: string;
  views?: WireView[];
  live360StartTime?: string;
  live360EndTime?: string;
}

/** One of a household's running streams. */
export interface WireWatcher {
  deviceName: string;
  /** What it is watching. */
  title: string;
  /** It is the device that asked. */
  thisDevice?: boolean;
}

export interface AuthorizeRefusal {
  code:
    | 'bad-request'
    | 'unsupported-mode'
    | 'not-found'
    | 'not-entitled'
    | 'no-stream'
    | 'not-ahead'
    | 'not-offered'
    | 'wrong-region'
    | 'unsupported-stream'
    | 'source-unavailable';
  message: string;
  /** With `not-entitled`: the names of the products that would open it. */
  products?: string[];
  /** With `unsupported-stream`: `UDP`, `RTP`, `RTSP`, `MPEG-TS` and so on. */
  protocol?: string;
}

/**
 * `POST /playback/v1/heartbeat`, with `X-Heartbeat-Token`, which alone is enough. The body may be left out, or be
 * the same at every beat. The answer is 204 where there is no news, else 200 with `HeartbeatNews`.
 * `DELETE` on the same path, with the same header and an optional body, ends the stream.
 */
export interface HeartbeatRequest {
  contentId?: string;
  deviceId?: string;
  catalogType?: string;
  primaryContentId?: string;
  /** The device has several pictures, so this playback does not end its others. */
  multiStreamMode?: boolean;
  trackViewersCount?: boolean;
  /** A title's position, to be kept as its bookmark. */
  offsetMs?: number;
}

export interface HeartbeatNews extends Partial<WireBlackout>, WireLiveTimes {
  /** For all later beats. */
  heartbeatToken?: string;
  /** An overflow event or a view has come or gone, which a new authorisation describes. */
  reauthorize?: boolean;
}

/** With a 4xx status. It is no failure of the service: the playback ends at once. */
export interface HeartbeatRefusal {
  code: 'stream-limit' | 'wrong-region' | 'not-entitled' | 'revoked' | 'heartbeat-token-invalid';
  message: string;
  watchers?: WireWatcher[];
}
