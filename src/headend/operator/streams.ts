/** What an operator can see of, and do to, the running streams. The routes and the commands share it. */
import type { SelectQueryBuilder } from 'kysely';
import { findAccount } from '../accounts/find';
import { inTransaction, type Db } from '../db/open';
import type { Schema } from '../db/schema';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { SessionKind, SessionRow } from '../sessions/model';
import { endSessions, lockHousehold } from '../sessions/places';
import { byStream, deviceNames, leadOf } from '../sessions/watchers';

export const DEFAULT_PAGE = 100;
export const LARGEST_PAGE = 1000;

/** One stream. `account` is null for a guest's. */
export interface ListedSession {
  /** The SRM or SSM session's, where the stream has one. */
  sessionId: string;
  kinds: SessionKind[];
  account: string | null;
  deviceId: string;
  deviceName: string;
  contentId: string | null;
  title: string;
  startedAt: string;
  expiresAt: string;
}

export function runningNow(db: Db, now: number): SelectQueryBuilder<Schema, 'sessions', object> {
  return db.selectFrom('sessions').where('state', '=', 'running').where('expires_at', '>', now);
}

async function describe(db: Db, stream: [SessionRow, ...SessionRow[]]): Promise<ListedSession> {
  const { account_uid, device_id, target_id, title } = leadOf(stream);
  const account = await db
    .selectFrom('accounts')
    .select('account_number')
    .where('uid', '=', account_uid)
    .executeTakeFirst();
  return {
    sessionId: (stream.find(({ kind }) => kind !== 'heartbeat') ?? stream[0]).id,
    kinds: stream.map(({ kind }) => kind).sort(),
    account: account?.account_number ?? null,
    deviceId: device_id,
    deviceName: (await deviceNames(db, account_uid)).get(device_id) ?? 'Guest',
    contentId: target_id,
    title,
    startedAt: new Date(Math.min(...stream.map((row) => row.started_at))).toISOString(),
    expiresAt: new Date(Math.max(...stream.map((row) => row.expires_at))).toISOString(),
  };
}

/** Oldest first. */
export async function listSessions(
  { db, clock }: Headend,
  { account, limit = DEFAULT_PAGE, offset = 0 }: { account?: string; limit?: number; offset?: number },
): Promise<{ total: number; sessions: ListedSession[] }> {
  let running = runningNow(db, clock.now());
  if (account !== undefined)
    running = running.where('account_uid', '=', (await findAccount(db, account)).uid);
  const { total } = await running
    .select(({ fn }) => fn.count('stream_id').distinct().as('total'))
    .executeTakeFirstOrThrow();
  const page = running
    .select('stream_id')
    .groupBy('stream_id')
    .orderBy(({ fn }) => fn.min('started_at'))
    .orderBy('stream_id')
    .limit(limit)
    .offset(offset);
  const rows = await running
    .selectAll()
    .where('stream_id', 'in', page)
    .orderBy('started_at')
    .orderBy('stream_id')
    .execute();
  const sessions = [];
  for (const stream of byStream(rows)) sessions.push(await describe(db, stream));
  return { total: Number(total), sessions };
}

/** A session that has lapsed is ended too, or its box could come back with it. Gives the count of running streams. */
async function revoke(
  tx: Db,
  column: 'stream_id' | 'account_uid',
  value: string | number,
  now: number,
): Promise<number> {
  const rows = await tx
    .selectFrom('sessions')
    .selectAll()
    .where(column, '=', value)
    .where('state', 'in', ['running', 'lapsed'])
    .execute();
  await endSessions(tx, rows, 'revoked', now);
  return byStream(rows.filter((row) => row.state === 'running' && row.expires_at > now)).length;
}

/** Ends the whole stream that the session is a part of. */
export function endSession({ db, clock }: Headend, sessionId: string): Promise<{ ended: number }> {
  return inTransaction(db, async (tx) => {
    const session = await runningNow(tx, clock.now())
      .selectAll()
      .where('id', '=', sessionId)
      .executeTakeFirst();
    if (!session) throw new Refusal(404, 'not-found', `No running session has the id "${sessionId}".`);
    await lockHousehold(tx, { accountUid: session.account_uid, deviceId: session.device_id });
    return { ended: await revoke(tx, 'stream_id', session.stream_id, clock.now()) };
  });
}

export function endHousehold({ db, clock }: Headend, account: string): Promise<{ ended: number }> {
  return inTransaction(db, async (tx) => {
    const { uid } = await findAccount(tx, account);
    await lockHousehold(tx, { accountUid: uid, deviceId: '' });
    return { ended: await revoke(tx, 'account_uid', uid, clock.now()) };
  });
}

/** Reads the limit, after setting it if one is given. Streams that are running go on, even over a lower one. */
export function streamLimit(
  { db }: Headend,
  account: string,
  limit?: number,
): Promise<{ account: string; limit: number }> {
  return inTransaction(db, async (tx) => {
    const { uid, account_number } = await findAccount(tx, account);
    if (limit !== undefined)
      await tx.updateTable('accounts').set({ stream_limit: limit }).where('uid', '=', uid).execute();
    return { account: account_number, limit: await lockHousehold(tx, { accountUid: uid, deviceId: '' }) };
  });
}
