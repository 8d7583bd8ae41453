import type { Loaded } from './download';

/** Where a live stream is to start, and the files that its first frame needs. */
export interface Opening {
  /** The rendition to start on: its playlist's address (HLS), and its bits a second. */
  rendition: { url: string; bandwidth: number };
  /** Initialisation segments. */
  headers: string[];
  /** One of picture and one of sound. */
  segments: string[];
  /** The first segment's start, where its key frame is, on the engine's own time line. */
  startS: number;
  /** How far behind the edge that was when the manifest was read. */
  behindS: number;
  /** A segment's length, after which the start has moved on. */
  periodMs: number;
}

/** Fetches a manifest, unless there is a copy for which `isCurrent` holds. */
export type ManifestReader = (
  url: string,
  isCurrent: (text: string, ageMs: number) => boolean,
) => Promise<Loaded<string>>;

/** Less looks like a fault on a television, even for one segment. */
const LEAST_HEIGHT = 360;

/** The lightest rendition that is fit to be seen. A height that is not stated is 0. */
export function startRendition<T extends { bandwidth: number; height: number }>(all: T[]): T | undefined {
  const least = Math.min(LEAST_HEIGHT, Math.max(...all.map(({ height }) => height)));
  return all.filter(({ height }) => height >= least).sort((a, b) => a.bandwidth - b.bandwidth)[0];
}

export const resolveUrl = (url: string, base: string): string => new URL(url, base).href;
