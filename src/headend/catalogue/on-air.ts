import type { Db } from '../db/open';
import type { Programme } from './model';
import { programmeOf } from './rows';

/** What a channel shows at a moment, by one index seek. */
export async function programmeAt(
  db: Db,
  channelId: string,
  unixSeconds: number,
): Promise<Programme | undefined> {
  const row = await db
    .selectFrom('programmes')
    .selectAll()
    .where('channel_id', '=', channelId)
    .where('start', '<=', unixSeconds)
    .orderBy('start', 'desc')
    .limit(1)
    .executeTakeFirst();
  return row && row.stop > unixSeconds ? programmeOf(row) : undefined;
}
