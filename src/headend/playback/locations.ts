import type { Channel, Stream } from '../catalogue/model';
import type { Target } from './playable';

/** What has a folder on the head-end. A `feed` is a slate or another camera, and its id is its asset's. */
export type Place = Target | { type: 'feed'; id: string };

export const MANIFEST_NAMES = { hls: 'master.m3u8', dash: 'manifest.mpd' } as const;
/** What a player opens first, for each format. */
export const ENTRY_NAMES = { ...MANIFEST_NAMES, file: 'file' } as const;

/** One string for each place, to bind tokens, links and keys to. */
export function placeKey({ type, id }: Place): string {
  return `${type}/${id}`;
}

/** The folder on the head-end that holds all of a place's manifests and segments. */
export function folderUrl(base: string, { type, id }: Place): string {
  return `${base}/origin/${type}/${encodeURIComponent(id)}/`;
}

/** A stream's address on the head-end, which answers only to a playback's token. */
export function entryLocation(base: string, target: Target, stream: Stream): string {
  const isDash = stream.format === 'dash' && !(stream.kind === 'origin' && stream.protection === 'aes-128');
  return folderUrl(base, target) + MANIFEST_NAMES[isDash ? 'dash' : 'hls'];
}

/** A channel's address. None without a stream. */
export function networkLocation(base: string, { id, stream }: Channel): string | undefined {
  return stream ? entryLocation(base, { type: 'channel', id }, stream) : undefined;
}
