import type { Db } from '../db/open';
import { spanOf, type Arrangement, type BlackoutRule, type Camera, type LiveEvent } from './model';

/** The `owner` of what the operator's routes write. */
export const OPERATOR = 'operator';

/** One of the three tables of things arranged on a channel. */
export class Store<Item extends Arrangement> {
  constructor(readonly table: 'blackouts' | 'live_events' | 'cameras') {}

  async get(db: Db, id: string): Promise<Item | undefined> {
    const row = await db.selectFrom(this.table).select('details').where('id', '=', id).executeTakeFirst();
    return row && JSON.parse(row.details);
  }

  /** Those that match, earliest first. `from` and `to` ask for any overlap, an event's slates included. */
  async find(
    db: Db,
    { channelId, owner, from, to }: { channelId?: string; owner?: string; from?: number; to?: number },
  ): Promise<Item[]> {
    let rows = db.selectFrom(this.table).select('details').orderBy('start').orderBy('id');
    if (channelId !== undefined) rows = rows.where('channel_id', '=', channelId);
    if (owner !== undefined) rows = rows.where('owner', '=', owner);
    if (from !== undefined) rows = rows.where('stop', '>', from);
    if (to !== undefined) rows = rows.where('start', '<', to);
    return (await rows.execute()).map(({ details }) => JSON.parse(details));
  }

  async put(db: Db, item: Item, owner = OPERATOR): Promise<void> {
    const row = { owner, channel_id: item.channelId, ...spanOf(item), details: JSON.stringify(item) };
    await db
      .insertInto(this.table)
      .values({ id: item.id, ...row })
      .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
      .execute();
  }

  /** Says whether there was one. */
  async remove(db: Db, id: string): Promise<boolean> {
    return (
      (await db.deleteFrom(this.table).where('id', '=', id).executeTakeFirstOrThrow()).numDeletedRows > 0
    );
  }
}

export const blackouts = new Store<BlackoutRule>('blackouts');
export const events = new Store<LiveEvent>('live_events');
export const cameras = new Store<Camera>('cameras');

/** The event that a channel is given over to at a moment. One that is running comes before another's slate. */
export async function eventAt(db: Db, channelId: string, at: number): Promise<LiveEvent | undefined> {
  const found = await events.find(db, { channelId, from: at, to: at + 1 });
  return found.find(({ start, stop }) => start <= at && at < stop) ?? found[0];
}
