import compress from '@fastify/compress';
import cors from '@fastify/cors';
import etag from '@fastify/etag';
import type { FastifyReply } from 'fastify';
import { DAY, SECOND } from '../../core/time';
import type { Clock } from '../clock';
import type { Api } from './api';

/** The plug-in also compresses what its own table calls compressible, so media routes opt out by themselves. */
const TEXT_TYPES = /^text\/|json|xml|javascript|mpegurl/i;
const TOKEN_HEADERS = ['Authorization', 'Client-Token'];

export function varyOn(reply: FastifyReply, ...headers: string[]): void {
  const present = String(reply.getHeader('vary') ?? '').match(/[^\s,]+/g) ?? [];
  reply.header('vary', [...new Set([...present, ...headers])].join(', '));
}

/** Lets the caller's own cache keep an answer. A shared one would hand it out with no token checked. */
export function cachePrivately(reply: FastifyReply, seconds: number): void {
  reply.header('cache-control', `private, max-age=${seconds}`);
  varyOn(reply, ...TOKEN_HEADERS);
}

/** Lets a CDN keep an answer too, for callers with the same token. */
export function cacheAnywhere(reply: FastifyReply, seconds: number): void {
  reply.header('cache-control', `public, max-age=${seconds}`);
  varyOn(reply, ...TOKEN_HEADERS);
}

/** OpenTV's clients post empty bodies labelled as JSON, and OAuth's post forms. */
function acceptBodies(api: Api): void {
  const parseJson = api.getDefaultJsonParser('error', 'error');
  api.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, body, done) =>
    body === '' ? done(null, {}) : parseJson(request, body, done),
  );
  api.addContentTypeParser<string>(
    'application/x-www-form-urlencoded',
    { parseAs: 'string' },
    (_request, body, done) => done(null, Object.fromEntries(new URLSearchParams(body))),
  );
}

/** What every route shares: CORS, the date, ETags and gzip. */
export async function registerHttp(api: Api, clock: Clock): Promise<void> {
  acceptBodies(api);

  // No cookie is ever read, so any origin is safe. That includes `null`, which a packaged TV app sends.
  await api.register(cors, {
    origin: '*',
    methods: ['GET', 'HEAD', 'POST', 'PUT', 'DELETE'],
    exposedHeaders: ['Date', 'Age', 'ETag', 'Content-Range', 'Retry-After'],
    maxAge: DAY / SECOND,
  });

  api.addHook('onSend', async (_request, reply) => {
    // A box sets its clock by this header.
    reply.header('date', new Date(clock.now()).toUTCString());
    reply.header('x-content-type-options', 'nosniff');
    if (!reply.hasHeader('cache-control')) reply.header('cache-control', 'no-store');
    if (TEXT_TYPES.test(String(reply.getHeader('content-type')))) varyOn(reply, 'accept-encoding');
  });

  // Weak, because the plain and the compressed form share one tag.
  await api.register(etag, { weak: true });
  await api.register(compress, { encodings: ['gzip'], customTypes: TEXT_TYPES, globalDecompression: false });
}
