/** Playback authorisation. Quickplay publishes the behaviour but no wire format, so this one is Tenfoot's own. */

/** `file` is a plain MP4 or audio address, for the platform's own `<video>`. */
export type WireMediaFormat = 'hls' | 'dash' | 'file';

export interface AuthorizeRequest {
  /** A channel's id, a programme's (`event`, `sportsliveevent`), or an on-demand title's. */
  contentId: string;
  catalogType: 'channel' | 'event' | 'sportsliveevent' | 'movie' | 'episode';
  /** Ignored for on-demand titles. */
  playbackMode?: 'live' | 'restart' | 'catchup' | 'vod';
  /** A wish: a source that has one format only answers with that. */
  mediaFormat?: 'hls' | 'dash';
  startTime?: string;
  endTime?: string;
}

export interface AuthorizeAnswer {
  contentId: string;
  catalogType: string;
  playbackMode: string;
  mediaFormat: WireMediaFormat;
  contentUrl: string;
  /** From `authorize-ahead`: for how long `contentUrl` works. */
  aheadSeconds?: number;
  /** The programme that is on, in ISO 8601. */
  liveStartTime?: string;
  liveEndTime?: string;
}

export interface AuthorizeRefusal {
  /** In order: 400, 404, 403, 409, 409, 422, 502. */
  code:
    | 'unsupported-mode'
    | 'not-found'
    | 'not-entitled'
    | 'no-stream'
    | 'not-ahead'
    | 'unsupported-stream'
    | 'source-unavailable';
  message: string;
  /** With `not-entitled`: the names of the products that would open it. */
  products?: string[];
  /** With `unsupported-stream`: `UDP`, `RTP`, `RTSP`, `MPEG-TS` and so on. */
  protocol?: string;
}
