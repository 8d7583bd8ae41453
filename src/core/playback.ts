/** What a playback is of, and what it is granted. Times are epoch milliseconds. */
import type { Channel, Film, Programme, StreamFormat } from './content';

export type PlaybackMode = 'live' | 'restart' | 'catchup' | 'vod';

/** Something to play. */
export interface Asset {
  content: Channel | Film;
  mode: PlaybackMode;
  /** Needed for `restart` and `catchup`. With `live`, the viewer chose this event rather than its channel. */
  programme?: Programme;
  /** Another camera's id. */
  viewId?: string;
}

export interface View {
  id: string;
  title: string;
  kind: 'angle' | '360';
  start: number;
  end: number;
}

export interface Blackout {
  action: 'DENY' | 'ALLOW_WITH_UPGRADE';
  /** The slate; '' where there is none. */
  url: string;
  /** The names of the products that would lift it. */
  products: readonly string[];
  productIds: readonly string[];
  /** When it is due to be lifted, where that is known. */
  endsAt?: number;
}

export interface Protection {
  scheme: 'clearkey' | 'aes-128' | 'widevine' | 'playready' | 'fairplay';
  licenceUrl: string;
  /** For licence and key requests. */
  headers: Record<string, string>;
}

/** What an engine needs to play a stream. */
export interface Source {
  url: string;
  format: StreamFormat;
  protection?: Protection;
  /** The time of day of its first frame, where it has one. */
  startsAt?: number;
}

/** One of the household's running streams. */
export interface Watcher {
  deviceName: string;
  title: string;
  thisDevice: boolean;
}

/** Where a playback begins. With neither time, a channel starts live and a title from its bookmark. */
export interface StartOptions {
  /** From the start of the stream. */
  startAtMs?: number;
  startAtEpochMs?: number;
  paused?: boolean;
}

/** What is shown in place of the content. */
export type Slate =
  { kind: 'blackout'; blackout: Blackout } | { kind: 'pre-event'; startsAt: number } | { kind: 'post-event' };

/** Quickplay's stream timeline events, by its own names. */
export type StreamEvent =
  | 'LIVE_PROGRAM_START'
  | 'LIVE_PROGRAM_END'
  | 'LIVE_EVENT_START'
  | 'LIVE_EVENT_END'
  | 'OVERFLOW_EVENT_END'
  | 'BLACKOUT'
  | 'LIVE_360_AVAILABLE'
  | 'LIVE_360_UNAVAILABLE';

/** What an event suggests. A blackout's is its own action, and `ALLOW` when it is lifted. */
export type SuggestedAction = 'NONE' | 'START_PLAYBACK' | 'STOP_PLAYBACK' | 'ALLOW' | Blackout['action'];

export interface StreamEventMetadata {
  /** The time of day in the stream that was crossed. */
  at: number;
  /** The times of the programme, event or 360° stream concerned. */
  start?: number;
  end?: number;
  blackout?: Blackout;
}

export type StreamEventListener = (
  event: StreamEvent,
  suggestedAction: SuggestedAction,
  metadata: StreamEventMetadata,
) => void;

export interface Period {
  start: number;
  end: number;
}

/** What is on: one of a channel's run of programmes, a one-time event, or an event whose times may move. */
export interface Airing extends Period {
  kind: 'programme' | 'event' | 'overflow';
  /** The longest that the operator shows an overflow event's post-slate. */
  postSlateMs?: number;
}

/** What an authorisation says of a live stream's timeline. */
export interface StreamPlan {
  airing?: Airing;
  views?: readonly View[];
  /** When the 360° stream is there. */
  surround?: Period;
}

/** The format that an address shows by its name, if it does. */
export function formatOf(url: string): 'hls' | 'dash' | undefined {
  const [, ending] = /^[^?#]*\.(mpd|m3u8)(?:$|[?#])/.exec(url) ?? [];
  return ending === 'mpd' ? 'dash' : ending === 'm3u8' ? 'hls' : undefined;
}
