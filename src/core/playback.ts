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
}
