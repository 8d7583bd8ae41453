/** Enough for four MPEG-TS packets, and for the comments before an MPD's root. */
export const SNIFF_BYTES = 2048;

export type Sniffed = 'hls' | 'dash' | 'file' | 'MPEG-TS' | 'FLV' | 'Smooth Streaming' | 'web page';

const TS_PACKET_BYTES = 188;
const TS_SYNC_BYTE = 0x47;
/** MP4, WebM and Matroska, Ogg, FLAC, WAV, tagged MP3, and a bare MP3 or AAC frame. */
// eslint-disable-next-line no-control-regex
const FILE_SIGNATURE = /^(.{4}(ftyp|moov)|\x1aE\xdf\xa3|OggS|fLaC|RIFF.{4}WAVE|ID3|\xff[\xe0-\xfd])/s;

/** A live stream may be joined in the middle of a packet. */
function isTransportStream(head: Buffer): boolean {
  const syncsAt = (start: number): boolean =>
    [0, 1, 2, 3].every((packet) => head[start + packet * TS_PACKET_BYTES] === TS_SYNC_BYTE);
  return Array.from({ length: TS_PACKET_BYTES }, (_, start) => start).some(syncsAt);
}

/** What a body's first bytes show it to be. Sources' media types and file names are too often wrong to go by. */
export function sniff(head: Buffer): Sniffed | undefined {
  const text = head.toString('utf8', 0, SNIFF_BYTES).trimStart();
  if (text.startsWith('#EXTM3U')) return 'hls';
  if (text.startsWith('<')) {
    if (/<([\w.-]+:)?MPD[\s>]/.test(text)) return 'dash';
    if (text.includes('<SmoothStreamingMedia')) return 'Smooth Streaming';
    if (/<(!doctype html|html|head|body|script)\b/i.test(text)) return 'web page';
  }
  if (text.startsWith('FLV')) return 'FLV';
  if (isTransportStream(head)) return 'MPEG-TS';
  return FILE_SIGNATURE.test(head.toString('latin1', 0, 12)) ? 'file' : undefined;
}
