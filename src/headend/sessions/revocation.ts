/**
 * A box answers any failed keep-alive by tearing down and setting up again, which would undo an operator's
 * ending of its session. So from when it learns of that, it is barred from the same content for a moment.
 * The viewer's own new start begins with an authorisation, which lifts the bar.
 */
import { SECOND } from '../../core/time';
import { inTransaction, type Db } from '../db/open';
import type { Headend } from '../headend';
import type { Target } from '../playback/playable';
import type { Viewer } from '../server/api';
import { householdOf, type SessionRow } from './model';

const BAR_MS = 30 * SECOND;

/** The device's revoked sessions for this content. */
export async function revokedSessions(db: Db, viewer: Viewer, target: Target | null): Promise<SessionRow[]> {
  const rows = await db
    .selectFrom('sessions')
    .selectAll()
    .where('household', '=', householdOf(viewer))
    .where('state', '=', 'revoked')
    .where('device_id', '=', viewer.deviceId)
    .execute();
  return rows.filter((row) => !target || !row.target_id || isFor(row, target));
}

export function isFor(row: SessionRow, { type, id }: Target): boolean {
  return row.target_type === type && row.target_id === id;
}

/** Only once, so that a late tear-down cannot bar a start that the viewer has made since. */
export async function barRecovery({ db, clock }: Headend, session: SessionRow): Promise<void> {
  await inTransaction(db, (tx) =>
    tx
      .updateTable('sessions')
      .set({ barred_until: clock.now() + BAR_MS })
      .where('id', '=', session.id)
      .where('barred_until', '=', 0)
      .execute(),
  );
}

export async function liftBar({ db, clock }: Headend, viewer: Viewer, target: Target): Promise<void> {
  const now = clock.now();
  const ids = (await revokedSessions(db, viewer, target))
    .filter((row) => row.barred_until === 0 || row.barred_until > now)
    .map((row) => row.id);
  if (ids.length === 0) return;
  await inTransaction(db, (tx) =>
    tx.updateTable('sessions').set({ barred_until: now }).where('id', 'in', ids).execute(),
  );
}
