import { SECOND } from '../../core/time';
import { Refusal } from '../errors';
import { fetchErrorOf, fetchGuarded } from '../net/fetch';

const MAX_BYTES = 10 * 1024 * 1024;
const DEADLINE_MS = 15 * SECOND;

/** JPEG, PNG, GIF, WebP and AVIF. SVG is left out: it is a program that can name files and run for ever. */
const SIGNATURES = /^(\xff\xd8\xff|\x89PNG|GIF8[79]a|RIFF.{4}WEBP|\0\0\0.ftypavi[fs])/s;

export const isPicture = (bytes: Buffer): boolean => SIGNATURES.test(bytes.toString('latin1', 0, 12));

/** The route is public, so the reason never names the picture's source. */
export function unavailable(reason: string): Refusal {
  return new Refusal(502, 'image-unavailable', `The picture cannot be had from its source: ${reason}.`);
}

async function fetchBytes(url: string, allowPrivate: boolean): Promise<Buffer> {
  const { status, body } = await fetchGuarded(url, {
    allowPrivate,
    signal: AbortSignal.timeout(DEADLINE_MS),
  });
  if (status !== 200) {
    body.destroy();
    throw unavailable(`it answered ${status}`);
  }
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of body) {
    bytes += chunk.length;
    if (bytes > MAX_BYTES) throw unavailable(`it is over ${MAX_BYTES / 1024 / 1024} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A picture that a playlist or guide names. */
export async function download(url: string, allowPrivate: boolean): Promise<Buffer> {
  const bytes = await fetchBytes(url, allowPrivate).catch((error: unknown) => {
    throw error instanceof Refusal ? error : unavailable(fetchErrorOf(url, error).reason);
  });
  if (isPicture(bytes)) return bytes;
  throw unavailable('it is not a JPEG, PNG, GIF, WebP or AVIF file');
}
