import { MINUTE } from '../../core/time';
import { inTransaction } from '../db/open';
import type { Headend } from '../headend';
import { TOKEN_LIFE_MS } from './times';

const EVERY_MS = 10 * MINUTE;

/** Only frees space: a session's place is gone at its expiry, swept or not. Gives the way to stop. */
export function keepSwept({ db, clock }: Headend, onError: (error: unknown) => void): () => void {
  return clock.every(EVERY_MS, () =>
    inTransaction(db, async (tx) => {
      const now = clock.now();
      await tx
        .deleteFrom('sessions')
        .where('expires_at', '<', now - TOKEN_LIFE_MS)
        .execute();
    }).catch(onError),
  );
}
