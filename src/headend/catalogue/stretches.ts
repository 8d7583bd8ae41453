import type { Db } from '../db/open';
import type { Programme } from './model';
import { programmeAt } from './on-air';
import { programmeOf } from './rows';

/** A part of a programme, or of a hole in the guide. */
export interface Stretch {
  start: number;
  stop: number;
  programme?: Programme;
}

/** All that a channel shows from one moment to another, in order and without gaps. */
export async function stretchesOf(db: Db, channelId: string, from: number, to: number): Promise<Stretch[]> {
  const opening = await programmeAt(db, channelId, from);
  const later = await db
    .selectFrom('programmes')
    .selectAll()
    .where('channel_id', '=', channelId)
    .where('start', '>', from)
    .where('start', '<', to)
    .orderBy('start')
    .execute();
  const stretches: Stretch[] = [];
  let reached = from;
  for (const programme of [...(opening ? [opening] : []), ...later.map(programmeOf)]) {
    if (programme.start > reached) stretches.push({ start: reached, stop: programme.start });
    reached = Math.min(programme.stop, to);
    stretches.push({ start: Math.max(programme.start, from), stop: reached, programme });
  }
  if (reached < to) stretches.push({ start: reached, stop: to });
  return stretches;
}
