/** Common Encryption (ISO/IEC 23001-7) in its `cenc` scheme: AES-CTR over each frame, with the framing left clear. */
import { createCipheriv } from 'node:crypto';
import { box, boxesIn, HEADER_BYTES, latin1, VERSION_1, words } from './boxes';
import { readFragmented, retimeFragment, writeFragment } from './mp4';
import { firstFrame, isVideo, startTicks, TRACKS, type Track } from './tracks';

/** Sixteen bytes each. */
export interface ContentKey {
  id: Buffer;
  key: Buffer;
}

/** The W3C's system id for a `pssh` that only lists key ids. */
const COMMON_SYSTEM = Buffer.from('1077efecc0b24d02ace33c1e52e2fb4b', 'hex');
const SCHEME_VERSION = 0x10000;
const IS_PROTECTED = 0x100;
const HAS_SUBSAMPLES = 0x2;
const IV_BYTES = 8;
const BLOCK_BYTES = 16;
const NAL_LENGTH_BYTES = 4;
const NAL_TYPE = { mask: 0x1f, lastSlice: 5 };
/** The version, flags and count that start a `stsd` or a `senc`. */
const LIST_HEAD_BYTES = 8;
const PATH_TO_ENTRY = ['moov', 'trak', 'mdia', 'minf', 'stbl', 'stsd'];

function rewriteAt(bytes: Buffer, [step, ...rest]: string[], change: (body: Buffer) => Buffer): Buffer {
  if (!step) return change(bytes);
  return Buffer.concat(
    boxesIn(bytes).map(({ type, body }) => box(type, type === step ? rewriteAt(body, rest, change) : body)),
  );
}

/** A track's header, saying that its frames are encrypted, and with which key. */
export function encryptInit(init: Buffer, track: Track, { id }: ContentKey): Buffer {
  const marked = rewriteAt(init, PATH_TO_ENTRY, (stsd) => {
    const { type, body } = boxesIn(stsd.subarray(LIST_HEAD_BYTES))[0]!;
    const scheme = box(
      'sinf',
      box('frma', latin1(type)),
      box('schm', words(0), latin1('cenc'), words(SCHEME_VERSION)),
      box('schi', box('tenc', words(0, IS_PROTECTED | IV_BYTES), id)),
    );
    return Buffer.concat([
      stsd.subarray(0, LIST_HEAD_BYTES),
      box(isVideo(track) ? 'encv' : 'enca', body, scheme),
    ]);
  });
  const pssh = box('pssh', words(VERSION_1), COMMON_SYSTEM, words(1), id, words(0));
  return rewriteAt(marked, ['moov'], (moov) => Buffer.concat([moov, pssh]));
}

/** For each NAL unit, how many bytes stay clear and how many are hidden. Only slices are, in whole blocks. */
function subsamplesOf(frame: Buffer): [number, number][] {
  const subsamples: [number, number][] = [];
  for (let at = 0; at < frame.length;) {
    const length = frame.readUInt32BE(at);
    const isSlice = (frame[at + NAL_LENGTH_BYTES]! & NAL_TYPE.mask) <= NAL_TYPE.lastSlice;
    const hidden = isSlice ? Math.floor((length - 1) / BLOCK_BYTES) * BLOCK_BYTES : 0;
    subsamples.push([NAL_LENGTH_BYTES + length - hidden, hidden]);
    at += NAL_LENGTH_BYTES + length;
  }
  return subsamples;
}

function uint16(value: number): Buffer {
  return Buffer.from([value >> 8, value & 0xff]);
}

/** Encrypts a frame in place, and gives its entry in the `senc`. No two frames of a stream share a counter. */
function encryptFrame(frame: Buffer, track: Track, frameNumber: number, key: Buffer): Buffer {
  const counter = Buffer.alloc(BLOCK_BYTES);
  counter.writeUInt16BE(TRACKS.indexOf(track));
  counter.writeUIntBE(frameNumber, 2, IV_BYTES - 2);
  const cipher = createCipheriv('aes-128-ctr', key, counter);
  const iv = counter.subarray(0, IV_BYTES);
  if (!isVideo(track)) {
    cipher.update(frame).copy(frame);
    return iv;
  }
  let at = 0;
  const entries = subsamplesOf(frame).map(([clear, hidden]) => {
    const part = frame.subarray(at + clear, (at += clear + hidden));
    cipher.update(part).copy(part);
    return Buffer.concat([uint16(clear), words(hidden)]);
  });
  return Buffer.concat([iv, uint16(entries.length), ...entries]);
}

/** Segment `number` of a track, encrypted. The clear one is used up. */
export function encryptSegment(clear: Buffer, track: Track, number: number, { key }: ContentKey): Buffer {
  const frames = readFragmented(clear).fragments.flat();
  const entries = frames.map((frame, at) => encryptFrame(frame, track, firstFrame(track, number) + at, key));
  const segment = writeFragment(frames, track.frameTicks, isVideo(track) ? 'first' : 'all', {
    boxesAt: (offset) =>
      Buffer.concat([
        box('senc', words(isVideo(track) ? HAS_SUBSAMPLES : 0, entries.length), ...entries),
        box(
          'saiz',
          words(0),
          Buffer.of(0),
          words(entries.length),
          Buffer.from(entries.map(({ length }) => length)),
        ),
        box('saio', words(0, 1, offset + HEADER_BYTES + LIST_HEAD_BYTES)),
      ]),
  });
  retimeFragment(segment, number + 1, startTicks(track, number));
  return segment;
}
