import { DAY, MINUTE } from '../../core/time';
import { inTransaction } from '../db/open';
import type { Headend } from '../headend';
import { TOKEN_LIFE_MS } from './times';

const EVERY_MS = 10 * MINUTE;
/** A guest's device id lasts no longer than its token. */
const GUEST_BOOKMARK_MS = DAY;

/** Only frees space: a session's place is gone at its expiry, swept or not. Gives the way to stop. */
export function keepSwept({ db, clock }: Headend, onError: (error: unknown) => void): () => void {
  return clock.every(EVERY_MS, () =>
    inTransaction(db, async (tx) => {
      const now = clock.now();
      await tx
        .deleteFrom('sessions')
        .where('expires_at', '<', now - TOKEN_LIFE_MS)
        .execute();
      await tx
        .deleteFrom('bookmarks')
        .where('account_uid', 'is', null)
        .where('updated_at', '<', now - GUEST_BOOKMARK_MS)
        .execute();
    }).catch(onError),
  );
}
