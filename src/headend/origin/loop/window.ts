/** A manifest is a window on one endless run of segments, in which segment N starts N lengths after time zero. */
import { SECOND } from '../../../core/time';
import { SEGMENT_SECONDS } from '../../media/tracks';
import type { Replay } from '../../playback/tokens';

/** A player may still be at work on a live playlist that is a minute old. */
export const GRACE_SECONDS = 60;

export interface Window {
  /** For all but a title, time zero is the Unix epoch. */
  mode: 'live' | 'restart' | 'catchup' | 'title';
  first: number;
  /** The first segment after the window. */
  end: number;
  /** What `end` will never pass. */
  limit: number;
  /** The first segment that is served. A live window slides once it is clear of the viewer's earliest. */
  floor: number;
}

const segmentsIn = (seconds: number): number => Math.ceil(seconds / SEGMENT_SECONDS);

/** A segment is there when its last picture is due, as it would be from an encoder. */
const liveEdge = (nowMs: number): number => Math.floor(nowMs / SECOND / SEGMENT_SECONDS);

export function titleWindow(durationSeconds = 0): Window {
  const end = Math.max(1, segmentsIn(durationSeconds));
  return { mode: 'title', first: 0, end, limit: end, floor: 0 };
}

export function liveWindow(seconds: number, nowMs: number, since = 0): Window {
  const end = liveEdge(nowMs);
  const earliest = Math.min(segmentsIn(since), end);
  const first = Math.max(earliest, end - segmentsIn(seconds));
  const floor = Math.max(earliest, first - segmentsIn(GRACE_SECONDS));
  return { mode: 'live', first, end, limit: Infinity, floor };
}

export function replayWindow({ mode, start, end = Infinity }: Replay, nowMs: number): Window {
  const first = Math.floor(start / SEGMENT_SECONDS);
  const limit = segmentsIn(end);
  return { mode, first, end: Math.max(first, Math.min(limit, liveEdge(nowMs))), limit, floor: first };
}

export function isGrowing({ end, limit }: Window): boolean {
  return end < limit;
}

export function isServed({ floor, end }: Window, segment: number): boolean {
  return segment >= floor && segment < end;
}
