/** What the app knows about things to watch. Times are epoch milliseconds; absent text is ''. */

/** Picture addresses. One that can be had at any size holds `{w}`, and perhaps `{h}`, for its pixels. */
export interface Artwork {
  card: string;
  backdrop: string;
  poster: string;
  logo: string;
}

export interface Description {
  id: string;
  title: string;
  episodeTitle: string;
  synopsis: string;
  genre: string;
  rating: string;
  year?: number;
  season?: number;
  episode?: number;
  artwork: Artwork;
}

export type StreamFormat = 'hls' | 'dash' | 'file';

export interface Channel extends Description {
  kind: 'channel';
  number: number;
  format: 'hls' | 'dash';
  radio: boolean;
}

export interface Programme extends Description {
  kind: 'programme';
  channelId: string;
  start: number;
  end: number;
}

export interface Film extends Description {
  kind: 'film';
  durationMs: number;
}

export type Item = Channel | Programme | Film;

export interface MenuEntry {
  id: string;
  title: string;
  icon: string;
  opens: 'page' | 'guide' | 'live';
}

export interface RailHeading {
  id: string;
  title: string;
  shape: 'landscape' | 'portrait';
}
