export const IMAGES_PATH = '/images/v1/image';

/** A picture's address, to which a client adds the size that it wants. */
export function imageUrl(base: string, imageId: string): string {
  return `${base}${IMAGES_PATH}/imageid/${encodeURIComponent(imageId)}`;
}
