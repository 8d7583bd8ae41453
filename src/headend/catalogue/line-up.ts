import type { Channel } from './model';
import { channelOf } from './rows';
import { untilCatalogueChanges } from './version';

/** Every channel, by number. The list is shared between callers. */
export const lineUp = untilCatalogueChanges(async (db): Promise<readonly Channel[]> => {
  const rows = await db
    .selectFrom('channels')
    .select(['id', 'number', 'details', 'stream'])
    .orderBy('number')
    .orderBy('id')
    .execute();
  return rows.map(channelOf);
});
