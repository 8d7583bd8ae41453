/** A manifest is a window on one endless run of segments, in which segment N starts N lengths after time zero. */
import { SECOND } from '../../../core/time';
import { SEGMENT_SECONDS } from '../../media/tracks';
import type { Playable } from '../../playback/playable';

export const SEGMENT_MS = SEGMENT_SECONDS * SECOND;

/** How far back a live manifest reaches. */
const LIVE_SEGMENTS = 30;

export interface Window {
  first: number;
  /** The first segment after the window. */
  end: number;
  /** Whether time zero is the Unix epoch and the window moves with the clock. */
  live: boolean;
}

/** A live segment joins the window when its last picture is due, as it would from an encoder. */
export function windowOf({ type, durationSeconds = 0 }: Playable, nowMs: number): Window {
  if (type === 'title') {
    return { first: 0, end: Math.max(1, Math.ceil(durationSeconds / SEGMENT_SECONDS)), live: false };
  }
  const end = Math.floor(nowMs / SEGMENT_MS);
  return { first: Math.max(0, end - LIVE_SEGMENTS), end, live: true };
}

/** RFC 8216 keeps a segment available for one more window's length after it leaves the playlist. */
export function isServed({ first, end }: Window, segment: number): boolean {
  return segment >= first - (end - first) && segment < end;
}
