/** What the rest of the head-end asks of the household's running streams. */
import { randomUUID } from 'node:crypto';
import { toUnixSeconds } from '../../core/time';
import type { AuthorizeAnswer, WireLiveTimes } from '../../wire/playback';
import type { Headend } from '../headend';
import type { Target } from '../playback/playable';
import type { Subject } from '../playback/subject';
import { arrangementOf } from '../playback/views';
import type { Viewer } from '../server/api';
import { readBookmark } from './bookmarks';
import { householdOf, isFor } from './model';
import { liftBar } from './revocation';
import { heartbeatMs } from './times';
import { readToken, signToken, type Asked, type HeartbeatClaims, type Told } from './tokens';

/** The parts of a verdict that a heartbeat brings news of. */
export interface Changeable extends WireLiveTimes {
  blackout?: { blackoutAction: string };
  subject?: Subject;
}

export interface Authorised extends Asked, Changeable {
  viewer: Viewer;
  playable: Target;
  mediaFormat?: 'hls' | 'dash';
  /** The heartbeat token of the playback that this one carries on. */
  renews?: string;
}

export type HeartbeatGrant = Pick<
  AuthorizeAnswer,
  'heartbeatFlag' | 'heartbeatFrequencyMs' | 'heartbeatFreq' | 'heartbeatToken' | 'bookmarkMs'
>;

/** On-demand items that are no viewing of their own: they take no place and keep no bookmark. */
const EXTRAS = ['trailer', 'promo', 'advert'];

export function toldOf({ blackout, subject, liveStartTime, liveEndTime }: Changeable): Told {
  return {
    blackoutAction: blackout?.blackoutAction,
    programmeId: subject?.programme?.id,
    liveStartTime,
    liveEndTime,
  };
}

/** An expired token will do: the caller has just been authorised in its own right. */
export async function renewed(
  headend: Headend,
  { viewer, renews }: Pick<Authorised, 'viewer' | 'renews'>,
): Promise<HeartbeatClaims | undefined> {
  const claims = renews ? (await readToken(headend, 'Heartbeat', renews))?.claims : undefined;
  const isOwn = claims?.viewer.deviceId === viewer.deviceId && claims.viewer.accountUid === viewer.accountUid;
  return isOwn ? claims : undefined;
}

/** The heartbeat's fields of an authorisation. It takes no place: the first beat does. */
export async function grantHeartbeat(headend: Headend, authorised: Authorised): Promise<HeartbeatGrant> {
  const { viewer, playable, contentId, catalogType, playbackMode, startTime, endTime } = authorised;
  const target = { type: playable.type, id: playable.id };
  const earlier = await renewed(headend, authorised);
  if (!earlier) await liftBar(headend, viewer, target);

  const isTitle = target.type === 'title';
  const periodMs = heartbeatMs(headend);
  if (periodMs === 0 || (isTitle && EXTRAS.includes(catalogType.toLowerCase())))
    return { heartbeatFlag: false };
  const arrangement = await arrangementOf(headend.db, authorised.subject, toUnixSeconds(headend.clock.now()));
  return {
    heartbeatFlag: true,
    heartbeatFrequencyMs: periodMs,
    heartbeatFreq: periodMs,
    heartbeatToken: await signToken(headend, 'Heartbeat', {
      sid: earlier?.sid ?? randomUUID(),
      serial: earlier ? earlier.serial + 1 : 0,
      startedAt: earlier?.startedAt ?? headend.clock.now(),
      periodMs,
      viewer,
      target,
      mediaFormat: authorised.mediaFormat,
      asked: { contentId, catalogType, playbackMode, startTime, endTime },
      told: { ...toldOf(authorised), arrangement },
    }),
    bookmarkMs: isTitle ? await readBookmark(headend, viewer, target.id) : undefined,
  };
}

/** Whether the device has a running session, of any kind, for this channel or title. */
export async function isStreaming({ db, clock }: Headend, holder: Viewer, target: Target): Promise<boolean> {
  const rows = await db
    .selectFrom('sessions')
    .selectAll()
    .where('household', '=', householdOf(holder))
    .where('state', '=', 'running')
    .where('device_id', '=', holder.deviceId)
    .where('expires_at', '>', clock.now())
    .execute();
  return rows.some((row) => isFor(row, target));
}
