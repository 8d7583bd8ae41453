import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { Warnings } from '../problems';
import { countLines } from '../text';
import { peek, type Bytes } from './chunks';
import { chooseEncoding, declaredEncoding, markedEncoding } from './encoding';

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

const HEAD_BYTES = 1024;
const SAMPLE_BYTES = 128 * 1024;
const UTF8_OR_STRAY =
  /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+)|[\x80-\xff]/g;

/** Where the last character starts, unless it is ASCII: the rest of it may be in the next chunk. */
function lastBoundary(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(bytes.length - 3, 0) && bytes[at]! >= 0x80; at--) {
    if (bytes[at]! >= 0xc0) return at;
  }
  return bytes.length;
}

/** Merged files mix UTF-8 with a code page. `onStray` is given the text before such a byte in its chunk. */
function utf8Decoder(onStray: (before: string) => void): Decoder {
  let held: Buffer = Buffer.alloc(0);
  const decode = (bytes: Buffer): string => {
    if (isUtf8(bytes)) return bytes.toString();
    let reported = false;
    return bytes.toString('latin1').replace(UTF8_OR_STRAY, (match, valid, at: number, text: string) => {
      if (valid) return Buffer.from(match, 'latin1').toString();
      if (!reported) onStray(text.slice(0, at));
      reported = true;
      return iconv.decode(Buffer.from(match, 'latin1'), 'windows-1252');
    });
  };
  return {
    write(chunk) {
      const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
      const boundary = lastBoundary(bytes);
      held = bytes.subarray(boundary);
      return decode(bytes.subarray(0, boundary));
    },
    end: () => decode(held),
  };
}

/**
 * The text, with every line ending made `\n`. A byte-order mark decides the encoding, then `override`.
 * Otherwise the choice waits for the first byte outside ASCII, which may be megabytes in.
 */
export async function* decoded(
  bytes: Bytes,
  override: string | undefined,
  warnings: Warnings,
): AsyncGenerator<string> {
  let line = 1;
  let afterReturn = false;
  const normalise = (text: string): string => {
    if (text === '') return text;
    const lines = (afterReturn && text[0] === '\n' ? text.slice(1) : text).replace(/\r\n?/g, '\n');
    afterReturn = text.endsWith('\r');
    line += countLines(lines);
    return lines;
  };
  const reportStray = (before: string): void =>
    warnings.tally(line + countLines(before), 'Bytes that are not UTF-8 were read as windows-1252');
  const decoderFor = (encoding: string): Decoder =>
    /^utf-?8$/i.test(encoding) ? utf8Decoder(reportStray) : iconv.getDecoder(encoding as iconv.Encoding);

  const { head, all } = await peek(bytes, HEAD_BYTES);
  const start = Buffer.concat(head);
  const known = markedEncoding(start) ?? (override === 'auto' ? undefined : override);
  let decoder = known === undefined ? undefined : decoderFor(known);
  let undecided: Buffer = Buffer.alloc(0);
  const decide = async (): Promise<string> => {
    const { encoding, warning } = await chooseEncoding(undecided, declaredEncoding(start));
    const first = undecided.findIndex((byte) => byte >= 0x80);
    if (warning) warnings.add(line + countLines(undecided.toString('latin1', 0, first)), warning);
    decoder = decoderFor(encoding);
    return decoder.write(undecided);
  };

  for await (const chunk of all) {
    if (decoder) yield normalise(decoder.write(chunk));
    else if (undecided.length === 0 && isAscii(chunk)) yield normalise(chunk.toString('latin1'));
    else {
      undecided = Buffer.concat([undecided, chunk]);
      if (undecided.length >= SAMPLE_BYTES) yield normalise(await decide());
    }
  }
  if (!decoder && undecided.length > 0) yield normalise(await decide());
  yield normalise(decoder?.end() ?? '');
}
