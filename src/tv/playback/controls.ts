/** What screens may read of a picture and do to it, whatever the engine and the mode. */

/**
 * Where the playhead is, and where it can go. In a title or a catch-up the window is the whole stream. The four
 * `current…` figures have the names and meanings of Quickplay's.
 */
export interface Playhead {
  /** The time of day of the frame on screen. NaN in a title. */
  readonly currentEpochTimeMs: number;
  /** 0 at the point where live playback starts, and in a title or a catch-up. */
  readonly currentOffsetFromLiveEdgeMs: number;
  /** From the start of the window. */
  readonly currentTimeInWindowMs: number;
  /** 0 until it is known. */
  readonly currentWindowDurationMs: number;
}

export interface Track {
  id: string;
  /** An ISO 639 code, or ''. */
  language: string;
  /** The stream's own name for it, or ''. */
  label: string;
  /** It describes the picture, or is for the hard of hearing. */
  assistive: boolean;
}

/** A track as the viewer wants it on any stream. */
export type TrackWish = Pick<Track, 'language' | 'assistive'>;

export interface Tracks {
  readonly audio: readonly Track[];
  readonly subtitles: readonly Track[];
  readonly audioId: string;
  /** '' for none. */
  readonly subtitlesId: string;
  /** What the subtitles say now, as plain text with line breaks. The screen draws it; a change is announced. */
  readonly cue: string;
  chooseAudio(id: string): void;
  chooseSubtitles(id: string): void;
  /** What every stream from now on starts with, where it has it. Null is its own default sound, or no subtitles. */
  prefer(audio: TrackWish | null, subtitles: TrackWish | null): void;
}

export interface Health {
  /** Of the rendition that is playing, in bits a second; 0 where it is not known. */
  bitrate: number;
  width: number;
  height: number;
  bufferedAheadMs: number;
  droppedFrames: number;
  totalFrames: number;
}

export interface Controls extends Playhead {
  readonly tracks: Tracks;
  togglePause(): void;
  /** From the start of the window, and kept within it. */
  seek(timeInWindowMs: number): void;
  /** It does nothing in a title or a catch-up. */
  seekToLiveEdge(): void;
  health(): Health;
}
