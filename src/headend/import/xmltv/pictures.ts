import type { Pictures } from '../../catalogue/model';
import { imageAt, type Image, type Whence } from '../address';
import { oneLine } from '../text';
import { attribute, type XmlElement } from './element';

const ADDRESS_LENGTH = 8000;

/** An `icon` or an `image` element's picture, if it is at an address that may be fetched. */
export function imageOf(element: XmlElement, whence: Whence, onBarred: () => void): Image | undefined {
  const address = attribute(element, 'src', ADDRESS_LENGTH) || oneLine(element.text, ADDRESS_LENGTH);
  if (address === '') return undefined;
  const image = imageAt(address, whence);
  if (!image) onBarred();
  return image;
}

function roleOf(element: XmlElement): keyof Pictures | undefined {
  const type = attribute(element, 'type');
  if (type === 'person' || type === 'character') return undefined;
  if (type === 'backdrop') return 'backdrop';
  const orientation = attribute(element, 'orient');
  if (orientation) return orientation === 'P' ? 'poster' : 'card';
  const isTall = Number(attribute(element, 'height') || NaN) > Number(attribute(element, 'width') || NaN);
  return type === 'poster' || isTall ? 'poster' : 'card';
}

/** The first usable picture for each role. */
export function picturesOf(
  elements: XmlElement[],
  whence: Whence,
  onBarred: () => void,
): { pictures?: Pictures; images: Image[] } {
  const pictures: Pictures = {};
  const images: Image[] = [];
  for (const element of elements) {
    const role = roleOf(element);
    const image = role && !pictures[role] && imageOf(element, whence, onBarred);
    if (!image) continue;
    pictures[role] = image.id;
    images.push(image);
  }
  return { pictures: images.length > 0 ? pictures : undefined, images };
}
