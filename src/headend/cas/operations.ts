import { Type } from '@sinclair/typebox';
import { isoTime, oneOf, only, optional, secret, text } from '../accounts/fields';
import { findAccount, notFound } from '../accounts/find';
import { PAGE } from '../accounts/manage/account-fields';
import { inTransaction, type Db } from '../db/open';
import { redact } from '../net/redact';
import { operation, type Topic } from '../operator/operation';
import { readWebhook, removeWebhook, setWebhook } from './webhook';

const SECRET = Type.String({ ...secret(200), minLength: 16, description: 'text of 16 to 200 characters' });
const QUERY = only({
  ...optional({ state: oneOf(['pending', 'delivered', 'dropped']), account: text(200) }),
  ...PAGE,
});

/** Gives how many it changed. With no id, it changes all that are pending. */
async function changePending(
  db: Db,
  change: { due_at: number } | { state: 'dropped' },
  id?: string,
): Promise<number> {
  const { numUpdatedRows } = await inTransaction(db, (tx) => {
    const pending = tx.updateTable('cas_commands').set(change).where('state', '=', 'pending');
    return (id === undefined ? pending : pending.where('id', '=', id)).executeTakeFirstOrThrow();
  });
  if (id !== undefined && !numUpdatedRows) throw notFound(`No pending command has the id "${id}".`);
  return Number(numUpdatedRows);
}

export const CAS: Topic = {
  name: 'cas',
  description: 'Send commands to a conditional access system, and see their queue.',
  columns: ['id', 'command', 'accountNumber', 'productId', 'state', 'attempts', 'nextAttempt', 'lastError'],
  operations: [
    operation({
      route: 'GET cas/commands',
      command: 'queue --account demo',
      summary: 'List the commands for the CAS, oldest first: the pending ones, unless told',
      input: QUERY,
      async run({ db }, _params, { state = 'pending', account, limit = 100, offset = 0 }) {
        let found = db.selectFrom('cas_commands').where('state', '=', state);
        if (account) found = found.where('account_uid', '=', (await findAccount(db, account)).uid);
        const { total } = await found.select(({ fn }) => fn.countAll().as('total')).executeTakeFirstOrThrow();
        const rows = await found.selectAll().orderBy('uid').limit(limit).offset(offset).execute();
        const items = rows.map(({ body, attempts, due_at, last_error }) => ({
          ...JSON.parse(body),
          state,
          attempts,
          nextAttempt: state === 'pending' ? isoTime(due_at) : undefined,
          lastError: last_error ?? undefined,
        }));
        return { total: Number(total), items };
      },
    }),
    operation({
      route: 'POST cas/commands/retry',
      command: 'retry',
      summary: 'Try the pending commands again now',
      run: async ({ db, clock }) => ({ due: await changePending(db, { due_at: clock.now() }) }),
    }),
    operation({
      route: 'DELETE cas/commands/:id',
      command: 'drop 0b9d2f6e-5c1a-4e0b-9a57-3f1c8d7e2a41',
      summary: "Give a command up, so that the account's later ones can go",
      run: async ({ db }, { id }) => ({ dropped: await changePending(db, { state: 'dropped' }, id) }),
    }),
    operation({
      route: 'GET cas/webhook',
      command: 'webhook',
      summary: 'Show where commands are sent',
      async run({ db }) {
        const webhook = await readWebhook(db);
        return { url: webhook ? redact(webhook.url) : null };
      },
    }),
    operation({
      route: 'PUT cas/webhook',
      command: 'set-webhook --url https://cas.example.com/commands',
      summary: 'Say where commands are sent. The first time, a secret is made unless one is given',
      input: only({ url: text(2000), secret: Type.Optional(SECRET) }),
      run: ({ db }, _params, input) => setWebhook(db, input),
    }),
    operation({
      route: 'DELETE cas/webhook',
      command: 'remove-webhook',
      summary: 'Stop queueing and sending commands',
      run: ({ db }) => removeWebhook(db).then(() => ({ url: null })),
    }),
  ],
};
