import { localise } from '../catalogue/locale';
import type { Headend } from '../headend';
import { targetKey, type Target } from '../playback/playable';
import { runningNow } from './streams';

export interface ViewerCount {
  type: Target['type'];
  contentId: string;
  title: string;
  /** Running now, of every kind. */
  streams: number;
  /** Of those, the ones whose heartbeat asks to be counted. */
  viewers: number;
  /** All the playbacks that have ever asked to be counted. */
  plays: number;
}

/** For all that is being watched, or has been counted. The most watched come first. */
export async function viewerCounts({ db, clock }: Headend): Promise<ViewerCount[]> {
  const counts = new Map<string, ViewerCount>();
  async function countOf(target: Target): Promise<ViewerCount> {
    const known = counts.get(targetKey(target));
    if (known) return known;
    const { type, id } = target;
    const row = await db
      .selectFrom(type === 'channel' ? 'channels' : 'contents')
      .select('details')
      .where('id', '=', id)
      .executeTakeFirst();
    const title = row ? localise(JSON.parse(row.details).title) : '';
    const count = { type, contentId: id, title, streams: 0, viewers: 0, plays: 0 };
    counts.set(targetKey(target), count);
    return count;
  }

  const running = await runningNow(db, clock.now())
    .select(['target_type', 'target_id'])
    .select(({ fn }) => [fn.count('stream_id').distinct().as('streams'), fn.sum('counted').as('viewers')])
    .groupBy(['target_type', 'target_id'])
    .execute();
  for (const { target_type: type, target_id: id, streams, viewers } of running) {
    if (type && id)
      Object.assign(await countOf({ type, id }), { streams: Number(streams), viewers: Number(viewers) });
  }
  for (const { target_type, target_id, plays } of await db.selectFrom('watch_counts').selectAll().execute()) {
    (await countOf({ type: target_type, id: target_id })).plays = plays;
  }
  return [...counts.values()].sort((a, b) => b.streams - a.streams || b.plays - a.plays);
}
