import type { Track } from './controls';
import type { Cue } from './cues';

/** What can be played of a stream, in seconds on the `<video>`'s own time line. */
export interface Span {
  startS: number;
  /** Where live playback would start now, or the end of a stream that has one. NaN until it is known. */
  endS: number;
  /** The stream is still growing. */
  growing: boolean;
  segmentS: number;
  /** The time of day at 0 seconds, where the stream states it, else NaN. */
  epochAtZeroMs: number;
}

/** One stream on an engine. */
export interface Feed {
  /** It writes into `span`, since it is asked at each draw. */
  measure(span: Span): void;
  bitrate(): number;
  audio(): Track[];
  subtitles(): Track[];
  audioId(): string;
  chooseAudio(id: string): void;
  /** '' for none. */
  chooseSubtitles(id: string): void;
  /** Those of the chosen subtitles that have been loaded. */
  cues(): ArrayLike<Cue>;
  /** Ends every download and frees the element. */
  stop(): void;
}
