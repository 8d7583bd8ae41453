/** A playout's files. Every byte of sound and picture leaves through here, so none leaves clear by oversight. */
import { createCipheriv } from 'node:crypto';
import { hasThumbnails, readInit, readSegment, readThumbnail } from '../../media/assets';
import { encryptInit, encryptSegment } from '../../media/cenc';
import { captionsIn, webVttSegment, type Caption, type Subtitles } from '../../media/subtitles';
import { isVideo, SEGMENT_SECONDS, textTrack, TRACKS, type Track } from '../../media/tracks';
import { wvttInit, wvttSegment } from '../../media/wvtt';
import { noSuch } from '../access';
import type { Playout } from './playout';
import { isServed } from './window';

export interface MediaFile {
  type: string;
  bytes: Buffer | string;
}

export function findTrack({ asset }: Playout, id: string): Track & { subtitles?: Subtitles } {
  const subtitles = asset.subtitles?.find(({ language }) => textTrack(language).id === id);
  if (subtitles) return { ...textTrack(subtitles.language), subtitles };
  const track = TRACKS.find((track) => track.id === id);
  if (!track || !(id in asset.tracks)) throw noSuch('track');
  return track;
}

function assertServed({ window }: Playout, number: number): void {
  if (!isServed(window, number)) throw noSuch('segment now');
}

function captionsAt({ asset }: Playout, subtitles: Subtitles, number: number): Caption[] {
  return captionsIn(subtitles, number % asset.segments);
}

const mp4 = (track: Track, bytes: Buffer): MediaFile => ({
  type: isVideo(track) ? 'video/mp4' : 'audio/mp4',
  bytes,
});
const textMp4 = (bytes: Buffer): MediaFile => ({ type: 'application/mp4', bytes });

/** Where the playlist names no IV, RFC 8216 makes it the segment's number. */
function encryptWhole(clear: Buffer, number: number, key: Buffer): Buffer {
  const iv = Buffer.alloc(16);
  iv.writeBigUInt64BE(BigInt(number), 8);
  const cipher = createCipheriv('aes-128-cbc', key, iv);
  return Buffer.concat([cipher.update(clear), cipher.final()]);
}

export async function initFile(playout: Playout, trackId: string): Promise<MediaFile> {
  const { asset, cipher } = playout;
  const track = findTrack(playout, trackId);
  if (track.subtitles) return textMp4(wvttInit(track));
  const init = await readInit(asset, track);
  return mp4(track, cipher?.scheme === 'clearkey' ? encryptInit(init, track, cipher) : init);
}

export async function segmentFile(playout: Playout, trackId: string, number: number): Promise<MediaFile> {
  const { asset, cipher } = playout;
  const track = findTrack(playout, trackId);
  assertServed(playout, number);
  if (track.subtitles)
    return textMp4(wvttSegment(captionsAt(playout, track.subtitles, number), track, number));
  const clear = await readSegment(asset, track, number);
  if (!cipher) return mp4(track, clear);
  if (cipher.scheme === 'clearkey') return mp4(track, encryptSegment(clear, track, number, cipher));
  return mp4(track, encryptWhole(clear, number, cipher.key));
}

export function webVttFile(playout: Playout, trackId: string, number: number): MediaFile {
  const { subtitles } = findTrack(playout, trackId);
  if (!subtitles) throw noSuch('subtitles');
  assertServed(playout, number);
  return {
    type: 'text/vtt; charset=utf-8',
    bytes: webVttSegment(captionsAt(playout, subtitles, number), number),
  };
}

export async function thumbnailFile(playout: Playout, seconds: number): Promise<MediaFile> {
  const { asset, cipher } = playout;
  if (cipher || !hasThumbnails(asset)) throw noSuch('thumbnail');
  const number = Math.floor(seconds / SEGMENT_SECONDS);
  assertServed(playout, number);
  return { type: 'image/jpeg', bytes: await readThumbnail(asset, number) };
}
