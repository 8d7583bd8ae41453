/** OpenTV's content token, alone and with the signed address. */
import type { Channel, Film } from '../../core/content';
import { Fault } from '../../core/faults';
import { formatOf, type Asset, type Protection } from '../../core/playback';
import { SECOND, toUnixSeconds } from '../../core/time';
import type { AuthorizeAnswer } from '../../wire/playback';
import type { ContentTokenAnswer } from '../../wire/sessions';
import type { JsonAnswer } from '../runtime/http';
import type { Settings } from '../runtime/settings';
import { positive, readAuthorisation, readRefusal } from './authorisation-records';
import type { Authoriser } from './authoriser';
import { succeeded } from './platform';
import { queryString } from './query-string';
import { record, text } from './read';
import type { Session } from './session';

const askedBy = ({ id, drmId }: Channel | Film): Record<string, string> => ({
  content_id: drmId ?? id,
  type: 'device',
});

/** A vendor's refusal has only its status. */
function refusal(answer: JsonAnswer): Fault {
  const fault = readRefusal(answer);
  if (fault.kind !== 'bad-answer') return fault;
  return answer.status === 403
    ? new Fault('not-entitled')
    : answer.status === 404
      ? new Fault('not-found')
      : fault;
}

function locationOf({ content: { location }, mode, programme }: Asset): string | undefined {
  if (!location || !programme || mode === 'live') return location;
  const end = mode === 'catchup' ? toUnixSeconds(programme.end) : undefined;
  return (
    location +
    (location.includes('?') ? '&' : '?') +
    queryString({ start: toUnixSeconds(programme.start), end })
  );
}

/** OpenTV does not say how a stream is encrypted, so it is by the scheme that the operator has a licence server for. */
function assumedProtection({ widevine, playready }: Settings['drm']): Protection {
  return {
    scheme: playready.licenceUrl && !widevine.licenceUrl ? 'playready' : 'widevine',
    licenceUrl: '',
    headers: {},
  };
}

export async function contentToken(session: Session, content: Channel | Film): Promise<string> {
  const answer = await session.call(`/ias/v2/content_token?${queryString(askedBy(content))}`, {});
  const token = text(record<ContentTokenAnswer>(answer.body).content_token);
  if (!succeeded(answer) || !token) throw refusal(answer);
  return token;
}

export function opentvAuthoriser(session: Session, drm: Settings['drm']): Authoriser {
  return {
    async authorise(asset, { format, renews, resume }) {
      const { content, mode, programme, viewId } = asset;
      const replay = mode === 'restart' || mode === 'catchup';
      if (viewId || (replay && !content.location)) throw new Fault('not-offered');
      const query = {
        ...askedBy(content),
        content_URL: locationOf(asset),
        renews: renews?.heartbeat?.token,
        resume,
      };
      const answer = await session.call(`/urlbuilder/v1/playout/content/token?${queryString(query)}`);
      // Tenfoot's head-end adds the fields of its own authorisation.
      const wire = record<AuthorizeAnswer, 'playbackUrl' | 'contentAuthToken'>(answer.body);
      const contentUrl = text(wire.playbackUrl);
      const token = record<ContentTokenAnswer>(wire.contentAuthToken);
      const catalogType = content.kind === 'channel' ? 'channel' : 'movie';
      const asked = {
        contentId: content.id,
        catalogType,
        mediaFormat: formatOf(contentUrl) ?? format,
      } as const;
      const granted = succeeded(answer) && readAuthorisation({ ...wire, contentUrl }, asked);
      if (!granted) throw refusal(answer);
      const lifetimeMs = Math.min(
        granted.lifetimeMs ?? Infinity,
        positive(token.expires_in, SECOND) ?? Infinity,
      );
      const encrypted = content.drmId !== undefined && !granted.blackout;
      return {
        ...granted,
        views: [],
        lifetimeMs: isFinite(lifetimeMs) ? lifetimeMs : undefined,
        contentToken: text(token.content_token) || undefined,
        protection: granted.protection ?? (encrypted ? assumedProtection(drm) : undefined),
        startsAt: granted.startsAt ?? (replay ? programme?.start : undefined),
      };
    },
    authoriseAhead: () => Promise.resolve(null),
  };
}
