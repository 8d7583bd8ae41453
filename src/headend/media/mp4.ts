/** Just enough of ISO/IEC 14496-12 to take ffmpeg's fragmented MP4 apart and write CMAF fragments. */

import { bodyAt, box, boxesIn, HEADER_BYTES, VERSION_1, words } from './boxes';

const TFHD = { description: 0x2, duration: 0x8, size: 0x10, flags: 0x20, baseIsMoof: 0x20000 };
const TRUN = {
  dataOffset: 0x1,
  firstFlags: 0x4,
  duration: 0x100,
  size: 0x200,
  flags: 0x400,
  timeOffset: 0x800,
};
const SAMPLE = { independent: 0x02000000, dependent: 0x01010000 };
export const TRACK_ID = 1;

/** The bytes taken by those of some optional 32-bit fields that are present. */
function bytesOf(flags: number, ...fields: number[]): number {
  return 4 * fields.filter((field) => flags & field).length;
}

function frameSizes(moof: Buffer): number[] {
  const tfhd = bodyAt(moof, 'traf', 'tfhd');
  const trun = bodyAt(moof, 'traf', 'trun');
  const flags = trun.readUInt32BE(0);
  const length = trun.readUInt32BE(4);
  if (!(flags & TRUN.size)) {
    const at = 8 + bytesOf(tfhd.readUInt32BE(0), TFHD.description, TFHD.duration);
    return Array.from({ length }, () => tfhd.readUInt32BE(at));
  }
  const first = 8 + bytesOf(flags, TRUN.dataOffset, TRUN.firstFlags, TRUN.duration);
  const stride = bytesOf(flags, TRUN.duration, TRUN.size, TRUN.flags, TRUN.timeOffset);
  return Array.from({ length }, (_, index) => trun.readUInt32BE(first + index * stride));
}

/** Splits a one-track file, written with `default_base_moof`, into its header and each fragment's coded frames. */
export function readFragmented(file: Buffer): { init: Buffer; fragments: Buffer[][] } {
  const boxes = boxesIn(file);
  const fragments = boxes.flatMap(({ type, body }, index) => {
    if (type !== 'moof') return [];
    const mdat = boxes[index + 1]!.body;
    let end = 0;
    return [frameSizes(body).map((size) => mdat.subarray(end, (end += size)))];
  });
  return { init: file.subarray(0, boxes.find(({ type }) => type === 'moof')?.start), fragments };
}

/** The RFC 6381 name of the H.264 profile and level in a header. */
export function avcCodec(init: Buffer): string {
  const profile = init.indexOf('avcC') + 5;
  return `avc1.${init.toString('hex', profile, profile + 3)}`;
}

export interface FragmentExtras {
  /** Each frame's ticks, where they differ. */
  durations?: number[];
  /** More boxes for the end of the `traf`, given where in the fragment they will start. */
  boxesAt?(offset: number): Buffer;
}

/** A fragment at time zero, of frames that are shown in the order in which they are stored. */
export function writeFragment(
  frames: Buffer[],
  frameTicks: number,
  keyFrames: 'first' | 'all',
  { durations, boxesAt }: FragmentExtras = {},
): Buffer {
  const laterFrames = keyFrames === 'all' ? SAMPLE.independent : SAMPLE.dependent;
  const entries = frames.flatMap(({ length }, at) => (durations ? [durations[at]!, length] : [length]));
  const trunFlags = TRUN.dataOffset | TRUN.firstFlags | TRUN.size | (durations ? TRUN.duration : 0);
  const moof = (dataOffset: number, ...more: Buffer[]): Buffer =>
    box(
      'moof',
      box('mfhd', words(0, 1)),
      box(
        'traf',
        box('tfhd', words(TFHD.baseIsMoof | TFHD.duration | TFHD.flags, TRACK_ID, frameTicks, laterFrames)),
        box('tfdt', words(VERSION_1, 0, 0)),
        box('trun', words(trunFlags, frames.length, dataOffset, SAMPLE.independent, ...entries)),
        ...more,
      ),
    );
  const plainBytes = moof(0).length;
  const more = boxesAt?.(plainBytes) ?? Buffer.alloc(0);
  return Buffer.concat([moof(plainBytes + more.length + HEADER_BYTES, more), box('mdat', ...frames)]);
}

/** Moves a fragment of `writeFragment` to another place in a stream, in place. */
export function retimeFragment(fragment: Buffer, sequence: number, startTicks: number): void {
  bodyAt(fragment, 'moof', 'mfhd').writeUInt32BE(sequence, 4);
  bodyAt(fragment, 'moof', 'traf', 'tfdt').writeBigUInt64BE(BigInt(startTicks), 4);
}
