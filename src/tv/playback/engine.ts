import type { Fault } from '../../core/faults';
import type { Supply } from './supply';
import type { Timeline } from './timeline';

export interface EngineContext {
  video: HTMLVideoElement;
  timeline: Timeline;
  /** Where a live channel's requests go first. */
  supply?: Supply;
  /** The engine has given up on this stream. */
  fail(fault: Fault): void;
}

/** Feeds a stream to the `<video>`. The player reads all else from that element, whatever the engine. */
export interface Engine {
  readonly name: string;
  /** Whether it can play from files that the app has fetched. */
  readonly takesSupply: boolean;
  /** Returns the function that stops every download and frees the element. */
  attach(url: string, context: EngineContext): () => void;
}

/** Seconds of media to hold ahead of and behind the picture: little, for a box with little memory. */
export const BUFFER_AHEAD_S = 20;
export const BUFFER_BEHIND_S = 10;

/** A start aims this far into its segment, so that rounding does not land it in the one before. */
export const INTO_SEGMENT_S = 0.03;

/** The platform's own `<video>`: plain files, and HLS where there is no Media Source. */
export const nativeEngine: Engine = {
  name: 'native',
  takesSupply: false,
  attach(url, { video }) {
    video.src = url;
    return () => {
      video.removeAttribute('src');
      video.load();
    };
  },
};
