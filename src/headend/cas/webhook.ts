/** Where commands for the CAS go, and how they are signed. */
import { createHmac, randomBytes } from 'node:crypto';
import { badRequest } from '../accounts/fields';
import { readMeta, writeMeta } from '../db/meta';
import { inTransaction, type Db } from '../db/open';
import { redact } from '../net/redact';

const KEY = 'cas.webhook';

export interface Webhook {
  url: string;
  secret: string;
}

export async function readWebhook(db: Db): Promise<Webhook | undefined> {
  const stored = await readMeta(db, KEY);
  return stored ? JSON.parse(stored) : undefined;
}

/** With no secret given, it keeps the one that it had. One that it has to make is in this answer and no other. */
export function setWebhook(db: Db, { url, secret }: { url: string; secret?: string }): Promise<object> {
  const { protocol = '', username, password } = URL.canParse(url) ? new URL(url) : ({} as Partial<URL>);
  if (!/^https?:$/.test(protocol)) throw badRequest('url is not an http or https address.');
  if (username || password)
    throw badRequest('url may not hold a name or a password. Check the signature instead.');
  return inTransaction(db, async (tx) => {
    const known = secret ?? (await readWebhook(tx))?.secret;
    const webhook = { url, secret: known ?? randomBytes(32).toString('base64url') };
    await writeMeta(tx, KEY, JSON.stringify(webhook));
    return { url: redact(url), secret: known ? undefined : webhook.secret };
  });
}

/** What is queued waits for the next webhook. */
export function removeWebhook(db: Db): Promise<void> {
  return inTransaction(db, (tx) => writeMeta(tx, KEY, ''));
}

/** The time is signed too, so that the receiver can refuse an old request that is played again. */
export function signature(secret: string, unixSeconds: number, body: string): string {
  return `t=${unixSeconds},v1=${createHmac('sha256', secret).update(`${unixSeconds}.${body}`).digest('hex')}`;
}
