/** Whether a viewer may watch something now. Authorisation, the stream limiters and each heartbeat all ask here. */
import { SECOND } from '../../core/time';
import type { WireBlackout, WireLiveTimes } from '../../wire/playback';
import { localise } from '../catalogue/locale';
import type { Headend } from '../headend';
import type { Viewer } from '../server/api';
import { entitledUntil } from './entitlement';
import type { Playable } from './playable';
import { findSubject } from './subject';

export interface Question {
  viewer: Viewer;
  /** From `addressOf(request)`. */
  address: string | undefined;
  contentId: string;
  catalogType: string;
  playbackMode?: string;
  /** ISO 8601. */
  startTime?: string;
  endTime?: string;
}

export interface Blackout extends Pick<WireBlackout, 'upgradeProducts'> {
  blackoutAction: 'DENY' | 'ALLOW_WITH_UPGRADE';
}

export interface Verdict extends WireLiveTimes {
  /** For a programme, an event or another camera, its channel. */
  playable: Playable;
  /** The channel's name, or the title's. */
  title: string;
  blackout?: Blackout;
  /** The epoch milliseconds past which no address may work. */
  until: number;
}

const isoTime = (unixSeconds: number): string => new Date(unixSeconds * SECOND).toISOString();

/** Throws the `Refusal` that says why not. A blackout is no refusal. */
export async function verdictNow(headend: Headend, question: Question): Promise<Verdict> {
  const { playable, onAir } = await findSubject(headend, question);
  const until = await entitledUntil(headend, question.viewer.accountUid, playable, onAir);
  const { details } = await headend.db
    .selectFrom(playable.type === 'channel' ? 'channels' : 'contents')
    .select('details')
    .where('id', '=', playable.id)
    .executeTakeFirstOrThrow();
  return {
    playable,
    title: localise(JSON.parse(details).title),
    until,
    ...(onAir && { liveStartTime: isoTime(onAir.start), liveEndTime: isoTime(onAir.stop) }),
  };
}
