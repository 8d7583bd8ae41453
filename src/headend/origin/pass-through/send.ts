import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { SECOND } from '../../../core/time';
import type { SourceStream } from '../../catalogue/model';
import type { Clock } from '../../clock';
import { sendManifest } from '../manifest';
import { sourceUnavailable } from './failures';
import type { Link, Linker } from './links';
import { rewriteManifest } from './rewrite';
import { SourceRequest, type SourceAnswer } from './upstream';

/** For the whole of a manifest, and for the first bytes of anything else. */
const LIMIT_MS = 10 * SECOND;
const LONGEST_CACHE_SECONDS = 3600;

const ONE_RANGE = /^bytes=(\d+-\d*|-\d+)$/;
const COPIED_HEADERS = ['content-length', 'content-range', 'accept-ranges'];
/** No browser runs any of these as a page or a script. */
const HARMLESS_TYPE = /^((video|audio)\/(?!.*mpegurl)[\w.-]+|application\/mp4|text\/vtt)(?=\s*(;|$))/i;
const DOCUMENT_TYPE = /mpegurl|dash\+xml|html/i;

export interface PassThrough {
  clock: Clock;
  stream: SourceStream;
  linkTo: Linker;
  timeUrl: string;
}

/** A manifest that went through as media, or an error page, would show the source's addresses. */
function isDocument({ status, headers, sniffed }: SourceAnswer): boolean {
  if (sniffed === 'hls' || sniffed === 'dash' || sniffed === 'web page') return true;
  return status === 206 && !sniffed && DOCUMENT_TYPE.test(headers['content-type'] ?? '');
}

/** A source may reuse a name for new bytes, so only its own word makes them cacheable. */
function cacheControl(ofSource = ''): string {
  const seconds = /no-(cache|store)/i.test(ofSource) ? undefined : /\bmax-age=(\d+)/i.exec(ofSource)?.[1];
  return seconds ? `private, max-age=${Math.min(Number(seconds), LONGEST_CACHE_SECONDS)}` : 'no-cache';
}

function sendMedia(reply: FastifyReply, answer: SourceAnswer): FastifyReply {
  if (isDocument(answer)) throw sourceUnavailable('sent a document in place of media');
  const { status, headers, chunks } = answer;
  // The gzip plug-in's switch. It would take unlabelled media for text, and hold a live stream's bytes back.
  reply.request.headers['x-no-compression'] = 'true';
  for (const name of COPIED_HEADERS) if (headers[name]) reply.header(name, headers[name]);
  return reply
    .code(status)
    .type(HARMLESS_TYPE.exec(headers['content-type'] ?? '')?.[0] ?? 'application/octet-stream')
    .header('cache-control', cacheControl(headers['cache-control']))
    .send(Readable.from(chunks, { objectMode: false }));
}

/** Answers with what a link leads to. The source is let go as soon as the viewer leaves. */
export async function passThrough(
  reply: FastifyReply,
  link: Link,
  { clock, stream, linkTo, timeUrl }: PassThrough,
): Promise<FastifyReply> {
  const request = new SourceRequest(stream, clock, LIMIT_MS);
  if (reply.raw.closed) request.end();
  reply.raw.once('close', () => request.end());
  reply.header('content-security-policy', "sandbox; default-src 'none'");

  if (link.kind === 'manifest') {
    const answer = await request.open(link.url);
    return sendManifest(reply, await rewriteManifest(answer, { linkTo, timeUrl, variables: link.variables }));
  }
  const answer = await request.open(link.url, ONE_RANGE.exec(reply.request.headers.range ?? '')?.[0]);
  request.liftLimit();
  return sendMedia(reply, answer);
}
