import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** 16 MB and about a tenth of a second a try. Each hash records its own cost, so this can rise. */
const COST = { N: 2 ** 14, r: 8, p: 2 };
const KEY_BYTES = 32;

function derive(secret: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { ...cost, maxmem: 256 * cost.N * cost.r };
    // Keyboards differ in how they compose an accent.
    scrypt(secret.normalize(), salt, KEY_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

/** What is stored for a password or a PIN. */
export async function hashSecret(secret: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(secret, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64'), key.toString('base64')].join('$');
}

/** With no hash it still does the work, so that the delay does not tell which users exist. */
export async function secretMatches(secret: string, hash: string | null | undefined): Promise<boolean> {
  if (!hash) return hashSecret(secret).then(() => false);
  const [, N, r, p, salt = '', key = ''] = hash.split('$');
  const cost = { N: Number(N), r: Number(r), p: Number(p) };
  return timingSafeEqual(await derive(secret, Buffer.from(salt, 'base64'), cost), Buffer.from(key, 'base64'));
}

/** For a field that may be left alone (undefined) or cleared (null). */
export async function hashIfGiven<None extends null | undefined>(
  secret: string | None,
): Promise<string | None> {
  return typeof secret === 'string' ? hashSecret(secret) : secret;
}
