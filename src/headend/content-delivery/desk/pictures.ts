/** The pictures that a pages file brings: by address, as data, or from beside the file. */
import { createHash } from 'node:crypto';
import { readFile, realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { ImageOrigin } from '../../catalogue/model';
import type { Db } from '../../db/open';
import { isPicture } from '../../images/download';
import { imageAt, isUrl, type Image, type Whence } from '../../import/address';
import { sizeText } from '../../import/limits';

/** Of the pictures and the packs that pages bring. */
export const PAGES_OWNER = 'pages';

export const MAX_PICTURE_BYTES = 4 * 1024 * 1024;

/** `folder` is where a local file is. Only such a file may name others, and only those in that folder. */
export type Surroundings = Whence & { folder?: string };

export type Brought = Image & { base64?: string };

export class PictureFault extends Error {}

const tooLarge = (): PictureFault =>
  new PictureFault(`it is over the limit of ${sizeText(MAX_PICTURE_BYTES)}`);

async function readBeside(path: string, folder: string): Promise<Buffer> {
  const missing = (): never => {
    throw new PictureFault('there is no such file beside the pages file, or it cannot be read');
  };
  const file = await realpath(resolve(folder, path)).catch(missing);
  const way = relative(await realpath(folder), file);
  if (isAbsolute(way) || way.split(sep)[0] === '..')
    throw new PictureFault("it must be in the pages file's folder, or in one below that");
  const stats = await stat(file);
  if (!stats.isFile()) missing();
  if (stats.size > MAX_PICTURE_BYTES) throw tooLarge();
  return readFile(file).catch(missing);
}

async function fromBytes(bytes: Buffer): Promise<Brought> {
  if (bytes.length > MAX_PICTURE_BYTES) throw tooLarge();
  if (!isPicture(bytes)) throw new PictureFault('it is not a JPEG, PNG, GIF, WebP or AVIF picture');
  // Loaded late, so that an import without pictures does not carry the image library.
  const { resize } = await import('../../images/resize.js');
  await resize(bytes, { width: 16 }, 'png').catch(() => {
    throw new PictureFault('the picture is damaged, or has too many pixels');
  });
  const id = `pages-${createHash('sha256').update(bytes).digest('hex').slice(0, 32)}`;
  return { id, origin: { kind: 'stored', id }, base64: bytes.toString('base64') };
}

/** An address is not contacted until a box asks for the picture. */
export async function bringPicture(written: string, around: Surroundings): Promise<Brought> {
  const data = /^data:[\w/+.-]*;base64,/.exec(written);
  if (data) return fromBytes(Buffer.from(written.slice(data[0].length), 'base64'));
  if (around.folder && !isUrl(written)) return fromBytes(await readBeside(written, around.folder));
  const remote = imageAt(written, around);
  if (!remote) throw new PictureFault('it must be an http or https address, or a data: URI in base64');
  return { ...remote, id: `pages-${remote.id}` };
}

/** Makes these the pictures that pages own. */
export async function keepPictures(tx: Db, pictures: Brought[]): Promise<void> {
  const stored = await tx.selectFrom('images').select('id').where('owner', '=', PAGES_OWNER).execute();
  const wanted = new Map(pictures.map((picture) => [picture.id, picture]));
  for (const { id } of stored)
    if (!wanted.delete(id)) await tx.deleteFrom('images').where('id', '=', id).execute();
  for (const { id, origin, base64 } of wanted.values()) {
    await tx
      .insertInto('images')
      .values({ id, owner: PAGES_OWNER, origin: JSON.stringify(origin) })
      .execute();
    if (base64) await tx.insertInto('picture_files').values({ id, base64 }).execute();
  }
}

/** A stored picture as a file would write it, so that an export needs nothing beside it. */
export async function writtenPicture(db: Db, id: string): Promise<string> {
  const { origin, base64 } = await db
    .selectFrom('images')
    .leftJoin('picture_files', 'picture_files.id', 'images.id')
    .select(['origin', 'base64'])
    .where('images.id', '=', id)
    .executeTakeFirstOrThrow();
  const source: ImageOrigin = JSON.parse(origin);
  return source.kind === 'remote' ? source.url : `data:application/octet-stream;base64,${base64}`;
}
