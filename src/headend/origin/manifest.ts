import type { FastifyReply } from 'fastify';
import { element, type XmlElement } from './xml';

export interface Manifest {
  format: 'hls' | 'dash';
  text: string;
}

const MEDIA_TYPES = { hls: 'application/vnd.apple.mpegurl', dash: 'application/dash+xml' };

export const MPD_NAMESPACE = 'urn:mpeg:dash:schema:mpd:2011';

/**
 * Points a DASH player at this head-end's clock. The time is not written into the manifest itself, because
 * dash.js reads such a value again after any failed download, when it is long out of date.
 */
export function utcTiming(timeUrl: string): XmlElement {
  return element('UTCTiming', { schemeIdUri: 'urn:mpeg:dash:utc:http-iso:2014', value: timeUrl });
}

export function sendManifest(reply: FastifyReply, { format, text }: Manifest): FastifyReply {
  return reply.type(MEDIA_TYPES[format]).header('cache-control', 'no-cache').send(text);
}
