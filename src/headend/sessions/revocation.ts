/**
 * A box answers any failed keep-alive by tearing down and setting up again, which would undo the operator's
 * ending of its session. So the set-up that follows is refused. The viewer's own new start comes with a new
 * authorisation, which lifts that bar.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../../core/time';
import { inTransaction, type Db } from '../db/open';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Target } from '../playback/playable';
import type { Viewer } from '../server/api';
import { householdOf, isFor, type SessionRow } from './model';

const BAR_MS = 30 * SECOND;
/** A box sends its set-up beside the authorisation, so a barred one waits a little for that to arrive. */
const LOOKS = 10;
const LOOK_EVERY_MS = 100;

export const revoked = (): Refusal => new Refusal(403, 'revoked', 'The operator has ended this stream.');

/** The device's revoked sessions for this content. */
export async function revokedSessions(db: Db, viewer: Viewer, target: Target | null): Promise<SessionRow[]> {
  const rows = await db
    .selectFrom('sessions')
    .selectAll()
    .where('household', '=', householdOf(viewer))
    .where('state', '=', 'revoked')
    .where('device_id', '=', viewer.deviceId)
    .execute();
  return rows.filter((row) => isFor(row, target));
}

/** For when the box learns of the end. Only once, so that a late tear-down cannot bar a start made since. */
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

export async function liftBar({ db, clock }: Headend, viewer: Viewer, target: Target | null): Promise<void> {
  const now = clock.now();
  const ids = (await revokedSessions(db, viewer, target))
    .filter((row) => row.barred_until === 0 || row.barred_until > now)
    .map((row) => row.id);
  if (ids.length === 0) return;
  await inTransaction(db, (tx) =>
    tx.updateTable('sessions').set({ barred_until: now }).where('id', 'in', ids).execute(),
  );
}

/** Refuses a set-up that is barred. A refused box stops, so whatever it sends next is the viewer's doing. */
export async function refuseRecovery(headend: Headend, viewer: Viewer, target: Target | null): Promise<void> {
  for (let look = 0; look < LOOKS; look++) {
    const sessions = await revokedSessions(headend.db, viewer, target);
    if (!sessions.some((row) => row.barred_until > headend.clock.now())) return;
    await sleep(LOOK_EVERY_MS);
  }
  await liftBar(headend, viewer, target);
  throw revoked();
}
