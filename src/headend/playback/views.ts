import { createHash } from 'node:crypto';
import { HOUR, SECOND } from '../../core/time';
import type { AuthorizeAnswer } from '../../wire/playback';
import type { Db } from '../db/open';
import { isoTime } from '../events/model';
import { cameras } from '../events/store';
import { badRequest } from '../events/times';
import type { Subject } from './subject';

/** A player is told of a view this long before it opens, so that it can offer it on time. */
const NOTICE = (12 * HOUR) / SECOND;

type ViewFields = Pick<AuthorizeAnswer, 'primaryContentId' | 'views' | 'live360StartTime' | 'live360EndTime'>;

/** A short mark of what only an authorisation can tell a live player: its overflow event and other views. */
export async function arrangementOf(
  db: Db,
  subject: Subject | undefined,
  now: number,
): Promise<string | undefined> {
  if (subject?.mode !== 'live') return undefined;
  const found = await cameras.find(db, { channelId: subject.channel.id, from: now, to: now + NOTICE });
  const parts = found.map(({ id, start, stop }) => `${id} ${start} ${stop}`);
  if (subject.event?.overflow) parts.push(subject.event.id);
  return parts.length > 0
    ? createHash('sha1').update(parts.join()).digest('base64url').slice(0, 12)
    : undefined;
}

/** A channel's other views that are open or still to open, for a live authorisation. */
export async function viewFields(
  db: Db,
  { channel, programme, camera, at }: Subject,
  claimedPrimary: string | undefined,
  now: number,
): Promise<ViewFields> {
  const primaryContentId = camera && (claimedPrimary || channel.id);
  if (camera && ![channel.id, camera.eventId, programme?.id].includes(primaryContentId)) {
    throw badRequest('primaryContentId is not the channel or the event that this view belongs to.');
  }
  const found = await cameras.find(db, { channelId: channel.id, from: at, to: now + NOTICE });
  if (found.length === 0) return {};
  const views = found.map(({ id, title, kind, start, stop }) => ({
    contentId: id,
    title,
    kind,
    startTime: isoTime(start),
    endTime: isoTime(stop),
  }));
  const allRound = views.find(({ kind }) => kind === '360');
  return {
    primaryContentId,
    views,
    live360StartTime: allRound?.startTime,
    live360EndTime: allRound?.endTime,
  };
}
