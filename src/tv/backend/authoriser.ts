import type { Channel, Film, StreamFormat } from '../../core/content';
import { Fault, type FaultKind } from '../../core/faults';
import type { Source } from '../../core/playback';
import { SECOND } from '../../core/time';
import type { AuthorizeAnswer, AuthorizeRefusal, AuthorizeRequest } from '../../wire/playback';
import type { JsonAnswer } from '../runtime/http';
import { badAnswer, succeeded } from './platform';
import { list, record, text } from './read';
import type { Session } from './session';

export interface Authorisation extends Source {
  /** How long the address works, where the platform says. */
  lifetimeMs?: number;
  /** Where the playback needs a heartbeat. With no period, the settings' is used. */
  heartbeat?: {
    token: string;
    periodMs?: number;
    contentId: string;
    catalogType: string;
    primaryContentId?: string;
  };
  /** From OpenTV's content-token call: what SSM and the licence servers ask for. */
  contentToken?: string;
}

/** Asks whether something may be watched, and where. It rejects with the `Fault` that says why not. */
export interface Authoriser {
  authorise(content: Channel | Film, wanted: 'hls' | 'dash'): Promise<Authorisation>;
  /**
   * Asks for an address from which to load a channel's start, before the viewer has chosen it. This must
   * never count as one of the household's streams. Null where the platform grants no such thing.
   */
  authoriseAhead(channel: Channel, wanted: 'hls' | 'dash'): Promise<Authorisation | null>;
}

const REFUSALS = new Map<string, FaultKind>([
  ['not-found', 'not-found'],
  ['not-entitled', 'not-entitled'],
  ['no-stream', 'no-stream'],
  ['unsupported-stream', 'unsupported-stream'],
  ['source-unavailable', 'stream-unavailable'],
] satisfies [AuthorizeRefusal['code'], FaultKind][]);

function requestFor({ kind, id }: Channel | Film, mediaFormat: 'hls' | 'dash'): AuthorizeRequest {
  return kind === 'channel'
    ? { contentId: id, catalogType: 'channel', playbackMode: 'live', mediaFormat }
    : { contentId: id, catalogType: 'movie', mediaFormat };
}

function readAnswer(answer: JsonAnswer, wanted: StreamFormat): Authorisation {
  const { contentUrl, mediaFormat, code, products, protocol } = record<AuthorizeAnswer & AuthorizeRefusal>(
    answer.body,
  );
  const url = text(contentUrl);
  if (succeeded(answer) && url) {
    const known = mediaFormat === 'hls' || mediaFormat === 'dash' || mediaFormat === 'file';
    return { url, format: known ? mediaFormat : wanted };
  }
  const kind = REFUSALS.get(text(code));
  throw kind ? new Fault(kind, text(protocol, list(products).join(', '))) : badAnswer(answer);
}

/** Tenfoot's own Quickplay-style call. */
export function headendAuthoriser(session: Session): Authoriser {
  return {
    async authorise(content, wanted) {
      return readAnswer(await session.call('/playback/v1/authorize', requestFor(content, wanted)), wanted);
    },
    async authoriseAhead(channel, wanted) {
      const answer = await session.call('/playback/v1/authorize-ahead', requestFor(channel, wanted));
      const { code, aheadSeconds } = record<AuthorizeAnswer & AuthorizeRefusal>(answer.body);
      if (code === 'not-ahead') return null;
      const authorisation = readAnswer(answer, wanted);
      return typeof aheadSeconds === 'number'
        ? { ...authorisation, lifetimeMs: aheadSeconds * SECOND }
        : null;
    },
  };
}
