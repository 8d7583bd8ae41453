import sharp, { type ResizeOptions } from 'sharp';
import { Refusal } from '../errors';

export type Format = 'jpeg' | 'png' | 'webp';

export interface Size {
  width?: number;
  height?: number;
}

export const MAX_SIDE = 3840;
const MAX_PIXELS = 3840 * 2160;
const MAX_SOURCE_PIXELS = 40_000_000;
/** For a picture asked for with no size. */
const USUAL_SIDE = 1920;
const QUALITY = 82;

/** The size that a request means. An aspect settles the side that is not given, or else the height. */
export function sizeOf({ width, height, aspect }: Size & { aspect?: string }): Size {
  if (aspect) {
    const [across = 1, down = 1] = aspect.split(/[x:]/).map(Number);
    if (width) height = Math.ceil((width * down) / across);
    else if (height) width = Math.ceil((height * across) / down);
    else throw new Refusal(400, 'bad-request', 'aspect needs a width or a height.');
  }
  if (width && height && (Math.max(width, height) > MAX_SIDE || width * height > MAX_PIXELS)) {
    const limit = `${MAX_SIDE} pixels a side and ${MAX_PIXELS} in all`;
    throw new Refusal(400, 'bad-request', `${width}x${height} is too large: the limit is ${limit}.`);
  }
  return { width, height };
}

/** Nothing is cropped: two sides are padded out, and one keeps the picture's own shape. */
function fitting({ width, height }: Size): ResizeOptions {
  if (width && height) return { width, height, fit: 'contain', background: '#0000' };
  const side = width ?? height;
  if (!side) return { width: USUAL_SIDE, height: USUAL_SIDE, fit: 'inside', withoutEnlargement: true };
  const otherSide = Math.min(MAX_SIDE, Math.floor(MAX_PIXELS / side));
  return { width: width ?? otherSide, height: height ?? otherSide, fit: 'inside' };
}

export function resize(original: Buffer, size: Size, format: Format): Promise<Buffer> {
  const picture = sharp(original, { limitInputPixels: MAX_SOURCE_PIXELS, failOn: 'error', autoOrient: true });
  picture.resize(fitting(size));
  if (format === 'png') return picture.png().toBuffer();
  if (format === 'jpeg') picture.flatten({ background: '#000' });
  return picture.toFormat(format, { quality: QUALITY }).toBuffer();
}
