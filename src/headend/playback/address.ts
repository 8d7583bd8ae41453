import type { FastifyRequest } from 'fastify';
import { isForwarded } from '../accounts/gate';

/** Where a request comes from. None where it was forwarded, unless a trusted proxy has said for whom. */
export function addressOf({ ip, headers, socket }: FastifyRequest): string | undefined {
  return isForwarded(headers) && ip === socket.remoteAddress ? undefined : ip;
}
