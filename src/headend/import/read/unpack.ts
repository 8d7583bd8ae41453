import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { pipeline as pipe, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ReadableStream } from 'node:stream/web';
import { crc32, createGunzip } from 'node:zlib';
import { XzReadableStream } from 'xz-decompress';
import type { Entry, ZipFile } from 'yauzl';
import { messageOf } from '../../errors';
import { LIMITS } from '../limits';
import { quoted, SourceFault } from '../problems';
import { limited, peek, tooLarge, type Bytes } from './chunks';

/** A `.gz` that the web server gzips again has two layers. */
const MAX_LAYERS = 3;
const MAX_ZIP_ENTRIES = 1000;
const ZIP_CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.)/;
const SOURCE_NAME = /\.(m3u8?|xml|xmltv)(\.gz|\.xz)?$/i;
/** XZ Embedded's codes for an unknown check, its memory limit and an unknown option. */
const XZ_UNSUPPORTED = /error code [246]$/;

function gunzip(bytes: Bytes): Bytes {
  // An error reaches the reader through the last stream.
  return pipe(bytes, createGunzip({ chunkSize: 64 * 1024 }), () => undefined);
}

async function* unxz(bytes: Bytes): Bytes {
  // Node's and the DOM's typings of web streams differ, and this package's are the DOM's.
  const output: unknown = new XzReadableStream(ReadableStream.from(bytes) as never);
  try {
    for await (const chunk of output as AsyncIterable<Uint8Array>) {
      yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    }
  } catch (error) {
    if (!XZ_UNSUPPORTED.test(messageOf(error))) throw error;
    throw new SourceFault('its xz data has a dictionary over 64 MB or an unusual option; unpack it first');
  }
}

async function soleSource(zip: ZipFile): Promise<Entry> {
  if (zip.entryCount > MAX_ZIP_ENTRIES) throw new SourceFault(`the zip holds over ${MAX_ZIP_ENTRIES} files`);
  const files: Entry[] = [];
  for await (const entry of zip.eachEntry()) if (!ZIP_CLUTTER.test(entry.fileName)) files.push(entry);
  const likely = files.filter(({ fileName }) => SOURCE_NAME.test(fileName));
  const [entry, second] = likely.length > 0 ? likely : files;
  if (!entry) throw new SourceFault('the zip is empty');
  if (second) {
    const names = `${quoted(entry.fileName)}, ${quoted(second.fileName)}`;
    throw new SourceFault(`the zip holds several files (${names}); unpack it and name each`);
  }
  if (entry.isEncrypted()) throw new SourceFault('the zip needs a password; unpack it first');
  if (entry.uncompressedSize > LIMITS.unpackedBytes)
    throw tooLarge('its unpacked size', LIMITS.unpackedBytes);
  return entry;
}

/** A zip's directory is at its end, so it is written to `spoolFile` first. */
async function* unzip(bytes: Bytes, spoolFile: string): Bytes {
  let zip: ZipFile | undefined;
  try {
    await pipeline(Readable.from(bytes), createWriteStream(spoolFile));
    zip = await (await import('yauzl')).openPromise(spoolFile, { autoClose: false });
    const entry = await soleSource(zip);
    let checksum = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      // yauzl leaves the check to its caller, and Node has `crc32` only from 20.15.
      checksum = crc32?.(chunk, checksum) ?? entry.crc32;
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error('wrong checksum');
  } finally {
    zip?.close();
    await rm(spoolFile, { force: true });
  }
}

const FORMATS = [
  { name: 'gzip', magic: '1f8b', unpack: gunzip },
  { name: 'xz', magic: 'fd377a585a00', unpack: unxz },
  { name: 'zip', magic: '504b0304', unpack: unzip },
  { name: 'zip', magic: '504b0506', unpack: unzip },
];

/** The bytes with any packing undone. The packing is told by the first bytes, never by a name. */
export async function* unpacked(bytes: Bytes, spoolFile: string, layer = 0): Bytes {
  const { head, all } = await peek(bytes, 6);
  const start = Buffer.concat(head).toString('hex', 0, 6);
  const format = FORMATS.find(({ magic }) => start.startsWith(magic));
  if (!format) return yield* all;
  if (layer === MAX_LAYERS) throw new SourceFault(`it is packed more than ${MAX_LAYERS} times over`);
  try {
    const inner = format.unpack(all, `${spoolFile}.${layer}`);
    yield* unpacked(limited(inner, LIMITS.unpackedBytes, 'its unpacked size'), spoolFile, layer + 1);
  } catch (error) {
    if (error instanceof SourceFault || (error as NodeJS.ErrnoException).syscall) throw error;
    throw new SourceFault(`its ${format.name} data is damaged or cut short`);
  }
}
