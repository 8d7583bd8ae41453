import type { Channel } from '../catalogue/model';

/** A channel's address on the head-end, which answers only to a playback's token. None without a stream. */
export function networkLocation(base: string, channel: Channel): string | undefined {
  if (!channel.stream) return undefined;
  const manifest = channel.stream.format === 'dash' ? 'manifest.mpd' : 'master.m3u8';
  return `${base}/origin/channel/${encodeURIComponent(channel.id)}/${manifest}`;
}
