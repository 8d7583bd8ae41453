import { clamp } from '../../core/numbers';
import type { Fault } from '../../core/faults';
import type { TrackWish } from './controls';
import type { Feed } from './feed';
import type { Requests } from './requests';
import type { Supply } from './supply';

/** Where a stream is to start: seconds from its beginning, a time of day, or both. Neither is the live edge. */
export interface Start {
  atS?: number;
  epochMs?: number;
}

export interface EngineContext {
  video: HTMLVideoElement;
  requests: Requests;
  /** Where a live channel's requests go first. */
  supply?: Supply;
  /** It has a live edge. */
  live: boolean;
  start: Start;
  audioWish: TrackWish | null;
  /** `start` on the element's time line, once the feed can measure its window. */
  startS(): number;
  tracksChanged(): void;
  /** The engine has given up on this stream. */
  fail(fault: Fault): void;
}

/** Feeds a stream to the `<video>`. The deck reads all that it can from that element, whatever the engine. */
export interface Engine {
  readonly name: string;
  /** Whether it can play from files that the app has fetched. */
  readonly takesSupply: boolean;
  /** Whether it can fetch licences. */
  readonly takesLicences: boolean;
  open(url: string, context: EngineContext): Feed;
}

/** What to hold ahead of and behind the picture: little, for a box with little memory. */
export const BUFFER = { mostAheadS: 20, mostAheadBytes: 16_000_000, leastAheadS: 6, behindS: 10 };

export function bufferAheadS(bitrate: number): number {
  return clamp((8 * BUFFER.mostAheadBytes) / bitrate, BUFFER.leastAheadS, BUFFER.mostAheadS);
}

/** A start aims this far into its segment, so that rounding does not land it in the one before. */
export const INTO_SEGMENT_S = 0.03;
