import type { Channel, Film, StreamFormat } from '../../core/content';
import { Fault, type FaultKind } from '../../core/faults';
import type { AuthorizeAnswer, AuthorizeRefusal, AuthorizeRequest } from '../../wire/playback';
import { badAnswer, succeeded } from './platform';
import { list, record, text } from './read';
import type { Session } from './session';

export interface Authorisation {
  url: string;
  format: StreamFormat;
}

/** Asks whether something may be watched, and where. It rejects with the `Fault` that says why not. */
export interface Authoriser {
  authorise(content: Channel | Film, wanted: 'hls' | 'dash'): Promise<Authorisation>;
}

const REFUSALS = new Map<string, FaultKind>([
  ['not-found', 'not-found'],
  ['not-entitled', 'not-entitled'],
  ['no-stream', 'no-stream'],
  ['unsupported-stream', 'unsupported-stream'],
  ['source-unavailable', 'stream-unavailable'],
] satisfies [AuthorizeRefusal['code'], FaultKind][]);

/** Tenfoot's own Quickplay-style call. */
export function headendAuthoriser(session: Session): Authoriser {
  return {
    async authorise(content, wanted) {
      const request: AuthorizeRequest =
        content.kind === 'channel'
          ? { contentId: content.id, catalogType: 'channel', playbackMode: 'live', mediaFormat: wanted }
          : { contentId: content.id, catalogType: 'movie', mediaFormat: wanted };
      const answer = await session.call('/playback/v1/authorize', request);
      const { contentUrl, mediaFormat, code, products, protocol } = record<
        AuthorizeAnswer & AuthorizeRefusal
      >(answer.body);
      const url = text(contentUrl);
      if (succeeded(answer) && url) {
        const known = mediaFormat === 'hls' || mediaFormat === 'dash' || mediaFormat === 'file';
        return { url, format: known ? mediaFormat : wanted };
      }
      const kind = REFUSALS.get(text(code));
      throw kind ? new Fault(kind, text(protocol, list(products).join(', '))) : badAnswer(answer);
    },
  };
}
