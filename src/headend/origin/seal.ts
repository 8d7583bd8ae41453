import { createCipheriv, createHmac, timingSafeEqual } from 'node:crypto';

const TAG_BYTES = 16;

export interface Sealer {
  seal(text: string, context: string): string;
  /** Undefined unless `sealed` was made by `seal`, with the same context. */
  open(sealed: string, context: string): string | undefined;
}

/**
 * Deterministic authenticated encryption in the SIV manner: an HMAC of the context and the text is both the
 * tag and the counter for AES-CTR. Equal texts seal alike, so a segment keeps its address between reloads.
 */
export function sealer(signingKey: Buffer, cipherKey: Buffer): Sealer {
  const tagOf = (plain: Buffer, context: string): Buffer =>
    createHmac('sha256', signingKey)
      .update(JSON.stringify(context))
      .update(plain)
      .digest()
      .subarray(0, TAG_BYTES);
  // Counter mode is its own inverse.
  const crypt = (bytes: Buffer, tag: Buffer): Buffer =>
    createCipheriv('aes-256-ctr', cipherKey, tag).update(bytes);

  return {
    seal(text, context) {
      const plain = Buffer.from(text);
      const tag = tagOf(plain, context);
      return Buffer.concat([tag, crypt(plain, tag)]).toString('base64url');
    },
    open(sealed, context) {
      const bytes = Buffer.from(sealed, 'base64url');
      if (bytes.length <= TAG_BYTES) return undefined;
      const tag = bytes.subarray(0, TAG_BYTES);
      const plain = crypt(bytes.subarray(TAG_BYTES), tag);
      return timingSafeEqual(tag, tagOf(plain, context)) ? plain.toString() : undefined;
    },
  };
}
