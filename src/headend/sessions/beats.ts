/** What a playback's heartbeats do to its place among the household's streams. */
import { inTransaction, type Db } from '../db/open';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Target } from '../playback/playable';
import { isFor, type SessionRow } from './model';
import {
  endSessions,
  findSession,
  isAlone,
  lockHousehold,
  newRow,
  runningSessions,
  saveRow,
  takePlace,
} from './places';
import { revoked, revokedSessions } from './revocation';
import { heartbeatLifeMs, UNTIMED_LIFE_MS } from './times';
import type { HeartbeatClaims } from './tokens';

export interface Beat {
  claims: HeartbeatClaims;
  title: string;
  /** A slate takes no place. */
  blackedOut: boolean;
  multiStreamMode?: boolean;
  trackViewersCount?: boolean;
}

function rowFor(
  { sid, viewer, target, periodMs, serial, startedAt }: HeartbeatClaims,
  title: string,
  now: number,
): SessionRow {
  const row = newRow(
    { id: sid, kind: 'heartbeat', viewer, target, title, lifeMs: heartbeatLifeMs(periodMs) },
    now,
  );
  return { ...row, serial, started_at: startedAt };
}

async function refuseIfEnded(tx: Db, stored: SessionRow | undefined, claims: HeartbeatClaims): Promise<void> {
  if (stored?.state === 'revoked') throw revoked();
  if (!stored) {
    // The operator may have ended the playback's session before its first beat came.
    const sessions = await revokedSessions(tx, claims.viewer, claims.target);
    if (sessions.some((row) => row.expires_at > claims.startedAt)) throw revoked();
  } else if (claims.serial <= stored.serial) {
    if (stored.state === 'closed')
      throw new Refusal(410, 'heartbeat-token-invalid', 'This playback has ended.');
    if (stored.state === 'replaced') {
      throw new Refusal(409, 'stream-limit', 'This device has started another playback.', { watchers: [] });
    }
  }
}

async function countPlay(tx: Db, { type, id }: Target): Promise<void> {
  await tx
    .insertInto('watch_counts')
    .values({ target_type: type, target_id: id, plays: 1 })
    .onConflict((conflict) =>
      conflict
        .columns(['target_type', 'target_id'])
        .doUpdateSet((row) => ({ plays: row('watch_counts.plays', '+', 1) })),
    )
    .execute();
}

async function claim(tx: Db, row: SessionRow, beat: Beat, limit: number, now: number): Promise<void> {
  const all = (await runningSessions(tx, beat.claims.viewer, now)).filter(({ id }) => id !== row.id);
  const isEarlier = (other: SessionRow): boolean =>
    other.kind === 'heartbeat' && other.device_id === row.device_id && other.started_at <= row.started_at;
  const replaced = beat.multiStreamMode ? [] : all.filter((other) => isEarlier(other) && isAlone(other, all));
  await endSessions(tx, replaced, 'replaced', now);
  const running = all.filter((other) => !replaced.includes(other));
  await takePlace(tx, row, { running, limit, now });
}

/** Claims the playback's place, or keeps it. Refuses where it has ended or there is no room. */
export async function holdPlace({ db, clock }: Headend, beat: Beat): Promise<void> {
  const { claims } = beat;
  await inTransaction(db, async (tx) => {
    const limit = await lockHousehold(tx, claims.viewer);
    const now = clock.now();
    const stored = await findSession(tx, claims.sid);
    await refuseIfEnded(tx, stored, claims);

    const row = rowFor(claims, beat.title, now);
    const same = stored && isFor(stored, claims.target) ? stored : undefined;
    row.serial = Math.max(row.serial, stored?.serial ?? 0);
    row.counted = same?.counted ?? 0;
    if (beat.blackedOut)
      return saveRow(tx, { ...row, stream_id: same?.stream_id ?? row.stream_id, state: 'lapsed' });
    if (beat.trackViewersCount && !row.counted) {
      row.counted = 1;
      await countPlay(tx, claims.target);
    }
    if (same?.state !== 'running' || same.expires_at <= now) return claim(tx, row, beat, limit, now);

    await saveRow(tx, { ...row, stream_id: same.stream_id });
    // A session that sends no keep-alive would outlast a crash by hours, so it lives by its heartbeat.
    await tx
      .updateTable('sessions')
      .set({ expires_at: row.expires_at })
      .where('stream_id', '=', same.stream_id)
      .where('state', '=', 'running')
      .where('life_ms', '=', UNTIMED_LIFE_MS)
      .execute();
  });
}

/** Ends the playback for good, even one that has not beaten yet. Gives the last time at which it counted as running. */
export function releasePlace({ db, clock }: Headend, claims: HeartbeatClaims): Promise<number> {
  return inTransaction(db, async (tx) => {
    await lockHousehold(tx, claims.viewer);
    const now = clock.now();
    const stored = await findSession(tx, claims.sid);
    // The end of an authorisation that has since been renewed says nothing about the renewal.
    if (!stored || (stored.state !== 'revoked' && stored.serial <= claims.serial)) {
      const row = stored ?? rowFor(claims, '', now);
      await saveRow(tx, { ...row, state: 'closed', serial: claims.serial, expires_at: now });
    }
    return Math.min(now, stored?.expires_at ?? claims.startedAt + heartbeatLifeMs(claims.periodMs));
  });
}
