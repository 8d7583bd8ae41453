import type { Socket } from 'node:net';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '../errors';

export function refusalFor(error: FastifyError | Refusal, request: FastifyRequest): Refusal {
  if (error instanceof Refusal) return error;
  if (error.code === 'FST_ERR_BAD_URL') return new Refusal(400, 'bad-request', 'The URL is badly encoded.');
  const status = error.statusCode ?? 500;
  if (status >= 400 && status < 500) return new Refusal(status, 'bad-request', error.message);
  request.log.error({ req: request, err: error }, 'A request failed');
  return new Refusal(500, 'internal-error', `The head-end failed. Its log has the cause, as ${request.id}.`);
}

export function sendFailure(reply: FastifyReply, status: number, body: object): void {
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  reply
    .code(status)
    .type('application/json; charset=utf-8')
    .header('cache-control', 'no-store')
    .send(JSON.stringify(body));
}

/** Sends any failure as `{code, message}`. */
export function answerFailure(
  error: FastifyError | Refusal,
  request: FastifyRequest,
  reply: FastifyReply,
): void {
  const { status, code, message, details } = refusalFor(error, request);
  if (details.retryAfter) reply.header('retry-after', details.retryAfter);
  sendFailure(reply, status, { code, message, ...details });
}

export function refuseUnknownRoute(request: FastifyRequest): never {
  const [path] = request.url.split('?');
  throw new Refusal(404, 'not-found', `Nothing answers ${request.method} ${path}. See /openapi.json.`);
}

/** For what Node's HTTP parser turns down before there is a request. */
export function answerUnreadable(error: { code: string }, socket: Socket): void {
  if (!socket.writable || !error.code?.startsWith('HPE_')) return void socket.destroy();
  const [status, message] =
    error.code === 'HPE_HEADER_OVERFLOW'
      ? ['431 Request Header Fields Too Large', 'The URL and headers are too long.']
      : ['400 Bad Request', 'The request is not valid HTTP. Percent-encode spaces and accents in the URL.'];
  const body = JSON.stringify({ code: 'bad-request', message });
  const head = `Content-Type: application/json\r\nContent-Length: ${body.length}\r\nConnection: close`;
  socket.end(`HTTP/1.1 ${status}\r\n${head}\r\n\r\n${body}`, () => socket.destroy());
}
