import { SECOND } from '../../core/time';
import { Refusal } from '../errors';

/** With a zone, since a box's and a server's own zones differ. */
const ISO_TIME = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/;

export const badRequest = (message: string): Refusal => new Refusal(400, 'bad-request', message);

/** Reads a request's time as Unix seconds. */
export function readTime(name: string, text: string): number {
  const day = ISO_TIME.exec(text)?.[1];
  const time = Date.parse(text);
  // `Date` reads 31 February as a day in March.
  if (!day || Number.isNaN(time) || !new Date(day).toISOString().startsWith(day)) {
    throw badRequest(`${name} must be an ISO 8601 time with a zone, such as 2030-06-01T19:30:00Z.`);
  }
  return Math.floor(time / SECOND);
}
