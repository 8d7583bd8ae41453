import type { Channel } from '../catalogue/model';
import type { Target } from './playable';

export const MANIFEST_NAMES = { hls: 'master.m3u8', dash: 'manifest.mpd' } as const;

/** The folder on the head-end that holds all of a target's manifests and segments. */
export function folderUrl(base: string, { type, id }: Target): string {
  return `${base}/origin/${type}/${encodeURIComponent(id)}/`;
}

/** A channel's address on the head-end, which answers only to a playback's token. None without a stream. */
export function networkLocation(base: string, { id, stream }: Channel): string | undefined {
  if (!stream) return undefined;
  return folderUrl(base, { type: 'channel', id }) + MANIFEST_NAMES[stream.format === 'dash' ? 'dash' : 'hls'];
}
