/** The one count of a household's streams, which SRM, SSM and the heartbeat all take their places from. */
import { randomUUID } from 'node:crypto';
import { lockAccount } from '../accounts/limits';
import { writeMeta } from '../db/meta';
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import type { Target } from '../playback/playable';
import type { Viewer } from '../server/api';
import { householdOf, isFor, targetOf, type SessionKind, type SessionRow, type SessionState } from './model';
import { watchersOf } from './watchers';

/** Two pictures, and one that has been left but is not torn down yet. */
const GUEST_LIMIT = 3;

export interface Claim {
  id: string;
  kind: SessionKind;
  viewer: Viewer;
  target: Target | null;
  title: string;
  lifeMs: number;
}

/**
 * Makes other claims of this household wait until the transaction ends, and gives its limit. SQLite lets only one
 * transaction write anyway. A database that locks rows needs the row to be written.
 */
export async function lockHousehold(tx: Db, { accountUid }: Viewer): Promise<number> {
  if (accountUid === null) {
    await writeMeta(tx, 'lock.guest-streams', '');
    return GUEST_LIMIT;
  }
  return (await lockAccount(tx, accountUid)).streams;
}

/** For a session that is over. Its heartbeat keeps the place, but only for as long as its device wants no other. */
export async function leaveHeartbeat(tx: Db, { stream_id }: SessionRow): Promise<void> {
  await tx
    .updateTable('sessions')
    .set({ yields: 1 })
    .where('stream_id', '=', stream_id)
    .where('kind', '=', 'heartbeat')
    .execute();
}

/** Marks what has expired, so that a process whose clock is behind cannot keep alive a place that was given away. */
export async function runningSessions(tx: Db, viewer: Viewer, now: number): Promise<SessionRow[]> {
  const household = householdOf(viewer);
  const lapsed = await tx
    .updateTable('sessions')
    .set({ state: 'lapsed' })
    .where('household', '=', household)
    .where('state', '=', 'running')
    .where('expires_at', '<=', now)
    .returningAll()
    .execute();
  for (const session of lapsed) if (session.kind !== 'heartbeat') await leaveHeartbeat(tx, session);
  return tx
    .selectFrom('sessions')
    .selectAll()
    .where('household', '=', household)
    .where('state', '=', 'running')
    .orderBy('started_at')
    .execute();
}

export function findSession(db: Db, id: string): Promise<SessionRow | undefined> {
  return db.selectFrom('sessions').selectAll().where('id', '=', id).executeTakeFirst();
}

export async function endSessions(
  tx: Db,
  rows: { id: string }[],
  state: SessionState,
  now: number,
): Promise<void> {
  for (const { id } of rows) {
    await tx.updateTable('sessions').set({ state, expires_at: now }).where('id', '=', id).execute();
  }
}

export function isAlone(row: SessionRow, running: SessionRow[]): boolean {
  return !running.some((other) => other.stream_id === row.stream_id && other.id !== row.id);
}

export function newRow({ id, kind, viewer, target, title, lifeMs }: Claim, now: number): SessionRow {
  return {
    id,
    kind,
    stream_id: randomUUID(),
    household: householdOf(viewer),
    account_uid: viewer.accountUid,
    device_id: viewer.deviceId,
    target_type: target?.type ?? null,
    target_id: target?.id ?? null,
    title,
    state: 'running',
    started_at: now,
    expires_at: now + lifeMs,
    life_ms: lifeMs,
    serial: 0,
    counted: 0,
    yields: 0,
    barred_until: 0,
    check_at: 0,
  };
}

export async function saveRow(tx: Db, row: SessionRow): Promise<void> {
  await tx
    .insertInto('sessions')
    .values(row)
    .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
    .execute();
}

/** The other half of the same playback. The newest, since an older one is what a crash left behind. */
export function partnerOf(row: SessionRow, running: SessionRow[]): SessionRow | undefined {
  const isHeartbeat = ({ kind }: SessionRow): boolean => kind === 'heartbeat';
  return running
    .filter((other) => other.device_id === row.device_id && isHeartbeat(other) !== isHeartbeat(row))
    .filter((other) => isFor(other, targetOf(row)) && isAlone(other, running))
    .pop();
}

/**
 * Stores `row` as part of its partner's stream, or as a new one if there is room. Else refuses with
 * `stream-limit`. The caller holds the household's lock.
 */
export async function takePlace(
  tx: Db,
  row: SessionRow,
  { running, limit, now }: { running: SessionRow[]; limit: number; now: number },
): Promise<void> {
  const partner = partnerOf(row, running);
  if (partner) return saveRow(tx, { ...row, stream_id: partner.stream_id });
  const hasRoom = (rows: SessionRow[]): boolean => new Set(rows.map((one) => one.stream_id)).size < limit;
  if (!hasRoom(running)) {
    // At a channel change, the new set-up can overtake the end of the old channel's heartbeat.
    const left = running.filter(
      (one) => one.yields && one.device_id === row.device_id && isAlone(one, running),
    );
    const others = running.filter((one) => !left.includes(one));
    if (!hasRoom(others)) {
      const message = `This household may watch ${limit} ${limit === 1 ? 'stream' : 'streams'} at a time.`;
      throw new Refusal(409, 'stream-limit', message, {
        watchers: await watchersOf(tx, others, row.device_id),
      });
    }
    await endSessions(tx, left, 'replaced', now);
  }
  await saveRow(tx, row);
}
