/** The life of an SRM or SSM session. Each protocol puts these refusals in its own words. */
import { randomUUID } from 'node:crypto';
import { inSharedTransaction, prepared } from '../db/hot';
import { inTransaction } from '../db/open';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Viewer } from '../server/api';
import { hasLostRight, nextCheck } from './lapses';
import { householdOf, targetOf, type SessionKind, type SessionRow } from './model';
import {
  findSession,
  leaveHeartbeat,
  lockHousehold,
  newRow,
  runningSessions,
  takePlace,
  type Claim,
} from './places';
import { barRecovery, refuseRecovery, revoked } from './revocation';
import { rightTo } from './subject';

export interface Held {
  id: string;
  kind: SessionKind;
  viewer: Viewer;
  /** From `addressOf(request)`. */
  address?: string;
}

const notFound = (): Refusal => new Refusal(404, 'no-session', 'Session Not Found');

/** Gives the session's id: the claim's, unless that is taken. */
export async function setUp(headend: Headend, claim: Claim): Promise<string> {
  await refuseRecovery(headend, claim.viewer, claim.target);
  return inTransaction(headend.db, async (tx) => {
    const limit = await lockHousehold(tx, claim.viewer);
    const now = headend.clock.now();
    const id = (await findSession(tx, claim.id)) ? randomUUID() : claim.id;
    const running = await runningSessions(tx, claim.viewer, now);
    const check_at = await nextCheck(tx, claim.viewer.accountUid, now);
    await takePlace(tx, { ...newRow({ ...claim, id }, now), check_at }, { running, limit, now });
    return id;
  });
}

/** Another device's session is answered like one that never was: only a super-user may end it, and not here. */
async function ownSession({ db }: Headend, { id, kind, viewer }: Held): Promise<SessionRow> {
  const session = await findSession(db, id);
  if (
    session?.kind !== kind ||
    session.household !== householdOf(viewer) ||
    session.device_id !== viewer.deviceId
  )
    throw notFound();
  return session;
}

type Lease = Pick<SessionRow, 'id' | 'kind' | 'household' | 'device_id' | 'serial'> & {
  asked: number;
  now: number;
};

const extend = prepared((db, { id, kind, household, device_id, serial, asked, now }: Lease) =>
  db
    .updateTable('sessions')
    .set((row) => ({ expires_at: row('life_ms', '+', now), serial }))
    .where('id', '=', id)
    .where('kind', '=', kind)
    .where('household', '=', household)
    .where('device_id', '=', device_id)
    .where('state', '=', 'running')
    .where('expires_at', '>', asked)
    .where('check_at', '>', asked)
    .where('serial', '<=', serial),
);

/** Refuses where a right has ended since the set-up, and the content is now closed. Else gives the new lease. */
async function checkRight(
  headend: Headend,
  { viewer, address }: Held,
  session: SessionRow,
  serial: number,
): Promise<void> {
  const { db, clock } = headend;
  const target = targetOf(session);
  if (target && (await hasLostRight(db, session, clock.now())))
    await rightTo(headend, { viewer, address }, target);
  await inTransaction(db, async (tx) => {
    await lockHousehold(tx, viewer);
    const now = clock.now();
    await tx
      .updateTable('sessions')
      .set({
        expires_at: now + session.life_ms,
        serial,
        check_at: await nextCheck(tx, viewer.accountUid, now),
      })
      .where('id', '=', session.id)
      .where('state', '=', 'running')
      .where('serial', '<=', serial)
      .execute();
  });
}

/** Gives the session a new lease. `serial` is that of the token shown, which is good until a later one is used. */
export async function keepAlive(headend: Headend, held: Held, serial = 0): Promise<void> {
  const { db, clock } = headend;
  // Taken before the wait for the database, so that a long write by an import costs no one a session.
  const asked = clock.now();
  const { id, kind, viewer } = held;
  const lease = { id, kind, household: householdOf(viewer), device_id: viewer.deviceId, serial, asked };
  const { numAffectedRows } = await inSharedTransaction(db, (tx) =>
    extend(db, { ...lease, now: clock.now() }, tx),
  );
  if (numAffectedRows) return;
  const session = await ownSession(headend, held);
  if (session.state === 'revoked') {
    await barRecovery(headend, session);
    throw revoked();
  }
  if (session.state !== 'running' || session.expires_at <= asked) throw notFound();
  if (session.serial <= serial) return checkRight(headend, held, session, serial);
  throw new Refusal(401, 'token-superseded', 'A newer token of this session has been used.');
}

export async function tearDown(headend: Headend, held: Held): Promise<void> {
  const session = await ownSession(headend, held);
  if (session.state === 'revoked') return barRecovery(headend, session);
  await inTransaction(headend.db, async (tx) => {
    await lockHousehold(tx, held.viewer);
    await tx.deleteFrom('sessions').where('id', '=', session.id).where('state', '!=', 'revoked').execute();
    await leaveHeartbeat(tx, session);
  });
  if (session.state !== 'running' || session.expires_at <= headend.clock.now()) throw notFound();
}
