/** The mode and the times that a request for a channel names. Times are Unix seconds. */
import type { ReplayMode } from '../../core/replay';
import { DAY, MINUTE, SECOND } from '../../core/time';
import { Refusal } from '../errors';
import { badRequest, readTime } from '../events/times';

/** How far ahead of the clock a live playhead may be said to be, to authorise the next programme. */
const MOST_AHEAD = (2 * MINUTE) / SECOND;
/** Any more, and its playlists would list too many segments for a box. */
const LONGEST_REPLAY = DAY / SECOND;

export interface Timing {
  mode: 'live' | ReplayMode;
  /** The moment whose programme is meant. */
  at: number;
  /** Where a replay stops. A restart without one runs on. */
  end?: number;
}

export const notOffered = (message: string): Refusal => new Refusal(409, 'not-offered', message);

/** A null arrives as '', so an empty field counts as absent. */
export function readTiming(
  request: { playbackMode?: string; startTime?: string; endTime?: string },
  now: number,
): Timing {
  const { startTime, endTime } = request;
  const mode = request.playbackMode?.toLowerCase() || 'live';
  if (mode === 'live') {
    const at = startTime ? readTime('startTime', startTime) : now;
    if (at > now + MOST_AHEAD)
      throw badRequest(`A live startTime may be at most ${MOST_AHEAD} seconds ahead.`);
    return { mode, at };
  }
  if (mode !== 'restart' && mode !== 'catchup') {
    const message = `A channel plays in the mode "live", "restart" or "catchup", not "${mode}".`;
    throw new Refusal(400, 'unsupported-mode', message);
  }
  if (!startTime) throw badRequest(`The mode "${mode}" needs a startTime.`);
  if (!endTime && mode === 'catchup') throw badRequest('The mode "catchup" needs an endTime.');
  const at = readTime('startTime', startTime);
  const end = endTime ? readTime('endTime', endTime) : undefined;
  if (end !== undefined && end <= at) throw badRequest('endTime must be after startTime.');
  if (at > now) throw notOffered('This has not begun.');
  if (mode === 'catchup' && end! > now) throw notOffered('This has not ended. Restart it instead.');
  if (Math.min(end ?? now, now) - at > LONGEST_REPLAY)
    throw badRequest('A replay may cover at most 24 hours.');
  return { mode, at, end };
}
