import { DAY, HOUR } from '../../core/time';
import { inTransaction } from '../db/open';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { registerBookmarks } from './bookmark-routes';
import { BASES, checkOwner } from './calls';
import { registerLists } from './list-routes';

/** A guest's device id lasts no longer than its token. */
const GUEST_LIFE_MS = DAY;

function sweep({ db, clock }: Headend): Promise<void> {
  return inTransaction(db, async (tx) => {
    const now = clock.now();
    await tx.deleteFrom('bookmarks').where('expires_at', '<=', now).execute();
    for (const table of ['bookmarks', 'favourites_lists'] as const) {
      await tx
        .deleteFrom(table)
        .where('user_uid', 'is', null)
        .where('updated_at', '<', now - GUEST_LIFE_MS)
        .execute();
    }
  });
}

/** OpenTV's User Activity Vault. */
export async function registerVault(server: Api, headend: Headend): Promise<void> {
  const stop = headend.clock.every(HOUR, () =>
    sweep(headend).catch((err) => server.log.error({ err }, 'Old bookmarks could not be removed')),
  );
  server.addHook('onClose', async () => stop());

  await server.register(async (api: Api) => {
    api.addHook('preValidation', async ({ viewer, params }) =>
      checkOwner(viewer, params as { account: string }),
    );
    for (const base of BASES) {
      registerBookmarks(api, headend, base);
      registerLists(api, headend, `${base}/favouriteslists`);
    }
    // The older platform's spelling.
    registerLists(api, headend, `${BASES[0]}/favouriteslist`);
  });
}
