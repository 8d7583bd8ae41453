import type { Asset } from '../../core/playback';
import { SECOND } from '../../core/time';
import type { AuthorizeAnswer, AuthorizeRefusal, AuthorizeRequest } from '../../wire/playback';
import { readAuthorisation, readRefusal } from './authorisation-records';
import type { Authorisation, Authoriser, Wish } from './authoriser';
import type { JsonAnswer } from '../runtime/http';
import { succeeded } from './platform';
import { numeric, record } from './read';
import type { Session } from './session';

const isoTime = (time: number | undefined): string | undefined =>
  time === undefined ? undefined : new Date(time).toISOString();

function requestFor(
  { content, mode, programme, viewId }: Asset,
  { format, at, renews, resume }: Wish,
): AuthorizeRequest {
  const common = { mediaFormat: format, renews: renews?.heartbeat?.token, resume };
  if (content.kind === 'film')
    return { contentId: content.id, catalogType: content.isTrailer ? 'trailer' : 'movie', ...common };
  const event = mode === 'live' ? programme : undefined;
  const mainId = (event ?? content).id;
  return {
    contentId: viewId ?? mainId,
    catalogType: event ? 'event' : 'channel',
    playbackMode: mode,
    startTime: isoTime(mode === 'live' ? at : programme?.start),
    endTime: isoTime(mode === 'catchup' ? programme?.end : undefined),
    primaryContentId: viewId && mainId,
    ...common,
  };
}

function readAnswer(answer: JsonAnswer, request: AuthorizeRequest): Authorisation {
  const authorisation = succeeded(answer) && readAuthorisation(answer.body, request);
  if (!authorisation) throw readRefusal(answer);
  return authorisation;
}

/** Tenfoot's own Quickplay-style call. */
export function quickplayAuthoriser(session: Session): Authoriser {
  return {
    async authorise(asset, wish) {
      const request = requestFor(asset, wish);
      return readAnswer(await session.call('/playback/v1/authorize', request), request);
    },
    async authoriseAhead(content, format) {
      const request = requestFor({ content, mode: 'live' }, { format });
      const answer = await session.call('/playback/v1/authorize-ahead', request);
      const { code, aheadSeconds } = record<AuthorizeAnswer & AuthorizeRefusal>(answer.body);
      if (code === 'not-ahead') return null;
      const authorisation = readAnswer(answer, request);
      const seconds = numeric(aheadSeconds);
      return seconds && !authorisation.blackout ? { ...authorisation, lifetimeMs: seconds * SECOND } : null;
    },
  };
}
