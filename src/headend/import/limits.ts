import { MINUTE, SECOND } from '../../core/time';

const KB = 1024;
const MB = 1024 * KB;
const GB = 1024 * MB;

/** What one source may cost. docs/importing.md states each. */
export const LIMITS = {
  /** The file or the download, packed or not. */
  sourceBytes: 2 * GB,
  unpackedBytes: 4 * GB,
  /** A playlist is held in memory, unlike a guide. */
  playlistBytes: 64 * MB,
  entryBytes: 1 * MB,
  /** Text with nothing new and usable in it. This stops a decompression bomb long before its end. */
  barrenBytes: 32 * MB,
  channels: 50_000,
  silenceMs: 30 * SECOND,
  downloadMs: 60 * MINUTE,
  warnings: 100,
};

export function sizeText(bytes: number): string {
  if (bytes >= GB) return `${+(bytes / GB).toFixed(1)} GB`;
  return bytes >= MB ? `${Math.round(bytes / MB)} MB` : `${Math.ceil(bytes / KB)} KB`;
}
