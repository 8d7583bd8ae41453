import type { FastifyRequest } from 'fastify';
import { Refusal } from '../errors';

const BASE_URL = /^https?:\/\/([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i;

/** The head-end's address as the caller knows it, with no trailing slash. */
export function baseUrl(request: FastifyRequest): string {
  const base = `${request.protocol}://${request.host}`;
  if (!BASE_URL.test(base)) throw new Refusal(400, 'bad-request', 'The Host header is not a host name.');
  return base;
}
