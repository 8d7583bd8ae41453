/** Sends each command at least once, and an account's in their order, however many processes share the queue. */
import type { Selectable } from 'kysely';
import { HOUR, MINUTE, SECOND, toUnixSeconds } from '../../core/time';
import type { AccountTables } from '../accounts/model';
import { inTransaction } from '../db/open';
import type { Headend } from '../headend';
import { fetchErrorOf } from '../net/fetch';
import { readWebhook, signature, type Webhook } from './webhook';

type Command = Selectable<AccountTables['cas_commands']>;

const LOOK_EVERY_MS = 2 * SECOND;
const AT_ONCE = 8;
const TIMEOUT_MS = 10 * SECOND;
/** After this, a command whose sender has died is another's to send. */
const LEASE_MS = MINUTE;
const FIRST_WAIT_MS = 5 * SECOND;
const LONGEST_WAIT_MS = HOUR;

/** Of each account, only the oldest that is not done with. */
async function claimDue({ db, clock }: Headend): Promise<Command[]> {
  const heads = db
    .selectFrom('cas_commands')
    .select(({ fn }) => fn.min('uid').as('uid'))
    .where('state', '=', 'pending')
    .groupBy('account_uid');
  const due = await db
    .selectFrom('cas_commands')
    .select('uid')
    .where('uid', 'in', heads)
    .where('due_at', '<=', clock.now())
    .orderBy('due_at')
    .limit(AT_ONCE)
    .execute();
  if (due.length === 0) return [];
  const uids = due.map(({ uid }) => uid);
  return inTransaction(db, (tx) =>
    tx
      .updateTable('cas_commands')
      .set((row) => ({ due_at: clock.now() + LEASE_MS, attempts: row('attempts', '+', 1) }))
      .where('uid', 'in', uids)
      .where('state', '=', 'pending')
      .where('due_at', '<=', clock.now())
      .returningAll()
      .execute(),
  );
}

/** Gives the cause of a failure. A redirect is one: the operator named this address and no other. */
async function post({ url, secret }: Webhook, { body }: Command, now: number): Promise<string | null> {
  const headers = {
    'content-type': 'application/json',
    'tenfoot-signature': signature(secret, toUnixSeconds(now), body),
  };
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const response = await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal });
    await response.body?.cancel();
    return response.ok ? null : `it answered ${response.status}`;
  } catch (error) {
    if (signal.aborted) return `no answer came in ${TIMEOUT_MS / SECOND} seconds`;
    return fetchErrorOf(url, (error as Error).cause ?? error).reason;
  }
}

async function send({ db, clock }: Headend, webhook: Webhook, command: Command): Promise<string | null> {
  const failure = await post(webhook, command, clock.now());
  const waitMs = Math.min(FIRST_WAIT_MS * 2 ** (command.attempts - 1), LONGEST_WAIT_MS);
  await inTransaction(db, (tx) =>
    tx
      .updateTable('cas_commands')
      .set({ state: failure ? 'pending' : 'delivered', last_error: failure, due_at: clock.now() + waitMs })
      .where('uid', '=', command.uid)
      .where('state', '=', 'pending')
      .where('attempts', '=', command.attempts)
      .execute(),
  );
  return failure;
}

/** Gives the way to stop, which waits for what is on its way. */
export function keepDelivering(headend: Headend, warn: (message: string) => void): () => Promise<void> {
  let stopped = false;
  let round = Promise.resolve();

  async function drain(): Promise<void> {
    while (!stopped) {
      const webhook = await readWebhook(headend.db);
      const commands = webhook ? await claimDue(headend) : [];
      if (!webhook || commands.length === 0) return;
      const failures = await Promise.all(commands.map((command) => send(headend, webhook, command)));
      // A CAS that is down gets one batch a round, not the whole queue.
      if (failures.every(Boolean))
        return warn(`The CAS webhook failed: ${failures[0]}. It will be tried again.`);
    }
  }

  const stop = headend.clock.every(
    LOOK_EVERY_MS,
    () =>
      (round = drain().catch((error: Error) => warn(`The CAS queue could not be read: ${error.message}`))),
  );
  return () => {
    stopped = true;
    stop();
    return round;
  };
}
