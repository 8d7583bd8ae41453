/** Just enough of ISO/IEC 14496-12 to take ffmpeg's fragmented MP4 apart and write CMAF fragments. */

interface Box {
  type: string;
  start: number;
  body: Buffer;
}

const HEADER_BYTES = 8;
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
const VERSION_1 = 0x01000000;
const TRACK_ID = 1;

function boxesIn(bytes: Buffer): Box[] {
  const boxes: Box[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = start + bytes.readUInt32BE(start);
    if (end < start + HEADER_BYTES || end > bytes.length)
      throw new Error('An MP4 box has an impossible size.');
    const type = bytes.toString('latin1', start + 4, start + HEADER_BYTES);
    boxes.push({ type, start, body: bytes.subarray(start + HEADER_BYTES, end) });
    start = end;
  }
  return boxes;
}

function bodyAt(bytes: Buffer, ...path: string[]): Buffer {
  return path.reduce((parent, type) => {
    const found = boxesIn(parent).find((child) => child.type === type);
    if (!found) throw new Error(`An MP4 fragment has no ${type} box.`);
    return found.body;
  }, bytes);
}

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

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value, 4 * index));
  return bytes;
}

function box(type: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([words(HEADER_BYTES + body.length), Buffer.from(type, 'latin1'), body]);
}

/** A fragment at time zero, of frames that are shown in the order in which they are stored. */
export function writeFragment(frames: Buffer[], frameTicks: number, keyFrames: 'first' | 'all'): Buffer {
  const laterFrames = keyFrames === 'all' ? SAMPLE.independent : SAMPLE.dependent;
  const sizes = frames.map((frame) => frame.length);
  const trunFlags = TRUN.dataOffset | TRUN.firstFlags | TRUN.size;
  const moof = (dataOffset: number): Buffer =>
    box(
      'moof',
      box('mfhd', words(0, 1)),
      box(
        'traf',
        box('tfhd', words(TFHD.baseIsMoof | TFHD.duration | TFHD.flags, TRACK_ID, frameTicks, laterFrames)),
        box('tfdt', words(VERSION_1, 0, 0)),
        box('trun', words(trunFlags, frames.length, dataOffset, SAMPLE.independent, ...sizes)),
      ),
    );
  return Buffer.concat([moof(moof(0).length + HEADER_BYTES), box('mdat', ...frames)]);
}

/** Moves a fragment of `writeFragment` to another place in a stream, in place. */
export function retimeFragment(fragment: Buffer, sequence: number, startTicks: number): void {
  bodyAt(fragment, 'moof', 'mfhd').writeUInt32BE(sequence, 4);
  bodyAt(fragment, 'moof', 'traf', 'tfdt').writeBigUInt64BE(BigInt(startTicks), 4);
}
