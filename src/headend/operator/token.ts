import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, Refusal, UserError } from '../errors';

const FILE_NAME = 'admin-token';

/** Linked into place whole, so that two servers that start together agree on one. */
function makeIfMissing(file: string): void {
  const draft = `${file}.${randomBytes(6).toString('hex')}`;
  writeFileSync(draft, `${randomBytes(32).toString('base64url')}\n`, { mode: 0o600 });
  try {
    linkSync(draft, file);
  } catch (error) {
    if ((error as { code?: string }).code !== 'EEXIST') throw error;
  } finally {
    rmSync(draft);
  }
}

function keptToken(file: string): string {
  try {
    makeIfMissing(file);
    return readFileSync(file, 'utf8').trim();
  } catch (error) {
    throw new UserError(`Cannot keep the admin token in ${file}: ${messageOf(error)}`);
  }
}

/** The operator's token: the one given, else one that is made at first need and kept in the data folder. */
export function adminToken(dataDir: string, given = process.env.TENFOOT_ADMIN_TOKEN): string {
  const file = join(dataDir, FILE_NAME);
  const token = given?.trim() || keptToken(file);
  if (/^[!-~]+$/.test(token)) return token;
  const source = given?.trim() ? 'TENFOOT_ADMIN_TOKEN' : file;
  throw new UserError(`The admin token in ${source} must be one word of printable ASCII.`);
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export function checkOperator(token: string, sent: string | undefined): void {
  if (sent === undefined) {
    throw new Refusal(401, 'token-missing', 'Send the admin token as "Authorization: Bearer TOKEN".');
  }
  if (!timingSafeEqual(digest(sent), digest(token))) {
    throw new Refusal(401, 'token-invalid', 'That is not the admin token.');
  }
}
