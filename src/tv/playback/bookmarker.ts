import type { Film } from '../../core/content';
import { MINUTE, SECOND } from '../../core/time';
import type { Runtime } from '../runtime/runtime';
import type { Place } from './place';
import type { PlaybackState, Player } from './player';

/** What a power cut can cost. */
const PERIOD_MS = MINUTE;
const SLACK_MS = 15 * SECOND;
/** Less than this is no viewing, and no move. */
const LEAST_MS = SECOND;

interface Watched {
  film: Film;
  /** It outlasts its playback, with the last position that was seen. */
  place: Place;
  durationMs: number;
  savedMs: number;
}

/** Records where the viewer is in a title: each minute, and at a pause, a fault, a stop, standby, exit and the end. */
export function keepBookmarks(
  { scheduler, changes }: Runtime,
  player: Pick<Player, 'current' | 'place' | 'controls'>,
  record: (film: Film, positionMs: number, durationMs: number) => void,
): void {
  let watched: Watched | null = null;
  let was: PlaybackState | undefined;
  const save = (own = watched, positionMs = own?.place.positionMs ?? 0): void => {
    if (!own || positionMs < LEAST_MS || Math.abs(positionMs - own.savedMs) < LEAST_MS) return;
    own.savedMs = positionMs;
    record(own.film, Math.floor(positionMs), own.durationMs);
  };
  const job = scheduler.job(() => save(), SLACK_MS);

  // Recording announces a change, so each step here is taken before it.
  changes.subscribe(() => {
    const { place } = player;
    if (watched && watched.place !== place) {
      const left = watched;
      watched = null;
      was = undefined;
      job.cancel();
      save(left);
    }
    const { state, content } = player.current ?? {};
    if (state === was) return;
    was = state;
    if (content?.kind === 'film' && !content.isTrailer && state === 'playing') {
      const durationMs = player.controls.currentWindowDurationMs || content.durationMs;
      watched ??= { film: content, place: place!, durationMs, savedMs: 0 };
      if (!job.pending) job.every(PERIOD_MS);
    } else if (state !== 'buffering') {
      job.cancel();
      save(watched, state === 'ended' ? watched?.durationMs : undefined);
    }
  });
}
