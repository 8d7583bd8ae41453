import { DAY, SECOND, toUnixSeconds } from '../../core/time';
import { programmeOf } from '../catalogue/rows';
import { Refusal } from '../errors';
import { isoTime } from '../events/model';
import type { Headend } from '../headend';
import { replayDays } from '../origin/entry';
import { findPlayable, type Target } from '../playback/playable';
import { verdictNow, type Question, type Verdict } from '../playback/verdict';

export type Asker = Pick<Question, 'viewer' | 'address'>;

export function questionOn({ type, id }: Target, asker: Asker): Question {
  return { ...asker, contentId: id, catalogType: type === 'channel' ? 'channel' : 'movie' };
}

/** A refusal as a value, for callers that have another question to ask. */
export function tryVerdict(headend: Headend, question: Question): Promise<Verdict | Refusal> {
  return verdictNow(headend, question).catch((error: unknown) => {
    if (error instanceof Refusal) return error;
    throw error;
  });
}

/** Of the channel's catch-up, the latest programme that each set of products opens. */
async function replaysOf({ db, clock }: Headend, channel: Target): Promise<Partial<Question>[]> {
  const now = toUnixSeconds(clock.now());
  const days = replayDays((await findPlayable(db, channel)).stream);
  const rows = await db
    .selectFrom('programmes')
    .selectAll()
    .where('channel_id', '=', channel.id)
    .where('start', '>=', now - (days * DAY) / SECOND)
    .where('stop', '<=', now)
    .orderBy('start')
    .execute();
  const offered = rows.map(programmeOf).filter(({ details }) => details.catchUp);
  const latest = new Map(offered.map((programme) => [String(programme.details.productIds ?? ''), programme]));
  return [...latest.values()].map(({ start, stop }) => ({
    playbackMode: 'catchup',
    startTime: isoTime(start),
    endTime: isoTime(stop),
  }));
}

/**
 * For the calls that name a channel or a title, and no mode. A viewer to whom a channel is closed just now may be
 * after its catch-up, so any of that will do. What can be played is still up to the address that was signed.
 */
export async function rightTo(headend: Headend, asker: Asker, target: Target): Promise<Verdict> {
  const question = questionOn(target, asker);
  const live = await tryVerdict(headend, question);
  if (!(live instanceof Refusal)) return live;
  if (target.type === 'channel' && live.code !== 'not-found') {
    for (const replay of await replaysOf(headend, target)) {
      const verdict = await tryVerdict(headend, { ...question, ...replay });
      if (!(verdict instanceof Refusal)) return verdict;
    }
  }
  throw live;
}
