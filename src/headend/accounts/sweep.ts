import { DAY, MINUTE } from '../../core/time';
import { inTransaction } from '../db/open';
import type { Headend } from '../headend';

const EVERY_MS = 10 * MINUTE;
const CAS_HISTORY_MS = 30 * DAY;

/** Only frees space: each of these is over at its time, swept or not. Gives the way to stop. */
export function keepAccountsSwept({ db, clock }: Headend, onError: (error: unknown) => void): () => void {
  return clock.every(EVERY_MS, () =>
    inTransaction(db, async (tx) => {
      const now = clock.now();
      const deletions = [
        tx.deleteFrom('attempts').where('until', '<=', now),
        tx.deleteFrom('sign_on_codes').where('expires_at', '<=', now),
        tx.deleteFrom('sign_ons').where('expires_at', '<=', now),
        tx
          .deleteFrom('cas_commands')
          .where('state', '!=', 'pending')
          .where('due_at', '<', now - CAS_HISTORY_MS),
      ];
      for (const deletion of deletions) await deletion.execute();
    }).catch(onError),
  );
}
