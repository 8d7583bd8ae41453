/** What can be restarted and caught up with. The metadata and the authorisation both say what this does. */
import type { Replayable } from '../../core/replay';
import { DAY, SECOND } from '../../core/time';
import { replayDays } from '../origin/entry';
import { lineUp } from './line-up';
import type { Channel, Programme } from './model';
import { untilCatalogueChanges } from './version';

export interface ReplayTerms {
  startOver: boolean;
  catchUp: boolean;
  /** How far back its stream reaches. */
  reachMs: number;
}

/** A channel offers whatever its stream can do, unless it says otherwise. */
export function replayTerms({ details, stream }: Pick<Channel, 'details' | 'stream'>): ReplayTerms {
  const reachMs = stream ? replayDays(stream) * DAY : 0;
  return {
    startOver: reachMs > 0 && details.startOver !== false,
    catchUp: reachMs > 0 && details.catchUp !== false,
    reachMs,
  };
}

export const replayTermsByChannel = untilCatalogueChanges(
  async (db): Promise<ReadonlyMap<string, ReplayTerms>> =>
    new Map((await lineUp(db)).map((channel) => [channel.id, replayTerms(channel)])),
);

/** A programme follows its channel unless it says no, for as long as the stream reaches back to its start. */
export function replayableOf(
  { start, stop, details }: Pick<Programme, 'start' | 'stop'> & Partial<Pick<Programme, 'details'>>,
  terms: ReplayTerms,
): Required<Replayable> {
  return {
    start: start * SECOND,
    end: stop * SECOND,
    startOver: terms.startOver && details?.startOver !== false,
    catchUp: terms.catchUp && details?.catchUp !== false,
    replayFrom: start * SECOND,
    replayUntil: start * SECOND + terms.reachMs,
  };
}
