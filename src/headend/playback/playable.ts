import type { Stream } from '../catalogue/model';
import type { Db } from '../db/open';
import { Refusal } from '../errors';

/** What a playback's token opens: a live channel or an on-demand title. */
export interface Target {
  type: 'channel' | 'title';
  id: string;
}

export interface Playable extends Target {
  stream: Stream | null;
  productIds: string[];
  /** Only an on-demand title has one. */
  durationSeconds?: number;
}

/** One string for each target, to bind tokens and sealed addresses to. */
export function targetKey({ type, id }: Target): string {
  return `${type}/${id}`;
}

export async function findPlayable(db: Db, { type, id }: Target): Promise<Playable> {
  const row = await db
    .selectFrom(type === 'channel' ? 'channels' : 'contents')
    .select(['details', 'stream'])
    .where('id', '=', id)
    .executeTakeFirst();
  if (!row) throw new Refusal(404, 'not-found', `There is no such ${type}.`);
  const { productIds = [], durationSeconds } = JSON.parse(row.details);
  return { type, id, productIds, durationSeconds, stream: JSON.parse(row.stream ?? 'null') };
}

export function streamOf({ type, stream }: Playable): Stream {
  if (!stream) throw new Refusal(409, 'no-stream', `This ${type} has no stream.`);
  return stream;
}
