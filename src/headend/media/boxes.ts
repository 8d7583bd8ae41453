/** The boxes that an MP4 file is made of. */

interface Box {
  type: string;
  start: number;
  body: Buffer;
}

export const HEADER_BYTES = 8;
export const VERSION_1 = 0x01000000;

export function boxesIn(bytes: Buffer): Box[] {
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

export function bodyAt(bytes: Buffer, ...path: string[]): Buffer {
  return path.reduce((parent, type) => {
    const found = boxesIn(parent).find((child) => child.type === type);
    if (!found) throw new Error(`An MP4 fragment has no ${type} box.`);
    return found.body;
  }, bytes);
}

export function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value, 4 * index));
  return bytes;
}

export function box(type: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([words(HEADER_BYTES + body.length), latin1(type), body]);
}

/** A four-character code, or a name. */
export const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');
